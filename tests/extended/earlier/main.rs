//! `Tokens` against an earlier commit's, and the other bulk forms against a plain loop.

#[allow(dead_code, reason = "it serves all benchmarks")]
#[path = "../bench/src/measure.rs"]
mod measure;

use lexer_corpus as corpus;
use measure::{column_means, race, ratios, table};

fn duel(now: fn(&str) -> u64, before: fn(&str) -> u64, text: &str) -> f64 {
    let times = race(&[&|| now(text), &|| before(text)]);
    times[1] / times[0]
}

fn main() {
    let [c, rust, sql, json] = corpus::unseen();
    let [game, _, nfl, _] = corpus::csv().map(|(_, bytes)| String::from_utf8(bytes));
    let scripts = corpus::javascript();
    // Each has the index of its grammar.
    let cases = [
        ("C", 0, corpus::sqlite()),
        ("C, unseen", 0, c),
        ("Rust", 1, corpus::rust()),
        ("Rust, unseen", 1, rust),
        ("SQL", 2, corpus::sql()),
        ("SQL, unseen", 2, sql),
        ("JavaScript", 3, scripts[0].1.clone()),
        ("JavaScript, minified", 3, scripts[5].1.clone()),
        ("JSON, pretty", 4, corpus::pretty_json()),
        ("JSON, minified", 4, corpus::minified_json()),
        ("JSON, numbers", 4, corpus::numeric_json()),
        ("JSON, unseen", 4, json),
        ("CSV, short fields", 5, game.unwrap()),
        ("CSV, long fields", 5, nfl.unwrap()),
    ];

    let columns = ["Corpus", "`Tokens` over the earlier one", "fold", "`batched`", "reader"];
    table("Unit variants. The last three are over a plain loop:", &columns);
    let mut rows = Vec::new();
    for (name, grammar, text) in &cases {
        let now::Forms { tokens, others } = now::UNIT[*grammar];
        assert_eq!(others.map(|form| form(text)), [tokens(text); 4]);
        let tasks = others.map(|form| move || form(text));
        let times = race(&tasks.each_ref().map(|task| task as _));
        let stored = duel(tokens, before::UNIT[*grammar].tokens, text);
        rows.push([stored, times[0] / times[1], times[0] / times[2], times[0] / times[3]]);
        ratios(name, rows[rows.len() - 1]);
    }
    ratios("**geometric mean**", column_means(&rows));

    table("`Tokens` over the earlier one:", &["Corpus", "bundled grammars", "fields"]);
    let mut rows = Vec::new();
    for (name, grammar, text) in &cases[..6] {
        rows.push([
            duel(now::BUNDLED[*grammar], before::BUNDLED[*grammar], text),
            duel(now::FIELDS[*grammar], before::FIELDS[*grammar], text),
        ]);
        ratios(name, rows[rows.len() - 1]);
    }
    ratios("**geometric mean**", column_means(&rows));
}
