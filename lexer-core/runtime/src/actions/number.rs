//! Numbers in another radix, or with a separator between their digits.

use core::num::NonZero;

use crate::source::Sealed;

/// The options `radix` and `separator` of a rule. Without a separator, that is empty.
#[derive(Clone, Copy)]
pub struct Notation {
    pub radix: u32,
    pub separator: &'static str,
}

impl Notation {
    /// The bytes of `text` without its separators.
    #[inline(always)]
    pub(super) fn digits(self, mut text: &[u8]) -> impl Iterator<Item = u8> {
        let separator = self.separator.as_bytes();
        core::iter::from_fn(move || {
            while !separator.is_empty() && text.starts_with(separator) {
                text = text.part(separator.len()..text.len());
            }
            text.split_off_first().copied()
        })
    }
}

/// A field that a [`Notation`] applies to.
pub trait FromDigits: Sized {
    fn from_digits(text: &[u8], notation: Notation) -> Option<Self>;
}

/// Those that take a radix.
pub trait Integer: FromDigits {}

/// Those that take a separator even without one.
pub trait Number: FromDigits {}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl FromDigits for $integer {
            #[inline]
            fn from_digits(text: &[u8], notation: Notation) -> Option<Self> {
                let mut digits = notation.digits(text);
                let sign = digits.next()?;
                let is_negative = sign == b'-' && Self::MIN != 0;
                let first = if is_negative || sign == b'+' { digits.next()? } else { sign };
                let add = |value: Self, digit: u8| {
                    let digit = char::from(digit).to_digit(notation.radix)? as Self;
                    let value = value.checked_mul(notation.radix as Self)?;
                    if is_negative { value.checked_sub(digit) } else { value.checked_add(digit) }
                };
                digits.try_fold(add(0, first)?, add)
            }
        }

        impl FromDigits for NonZero<$integer> {
            #[inline]
            fn from_digits(text: &[u8], notation: Notation) -> Option<Self> {
                Self::new(FromDigits::from_digits(text, notation)?)
            }
        }

        impl Integer for $integer {}
        impl Number for $integer {}
        impl Integer for NonZero<$integer> {}
        impl Number for NonZero<$integer> {}
    )*};
}

integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl FromDigits for char {
    #[inline]
    fn from_digits(text: &[u8], notation: Notation) -> Option<Self> {
        Self::from_u32(u32::from_digits(text, notation)?)
    }
}

impl Integer for char {}
