//! Four consumers that move each item, and so show what its size costs.

use logos::Logos;

use crate::generated::{logos_C_called, logos_Json_called, logos_Sql_called};

pub const NAMES: [&str; 4] =
    ["`collect`", "`spanned().collect()`", "`peekable`", "a parser's current token"];

/// What a hand-written parser keeps.
pub struct Parser<I: Iterator> {
    pub lexer: I,
    pub current: Option<I::Item>,
}

impl<I: Iterator> Parser<I> {
    #[inline(never)]
    pub fn advance(&mut self) -> Option<I::Item> {
        std::mem::replace(&mut self.current, self.lexer.next())
    }
}

/// The consumers of [`NAMES`], given the function that makes a lexer.
#[macro_export]
macro_rules! movers {
    ($lex:expr) => {{
        use std::hint::black_box;
        use $crate::consumer::{ERROR, call_next, digest};
        [
            |text| black_box($lex(text).collect::<Vec<_>>()).len() as u64,
            |text| black_box($lex(text).spanned().collect::<Vec<_>>()).len() as u64,
            |text| {
                let (mut items, mut state) = ($lex(text).peekable(), 0);
                while let Some(item) = call_next(&mut items) {
                    let next = usize::from(items.peek().is_some_and(Result::is_ok));
                    state = digest(state, (item.map_or(ERROR, |token| token.kind()), 0..next));
                }
                state
            },
            |text| {
                let (mut lexer, mut state) = ($lex(text), 0);
                let mut parser = $crate::movers::Parser { current: lexer.next(), lexer };
                while let Some(item) = parser.advance() {
                    let kind = item.map_or(ERROR, |token| token.kind());
                    state = digest(state, (kind, parser.lexer.span()));
                }
                state
            },
        ]
    }};
}

pub type Movers = [fn(&str) -> u64; 4];

/// For C, SQL and JSON.
pub const LOGOS: [Movers; 3] = [
    movers!(logos_C_called::C::lexer),
    movers!(logos_Sql_called::Sql::lexer),
    movers!(logos_Json_called::Json::lexer),
];
