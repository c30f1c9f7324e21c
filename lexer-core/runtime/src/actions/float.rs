//! Floats with a separator between their digits.
//!
//! The standard library parses them, from a copy on the stack that has no separators.

use core::fmt::{self, Write};
use core::str::FromStr;

use super::number::{FromDigits, Notation, Number};

/// A number that is halfway between two floats has at most 767 significant digits. So of the
/// digits after these, it matters only whether any is not zero.
const MOST_DIGITS: usize = 770;
/// A float is zero or infinite long before its exponent is this large.
const MOST_EXPONENT: i64 = 1 << 60;
const SHORT: usize = 48;

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl FromDigits for $float {
            #[inline]
            fn from_digits(text: &[u8], notation: Notation) -> Option<Self> {
                let (mut copy, mut digits) = (Text::<SHORT>::EMPTY, notation.digits(text));
                match digits.try_for_each(|byte| copy.push(byte)) {
                    Some(()) => copy.parse(),
                    None => shorten(notation.digits(text))?.parse(),
                }
            }
        }

        impl Number for $float {}
    )*};
}

floats!(f32, f64);

/// A decimal number that rounds as that of `bytes` does.
#[cold]
fn shorten(bytes: impl Iterator<Item = u8>) -> Option<Text<{ MOST_DIGITS + 30 }>> {
    let (mut bytes, mut text) = (bytes.peekable(), Text::EMPTY);
    let is_sign = |byte: &u8| b"+-".contains(byte);
    text.push(bytes.next_if(is_sign).unwrap_or(b'+'))?;
    text.write_str("0.").ok()?;
    // The number is `0.digits` times ten to the power of `scale`.
    let (mut count, mut scale, mut has_point, mut has_digit, mut is_exact) =
        (0, 0_i64, false, false, true);
    while let Some(byte) =
        bytes.next_if(|&byte| byte.is_ascii_digit() || byte == b'.' && !has_point)
    {
        has_digit |= byte != b'.';
        match byte {
            b'.' => has_point = true,
            b'0' if count == 0 => scale -= i64::from(has_point),
            _ => {
                (count, scale) = (count + 1, scale + i64::from(!has_point));
                if count <= MOST_DIGITS { text.push(byte)? } else { is_exact &= byte == b'0' }
            }
        }
    }
    if bytes.next_if(|byte| b"eE".contains(byte)).is_some() {
        let sign = if bytes.next_if(is_sign) == Some(b'-') { -1 } else { 1 };
        bytes.peek()?;
        let add = |sum: i64, byte| {
            Some(
                (sum.saturating_mul(10).saturating_add(char::from(byte).to_digit(10)?.into()))
                    .min(MOST_EXPONENT),
            )
        };
        scale += sign * bytes.try_fold(0, add)?;
    }
    write!(text, "{}e{scale}", u8::from(!is_exact)).ok()?;
    (has_digit && bytes.next().is_none()).then_some(text)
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
