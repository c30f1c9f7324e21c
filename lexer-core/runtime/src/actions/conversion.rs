//! Choosing how to fill a field, by its type.
//!
//! `radix`, `separator` and `unescape` each apply to some fields of their rule. The macro cannot
//! see through a type alias, so it lets the compiler ask: `Field::<F>::NEW.is_integer()` is a [`Yes`]
//! or a [`No`], since method lookup prefers an inherent method to that of a trait.

use core::marker::PhantomData;
#[cfg(feature = "alloc")]
use core::str::FromStr;

use super::field::FromLexeme;
use super::number::{Float, FromDigits, Integer, Notation, Number, Whole};
use crate::error::Fault;
use crate::{Lexer, Scanner};

/// A way to make a field of type `F` from a part of the token at the cursor.
#[diagnostic::on_unimplemented(
    message = "a field of type `{F}` cannot be filled from the matched text",
    note = "the field must be text, bytes, or a type that implements `FromStr`"
)]
pub trait Conversion<'s, T: Lexer<'s>, F, Marker> {
    /// `goal` names the field in an error.
    fn convert(
        self,
        scanner: &mut Scanner<'s, T>,
        text: &'s T::Source,
        goal: u16,
    ) -> Result<F, Fault>;
}

/// The conversion of a field that no option applies to.
pub struct AsWritten;

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, F: FromLexeme<'s, T::Source, M>, M> Conversion<'s, T, F, M> for AsWritten {
    #[inline(always)]
    fn convert(self, _: &mut Scanner<'s, T>, text: &'s T::Source, goal: u16) -> Result<F, Fault> {
        F::from_lexeme(text).ok_or(Fault::InvalidValue(goal))
    }
}

impl<'s, T: Lexer<'s>, F: FromDigits> Conversion<'s, T, F, ()> for Notation {
    #[inline(always)]
    fn convert(self, _: &mut Scanner<'s, T>, text: &'s T::Source, goal: u16) -> Result<F, Fault> {
        F::from_digits(text.as_ref(), self).ok_or(Fault::InvalidValue(goal))
    }
}

/// The conversion by `FromStr`, from a copy of the text without its separators.
pub struct Unseparated(pub Notation);

#[cfg(feature = "alloc")]
impl<'s, T: Lexer<'s>, F: FromStr> Conversion<'s, T, F, ()> for Unseparated {
    #[inline]
    fn convert(self, _: &mut Scanner<'s, T>, text: &'s T::Source, goal: u16) -> Result<F, Fault> {
        let parse = |text: &str| match text.contains(self.0.separator) {
            true => text.replace(self.0.separator, "").parse().ok(),
            false => text.parse().ok(),
        };
        crate::source::Sealed::to_text(text).and_then(parse).ok_or(Fault::InvalidValue(goal))
    }
}

/// A field that can own text or bytes.
pub trait Owner {}

/// A field that is filled by `FromStr`, if there is a heap for a copy of its text.
pub trait ParsedCopy {}

#[cfg(feature = "alloc")]
impl<F: FromStr> ParsedCopy for F {}

pub trait Byte {}

impl Byte for u8 {}

/// Asks about the type `F`.
pub struct Field<F>(PhantomData<F>);

impl<F> Field<F> {
    pub const NEW: Self = Self(PhantomData);
}

macro_rules! questions {
    ($($question:ident: $bound:ident),*) => {
        $(impl<F: $bound> Field<F> {
            #[inline(always)]
            pub fn $question(self) -> Yes {
                Yes
            }
        })*

        /// The answers for all other types.
        #[allow(clippy::wrong_self_convention, reason = "by value, they rank with the inherent methods")]
        pub trait OtherField: Sized {
            $(#[inline(always)]
            fn $question(self) -> No {
                No
            })*
        }
    };
}

questions!(is_integer: Integer, is_whole: Whole, is_float: Float, is_number: Number, is_byte: Byte, is_parsed: ParsedCopy, is_owner: Owner);

impl<F> OtherField for Field<F> {}

pub struct Yes;
pub struct No;

impl Yes {
    #[inline(always)]
    pub fn choose<A, B>(self, if_so: A, _: B) -> A {
        if_so
    }
}

impl No {
    #[inline(always)]
    pub fn choose<A, B>(self, _: A, otherwise: B) -> B {
        otherwise
    }
}

/// Declares functions that compile only with a [`Yes`], and otherwise give a message.
macro_rules! requirements {
    ($($function:ident: $bound:ident, $message:tt, $note:tt;)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "has no effect", note = $note)]
        pub trait $bound {}

        #[diagnostic::do_not_recommend]
        impl $bound for Yes {}

        #[inline(always)]
        pub fn $function(_: impl $bound) {}
    )*};
}

requirements! {
    radix_applies: HasInteger,
        "`radix` applies to no field of this rule",
        "it needs a field that is an integer or a `char`, or with a radix of 2, 8 or 16 a float";
    radix_fits: IsNumber,
        "this radix does not apply to the field of its group",
        "the field must be an integer or a `char`, or with a radix of 2, 8 or 16 a float";
    separator_applies: HasNumber,
        "`separator` applies to no field of this rule",
        "it needs a field that is an integer or a float, or with the feature `alloc` one that implements `FromStr`";
    unescape_applies: HasOwner,
        "`unescape` applies to no field of this rule",
        "it needs a field that can own its text, such as `Cow<str>`, `String`, `Box<str>` or `Vec<u8>`, or else one that implements `FromStr`";
}
