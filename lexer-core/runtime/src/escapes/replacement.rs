//! What an escape is replaced by.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;

use crate::Source;

/// Text or bytes that can be built up.
pub trait Decodable: Source + ToOwned {
    fn with_capacity(len: usize) -> Self::Owned;
    fn append_to(&self, all: &mut Self::Owned);
    fn push(c: char, all: &mut Self::Owned);
    fn from_text(text: &str) -> &Self;
    /// The same bytes, if they are valid for this type.
    fn from_source<S: ?Sized + Source>(source: &S) -> Option<&Self>;
    fn into_text(decoded: Cow<'_, Self>) -> Option<Cow<'_, str>>;
    /// It never fails, and has the form of `into_text` only so that fields can choose between them.
    fn into_bytes(decoded: Cow<'_, Self>) -> Option<Cow<'_, [u8]>>;
}

impl Decodable for str {
    #[inline]
    fn with_capacity(len: usize) -> String {
        String::with_capacity(len)
    }

    #[inline]
    fn append_to(&self, all: &mut String) {
        all.push_str(self);
    }

    #[inline]
    fn push(c: char, all: &mut String) {
        all.push(c);
    }

    #[inline]
    fn from_text(text: &str) -> &Self {
        text
    }

    #[inline]
    fn from_source<S: ?Sized + Source>(source: &S) -> Option<&Self> {
        source.to_text()
    }

    #[inline(always)]
    fn into_text(decoded: Cow<'_, Self>) -> Option<Cow<'_, str>> {
        Some(decoded)
    }

    #[inline(always)]
    fn into_bytes(decoded: Cow<'_, Self>) -> Option<Cow<'_, [u8]>> {
        Some(match decoded {
            Cow::Borrowed(text) => Cow::Borrowed(text.as_bytes()),
            Cow::Owned(text) => Cow::Owned(text.into_bytes()),
        })
    }
}

impl Decodable for [u8] {
    #[inline]
    fn with_capacity(len: usize) -> Vec<u8> {
        Vec::with_capacity(len)
    }

    #[inline]
    fn append_to(&self, all: &mut Vec<u8>) {
        all.extend_from_slice(self);
    }

    #[inline]
    fn push(c: char, all: &mut Vec<u8>) {
        all.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
    }

    #[inline]
    fn from_text(text: &str) -> &Self {
        text.as_bytes()
    }

    #[inline]
    fn from_source<S: ?Sized + Source>(source: &S) -> Option<&Self> {
        Some(source.as_ref())
    }

    #[inline]
    fn into_text(decoded: Cow<'_, Self>) -> Option<Cow<'_, str>> {
        match decoded {
            Cow::Borrowed(bytes) => str::from_utf8(bytes).ok().map(Cow::Borrowed),
            Cow::Owned(bytes) => String::from_utf8(bytes).ok().map(Cow::Owned),
        }
    }

    #[inline(always)]
    fn into_bytes(decoded: Cow<'_, Self>) -> Option<Cow<'_, [u8]>> {
        Some(decoded)
    }
}

/// The field of an escape in `S`.
#[diagnostic::on_unimplemented(
    message = "an escape cannot be replaced by a `{Self}`",
    note = "its field must be a `char`, a `&str`, or a `u16` for a unit of UTF-16; with `#[lexer(bytes)]`, it may also be a `u8` or a `&[u8]`"
)]
pub trait Replacement<S: ?Sized + Decodable> {
    /// Appends this. Half of a surrogate pair is returned instead.
    fn append(self, all: &mut S::Owned) -> Option<u16>;
}

macro_rules! replacements {
    ($([$($generics:tt)*] $field:ty => $text:ty, |$this:ident, $all:ident| $append:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Replacement<$text> for $field {
            #[inline(always)]
            fn append($this, $all: &mut <$text as ToOwned>::Owned) -> Option<u16> {
                $append;
                None
            }
        }
    )*};
}

replacements! {
    [S: ?Sized + Decodable] &str => S, |self, all| S::from_text(self).append_to(all);
    [S: ?Sized + Decodable] char => S, |self, all| S::push(self, all);
    [] &[u8] => [u8], |self, all| all.extend_from_slice(self);
    [] u8 => [u8], |self, all| all.push(self);
}

#[diagnostic::do_not_recommend]
impl<S: ?Sized + Decodable> Replacement<S> for u16 {
    #[inline(always)]
    fn append(self, all: &mut S::Owned) -> Option<u16> {
        char::from_u32(self.into()).map_or(Some(self), |c| Replacement::<S>::append(c, all))
    }
}
