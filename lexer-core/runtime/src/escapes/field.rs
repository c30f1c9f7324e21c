//! The option `unescape`: filling a field with decoded text.

use alloc::borrow::Cow;
use core::marker::PhantomData;
use core::str::FromStr;

use super::decoding::{Escapes, Halves, invalid, next_start};
use super::owners::FromDecoded;
use super::replacement::Decodable;
use crate::actions::Conversion;
use crate::error::Fault;
use crate::scanner::steering::keep;
use crate::source::Sealed;
use crate::{ErrorKind, LexError, Lexer, Scanner};

macro_rules! conversions {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        pub struct $name<E>(PhantomData<E>);

        impl<E: Escapes> $name<E> {
            pub const NEW: Self = Self(PhantomData);
        }
    )*};
}

conversions! {
    /// The conversion that replaces the escapes `E`, for a field of text.
    Unescape;
    /// The same for a field that is then filled by `FromStr`.
    UnescapeValue;
    /// The same for a `u8`, which is the one byte of the result if the grammar or its escapes are over bytes.
    UnescapeByte;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, E: Escapes, F: FromDecoded<'s, E::Text>> Conversion<'s, T, F, ()>
    for Unescape<E>
{
    #[inline(always)]
    fn convert(
        self,
        scanner: &mut Scanner<'s, T>,
        text: &'s T::Source,
        goal: u16,
    ) -> Result<F, Fault> {
        let mut halves = Halves::new();
        let decoded = decode::<T, E>(scanner, text, goal, F::KEEPS_HALVES.then_some(&mut halves))?;
        F::from_decoded(decoded, &halves).ok_or(Fault::InvalidValue(goal))
    }
}

impl<'s, T: Lexer<'s>, E: Escapes, F: FromStr> Conversion<'s, T, F, ()> for UnescapeValue<E> {
    #[inline(always)]
    fn convert(
        self,
        scanner: &mut Scanner<'s, T>,
        text: &'s T::Source,
        goal: u16,
    ) -> Result<F, Fault> {
        let decoded = decode::<T, E>(scanner, text, goal, None)?;
        decoded.to_text().and_then(|text| text.parse().ok()).ok_or(Fault::InvalidValue(goal))
    }
}

impl<'s, T: Lexer<'s>, E: Escapes> Conversion<'s, T, u8, ()> for UnescapeByte<E> {
    #[inline(always)]
    fn convert(
        self,
        scanner: &mut Scanner<'s, T>,
        text: &'s T::Source,
        goal: u16,
    ) -> Result<u8, Fault> {
        if T::Source::IS_TEXT && E::Text::IS_TEXT {
            return UnescapeValue::<E>::NEW.convert(scanner, text, goal);
        }
        match *(*decode::<T, E>(scanner, text, goal, None)?).as_ref() {
            [byte] => Ok(byte),
            _ => Err(Fault::InvalidValue(goal)),
        }
    }
}

/// Replaces the escapes in `text`, which is a part of the scanner's input.
#[inline(always)]
fn decode<'s, T: Lexer<'s>, E: Escapes>(
    scanner: &mut Scanner<'s, T>,
    text: &'s T::Source,
    goal: u16,
    halves: Option<&mut Halves>,
) -> Result<Cow<'s, E::Text>, Fault> {
    let input = scanner.source.as_ref();
    let own = E::Text::from_source(text).ok_or(Fault::InvalidValue(goal))?;
    let start = text.as_ref().as_ptr().addr().wrapping_sub(input.as_ptr().addr());
    let bytes = input.part(start..input.len());
    match next_start::<E>(bytes, 0..text.as_ref().len()) {
        Some(first) => E::unescape_from(own, bytes, first, halves)
            .map_err(|error| reject(scanner, error, start)),
        None => Ok(Cow::Borrowed(own)),
    }
}

/// Keeps the error of a text that begins at `start`, to become that of the token.
#[cold]
fn reject<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    mut error: LexError,
    start: usize,
) -> Fault {
    // Escapes over bytes may have stopped inside a character.
    let offset = |within: usize| scanner.source.boundary_from(start.saturating_add(within));
    let span = offset(error.span.start)..offset(error.span.end);
    if error.kind() == ErrorKind::InvalidEscape {
        error = invalid(scanner.source, span.clone());
    }
    error.span = scanner.absolute(span);
    keep(scanner, Some(error));
    Fault::Kept
}
