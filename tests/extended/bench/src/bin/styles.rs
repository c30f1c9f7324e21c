//! Grammars as people write them, on small files and called from a parser.

#![recursion_limit = "256"]

use lexer_core::{Lexer, Scanner};
use lexer_corpus as corpus;
use lexer_peers::styles::{Consumer, LOGOS, NAMES};
use lexer_peers::{callbacks, digest_of, json, style_consumers};

use lexer_bench::cases::{pieces, some_c};
use lexer_bench::measure::{Duel, count_instructions, duels, race, row, table, total};

lexer_bench::grammars!(called, fields, kinds, lossless);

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

/// Each text as files of about 2 KB, as lines, and as pieces of at least 20 bytes.
fn inputs(texts: &[String; 3]) -> [[Vec<&str>; 3]; 3] {
    macro_rules! cut {
        ($language:ident, $text:expr) => {
            [2_000, 1, 20].map(|least| {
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

fn main() {
    count_instructions();
    let texts = [some_c(), corpus::rust(), corpus::sql()];
    let mut inputs = inputs(&texts);
    inputs.iter_mut().for_each(|[.., short]| short.retain(|piece| piece.len() <= 200));
    let duel = |style: usize, cut: usize| {
        [0, 1, 2].map(|language| {
            let inputs = &inputs[language][cut];
            let [ours, logos] =
                [OURS, LOGOS].map(|side| move || total(inputs, side[language][style]));
            Duel::new(&ours, &logos)
        })
    };
    let (columns, last) = (["Style", "C", "Rust", "SQL", "Mean"], NAMES.len() - 1);
    table("Speed (and instructions) over logos's, with a scanner for each 2 KB:", &columns);
    duels((0..=last).map(|style| (NAMES[style], duel(style, usize::from(style == last)))));
    table("The same on inputs of 20 to 200 bytes:", &columns);
    duels([(NAMES[2], duel(2, 2)), ("unit variants", duel(last, 2))].into_iter());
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
        row([name.to_owned(), Duel::new(&ours, &logos).to_string()]);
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
