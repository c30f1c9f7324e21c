//! Random grammars, compiled by logos and by lexer-logos.

use std::ops::Range;

/// What each call of `next` gives, and the span after it. The last gives `None`.
pub type Calls = Vec<(String, Range<usize>)>;

pub struct Pair {
    pub seed: u64,
    /// Whether it is for a version before 0.16, which has no partial input, and other errors.
    pub is_old: bool,
    pub source: &'static str,
    /// Each takes an input, and whether that is only the first part.
    pub ours: fn(&[u8], bool) -> Calls,
    pub theirs: fn(&[u8], bool) -> Calls,
}

macro_rules! scanner {
    ($side:ident, $partial:ident) => {
        pub fn scan(input: &[u8], is_partial: bool) -> crate::Calls {
            let new = if is_partial {
                $side::Lexer::<Token>::$partial
            } else {
                $side::Lexer::<Token>::new
            };
            let (mut lexer, mut calls) =
                (new(lexer_oracle::FromBytes::from_bytes(input)), Vec::new());
            loop {
                let item = lexer.next();
                calls.push((format!("{item:?}"), lexer.span()));
                if item.is_none() {
                    return calls;
                }
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/pairs.rs"));
