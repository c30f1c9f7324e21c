//! A few grammars, each with a seeded input and a way to take its tokens.

#[path = "../../../../lexer-core/examples/tokenize/languages/c.rs"]
mod c;
#[path = "../../../../lexer-core/examples/tokenize/languages/json.rs"]
mod json;
#[path = "../../../../lexer-core/examples/tokenize/languages/python.rs"]
pub mod python;

use std::hint::black_box;

use lexer_core::Lexer;
use logos::Logos;

/// Fields, callbacks, and blanks as tokens.
#[derive(Lexer, Logos)]
#[allow(dead_code, reason = "the fields are only built")]
enum Token<'s> {
    #[token("if")]
    #[token("while")]
    #[token("return")]
    Keyword,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u64),
    #[regex(r#""[^"]*""#, |lexer| &lexer.slice()[1..])]
    Text(&'s str),
    #[regex(r"[ \n]+")]
    Blank,
    #[regex("[-+*,;:(){}]|[<=]=?")]
    Sign,
}

pub const CODE: &[&str] = &[
    "if (",
    "while (",
    "return ",
    "x",
    "size ",
    "next_item",
    " = ",
    " <= ",
    " + ",
    "(",
    ") ",
    ", ",
    ";\n    ",
    "0 ",
    " 1024 ",
    "\"some text\" ",
    "{\n",
    "}\n",
];
const JSON: &[&str] =
    &["{", "}", "[", "]", ", ", "\"a key\": ", "\"text\"", "\n    ", "true ", "12 ", "-0.5 "];
pub const PYTHON: &[&str] = &[
    "if size <= 10:\n    return f(x, 1)\n",
    "items = [a,\n  b]\n",
    "# A remark.\n",
    "print(f'{x} and {y}')\n",
    "def name(self):\n    \"\"\"Its text.\"\"\"\n\n",
];

/// Returns the number of items.
pub type Scan = fn(&str) -> usize;
/// A name, the pieces of the input, and a scan.
pub type Case = (&'static str, &'static [&'static str], Scan);

pub const CASES: &[Case] = &[
    ("c", CODE, |text| count(c::C::lex(text))),
    ("c-short", CODE, |text| text.split_inclusive('\n').map(|line| count(c::C::lex(line))).sum()),
    ("json", JSON, |text| count(json::Json::lex(text))),
    ("json-collect", JSON, |text| black_box(Vec::from_iter(json::Json::lex(text).spanned())).len()),
    ("python", PYTHON, |text| count(python::Python::lex(text))),
    ("fields", CODE, |text| count(<Token as Lexer>::lex(text))),
    ("drop-in", CODE, |text| count(Token::lexer(text))),
];

/// Calls `next` as a parser does.
pub fn count<T, E>(mut items: impl Iterator<Item = Result<T, E>>) -> usize {
    #[inline(never)]
    fn next<I: Iterator>(items: &mut I) -> Option<I::Item> {
        items.next()
    }
    let mut count = 0;
    while let Some(item) = next(&mut items) {
        black_box(&item);
        count += 1;
    }
    count
}

pub fn input(pieces: &[&str]) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..5_000).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}
