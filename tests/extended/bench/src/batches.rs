//! `batched` and `Tokens`, at each width of vector.

use std::hint::black_box;

use lexer_core::runtime::vector::{Width, limit_width};
use lexer_core::{Lexer, Tokens};
use lexer_peers::consumer::{Entry, call_next, digest};
use lexer_peers::styles::{Consumer, LOGOS, NAMES};
use lexer_peers::{digest_of, fold_tokens, json};

use crate::measure::{column_means, race, ratios, seconds, table};
use crate::ours::generated::{called, fields, lossless, streamed};
use crate::speed::{Case, main_cases, unseen_cases};
use crate::{ours, styles};

const WIDTHS: [(Width, &str); 3] =
    [(Width::Bits512, "AVX-512"), (Width::Bits256, "AVX2"), (Width::Bits128, "128-bit vectors")];

/// `Tokens::new`, and `batched` inlined and called.
macro_rules! consumers {
    ($grammar:ident) => {
        [
            |text| black_box(Tokens::<streamed::$grammar>::new(text)).len() as u64,
            |text| fold_tokens!(streamed::$grammar::lex(text).batched(), Iterator::next, 0, digest),
            |text| fold_tokens!(called::$grammar::lex(text).batched(), call_next, 0, digest),
        ]
    };
}

/// Our three ratios to logos doing the same, and those of `batched` inlined to the plain scanner and re2c.
fn measure(case: &Case) -> [f64; 5] {
    let batches: [Consumer; 3] = match case.grammar {
        "C" => consumers!(C),
        "Rust" => consumers!(Rust),
        "Sql" => consumers!(Sql),
        _ => consumers!(Json),
    };
    let (input, plain, peers) =
        (&case.inputs[0], ours::entry(case.grammar), lexer_peers::peers(case.grammar));
    let Entry { stored: Some(stored), inlined, called, .. } = &peers[0] else {
        panic!("logos comes first")
    };
    let re2c = peers.iter().find(|peer| peer.name == "re2c").map(|peer| &peer.inlined);
    let own = batches.map(|consumer| move || consumer(&input.text));
    let others = [stored, inlined, called, &plain.inlined, re2c.unwrap_or(inlined)]
        .map(|consumer| move || consumer(input));
    assert_eq!(
        own.map(|task| task())[..],
        others.map(|task| task())[..3],
        "the tokens of {} differ",
        case.name
    );
    let tasks: Vec<&dyn Fn() -> u64> =
        own.iter().map(|task| task as _).chain(others.iter().map(|task| task as _)).collect();
    let times = race(&tasks);
    let against_re2c = if re2c.is_some() { times[7] / times[1] } else { f64::NAN };
    [
        times[3] / times[0],
        times[4] / times[1],
        times[5] / times[2],
        times[6] / times[1],
        against_re2c,
    ]
}

pub fn run(unseen: bool) {
    let cases = if unseen { unseen_cases() } else { main_cases() };
    for (width, name) in WIDTHS.into_iter().filter(|&(width, _)| limit_width(width) == width) {
        let columns = [
            "Corpus",
            "`Tokens::new`",
            "`batched`, inlined",
            "`batched`, called",
            "inlined, over plain",
            "over re2c",
        ];
        table(&format!("Throughput over logos doing the same, with {name}:"), &columns);
        let language = |cases: &[Case]| {
            let rows: Vec<[f64; 5]> = cases.iter().map(measure).collect();
            cases.iter().zip(&rows).for_each(|(case, &row)| ratios(case.name, row));
            column_means(&rows)
        };
        let means: Vec<[f64; 5]> =
            cases.chunk_by(|a, b| a.grammar == b.grammar).map(language).collect();
        ratios("**geometric mean of the four languages**", column_means(&means));
        if width == Width::Bits512 && !unseen {
            styled();
            yardstick();
        }
    }
}

fn styled() {
    macro_rules! batched {
        ($module:ident) => {
            [
                |text| digest_of!($module::C::lex(text).batched()),
                |text| digest_of!($module::Rust::lex(text).batched()),
                |text| digest_of!($module::Sql::lex(text).batched()),
            ]
        };
    }
    let (texts, consumers): (_, [(usize, [Consumer; 3]); 2]) =
        (styles::texts(), [(0, batched!(lossless)), (2, batched!(fields))]);
    table("`batched`, called, over logos on other styles:", &["Style", "C", "Rust", "SQL", "Mean"]);
    for (style, ours) in consumers {
        let [c, rust, sql] = [0, 1, 2].map(|language| {
            let text = &texts[language];
            let [ours, logos] =
                [ours[language], LOGOS[language][style]].map(|consumer| move || consumer(text));
            assert_eq!(ours(), logos());
            let times = race(&[&ours, &logos]);
            times[1] / times[0]
        });
        ratios(NAMES[style], [c, rust, sql, (c * rust * sql).cbrt()]);
    }
}

fn yardstick() {
    table(
        "`Tokens::new` over simd-json's first stage, which finds only where tokens start:",
        &["Corpus", "Ratio"],
    );
    for case in main_cases().iter().filter(|case| case.grammar == "Json") {
        let text = &case.inputs[0].text;
        let (ours, first_stage) =
            (|| Tokens::<streamed::Json>::new(text).len() as u64, json::first_stage(text));
        assert_eq!(ours(), first_stage());
        let times = race(&[&ours, &first_stage]);
        ratios(case.name, [times[1] / times[0]]);
    }
}

/// Checks the offsets of `Tokens` on 4.5 GB.
pub fn huge() {
    let line = format!("[1, \"{}\"]\n", "x".repeat(4_000));
    let text = line.repeat(4_500_000_000 / line.len());
    let time = seconds(|| {
        let tokens = Tokens::<streamed::Json>::new(&text);
        assert_eq!((tokens.len(), tokens.errors().len()), (5 * text.len() / line.len(), 0));
        for (index, start) in (0..text.len()).step_by(line.len()).enumerate() {
            assert_eq!(tokens.span(5 * index + 3), start + 4..start + line.len() - 2);
            assert_eq!(tokens.index_at(start + 1), Some(5 * index + 1));
        }
    });
    println!("\n`Tokens` had the right offsets for {} bytes, in {time:.1} s.", text.len());
}
