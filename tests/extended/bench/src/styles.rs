//! Grammars as people write them, on small files and called from a parser.

use lexer_core::{Lexer, Scanner};
use lexer_corpus as corpus;
use lexer_peers::styles::{Consumer, LOGOS, NAMES};
use lexer_peers::{digest_of, json, style_consumers};

use crate::measure::{column_means, race, ratios, table, total};
use crate::ours::generated::{called, fields, kinds, lossless};

const OURS: [[Consumer; 6]; 3] = [
    style_consumers!(lex, C: lossless kinds fields called),
    style_consumers!(lex, Rust: lossless kinds fields called),
    style_consumers!(lex, Sql: lossless kinds fields called),
];

mod over_ours {
    use lexer_core::Lexer;

    lexer_peers::json_parser! {
        #[derive(Lexer)]
        #[lexer(skip = r"[ \t\r\n]+")]
        lex, lexer_core::Scanner
    }
}

/// C, Rust and SQL.
pub fn texts() -> [String; 3] {
    let mut c = corpus::sqlite();
    c.truncate(c[..2_000_000].rfind("\n}\n").unwrap() + 3);
    [c, corpus::rust(), corpus::sql()]
}

/// Cuts `text` after each line that ends between two tokens, once a piece has `least` bytes.
fn pieces(
    text: &str,
    least: usize,
    spans: impl Iterator<Item = std::ops::Range<usize>>,
) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for span in spans {
        let blank = &text[span.clone()];
        if let Some(line_end) =
            blank.rfind('\n').filter(|_| blank.trim().is_empty()).map(|at| span.start + at + 1)
            && line_end - start >= least
        {
            pieces.push(&text[start..line_end]);
            start = line_end;
        }
    }
    pieces
}

/// Each text as files of about 2 KB, and as lines.
fn inputs(texts: &[String; 3]) -> [[Vec<&str>; 2]; 3] {
    macro_rules! cut {
        ($language:ident, $text:expr) => {
            [2_000, 1].map(|least| {
                pieces(
                    $text,
                    least,
                    lossless::$language::lex($text).spanned().map(|(_, span)| span),
                )
            })
        };
    }
    [cut!(C, &texts[0]), cut!(Rust, &texts[1]), cut!(Sql, &texts[2])]
}

pub fn run() {
    let texts = texts();
    let (inputs, mut rows) = (inputs(&texts), Vec::new());
    table(
        "Throughput over logos's, with `next` called and a scanner for each 2 KB:",
        &["Style", "C", "Rust", "SQL", "Mean"],
    );
    for (style, name) in NAMES.into_iter().enumerate() {
        let [c, rust, sql] = [0, 1, 2].map(|language| {
            let inputs = &inputs[language][usize::from(style == NAMES.len() - 1)];
            let [ours, logos] =
                [OURS, LOGOS].map(|side| move || total(inputs, side[language][style]));
            assert_eq!(ours(), logos(), "the tokens differ: {name}");
            let times = race(&[&ours, &logos]);
            times[1] / times[0]
        });
        rows.push([c, rust, sql, (c * rust * sql).cbrt()]);
        ratios(name, rows[style]);
    }
    ratios("**geometric mean**", column_means(&rows));
    parser();
    after_an_open_comment(&texts[0]);
    println!("\nA scanner of C takes {} bytes.", size_of::<Scanner<called::C>>());
}

fn parser() {
    table("A JSON parser that builds values, over its speed on logos:", &["Corpus", "Ratio"]);
    for (name, text) in [
        ("pretty", corpus::pretty_json()),
        ("minified", corpus::minified_json()),
        ("numbers", corpus::numeric_json()),
    ] {
        assert!(over_ours::parse(&text).unwrap() == json::over_logos::parse(&text).unwrap());
        let [ours, logos] = [over_ours::parse, json::over_logos::parse].map(|parse| {
            let text = &text;
            move || parse(text).unwrap().len() as u64
        });
        let times = race(&[&ours, &logos]);
        ratios(name, [times[1] / times[0]]);
    }
}

fn after_an_open_comment(c: &str) {
    let plain: String = lossless::C::lex(c)
        .spanned()
        .map(|(_, span)| &c[span])
        .filter(|text| !text.contains("*/"))
        .collect();
    let open = format!("/* {plain}");
    let times =
        race(&[&|| digest_of!(called::C::lex(&plain)), &|| digest_of!(called::C::lex(&open))]);
    println!(
        "\nC without comments keeps {:.2} of its speed after an unclosed `/*`.",
        times[0] / times[1]
    );
}
