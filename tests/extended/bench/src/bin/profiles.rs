//! Speed in whichever profile this is built in, on whole files and on single lines.

use lexer_bench::cases::main_cases;
use lexer_bench::measure::{column_means, race, ratios, table};
use lexer_core::Lexer;
use lexer_peers::consumer::{Text, call_next, digest};
use lexer_peers::fold_tokens;

lexer_bench::grammars!(called, tabled);

/// A debug build would take minutes over all of each corpus.
const MOST_LINES: usize = if cfg!(debug_assertions) { 60_000 } else { usize::MAX };

macro_rules! backends {
    ($grammar:ident) => {
        [
            |text| fold_tokens!(called::$grammar::lex(text), call_next, 0, digest),
            |text| fold_tokens!(tabled::$grammar::lex(text), call_next, 0, digest),
        ]
    };
}

fn main() {
    table(
        "Speed over logos, with `next` called:",
        &[
            "Corpus",
            "`goto`",
            "a scanner for each line of 10 to 60 bytes",
            "`table`",
            "`table` over flex's default tables",
        ],
    );
    let mut rows = Vec::new();
    for case in main_cases().iter().take(4) {
        let [goto, tabled]: [fn(&str) -> u64; 2] = match case.grammar {
            "C" => backends!(C),
            "Rust" => backends!(Rust),
            "Sql" => backends!(Sql),
            _ => backends!(Json),
        };
        let (peers, lines) =
            (lexer_peers::peers(case.grammar), case.inputs[0].text.split_inclusive('\n'));
        let logos = &peers[0].called;
        let flex = peers.iter().find(|peer| peer.name == "packed_flex").map(|peer| &peer.called);
        let whole = Text::new(lines.clone().skip(20_000).take(MOST_LINES).collect());
        assert_eq!(goto(&whole.text), tabled(&whole.text));
        let short = lines
            .map(str::trim)
            .filter(|line| (10..=60).contains(&line.len()) && !line.starts_with(['*', '/']));
        let short = Vec::from_iter(
            short
                .take(MOST_LINES)
                .map(|line| Text::new(line.to_owned()))
                .filter(|line| goto(&line.text) == logos(line)),
        );
        let sum = |scan: &dyn Fn(&Text) -> u64| short.iter().fold(0, |sum, line| sum ^ scan(line));
        let times = race(&[
            &|| logos(&whole),
            &|| goto(&whole.text),
            &|| tabled(&whole.text),
            &|| sum(logos),
            &|| sum(&|line| goto(&line.text)),
            &|| flex.map_or(0, |flex| flex(&whole)),
        ]);
        let over_flex = flex.map_or(f64::NAN, |_| times[5] / times[2]);
        rows.push([times[0] / times[1], times[3] / times[4], times[0] / times[2], over_flex]);
        ratios(case.name, rows[rows.len() - 1]);
    }
    ratios("**geometric mean**", column_means(&rows));
}
