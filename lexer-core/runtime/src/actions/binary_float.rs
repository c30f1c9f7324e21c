//! Floats in radix 2, 8 and 16, such as `1.8p3`. Each digit is a whole number of bits, so the
//! first 60 of those, and whether any later one is set, decide how the number is rounded.

use super::number::Digits;

/// An exponent of this size makes any number zero or infinite.
const MOST_EXPONENT: i64 = 1 << 60;

/// A format of IEEE 754.
#[derive(Clone, Copy)]
pub struct Format {
    /// The bits of the significand, with the implied one.
    pub precision: u32,
    /// The greatest exponent of a finite number.
    pub most_exponent: i64,
}

/// The number `significand` times two to the power of `exponent`, or if `is_inexact` a little more.
struct Unrounded {
    significand: u64,
    exponent: i64,
    is_inexact: bool,
}

impl Format {
    /// The bits of the float nearest to `digits`, without a sign.
    pub fn parse(self, digits: Digits<'_>, radix: u32) -> Option<u64> {
        Some(self.round(read(digits, radix)?))
    }

    /// Rounds to the nearest float, and halfway to the even one.
    fn round(self, Unrounded { significand, exponent, is_inexact }: Unrounded) -> u64 {
        let fraction_bits = i64::from(self.precision - 1);
        let infinity = ((2 * self.most_exponent + 1) as u64) << fraction_bits;
        let Some(top_bit) = significand.checked_ilog2() else { return 0 };
        // A subnormal number has the exponent of the least normal one, and fewer bits.
        let scale = (exponent + i64::from(top_bit)).max(1 - self.most_exponent);
        if scale > self.most_exponent {
            return infinity;
        }
        // The bits that are dropped end up in the low half.
        let dropped = scale - fraction_bits - exponent;
        if dropped > 64 {
            return 0;
        }
        let aligned = u128::from(significand) << (64 - dropped);
        let kept = (aligned >> 64) as u64;
        let rest = aligned as u64 | u64::from(is_inexact);
        let rounds_up = rest > 1 << 63 || rest == 1 << 63 && kept % 2 == 1;
        // The implied bit adds one to the exponent's field, and so does a carry out of the fraction.
        (((scale + self.most_exponent - 1) as u64) << fraction_bits) + kept + u64::from(rounds_up)
    }
}

fn read(mut digits: Digits<'_>, radix: u32) -> Option<Unrounded> {
    let bits = radix.ilog2();
    let mut number = Unrounded { significand: 0, exponent: 0, is_inexact: false };
    let mut has_point = false;
    let mut has_digit = false;
    while let Some(byte) = digits.next() {
        match byte {
            b'.' if !has_point => has_point = true,
            b'p' | b'P' => {
                number.exponent += read_exponent(digits)?;
                break;
            }
            _ => {
                let digit = char::from(byte).to_digit(radix)?;
                has_digit = true;
                if number.significand >> 60 == 0 {
                    number.significand = number.significand << bits | u64::from(digit);
                } else {
                    number.is_inexact |= digit != 0;
                    number.exponent += i64::from(bits);
                }
                number.exponent -= if has_point { i64::from(bits) } else { 0 };
            }
        }
    }
    has_digit.then_some(number)
}

/// A decimal exponent with its sign, which must be all that is left.
pub fn read_exponent(mut digits: Digits<'_>) -> Option<i64> {
    let sign = if digits.take_sign() { -1 } else { 1 };
    let mut value = None;
    for byte in digits {
        let digit = i64::from(char::from(byte).to_digit(10)?);
        value = Some(
            value.unwrap_or(0_i64).saturating_mul(10).saturating_add(digit).min(MOST_EXPONENT),
        );
    }
    Some(sign * value?)
}
