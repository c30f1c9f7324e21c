//! What is done with the tokens: the same for every lexer.

use std::cell::RefCell;
use std::ops::Range;

/// The kind that stands for an error.
pub const ERROR: u32 = 9999;

pub type Token = (u32, Range<usize>);

/// An input, also as C wants it.
pub struct Text {
    pub text: String,
    terminated: RefCell<Vec<u8>>,
}

impl Text {
    pub fn new(text: String) -> Self {
        Self { terminated: [text.as_bytes(), b"\0\0"].concat().into(), text }
    }

    pub fn with_terminated(&self, scan: impl FnOnce(*mut u8, usize) -> u64) -> u64 {
        scan(self.terminated.borrow_mut().as_mut_ptr(), self.text.len())
    }
}

/// Scans a text, and returns the digest of its tokens.
pub type Consumer = Box<dyn Fn(&Text) -> u64>;
pub type Collector = Box<dyn Fn(&str) -> Vec<Token>>;

/// One lexer for one grammar.
pub struct Entry {
    pub name: &'static str,
    pub tokens: Option<Collector>,
    /// A loop into which the compiler may inline the scanner.
    pub inlined: Consumer,
    /// A loop that gets each token from a function that is never inlined, as a parser does.
    pub called: Consumer,
    /// Stores all tokens with their spans, and returns their number.
    pub stored: Option<Consumer>,
}

/// Depends on the kind, span and order of every token, and costs a few instructions.
#[inline(always)]
pub fn digest(digest: u64, (kind, span): Token) -> u64 {
    digest
        .rotate_left(5)
        .wrapping_add(u64::from(kind) + 4 * span.start as u64 + 8 * span.end as u64)
}

#[inline(never)]
pub fn call_next<I: Iterator>(lexer: &mut I) -> Option<I::Item> {
    lexer.next()
}

/// Folds the tokens of a lexer that has `span()`, taking each with `$next`.
#[macro_export]
macro_rules! fold_tokens {
    ($lexer:expr, $next:path, $initial:expr, $step:expr) => {{
        let (mut lexer, mut state) = ($lexer, $initial);
        while let Some(item) = $next(&mut lexer) {
            state = $step(
                state,
                (item.map_or($crate::consumer::ERROR, |token| token as u32), lexer.span()),
            );
        }
        state
    }};
}

/// Pushes the tokens of a lexer into a `Vec`, with their spans, and returns their number.
#[macro_export]
macro_rules! store {
    ($lexer:expr) => {{
        let mut tokens = Vec::new();
        for (item, span) in $lexer.spanned() {
            tokens.extend(item.map(|token| (token, span.start as u32, span.end as u32)));
        }
        std::hint::black_box(tokens).len() as u64
    }};
}

/// An [`Entry`] from the constructors of two copies of a lexer.
#[macro_export]
macro_rules! entry {
    ($name:expr, $inlined:expr, $called:expr) => {{
        use $crate::consumer::{Entry, Token, call_next, digest};
        let push = |mut tokens: Vec<Token>, token| {
            tokens.push(token);
            tokens
        };
        Entry {
            name: $name,
            stored: None,
            tokens: Some(Box::new(move |text| {
                $crate::fold_tokens!($called(text), call_next, Vec::new(), push)
            })),
            inlined: Box::new(|input| {
                $crate::fold_tokens!($inlined(&input.text), Iterator::next, 0, digest)
            }),
            called: Box::new(|input| {
                $crate::fold_tokens!($called(&input.text), call_next, 0, digest)
            }),
        }
    }};
}

/// An [`Entry`] from an expression for an iterator over [`Token`]s.
#[macro_export]
macro_rules! iterator_entry {
    ($name:expr, |$text:ident| $tokens:expr) => {{
        use $crate::consumer::{Entry, Text, call_next, digest};
        Entry {
            name: $name,
            stored: None,
            tokens: None,
            inlined: Box::new(move |Text { text: $text, .. }| $tokens.fold(0, digest)),
            called: Box::new(move |Text { text: $text, .. }| {
                let mut tokens = $tokens;
                std::iter::from_fn(|| call_next(&mut tokens)).fold(0, digest)
            }),
        }
    }};
}
