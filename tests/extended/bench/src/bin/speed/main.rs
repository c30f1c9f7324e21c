//! Throughput against the peers.

use std::hint::black_box;

use lexer_corpus as corpus;
use lexer_peers::consumer::{Consumer, ERROR, Entry, Text, Token, digest};

use lexer_bench::cases::{Case, case, main_cases, unseen_cases};
use lexer_bench::measure::{geometric_mean, race, row, table};
use lexer_core::Lexer;
use lexer_peers::entry;

mod chart;
mod xml;

lexer_bench::grammars!(called, inlined);

fn ours(grammar: &str) -> Entry {
    match grammar {
        "C" => entry!("ours", inlined::C::lex, called::C::lex),
        "Rust" => entry!("ours", inlined::Rust::lex, called::Rust::lex),
        "Sql" => entry!("ours", inlined::Sql::lex, called::Sql::lex),
        "Json" => entry!("ours", inlined::Json::lex, called::Json::lex),
        "Words" => entry!("ours", inlined::Words::lex, called::Words::lex),
        _ => entry!("ours", xml::Inlined::lex, xml::Called::lex),
    }
}

const PEERS: [&str; 5] = ["logos", "re2c", "flex", "lexgen", "rustc"];

/// Seconds for one case and consumer.
pub struct Times {
    pub ours: f64,
    /// In the order of `PEERS`.
    pub peers: [Option<f64>; PEERS.len()],
}

fn other_cases() -> Vec<Case> {
    let is_whole = |line: &&str| {
        (1..100).contains(&line.len())
            && !line.contains(['\'', '"', '`', '*', '\\'])
            && line.is_ascii()
    };
    let lines = corpus::sql()
        .lines()
        .map(str::trim)
        .filter(is_whole)
        .map(|line| Text::new(line.to_owned()))
        .collect();
    vec![
        case("non-ASCII words", "Words", corpus::words()),
        case("XML, modes and callbacks", "Xml", corpus::xml()),
        Case { name: "SQL, one short line per scanner", grammar: "Sql", inputs: lines },
    ]
}

fn main() {
    let argument = std::env::args().nth(1);
    let unseen = argument.as_deref() == Some("unseen");
    let chart_path = argument.filter(|_| !unseen);
    let mut cases = if unseen { unseen_cases() } else { main_cases() };
    let in_mean = cases.len();
    cases.extend(if unseen { Vec::new() } else { other_cases() });
    let results: Vec<([Times; 2], [f64; 2])> =
        cases.iter().map(|case| Race(case).measure()).collect();
    for (index, consumer) in ["inlined", "called"].into_iter().enumerate() {
        let title = format!(
            "Our throughput, and how many times that of each peer it is, with `next` {consumer}:"
        );
        table(&title, &[&["Corpus", "MB/s"][..], &PEERS].concat());
        let ratio =
            |times: &Times, peer: usize| times.peers[peer].map(|seconds| seconds / times.ours);
        let cell = |ratio: Option<f64>| ratio.map_or(String::new(), |ratio| format!("{ratio:.2}"));
        for (position, (case, (times, _))) in cases.iter().zip(&results).enumerate() {
            let ratios = (0..PEERS.len()).map(|peer| cell(ratio(&times[index], peer)));
            row([case.name.to_owned(), Race(case).throughput(times[index].ours)]
                .into_iter()
                .chain(ratios));
            if position + 1 == in_mean {
                // Each language counts once, however many corpora it has.
                let mean = |peer| {
                    let measured: Vec<_> = cases[..in_mean].iter().zip(&results).collect();
                    let of_language = |corpora: &[(&Case, &([Times; 2], _))]| {
                        geometric_mean(
                            corpora.iter().map(|(_, (times, _))| ratio(&times[index], peer)),
                        )
                    };
                    geometric_mean(
                        measured.chunk_by(|a, b| a.0.grammar == b.0.grammar).map(of_language),
                    )
                };
                let means = (0..PEERS.len()).map(|peer| cell(mean(peer)));
                row(["**geometric mean of the four languages**".to_owned(), String::new()]
                    .into_iter()
                    .chain(means));
            }
        }
    }
    table("The floor, in MB/s:", &["Corpus", "One vector pass", "The consumer alone"]);
    for (case, (_, floors)) in cases.iter().zip(&results) {
        row([case.name.to_owned()]
            .into_iter()
            .chain(floors.map(|seconds| Race(case).throughput(seconds))));
    }
    if let Some(path) = chart_path {
        let groups: Vec<_> =
            cases.iter().zip(&results).map(|(case, (times, _))| (case.name, &times[0])).collect();
        std::fs::write(path, chart::draw(&groups, &PEERS[..4])).unwrap();
    }
}

struct Race<'a>(&'a Case);

impl Race<'_> {
    fn throughput(&self, seconds: f64) -> String {
        format!(
            "{:.0}",
            self.0.inputs.iter().map(|input| input.text.len()).sum::<usize>() as f64
                / seconds
                / 1e6
        )
    }

    fn total(&self, consumer: &Consumer) -> u64 {
        self.0.inputs.iter().map(|input| consumer(black_box(input))).fold(0, u64::wrapping_add)
    }

    /// The times for both consumers, and the two floors.
    fn measure(&self) -> ([Times; 2], [f64; 2]) {
        let mut entries = lexer_peers::peers(self.0.grammar);
        entries.insert(0, ours(self.0.grammar));
        let collect = entries[0].tokens.as_ref().unwrap();
        let tokens: Vec<Vec<Token>> =
            self.0.inputs.iter().map(|input| collect(&input.text)).collect();
        entries
            .iter()
            .filter(|entry| entry.name != "rustc")
            .for_each(|entry| self.check(entry, &tokens));

        let consumers = entries.iter().flat_map(|entry| [&entry.inlined, &entry.called]);
        let scans: Vec<_> = consumers.map(|consumer| move || self.total(consumer)).collect();
        let pass = || {
            self.0
                .inputs
                .iter()
                .filter_map(|input| memchr::memchr(0, input.text.as_bytes()))
                .count() as u64
        };
        let replay = || black_box(&tokens).iter().flatten().cloned().fold(0, digest);
        let mut tasks: Vec<&dyn Fn() -> u64> = scans.iter().map(|scan| scan as _).collect();
        tasks.extend([&pass as &dyn Fn() -> u64, &replay]);
        let seconds = race(&tasks);

        let times = |consumer: usize| {
            let of = |name| {
                entries
                    .iter()
                    .position(|entry| entry.name == name)
                    .map(|index| seconds[2 * index + consumer])
            };
            Times { ours: seconds[consumer], peers: PEERS.map(of) }
        };
        ([times(0), times(1)], [seconds[scans.len()], seconds[scans.len() + 1]])
    }

    /// Makes sure that `entry` gives the same tokens as we do.
    fn check(&self, entry: &Entry, tokens: &[Vec<Token>]) {
        for (input, expected) in self.0.inputs.iter().zip(tokens) {
            let near =
                |(_, span): &Token| input.text[span.start..].chars().take(60).collect::<String>();
            assert_eq!(
                expected.iter().find(|(kind, _)| *kind == ERROR).map(near),
                None,
                "an error in {}",
                self.0.name
            );
            if let Some(collect) = &entry.tokens {
                let difference = expected
                    .iter()
                    .zip(collect(&input.text))
                    .find(|(ours, theirs)| *ours != theirs);
                assert_eq!(
                    difference.map(|(ours, _)| near(ours)),
                    None,
                    "{} differs on {}",
                    entry.name,
                    self.0.name
                );
            }
            let expected = expected.iter().cloned().fold(0, digest);
            assert_eq!(
                [(entry.inlined)(input), (entry.called)(input)],
                [expected; 2],
                "{} differs on {}",
                entry.name,
                self.0.name
            );
        }
    }
}
