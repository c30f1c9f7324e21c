//! Replacing the escapes of a text.

use alloc::borrow::{Borrow, Cow, ToOwned};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

use super::replacement::Decodable;
use crate::error::{Cause, Excerpt};
use crate::scanner::{Feed, Plain, Step, Stop};
use crate::source::Sealed;
use crate::tables::{Action, Match};
use crate::vector::{Chunk, Lanes, cold, padded_window, window};
use crate::{ErrorKind, LexError, Lexer, Scanner};

/// The halves of surrogate pairs that stand alone, each with its offset in the decoded text.
pub type Halves = Vec<(usize, u16)>;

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
            Some(first) => Self::unescape_from(text, bytes, first, None),
            None => Ok(Cow::Borrowed(text)),
        }
    }

    /// The same, where no escape begins before `first`. `bytes` begins with `text`, and may go on, which
    /// lets a vector read past the end of a short string. With `halves`, half a pair is no error.
    #[doc(hidden)]
    fn unescape_from<'s>(
        text: &'s Self::Text,
        bytes: &[u8],
        first: usize,
        halves: Option<&mut Halves>,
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

/// The body of `Escapes::unescape_from`. `append` passes a token's field to [`Replacement`](super::Replacement).
#[inline]
pub fn decode<'s, E, S>(
    text: &'s S,
    bytes: &[u8],
    first: usize,
    halves: Option<&mut Halves>,
    append: impl Fn(E, &mut S::Owned) -> Option<u16>,
) -> Result<Cow<'s, S>, LexError>
where
    E: Escapes + Lexer<'s, Source = S, Error = LexError, Extras = ()>,
    S: ?Sized + Decodable + ToOwned,
{
    let mut scanner = E::lex(text);
    let len = text.as_ref().len();
    // `all` has the result up to `done`.
    let mut all = None;
    let mut done = 0;
    let mut pairing = Pairing { text, waiting: None, halves };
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
        if done < start {
            pairing.give_up()?;
        }
        let all = all.get_or_insert_with(|| S::with_capacity(len));
        text.part(done..start).append_to(all);
        done = end;
        match item {
            None => {}
            Some(Ok(token)) => match append(token, all) {
                Some(unit) => pairing.add(unit, start..end, all)?,
                None => pairing.give_up()?,
            },
            Some(Err(error)) => {
                return Err(match error.kind() {
                    ErrorKind::Other(_) => error,
                    ErrorKind::Unterminated(_) => invalid(text, start..text.boundary_from(end + 1)),
                    _ => invalid(text, start..end),
                });
            }
        }
    }
    pairing.give_up()?;
    let Some(mut all) = all else { return Ok(Cow::Borrowed(text)) };
    text.part(done..len).append_to(&mut all);
    Ok(Cow::Owned(all))
}

/// Joins the halves of surrogate pairs.
struct Pairing<'a, S: ?Sized> {
    text: &'a S,
    /// A half that has found no other yet: its unit, its span in the text, and its offset in the result.
    waiting: Option<(u16, Range<usize>, usize)>,
    halves: Option<&'a mut Halves>,
}

impl<S: ?Sized + Decodable> Pairing<'_, S> {
    fn add(&mut self, unit: u16, span: Range<usize>, all: &mut S::Owned) -> Result<(), LexError> {
        if let Some((high, ..)) = self.waiting
            && let Some(Ok(c)) = char::decode_utf16([high, unit]).next()
        {
            self.waiting = None;
            S::push(c, all);
            return Ok(());
        }
        self.give_up()?;
        let decoded: &S = (*all).borrow();
        self.waiting = Some((unit, span, decoded.as_ref().len()));
        if unit < 0xDC00 { Ok(()) } else { self.give_up() }
    }

    /// Lets the half that is waiting stand alone.
    #[inline(always)]
    fn give_up(&mut self) -> Result<(), LexError> {
        if self.waiting.is_none() {
            return Ok(());
        }
        match (self.waiting.take(), &mut self.halves) {
            (Some((unit, _, offset)), Some(halves)) => halves.push((offset, unit)),
            (Some((_, span, _)), None) => return Err(invalid(self.text, span)),
            (None, _) => {}
        }
        Ok(())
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
