//! The option `unescape`: filling a field with decoded text.

#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::{borrow::Cow, boxed::Box, rc::Rc, string::String, vec::Vec};
use core::marker::PhantomData;

use super::decoding::{Escapes, invalid, next_start};
use super::replacement::Decodable;
use crate::actions::{Conversion, Owner};
use crate::error::Fault;
use crate::scanner::steering::keep;
use crate::source::Sealed;
use crate::{ErrorKind, LexError, Lexer, Scanner};

/// The conversion that replaces the escapes `E`.
pub struct Unescape<E>(PhantomData<E>);

impl<E: Escapes> Unescape<E> {
    pub const NEW: Self = Self(PhantomData);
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
        let (input, own) =
            (scanner.source.as_ref(), E::Text::from_source(text).ok_or(Fault::InvalidValue(goal))?);
        let start = text.as_ref().as_ptr().addr().wrapping_sub(input.as_ptr().addr());
        let bytes = input.part(start..input.len());
        let Some(first) = next_start::<E>(bytes, 0..text.as_ref().len()) else {
            return Ok(F::from_decoded(Cow::Borrowed(own)));
        };
        E::unescape_from(own, bytes, first)
            .map(F::from_decoded)
            .map_err(|error| reject(scanner, error, start))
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

/// A field that can take the decoded `S`.
pub trait FromDecoded<'s, S: ?Sized + Decodable> {
    fn from_decoded(decoded: Cow<'s, S>) -> Self;
}

macro_rules! owners {
    ($($(#[$condition:meta])* $text:ty, $bytes:ty;)*) => {$(
        $(#[$condition])*
        const _: () = {
            impl<'a> Owner for $text {}
            impl<'a> Owner for $bytes {}

            impl<'s: 'a, 'a> FromDecoded<'s, str> for $text {
                #[inline(always)]
                fn from_decoded(decoded: Cow<'s, str>) -> Self {
                    Self::from(decoded)
                }
            }

            impl<'s: 'a, 'a> FromDecoded<'s, [u8]> for $bytes {
                #[inline(always)]
                fn from_decoded(decoded: Cow<'s, [u8]>) -> Self {
                    Self::from(decoded)
                }
            }

            impl<'s: 'a, 'a> FromDecoded<'s, str> for $bytes {
                #[inline(always)]
                fn from_decoded(decoded: Cow<'s, str>) -> Self {
                    Self::from(match decoded {
                        Cow::Borrowed(text) => Cow::Borrowed(text.as_bytes()),
                        Cow::Owned(text) => Cow::Owned(text.into_bytes()),
                    })
                }
            }
        };
    )*};
}

owners! {
    Cow<'a, str>, Cow<'a, [u8]>;
    String, Vec<u8>;
    Box<str>, Box<[u8]>;
    Rc<str>, Rc<[u8]>;
    #[cfg(target_has_atomic = "ptr")] Arc<str>, Arc<[u8]>;
}
