//! Decoding the strings and integers of JSON, against serde_json.

use std::borrow::Cow;
use std::hint::black_box;

use lexer_bench::measure::{race, ratios, table};
use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(escapes)]
enum JsonEscape {
    #[token(r"\b", |_| '\x08')]
    #[token(r"\f", |_| '\x0C')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r#"\\(?<same>["\\/])"#)]
    Char(char),
    #[regex(r"\\u(?<unit>[0-9a-fA-F]{4})", radix = 16)]
    Unit(u16),
}

/// Declares an enum for a flat array, and a function that sums its lengths and numbers.
macro_rules! array {
    ($name:ident, $sum:ident, $text:ty $(, $($option:tt)*)?) => {
        #[derive(Lexer)]
        #[lexer(skip = r"[\[\]]")]
        enum $name<'s> {
            #[token(",")]
            Comma,
            #[regex(r#""(?<body>([^"\\\x00-\x1F]|\\.)*)""# $(, $($option)*)?)]
            Text($text),
            #[regex("[0-9]+")]
            Integer(u64),
        }

        fn $sum(text: &str) -> u64 {
            let mut sum = 0;
            for item in $name::lex(text) {
                match item.unwrap() {
                    $name::Comma => {}
                    $name::Text(text) => sum += black_box(&*text).len() as u64,
                    $name::Integer(value) => sum += value,
                }
            }
            sum
        }
    };
}

array!(Decoded, decoded, Cow<'s, str>, unescape = JsonEscape);
array!(Bare, bare, &'s str);

/// The same sum, from serde_json's parser.
struct Sum;

impl<'de> serde::de::DeserializeSeed<'de> for Sum {
    type Value = u64;

    fn deserialize<D: serde::Deserializer<'de>>(self, input: D) -> Result<u64, D::Error> {
        input.deserialize_any(self)
    }
}

impl<'de> serde::de::Visitor<'de> for Sum {
    type Value = u64;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("strings and integers")
    }

    fn visit_u64<E>(self, value: u64) -> Result<u64, E> {
        Ok(value)
    }

    fn visit_borrowed_str<E>(self, text: &str) -> Result<u64, E> {
        Ok(black_box(text).len() as u64)
    }

    /// This text is in the parser's buffer, so a value that lasts as a token does takes a copy.
    fn visit_str<E>(self, text: &str) -> Result<u64, E> {
        Ok(black_box(&*text.to_owned()).len() as u64)
    }

    fn visit_seq<A: serde::de::SeqAccess<'de>>(self, mut items: A) -> Result<u64, A::Error> {
        std::iter::from_fn(|| items.next_element_seed(Self).transpose()).sum()
    }
}

fn main() {
    let (json, code) = (lexer_corpus::pretty_json(), lexer_corpus::rust());
    let plain = Vec::from_iter(
        json.split('"').skip(1).step_by(2).filter(|text| !text.contains(['\\', '\n'])),
    );
    let mut rng = fastrand::Rng::with_seed(0);
    let integers = Vec::from_iter((0..300_000).map(|_| rng.u32(..) >> rng.u32(..32)));
    let inputs = [
        ("strings without escapes", serde_json::to_string(&plain)),
        (
            "lines of code as strings",
            serde_json::to_string(&Vec::from_iter(code.split_inclusive('\n'))),
        ),
        ("integers", serde_json::to_string(&integers)),
    ];
    table("Our speed in decoding an array:", &["Elements", "Over serde_json", "Over bare slices"]);
    for (name, text) in inputs.map(|(name, text)| (name, text.unwrap())) {
        let theirs = || {
            serde::de::DeserializeSeed::deserialize(
                Sum,
                &mut serde_json::Deserializer::from_str(&text),
            )
            .unwrap()
        };
        assert_eq!(decoded(&text), theirs());
        let times = race(&[&|| decoded(&text), &theirs, &|| bare(&text)]);
        ratios(name, [times[1] / times[0], times[2] / times[0]]);
    }
}
