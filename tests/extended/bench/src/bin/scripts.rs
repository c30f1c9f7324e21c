//! Plain `next` on prose in several scripts, against logos with the same rules.

use std::hint::black_box;

use lexer_bench::measure::{column_means, race, ratios, table};
use lexer_core::Lexer;
use logos::Logos;

/// The classes of GPT-2's pattern.
#[derive(Lexer, Logos)]
enum Piece {
    #[regex("'s|'t|'re|'ve|'m|'ll|'d")]
    Suffix,
    #[regex(r" ?\p{L}+")]
    Word,
    #[regex(r" ?\p{N}+")]
    Number,
    #[regex(r" ?[^\s\p{L}\p{N}]+")]
    Signs,
    #[regex(r"\s+")]
    Blanks,
}

/// The words of a search index.
#[derive(Lexer, Logos)]
#[lexer(skip = r"[^\p{L}\p{M}\p{N}]+")]
#[logos(skip r"[^\p{L}\p{M}\p{N}]+")]
enum Term {
    #[regex(r"[\p{L}\p{M}\p{N}]+")]
    Word,
}

macro_rules! digest {
    ($scanner:expr) => {{
        let mut scanner = $scanner;
        let mut sum = 0_u64;
        while let Some(item) = scanner.next() {
            sum += item.map_or(0, |token| token as u64 + 1) * scanner.span().end as u64;
        }
        sum
    }};
}

macro_rules! duel {
    ($grammar:ident, $text:expr) => {{
        let ours = || digest!(<$grammar as Lexer>::lex(black_box($text)));
        let theirs = || digest!($grammar::lexer(black_box($text)));
        if ours() != theirs() {
            eprintln!("the tokens of {} differ", stringify!($grammar));
        }
        let times = race(&[&ours, &theirs]);
        times[1] / times[0]
    }};
}

fn main() {
    table("`next` over logos:", &["Text", "GPT-2's classes", "a search index's words"]);
    let mut rows = Vec::new();
    for (name, text) in &lexer_corpus::prose()[1..] {
        rows.push([duel!(Piece, text), duel!(Term, text)]);
        ratios(name, rows[rows.len() - 1]);
    }
    ratios("**geometric mean**", column_means(&rows));
}
