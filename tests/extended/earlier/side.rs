//! One side of the race. It is compiled once against each commit.

#![recursion_limit = "256"]

use std::hint::black_box;

use lexer_core::{Lexer, Tokens};

#[allow(dead_code, reason = "both sides have all of the benchmarks' callbacks")]
#[path = "../peers/src/callbacks.rs"]
mod callbacks;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

#[derive(Lexer)]
pub enum Csv {
    #[regex(r#"[^",\r\n][^,\r\n]*"#)]
    Bare,
    #[regex(r#""([^"]|"")*""#)]
    Quoted,
    #[token(",")]
    Comma,
    #[regex(r"\r?\n")]
    End,
}

/// Each counts the tokens of a text.
pub struct Forms {
    pub tokens: fn(&str) -> u64,
    /// A plain loop, a fold, `batched` and a reader.
    pub others: [fn(&str) -> u64; 4],
}

macro_rules! count {
    ($source:expr, $next:ident) => {{
        let mut source = $source;
        let mut count = 0;
        while let Some(item) = source.$next() {
            count += item.map_or(0, |token| (black_box(token), black_box(source.span().end), 1).2);
        }
        count
    }};
}

macro_rules! forms {
    ($grammar:path) => {
        Forms {
            tokens: |text| black_box(Tokens::<$grammar>::new(text)).len() as u64,
            others: [
                |text| count!(<$grammar>::lex(text), next),
                |text| {
                    <$grammar>::lex(text).spanned().fold(0, |count, (item, span)| {
                        count + item.map_or(0, |token| (black_box(token), black_box(span.end), 1).2)
                    })
                },
                |text| count!(<$grammar>::lex(text).batched(), next),
                |text| count!(<$grammar>::lex_reader(text.as_bytes()), next_token),
            ],
        }
    };
}

macro_rules! stores {
    ($($grammar:path),*) => {
        [$(|text| black_box(Tokens::<$grammar>::new(text)).len() as u64),*]
    };
}

/// C, Rust, SQL, JavaScript, JSON and CSV, with unit variants.
pub static UNIT: [Forms; 6] = [
    forms!(plain::C),
    forms!(plain::Rust),
    forms!(plain::Sql),
    forms!(bundled::JavaScript),
    forms!(plain::Json),
    forms!(Csv),
];
/// C, Rust and SQL.
pub static BUNDLED: [fn(&str) -> u64; 3] = stores!(bundled::C, bundled::Rust, bundled::Sql);
pub static FIELDS: [fn(&str) -> u64; 3] = stores!(fields::C, fields::Rust, fields::Sql);
