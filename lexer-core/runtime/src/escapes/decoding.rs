//! Replacing the escapes of a text.

use alloc::borrow::{Cow, ToOwned};
use core::convert::Infallible;
use core::ops::Range;

use super::replacement::{Decodable, Replacement};
use crate::error::{Cause, Excerpt};
use crate::scanner::{Feed, Plain, Step, Stop};
use crate::source::Sealed;
use crate::tables::{Action, Match};
use crate::vector::{Chunk, Lanes, cold, padded_window, window};
use crate::{ErrorKind, LexError, Lexer, Scanner};

/// The escapes of a kind of string. `#[derive(Lexer)]` implements it for an enum with
/// `#[lexer(escapes)]`, whose rules match the escapes and whose fields replace them.
///
/// A rule of another enum applies it to its fields with `unescape = MyEscapes`.
///
/// ```
/// use lexer_core::{ErrorKind, Escapes, Lexer};
///
/// #[derive(Lexer)]
/// #[lexer(escapes)]
/// enum Escape {
///     #[token(r"\n", |_| '\n')]
///     #[regex(r"\\x(?<code>[0-9a-f]{2})", radix = 16)]
///     Char(char),
/// }
///
/// assert_eq!(Escape::unescape(r"a\x62\n")?, "ab\n");
/// let error = Escape::unescape(r"a\q").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidEscape, 1..3));
/// # Ok::<(), lexer_core::LexError>(())
/// ```
pub trait Escapes {
    /// `str`, or `[u8]` with `#[lexer(bytes)]`.
    type Text: ?Sized + Decodable;

    /// Replaces each escape in `text`. The result borrows `text` if it has none.
    ///
    /// # Errors
    ///
    /// The error has the kind [`InvalidEscape`](ErrorKind::InvalidEscape) if an escape begins but
    /// matches no rule, if its value is invalid, or if it is half of a surrogate pair and lacks
    /// the other half. Its span is that of the escape within `text`.
    #[inline]
    fn unescape(text: &Self::Text) -> Result<Cow<'_, Self::Text>, LexError> {
        let bytes = text.as_ref();
        match next_start::<Self>(bytes, 0..bytes.len()) {
            Some(first) => Self::unescape_from(text, bytes, first),
            None => Ok(Cow::Borrowed(text)),
        }
    }

    /// The same, where no escape begins before `first`. `bytes` begins with `text`, and may go on, which
    /// lets a vector read past the end of a short string.
    #[doc(hidden)]
    fn unescape_from<'s>(
        text: &'s Self::Text,
        bytes: &[u8],
        first: usize,
    ) -> Result<Cow<'s, Self::Text>, LexError>;

    /// Passes every byte with which an escape can begin.
    #[doc(hidden)]
    fn may_begin(chunk: Chunk) -> Lanes;
}

/// The first offset in a range of `bytes` at which an escape may begin.
#[inline(always)]
pub(super) fn next_start<E: ?Sized + Escapes>(
    bytes: &[u8],
    Range { mut start, end }: Range<usize>,
) -> Option<usize> {
    while start < end {
        let chunk = match window(bytes, start) {
            Some(window) => Chunk::new(window),
            None => {
                cold();
                Chunk::new(&padded_window(bytes, start))
            }
        };
        if let Some(lane) = E::may_begin(chunk).first(true) {
            return Some(start + lane).filter(|&at| at < end);
        }
        start += Chunk::LANES;
    }
    None
}

/// The body of `Escapes::unescape_from`. `append` passes a token's field to [`Replacement`].
#[inline]
pub fn decode<'s, E, S>(
    text: &'s S,
    bytes: &[u8],
    first: usize,
    append: impl Fn(E, &mut S::Owned) -> Option<u16>,
) -> Result<Cow<'s, S>, LexError>
where
    E: Escapes + Lexer<'s, Source = S, Error = LexError, Extras = ()>,
    S: ?Sized + Decodable + ToOwned,
{
    let (mut scanner, len) = (E::lex(text), text.as_ref().len());
    // `all` has the result up to `done`. `half` is an escape that waits for the rest of its pair.
    let (mut all, mut done, mut half) = (None, 0, None::<(u16, Range<usize>)>);
    let mut first = Some(first);
    while let Some(start) = first.take().or_else(|| next_start::<E>(bytes, scanner.cursor.end..len))
    {
        scanner.cursor.end = start;
        let item = scanner.next_from(&mut OneMatch { is_found: false }, Action::NONE).ok();
        let end = scanner.cursor.end;
        let kind = item.as_ref().and_then(|item| item.as_ref().err()).map(LexError::kind);
        if let Some(ErrorKind::UnexpectedCharacter(_) | ErrorKind::UnexpectedByte(_)) = kind {
            continue;
        }
        if let Some((_, span)) = half.take_if(|_| done < start) {
            return Err(invalid(text, span));
        }
        let all = all.get_or_insert_with(|| S::with_capacity(len));
        text.part(done..start).append_to(all);
        done = end;
        let unit = match item {
            None => continue,
            Some(Ok(token)) => append(token, all),
            Some(Err(error)) => {
                return Err(match error.kind() {
                    ErrorKind::Other(_) => error,
                    ErrorKind::Unterminated(_) => invalid(text, start..text.boundary_from(end + 1)),
                    _ => invalid(text, start..end),
                });
            }
        };
        match (half.take(), unit) {
            (None, None) => {}
            (None, Some(high @ ..0xDC00)) => half = Some((high, start..end)),
            (None, Some(_)) => return Err(invalid(text, start..end)),
            (Some((high, span)), low) => {
                let pair = char::decode_utf16([high, low.unwrap_or(0)]).next().and_then(Result::ok);
                Replacement::<S>::append(pair.ok_or_else(|| invalid(text, span))?, all);
            }
        }
    }
    match (half, all) {
        (Some((_, span)), _) => Err(invalid(text, span)),
        (None, None) => Ok(Cow::Borrowed(text)),
        (None, Some(mut all)) => {
            text.part(done..len).append_to(&mut all);
            Ok(Cow::Owned(all))
        }
    }
}

#[cold]
pub(super) fn invalid<S: ?Sized + Sealed>(text: &S, span: Range<usize>) -> LexError {
    LexError { cause: Cause::Escape(Excerpt::new(text.as_ref().part(span.clone()))), span }
}

/// Stops the scanner after one match, even if that is a skip.
struct OneMatch {
    is_found: bool,
}

impl<'s, T: Lexer<'s>> Feed<'s, T> for OneMatch {
    type Rejection = Infallible;

    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, T>) -> Step<Match, Infallible> {
        if core::mem::replace(&mut self.is_found, true) {
            Err(Stop::Done)
        } else {
            Plain.find(scanner)
        }
    }
}
