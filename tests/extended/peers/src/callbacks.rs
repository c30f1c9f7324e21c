//! The work of the styled grammars' callbacks: the same for every lexer.

use std::hash::{Hash, Hasher};

/// The value of a number's leading digits.
#[inline]
pub fn number(text: &str) -> u64 {
    let digits = text.bytes().take_while(u8::is_ascii_digit);
    digits.fold(0, |value, digit| value.wrapping_mul(10).wrapping_add((digit - b'0').into()))
}

/// The length of a string after its `opener`, with the closer.
#[inline]
pub fn rest_of_string(opener: &str, rest: &str, has_escapes: bool) -> Option<usize> {
    let (quote, mut at) = (opener.as_bytes()[0], 0);
    loop {
        at += match *rest.as_bytes().get(at)? {
            byte if byte == quote => return Some(at + 1),
            b'\\' if has_escapes => 2,
            _ => 1,
        };
    }
}

/// The position of a token's variant in its enum.
#[inline(always)]
pub fn variant_number<T>(token: &T) -> u32 {
    struct Last(isize);

    impl Hasher for Last {
        fn write(&mut self, _: &[u8]) {
            unreachable!("a discriminant is an `isize`")
        }

        #[inline(always)]
        fn write_isize(&mut self, value: isize) {
            self.0 = value;
        }

        #[inline(always)]
        fn finish(&self) -> u64 {
            self.0 as u64
        }
    }

    let mut last = Last(0);
    std::mem::discriminant(token).hash(&mut last);
    last.finish() as u32
}
