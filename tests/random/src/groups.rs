//! Grammars of one rule with named groups.

use std::ops::Range;

use lexer_core::{Lexer, Streaming};
use lexer_oracle::FromBytes;

/// The span of each group.
pub type Places = Vec<Option<Range<usize>>>;
/// The span and the groups of each token.
type Found = Vec<(Range<usize>, Places)>;

pub struct WithGroups {
    pub seed: u64,
    pub scan: fn(&[u8]) -> Found,
}

pub fn place<'s, S: ?Sized + AsRef<[u8]>>(
    text: &'s S,
    group: impl Into<Option<&'s S>>,
) -> Option<Range<usize>> {
    let group = group.into()?.as_ref();
    let start = group.as_ptr().addr() - text.as_ref().as_ptr().addr();
    Some(start..start + group.len())
}

pub fn scan<T>(input: &[u8]) -> Found
where
    T: Streaming<Text: FromBytes>
        + for<'a> Lexer<'a, Source = <T as Streaming>::Text, Extras = Places>,
{
    let (mut scanner, mut found) = (T::lex(FromBytes::from_bytes(input)), Vec::new());
    while let Some(item) = scanner.next() {
        found.extend(item.ok().map(|_| (scanner.span(), scanner.extras.clone())));
    }
    found
}
