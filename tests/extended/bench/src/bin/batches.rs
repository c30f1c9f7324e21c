//! `batched`, folds and `Tokens`, with AVX2 and without.

use std::hint::black_box;

use lexer_bench::cases::{Case, main_cases, unseen_cases};
use lexer_bench::measure::{column_means, race, ratios, table};
use lexer_core::runtime::vector::{Width, limit_width};
use lexer_core::{Lexer, Tokens};
use lexer_peers::consumer::{ERROR, Entry, call_next, digest};
use lexer_peers::fold_tokens;

lexer_bench::grammars!(called, inlined, streamed);

const WIDTHS: [(Width, &str); 2] = [(Width::Bits256, "AVX2"), (Width::None, "no batches")];
/// `Tokens::new`, `batched` inlined and called, a fold, and plain `next` inlined and called.
macro_rules! consumers {
    ($grammar:ident) => {
        [
            |text| black_box(Tokens::<streamed::$grammar>::new(text)).len() as u64,
            |text| fold_tokens!(streamed::$grammar::lex(text).batched(), Iterator::next, 0, digest),
            |text| fold_tokens!(called::$grammar::lex(text).batched(), call_next, 0, digest),
            |text| {
                streamed::$grammar::lex(text).spanned().fold(0, |state, (item, span)| {
                    digest(state, (item.map_or(ERROR, |token| token as u32), span))
                })
            },
            |text| fold_tokens!(inlined::$grammar::lex(text), Iterator::next, 0, digest),
            |text| fold_tokens!(called::$grammar::lex(text), call_next, 0, digest),
        ]
    };
}

/// Three ratios to logos doing the same, and three to the plain scanner.
fn measure(case: &Case) -> [f64; 6] {
    let ours: [fn(&str) -> u64; 6] = match case.grammar {
        "C" => consumers!(C),
        "Rust" => consumers!(Rust),
        "Sql" => consumers!(Sql),
        _ => consumers!(Json),
    };
    let (input, peers) = (&case.inputs[0], lexer_peers::peers(case.grammar));
    let Entry { stored: Some(stored), inlined, called, .. } = &peers[0] else {
        panic!("logos comes first")
    };
    let ours = ours.map(|consumer| move || consumer(&input.text));
    let logos = [stored, inlined, called].map(|consumer| move || consumer(input));
    assert_eq!(ours.map(|task| task()), [0, 1, 1, 1, 1, 1].map(|index| logos[index]()));
    let tasks: Vec<&dyn Fn() -> u64> =
        ours.iter().map(|task| task as _).chain(logos.iter().map(|task| task as _)).collect();
    let times = race(&tasks);
    [(6, 0), (7, 1), (8, 2), (4, 1), (5, 2), (4, 3)].map(|(other, own)| times[other] / times[own])
}

fn main() {
    let is_unseen = std::env::args().any(|argument| argument == "unseen");
    let cases = if is_unseen { unseen_cases() } else { main_cases() };
    for (_, name) in WIDTHS.into_iter().filter(|&(width, _)| limit_width(width) == width) {
        let columns = [
            "Corpus",
            "`Tokens::new` over logos",
            "`batched` inlined",
            "called",
            "`batched` inlined over `next`",
            "called",
            "`fold`",
        ];
        table(&format!("Speed with {name}:"), &columns);
        let language = |cases: &[Case]| {
            let rows: Vec<[f64; 6]> = cases.iter().map(measure).collect();
            cases.iter().zip(&rows).for_each(|(case, &row)| ratios(case.name, row));
            column_means(&rows)
        };
        let means: Vec<[f64; 6]> =
            cases.chunk_by(|a, b| a.grammar == b.grammar).map(language).collect();
        ratios("**geometric mean of the four languages**", column_means(&means));
    }
}
