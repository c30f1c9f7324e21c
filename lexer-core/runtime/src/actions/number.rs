//! Numbers in another radix, or with a separator between their digits.

use core::num::NonZero;

use crate::error::Fault;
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
    pub(super) fn digits(self, text: &[u8]) -> Digits<'_> {
        Digits { text, separator: self.separator.as_bytes() }
    }

    /// Whether the number in `text` is negative, and what follows its sign and its radix's prefix.
    #[inline(always)]
    pub(super) fn magnitude(self, text: &[u8]) -> (bool, Digits<'_>) {
        let mut digits = self.digits(text);
        let is_negative = digits.take_sign();
        if let (2, [b'0', b'b' | b'B', rest @ ..])
        | (8, [b'0', b'o' | b'O', rest @ ..])
        | (16, [b'0', b'x' | b'X', rest @ ..]) = (self.radix, digits.text)
        {
            digits.text = rest;
        }
        (is_negative, digits)
    }

    /// Tells an integer that does not fit its field from text that is no integer.
    #[cold]
    pub fn explain(
        self,
        is_integer: bool,
        text: &(impl ?Sized + AsRef<[u8]>),
        fault: Fault,
    ) -> Fault {
        let (_, mut digits) = self.magnitude(text.as_ref());
        let is_digit = |byte: u8| char::from(byte).is_digit(self.radix);
        match fault {
            Fault::InvalidValue(goal)
                if is_integer && digits.next().is_some_and(is_digit) && digits.all(is_digit) =>
            {
                Fault::OutOfRange(goal)
            }
            fault => fault,
        }
    }
}

/// The bytes of a number, but for its separators.
#[derive(Clone, Copy)]
pub struct Digits<'a> {
    text: &'a [u8],
    separator: &'static [u8],
}

impl Digits<'_> {
    /// Takes the next byte if it passes `test`.
    #[inline(always)]
    pub fn next_if(&mut self, test: impl FnOnce(u8) -> bool) -> Option<u8> {
        let mut rest = *self;
        let byte = rest.next().filter(|&byte| test(byte))?;
        *self = rest;
        Some(byte)
    }

    /// Takes a sign if one is next. Returns whether it was a minus.
    #[inline(always)]
    pub fn take_sign(&mut self) -> bool {
        self.next_if(|byte| byte == b'+' || byte == b'-') == Some(b'-')
    }
}

impl Iterator for Digits<'_> {
    type Item = u8;

    #[inline(always)]
    fn next(&mut self) -> Option<u8> {
        while !self.separator.is_empty() && self.text.starts_with(self.separator) {
            self.text = self.text.part(self.separator.len()..self.text.len());
        }
        self.text.split_off_first().copied()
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

/// Those that take a radix of 2, 8 or 16 alone.
pub trait Float: Number {}

/// The integers that are no `char`.
pub trait Whole {}

impl<F: Integer + Number> Whole for F {}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl FromDigits for $integer {
            #[inline]
            fn from_digits(text: &[u8], notation: Notation) -> Option<Self> {
                let (is_negative, mut digits) = notation.magnitude(text);
                let first = digits.next().filter(|_| !is_negative || Self::MIN != 0)?;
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
