//! Filling a field from text.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, rc::Rc, vec::Vec};
use core::str::FromStr;

use crate::Source;

/// A field that can be filled without a callback.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the matched text",
    label = "neither text nor `FromStr`",
    note = "give the rule a callback that returns the value, as in `#[regex(\"...\", |scanner| make(scanner.slice()))]`",
    note = "without one, a field must be `&str`, `Cow<str>`, `Box<str>`, `Rc<str>`, `Arc<str>`, one of those over `[u8]`, `Vec<u8>`, or a type that implements `FromStr`"
)]
pub trait FromLexeme<'s, S: ?Sized, Marker>: Sized {
    fn from_lexeme(lexeme: &'s S) -> Option<Self>;
}

pub struct Whole;
pub struct Parsed;

/// Implements `FromLexeme` for types that are made from the text as it is.
macro_rules! whole {
    (@bytes $(#[$condition:meta])* $bytes:ty) => {
        $(#[$condition])*
        #[diagnostic::do_not_recommend]
        impl<'s: 'a, 'a, S: ?Sized + Source> FromLexeme<'s, S, Whole> for $bytes {
            #[inline]
            fn from_lexeme(lexeme: &'s S) -> Option<Self> {
                Some(Self::from(lexeme.as_ref()))
            }
        }
    };
    ($($(#[$condition:meta])* $text:ty, $bytes:ty;)*) => {$(
        $(#[$condition])*
        #[diagnostic::do_not_recommend]
        impl<'s: 'a, 'a, S: ?Sized + Source> FromLexeme<'s, S, Whole> for $text {
            #[inline]
            fn from_lexeme(lexeme: &'s S) -> Option<Self> {
                lexeme.to_text().map(Self::from)
            }
        }

        whole!(@bytes $(#[$condition])* $bytes);
    )*};
}

whole! {
    &'a str, &'a [u8];
    #[cfg(feature = "alloc")] Cow<'a, str>, Cow<'a, [u8]>;
    #[cfg(feature = "alloc")] Box<str>, Box<[u8]>;
    #[cfg(feature = "alloc")] Rc<str>, Rc<[u8]>;
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] Arc<str>, Arc<[u8]>;
}
whole!(@bytes #[cfg(feature = "alloc")] Vec<u8>);

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized + Source, F: FromStr> FromLexeme<'s, S, Parsed> for F {
    #[inline]
    fn from_lexeme(lexeme: &'s S) -> Option<Self> {
        lexeme.to_text()?.parse().ok()
    }
}

#[inline(always)]
pub fn convert<'s, F: FromLexeme<'s, S, M>, S: ?Sized, M>(lexeme: &'s S) -> Option<F> {
    F::from_lexeme(lexeme)
}
