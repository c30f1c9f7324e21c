//! Six ways in which projects use a lexer. All call `next`, and make a scanner for each input.

use logos::Logos;

use crate::generated::{
    fields, kinds, logos_C_called, logos_Rust_called, logos_Sql_called, lossless,
};

pub const NAMES: [&str; 6] = [
    "blanks and comments are tokens",
    "one variant, and a callback on every rule",
    "fields, parsed numbers, strings by `bump`",
    "a clone to peek, at every fourth token",
    "`morph` at every eighth token",
    "a scanner for each line",
];

/// Scans a file, and returns the digest of its tokens.
pub type Consumer = fn(&str) -> u64;

/// Passes a lexer through a function by value, as a state machine of lexers does.
#[inline(never)]
pub fn hand_over<A, B>(lexer: A, morph: impl FnOnce(A) -> B) -> B {
    morph(lexer)
}

/// The digest of all tokens of a lexer. `$each` runs after every `$n`th, and adds to the digest.
#[macro_export]
macro_rules! digest_of {
    ($new:expr) => {
        $crate::digest_of!($new, 1, |lexer| 0)
    };
    ($new:expr, $n:literal, |$lexer:ident| $each:expr) => {{
        use $crate::consumer::{ERROR, call_next, digest};
        let (mut $lexer, mut state, mut count) = ($new, 0, 0_usize);
        while let Some(item) = call_next(&mut $lexer) {
            state = digest(state, (item.map_or(ERROR, |token| token.kind()), $lexer.span()));
            count += 1;
            if count.is_multiple_of($n) {
                state ^= $each;
            }
        }
        state
    }};
}

/// The consumers of [`NAMES`] for one language, given the function that makes a lexer and
/// the modules with the language's enums.
#[macro_export]
macro_rules! style_consumers {
    ($lex:ident, $language:ident: $lossless:ident $kinds:ident $fields:ident $plain:ident) => {
        [
            |text| $crate::digest_of!($lossless::$language::$lex(text)),
            |text| $crate::digest_of!($kinds::$language::$lex(text)),
            |text| $crate::digest_of!($fields::$language::$lex(text)),
            |text| {
                $crate::digest_of!($plain::$language::$lex(text), 4, |lexer| {
                    let peeked = $crate::consumer::call_next(&mut lexer.clone());
                    peeked.and_then(Result::ok).map_or(0, |token| u64::from(token.kind()))
                })
            },
            |text| {
                $crate::digest_of!($plain::$language::$lex(text), 8, |lexer| {
                    lexer = $crate::styles::hand_over(lexer, |lexer| lexer.morph());
                    0
                })
            },
            |line| $crate::digest_of!($plain::$language::$lex(line)),
        ]
    };
}

/// For C, Rust and SQL.
pub const LOGOS: [[Consumer; 6]; 3] = [
    style_consumers!(lexer, C: lossless kinds fields logos_C_called),
    style_consumers!(lexer, Rust: lossless kinds fields logos_Rust_called),
    style_consumers!(lexer, Sql: lossless kinds fields logos_Sql_called),
];

/// For each of those, the storing of all tokens where blanks are tokens, and with fields.
#[cfg(feature = "large")]
pub const STORED: [[Consumer; 2]; 3] = {
    use crate::store;
    [
        [|text| store!(lossless::C::lexer(text)), |text| store!(fields::C::lexer(text))],
        [|text| store!(lossless::Rust::lexer(text)), |text| store!(fields::Rust::lexer(text))],
        [|text| store!(lossless::Sql::lexer(text)), |text| store!(fields::Sql::lexer(text))],
    ]
};
