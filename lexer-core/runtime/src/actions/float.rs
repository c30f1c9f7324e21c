//! Floats in another radix, or with a separator between their digits.
//!
//! The standard library parses decimal ones, from a copy on the stack that has no separators.

use core::fmt::{self, Write};
use core::str::FromStr;

use super::binary_float::{Format, read_exponent};
use super::number::{Digits, Float, FromDigits, Notation, Number};

/// A number that is halfway between two floats has at most 767 significant digits. So of the
/// digits after these, it matters only whether any is not zero.
const MOST_DIGITS: usize = 770;
const SHORT: usize = 48;

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl FromDigits for $float {
            #[inline]
            fn from_digits(text: &[u8], notation: Notation) -> Option<Self> {
                if notation.radix != 10 {
                    let format = Format { precision: Self::MANTISSA_DIGITS, most_exponent: i64::from(Self::MAX_EXP - 1) };
                    let (is_negative, digits) = notation.magnitude(text);
                    let value = Self::from_bits(format.parse(digits, notation.radix)? as _);
                    return Some(if is_negative { -value } else { value });
                }
                let mut copy = Text::<SHORT>::EMPTY;
                match notation.digits(text).try_for_each(|byte| copy.push(byte)) {
                    Some(()) => copy.parse(),
                    None => shorten(notation.digits(text))?.parse(),
                }
            }
        }

        impl Number for $float {}
        impl Float for $float {}
    )*};
}

floats!(f32, f64);

/// A decimal number that rounds as that of `bytes` does.
#[cold]
fn shorten(mut digits: Digits<'_>) -> Option<Text<{ MOST_DIGITS + 30 }>> {
    let mut text = Text::EMPTY;
    text.write_str(if digits.take_sign() { "-0." } else { "0." }).ok()?;
    // The number is `0.digits` times ten to the power of `scale`.
    let mut scale = 0_i64;
    let mut count = 0;
    let mut has_point = false;
    let mut has_digit = false;
    let mut is_exact = true;
    while let Some(byte) =
        digits.next_if(|byte| byte.is_ascii_digit() || byte == b'.' && !has_point)
    {
        has_digit |= byte != b'.';
        match byte {
            b'.' => has_point = true,
            b'0' if count == 0 => scale -= i64::from(has_point),
            _ => {
                count += 1;
                scale += i64::from(!has_point);
                if count <= MOST_DIGITS { text.push(byte)? } else { is_exact &= byte == b'0' }
            }
        }
    }
    match digits.next() {
        Some(b'e' | b'E') => scale += read_exponent(digits)?,
        Some(_) => return None,
        None => {}
    }
    write!(text, "{}e{scale}", u8::from(!is_exact)).ok()?;
    has_digit.then_some(text)
}

/// Up to `N` bytes.
struct Text<const N: usize> {
    bytes: [u8; N],
    len: usize,
}

impl<const N: usize> Text<N> {
    const EMPTY: Self = Self { bytes: [0; N], len: 0 };

    #[inline]
    fn push(&mut self, byte: u8) -> Option<()> {
        *self.bytes.get_mut(self.len)? = byte;
        self.len += 1;
        Some(())
    }

    fn parse<F: FromStr>(&self) -> Option<F> {
        str::from_utf8(&self.bytes[..self.len]).ok()?.parse().ok()
    }
}

impl<const N: usize> Write for Text<N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().try_for_each(|byte| self.push(byte)).ok_or(fmt::Error)
    }
}
