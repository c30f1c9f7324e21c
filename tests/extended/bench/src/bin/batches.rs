//! `Tokens`, `batched` and folds, with the batches that this processor has.

#![recursion_limit = "256"]

use std::hint::black_box;

use lexer_bench::cases::{Case, main_cases, unseen_cases};
use lexer_bench::measure::{column_means, race, ratios, table, total};
use lexer_core::{Lexer, Tokens};
use lexer_peers::consumer::{ERROR, Entry, call_next, digest};
use lexer_peers::styles::{Consumer, STORED};
use lexer_peers::{callbacks, fold_tokens, store};
use lexer_tests::languages;

lexer_bench::grammars!(called, fields, inlined, lossless, streamed);

/// `Tokens::new`, and a `Vec` that is filled from `next`.
macro_rules! stores {
    ($grammar:path) => {
        [
            |text| black_box(Tokens::<$grammar>::new(text)).len() as u64,
            |text| store!(<$grammar>::lex(text)),
        ]
    };
}

/// `batched` and plain `next`, each inlined and called, and a fold.
macro_rules! consumers {
    ($grammar:ident) => {
        [
            |text| fold_tokens!(streamed::$grammar::lex(text).batched(), Iterator::next, 0, digest),
            |text| fold_tokens!(called::$grammar::lex(text).batched(), call_next, 0, digest),
            |text| fold_tokens!(inlined::$grammar::lex(text), Iterator::next, 0, digest),
            |text| fold_tokens!(called::$grammar::lex(text), call_next, 0, digest),
            |text| {
                streamed::$grammar::lex(text).spanned().fold(0, |state, (item, span)| {
                    digest(state, (item.map_or(ERROR, |token| token as u32), span))
                })
            },
        ]
    };
}

/// The seconds of consumers that must agree on `inputs`.
fn times<const N: usize>(consumers: [Consumer; N], inputs: &[&str]) -> Vec<f64> {
    let tasks = consumers.map(|consumer| move || total(inputs, consumer));
    assert_eq!(tasks.map(|task| task()), [tasks[0](); N]);
    race(&tasks.each_ref().map(|task| task as _))
}

/// The speed of `Tokens::new` over that of the `Vec` from logos, and from `next`.
fn against([tokens, vec]: [Consumer; 2], text: &str, logos: &dyn Fn() -> u64) -> [f64; 2] {
    assert_eq!(tokens(text), vec(text));
    let times = race(&[&|| tokens(text), logos, &|| vec(text)]);
    [times[1] / times[0], times[2] / times[0]]
}

fn logos(case: &Case) -> impl Fn() -> u64 {
    let Entry { stored, .. } = lexer_peers::peers(case.grammar).swap_remove(0);
    let stored = stored.expect("logos comes first");
    move || stored(&case.inputs[0])
}

/// The first megabyte of `text`, in pieces of at least `least` bytes that end with a line.
fn pieces(text: &str, least: usize) -> Vec<&str> {
    let mut len = 0;
    let is_end = |c: char| {
        len = if len >= least && matches!(c, '\n' | ',') { 0 } else { len + 1 };
        len == 0
    };
    text.split_inclusive(is_end).take(1_000_000 / least).collect()
}

fn unit_variants(case: &Case) -> [f64; 7] {
    let (stores, consumers): ([Consumer; 2], [Consumer; 5]) = match case.grammar {
        "C" => (stores!(streamed::C), consumers!(C)),
        "Rust" => (stores!(streamed::Rust), consumers!(Rust)),
        "Sql" => (stores!(streamed::Sql), consumers!(Sql)),
        _ => (stores!(streamed::Json), consumers!(Json)),
    };
    let (text, logos) = (&case.inputs[0].text, logos(case));
    assert_eq!(stores[0](text), logos());
    let [over_logos, over_next] = against(stores, text, &logos);
    let [files, lines] = [2_000, 30].map(|least| {
        let times = times(stores, &pieces(text, least));
        times[1] / times[0]
    });
    let times = times(consumers, &[text]);
    [
        over_logos,
        over_next,
        files,
        lines,
        times[2] / times[0],
        times[3] / times[1],
        times[2] / times[4],
    ]
}

fn other_grammars(code: &[Case]) {
    let columns = [
        "Corpus",
        "bundled",
        "over `next`",
        "blanks as tokens",
        "over `next`",
        "fields",
        "over `next`",
    ];
    table("`Tokens::new` with other grammars, over a `Vec` from logos and from `next`:", &columns);
    let ours: [[[Consumer; 2]; 3]; 3] = [
        [stores!(languages::C), stores!(lossless::C), stores!(fields::C)],
        [stores!(languages::Rust), stores!(lossless::Rust), stores!(fields::Rust)],
        [stores!(languages::Sql), stores!(lossless::Sql), stores!(fields::Sql)],
    ];
    let row = |((case, [bundled, lossless, fields]), theirs): ((&Case, [_; 3]), [Consumer; 2])| {
        let text = &case.inputs[0].text;
        let [a, b] = against(bundled, text, &logos(case));
        let [c, d] = against(lossless, text, &|| theirs[0](text));
        let [e, f] = against(fields, text, &|| theirs[1](text));
        ratios(case.name, [a, b, c, d, e, f]);
        [a, b, c, d, e, f]
    };
    let rows = Vec::from_iter(code.iter().zip(ours).zip(STORED).map(row));
    ratios("**geometric mean**", column_means(&rows));

    table(
        "The bundled grammar for JavaScript, which logos cannot express:",
        &["File", "over `next`"],
    );
    for (name, text) in lexer_corpus::javascript() {
        let times = times(stores!(languages::JavaScript), &[&text]);
        ratios(&name, [times[1] / times[0]]);
    }
}

fn main() {
    let is_unseen = std::env::args().any(|argument| argument == "unseen");
    let cases = if is_unseen { unseen_cases() } else { main_cases() };
    let columns = [
        "Corpus",
        "`Tokens::new` over logos",
        "over `next`",
        "the same on 2 KB",
        "on 30 bytes",
        "`batched` over `next`, inlined",
        "called",
        "`fold`",
    ];
    table("Speed with unit variants:", &columns);
    let (code, json) = cases.split_at(3);
    for (name, cases) in [("**mean of code**", code), ("**mean of JSON**", json)] {
        let rows = Vec::from_iter(cases.iter().map(unit_variants));
        cases.iter().zip(&rows).for_each(|(case, &row)| ratios(case.name, row));
        ratios(name, column_means(&rows));
    }
    other_grammars(code);
}
