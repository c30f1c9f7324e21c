//! The inputs.

use std::ops::Range;

use lexer_corpus as corpus;
use lexer_peers::consumer::Text;

pub struct Case {
    pub name: &'static str,
    pub grammar: &'static str,
    pub inputs: Vec<Text>,
}

pub fn case(name: &'static str, grammar: &'static str, text: String) -> Case {
    assert!(text.len() >= 500_000, "{name} is too small");
    Case { name, grammar, inputs: vec![Text::new(text)] }
}

/// The means are over these.
pub fn main_cases() -> Vec<Case> {
    vec![
        case("C", "C", corpus::sqlite()),
        case("Rust", "Rust", corpus::rust()),
        case("SQL", "Sql", corpus::sql()),
        case("JSON, pretty", "Json", corpus::pretty_json()),
        case("JSON, minified", "Json", corpus::minified_json()),
        case("JSON, numbers", "Json", corpus::numeric_json()),
    ]
}

pub fn unseen_cases() -> Vec<Case> {
    let [c, rust, sql, json] = corpus::unseen();
    vec![
        case("C, unseen", "C", c),
        case("Rust, unseen", "Rust", rust),
        case("SQL, unseen", "Sql", sql),
        case("JSON, unseen", "Json", json),
    ]
}

/// The first 2 MB of C.
pub fn some_c() -> String {
    let mut c = corpus::sqlite();
    c.truncate(c[..2_000_000].rfind("\n}\n").unwrap() + 3);
    c
}

/// Cuts `text` after each line that ends in one of the `blanks`, once a piece has `least` bytes.
pub fn pieces(text: &str, least: usize, blanks: impl Iterator<Item = Range<usize>>) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for span in blanks {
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
