//! Prefixes, a radix for each group, floats in a radix, and escapes in fields that are not text.

use std::ffi::OsString;
use std::path::PathBuf;

use lexer_core::{ErrorKind, Lexer};

fn items<'s, T: Lexer<'s, Extras = (), Error = lexer_core::LexError>>(
    text: &'s T::Source,
) -> Vec<Result<T, ErrorKind>> {
    T::lex(text).map(|item| item.map_err(|error| error.kind())).collect()
}

#[test]
fn a_prefix_may_follow_the_sign() {
    lexer! {
        #[lexer(skip = " ")]
        enum Token {
            #[regex("[-+]?0[xX][0-9a-f_]*", radix = 16, separator = "_")]
            #[regex("-?0[oO][0-7]+", radix = 8)]
            #[regex("-?0[bB][01]+", radix = 2)]
            #[regex("h(?<digits>[0-9a-z]+)", radix = 16)]
            #[regex("z(?<digits>[0-9a-z]+)", radix = 36)]
            Int(i64),
        }
    }
    let text = "-0x1f +0X_1_f -0x8000000000000000 0O17 -0B11 h0b1 z0x";
    assert_eq!(
        items(text),
        [-31, 31, i64::MIN, 15, -3, 0xB1, 33].map(|value| Ok(Token::Int(value)))
    );
    assert_eq!(
        items::<Token>("0x 0x8000000000000000 h0o1"),
        [const { Err(ErrorKind::InvalidValue(Some("Int"))) }; 3]
    );
}

#[test]
fn each_group_may_have_its_own_radix() {
    lexer! {
        #[lexer(skip = " ")]
        enum Token {
            #[regex("0x(?<value>[0-9a-f_]+)u(?<bits>8|1_?6)", radix(value = 16), separator = "_")]
            Sized { value: u32, bits: u8 },
            #[regex(r"(?<a>[01.]+)/(?<b>[0-7]+)/(?<c>.)", radix(a = 2, b = 8))]
            Mixed(f32, u8, char),
            #[regex(r"#(?<a>[0-9a-f]+):(?<b>[0-9.]+)", radix = 16)]
            Decimal(u8, f64),
        }
    }
    let expected = [
        Token::Sized { value: 255, bits: 16 },
        Token::Mixed(2.5, 8, '7'),
        Token::Decimal(16, 10.5),
    ];
    assert_eq!(items("0xf_fu1_6 10.1/10/7 #10:10.5"), expected.map(Ok));
}

lexer! {
    enum Float {
        #[regex("d(?<text>[-+0-9a-fxp._]+)", radix = 16, separator = "_")]
        #[regex("o(?<text>[-+0-7p.]+[0-9]*)", radix = 8)]
        #[regex("b(?<text>[-+01p.]+[0-9]*)", radix = 2)]
        #[regex("t(?<text>[0-9e.-]+)", separator = "_")]
        Double(f64),
        #[regex("s(?<text>[-+0-9a-fxp.]+)", radix = 16)]
        Single(f32),
    }
}

fn float(text: &str) -> Option<Float> {
    Float::lex(text).next()?.ok()
}

/// `digits` in `radix`, times two to the power of `exponent`, in exact decimal digits.
fn exact_decimal(digits: &[u32], radix: u32, exponent: i32) -> String {
    let mut decimal = vec![0];
    let mut multiply_and_add = |factor: u32, mut carry: u32| {
        for digit in &mut decimal {
            carry += *digit * factor;
            (*digit, carry) = (carry % 10, carry / 10);
        }
        while carry > 0 {
            decimal.push(carry % 10);
            carry /= 10;
        }
    };
    digits.iter().for_each(|&digit| multiply_and_add(radix, digit));
    // Halving is multiplying by five, and moving the point.
    let base: u32 = if exponent < 0 { 5 } else { 2 };
    (0..exponent.abs() / 10).for_each(|_| multiply_and_add(base.pow(10), 0));
    multiply_and_add(base.pow(exponent.unsigned_abs() % 10), 0);
    let text: String = decimal.iter().rev().map(u32::to_string).collect();
    format!("{text}e{}", exponent.min(0))
}

/// The standard library rounds the same number, written in decimal.
#[test]
fn floats_in_a_radix_are_rounded_correctly() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..1_500 {
        let (mark, bits, precision, range) =
            [('d', 4, 53, 1_023), ('o', 3, 53, 1_023), ('b', 1, 53, 1_023), ('s', 4, 24, 127)]
                [round % 4];
        // The bits that a float keeps, and then a half, a little less or more, or anything.
        let kept = if rng.bool() { precision } else { rng.usize(1..=precision) };
        let mut all = vec![1];
        all.extend((1..kept).map(|_| if round % 5 == 0 { 1 } else { rng.u32(..2) }));
        match rng.u8(..4) {
            0 => all.push(1),
            1 => all.extend([vec![1], vec![0; rng.usize(..90)], vec![1]].concat()),
            2 => all.extend([vec![0], vec![1; rng.usize(..90)]].concat()),
            _ => all.extend((0..rng.usize(..90)).map(|_| rng.u32(..2))),
        }
        // With fewer bits kept, the number is a subnormal one that has just so many.
        let top = match precision - kept {
            0 => [range, 1 - range, rng.i32(-range - 60..range + 3), -range - precision as i32 + 1]
                [rng.usize(..4)],
            missing => 1 - range - missing as i32,
        };
        let exponent = top + 1 - all.len() as i32;
        let mut digits = Vec::from_iter(
            all.rchunks(bits).map(|own| own.iter().fold(0, |sum, bit| 2 * sum + bit)),
        );
        digits.reverse();
        let decimal = exact_decimal(&digits, 1 << bits, exponent);
        let mut text: String =
            digits.iter().map(|&digit| char::from_digit(digit, 16).unwrap()).collect();
        let fraction = rng.usize(..=text.len());
        text.insert(text.len() - fraction, '.');
        let text = format!("{mark}{text}p{}", exponent + (fraction * bits) as i32);
        let expected = if mark == 's' {
            Float::Single(decimal.parse().unwrap())
        } else {
            Float::Double(decimal.parse().unwrap())
        };
        assert_eq!(float(&text), Some(expected), "{text}");
    }
}

#[test]
fn floats_at_the_ends_of_their_range() {
    let far = "9".repeat(30);
    let expected = [
        ("d-0x1.8p3".to_owned(), -12.0),
        ("d1_0".to_owned(), 16.0),
        ("d1.fffffffffffff7p1023".to_owned(), f64::MAX),
        ("d1.fffffffffffff8p1023".to_owned(), f64::INFINITY),
        ("d1p-1075".to_owned(), 0.0),
        ("d1.000000000000000000001p-1075".to_owned(), 5e-324),
        (format!("d1p{far}"), f64::INFINITY),
        (format!("d1p-{far}"), 0.0),
        (format!("d0p{far}"), 0.0),
        (format!("d0.{}1p4004", "0".repeat(1_000)), 1.0),
    ];
    for (text, value) in expected {
        assert_eq!(float(&text), Some(Float::Double(value)), "{text}");
    }
    for text in ["d.", "dp1", "d1p", "d1p+", "d1..", "d1p1.0", "d1pa", "d0x", "d--1"] {
        assert_eq!(float(text), None, "{text}");
    }
}

/// The halfway point between the two greatest subnormal numbers has 767 digits, and is rounded down.
#[test]
fn every_digit_of_a_long_decimal_counts() {
    let lower = (1_u64 << 52) - 2;
    let digits =
        Vec::from_iter(format!("{:x}", 2 * lower + 1).chars().filter_map(|c| c.to_digit(16)));
    let half = exact_decimal(&digits, 16, -1_075);
    let (digits, _) = half.split_once('e').unwrap();
    for zeros in [0, 1, 2, 3, 4, 50] {
        for (last, bits) in [(0, lower), (1, lower + 1)] {
            let text = format!("t{digits}.{}{last}e-1075", "0".repeat(zeros));
            assert_eq!(float(&text), Some(Float::Double(f64::from_bits(bits))), "{zeros} zeros");
        }
    }
}

#[test]
fn a_separator_applies_to_any_parsed_field_where_there_is_no_number() {
    lexer! {
        #[lexer(skip = " ")]
        enum Token {
            #[regex("[0-9._]+", separator = "_")] Address(std::net::Ipv4Addr),
            #[regex("(?<name>[a-z_]+)=(?<size>[0-9_]+)", separator = "_")] Setting(String, u32),
        }
    }
    let expected = [Token::Address([10, 0, 0, 255].into()), Token::Setting("a_b".into(), 1_000)];
    assert_eq!(items("1_0.0.0.2_55 a_b=1_000"), expected.map(Ok));
}

lexer! {
    #[lexer(escapes)]
    enum Escape {
        #[regex(r"\\u(?<code>[0-9a-f]{4})", radix = 16)] Unit(u16),
        #[lexer(skip)] #[token(r"\-")] Nothing,
    }
}

lexer! {
    #[lexer(escapes, bytes)]
    enum Percent { #[regex("%(?<code>[0-9A-F]{2})", radix = 16)] Byte(u8) }
}

#[test]
fn paths_and_units_are_fields_of_text() {
    lexer! {
        enum Token {
            #[regex("p(?<a>[^ ]*) (?<b>.*)", unescape = Escape)] Paths(PathBuf, OsString),
            #[regex("w(?<text>.*)", unescape = Escape)] Wide(Vec<u16>),
            #[regex("s(?<text>.*)", unescape = Escape)] Text(String),
        }
    }
    assert_eq!(items(r"pa\u0020b \u0041"), [Ok(Token::Paths("a b".into(), "A".into()))]);
    let units = vec![0xDBFF, 0xE9, 0xDC00, 0xD800, 0xD800, 0xDFFF, 0xD83D, 0x41, 0xDBFF];
    assert_eq!(
        items(r"w\udbffé\udc00\ud800\ud800\-\udfff\ud83d\u0041\udbff"),
        [Ok(Token::Wide(units))]
    );
    let ends = "\u{D7FF}\u{10000}\u{10FFFF}\u{E000}";
    assert_eq!(items(r"s\ud7ff\ud800\udc00\udbff\udfff\ue000"), [Ok(Token::Text(ends.into()))]);
    for text in [r"s\udbff", r"s\udc00\udc00", r"s\udfff", r"s\udbff\udbff", r"s\ud800a\udc00"] {
        assert_eq!(items::<Token>(text), [Err(ErrorKind::InvalidEscape)], "{text}");
    }
}

#[test]
fn without_a_field_of_text_escapes_apply_to_values() {
    lexer! {
        #[lexer(skip = " ")]
        enum Token {
            #[regex("'(?<text>[^']*)'", unescape = Escape)] Char(char),
            #[regex("b'(?<text>[^']*)'", unescape = Percent)] Byte(u8),
            #[regex("n'(?<text>[^']*)'", unescape = Escape)] Number(u8),
            #[regex("u'(?<text>[^']*)'", unescape = Percent)] Url(String),
            #[regex("(?<a>[A-Z]+)(?<b>.)", unescape = Percent)] Pair(String, char),
        }
    }
    let expected = [
        Token::Char('é'),
        Token::Byte(255),
        Token::Byte(b'7'),
        Token::Number(17),
        Token::Url("é".into()),
        Token::Pair("A".into(), '%'),
    ];
    assert_eq!(items(r"'\u00e9' b'%FF' b'7' n'\u00317' u'%C3%A9' A%"), expected.map(Ok));
    let invalid = ["Char", "Char", "Byte", "Byte", "Url"]
        .map(|name| Err(ErrorKind::InvalidValue(Some(name))));
    assert_eq!(items::<Token>(r"'' 'a\u0062' b'' b'é' u'%C3'"), invalid);
    assert_eq!(items::<Token>(r"'\q'"), [Err(ErrorKind::InvalidEscape)]);
}
