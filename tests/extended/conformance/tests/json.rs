//! A parser on the example's JSON tokens, against serde_json.

use lexer_core::{Lexer, Peeking};
use lexer_tests::languages::Json;
use serde_json::{Number, Value};

/// serde_json's limit.
const MOST_DEPTH: usize = 127;

fn parse(text: &str) -> Option<Value> {
    let mut tokens = Json::lex(text).peeking();
    // RFC 8259 lets a parser ignore a BOM, and serde_json does not.
    value(&mut tokens, 0).filter(|_| tokens.next().is_none() && !text.starts_with('\u{feff}'))
}

fn value(tokens: &mut Peeking<'_, Json>, depth: usize) -> Option<Value> {
    Some(match tokens.next()?.ok()? {
        Json::Null => Value::Null,
        Json::True => true.into(),
        Json::False => false.into(),
        Json::Number => number(tokens.slice())?.into(),
        Json::String => string(tokens.slice())?.into(),
        Json::OpenBracket if depth < MOST_DEPTH => {
            list(tokens, Json::CloseBracket, |tokens| value(tokens, depth + 1))?.into()
        }
        Json::OpenBrace if depth < MOST_DEPTH => {
            let member = |tokens: &mut Peeking<'_, Json>| {
                let key = string(expect(tokens, Json::String)?)?;
                expect(tokens, Json::Colon)?;
                Some((key, value(tokens, depth + 1)?))
            };
            list(tokens, Json::CloseBrace, member)?.into_iter().collect()
        }
        _ => return None,
    })
}

fn expect<'s>(tokens: &mut Peeking<'s, Json>, wanted: Json) -> Option<&'s str> {
    tokens.next_if(|token| *token == wanted).map(|_| tokens.slice())
}

fn list<T>(
    tokens: &mut Peeking<'_, Json>,
    closer: Json,
    item: impl Fn(&mut Peeking<'_, Json>) -> Option<T>,
) -> Option<Vec<T>> {
    let mut items = Vec::new();
    while expect(tokens, closer).is_none() {
        if !items.is_empty() {
            expect(tokens, Json::Comma)?;
        }
        items.push(item(tokens)?);
    }
    Some(items)
}

fn number(text: &str) -> Option<Number> {
    let integer =
        text.parse::<u64>().map(Number::from).or_else(|_| text.parse::<i64>().map(Number::from));
    integer.ok().filter(|_| text != "-0").or_else(|| Number::from_f64(text.parse().ok()?))
}

fn string(quoted: &str) -> Option<String> {
    let (mut characters, mut units) = (quoted[1..quoted.len() - 1].chars(), Vec::new());
    while let Some(c) = characters.next() {
        match (c == '\\').then(|| characters.next()).flatten() {
            None => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
            Some('u') => units.push(
                u16::from_str_radix(&String::from_iter(characters.by_ref().take(4)), 16).ok()?,
            ),
            Some(escape) => units.push(
                "bfnrt".find(escape).map_or(escape as u16, |index| [8, 12, 10, 13, 9][index]),
            ),
        }
    }
    String::from_utf16(&units).ok()
}

/// Returns whether the document is valid.
fn check(text: &str) -> bool {
    let theirs = serde_json::from_str::<Value>(text).ok();
    assert!(parse(text) == theirs, "we differ on {:?}", String::from_iter(text.chars().take(2000)));
    theirs.is_some()
}

fn documents() -> Vec<String> {
    let packages = [
        ("geojson", "1.0.0", "geojson"),
        ("tree-sitter-cpp", "0.23.4", "json"),
        ("tree-sitter-sequel", "0.3.11", "json"),
    ];
    let paths = packages.iter().flat_map(|(name, version, extension)| {
        lexer_corpus::files(&lexer_corpus::package(name, version), extension)
    });
    paths.map(lexer_corpus::read).chain([lexer_corpus::numeric_json()]).collect()
}

#[test]
fn real_files() {
    assert!(documents().iter().filter(|text| check(text)).count() > 10);
    assert_eq!(
        [127, 128].map(|depth| check(&("[".repeat(depth) + &"]".repeat(depth)))),
        [true, false]
    );
}

#[test]
fn seeded_mutations() {
    let pieces = [
        "\"",
        "\\",
        "\\u",
        "\\ud834",
        "\\udd1e",
        "\\/",
        "0",
        "-",
        "-0",
        ".",
        "e",
        "E+",
        "1e999",
        "18446744073709551616",
        ",",
        ":",
        "[",
        "]",
        "{",
        "}",
        "null",
        "tru",
        " ",
        "\t",
        "\n",
        "\x0C",
        "\0",
        "\x7F",
        "é",
        "𝄞",
        "\u{feff}",
        "\u{a0}",
    ];
    let mut seeds: Vec<String> = documents().into_iter().filter(|text| text.len() < 2000).collect();
    seeds.push(r#"{"a":[-0,1.5e-3,10,true,false,null],"\ud834\udd1e\n":{"":"é\"\\"},"long enough for two vectors":[[],{}]}"#.to_owned());
    let (mut rng, mut valid) = (fastrand::Rng::with_seed(0), 0);
    for round in 0..100_000 {
        let mut text =
            if round % 2 == 0 { seeds.last() } else { rng.choice(&seeds) }.unwrap().clone();
        for _ in 0..rng.usize(1..3) {
            let at = (0..=rng.usize(..text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap();
            if rng.bool() {
                text.remove(at);
            }
            text.insert_str(at, rng.choice(pieces).filter(|_| rng.u8(..4) > 0).unwrap_or(""));
        }
        valid += usize::from(check(&text));
    }
    assert!((10_000..90_000).contains(&valid), "{valid} valid documents");
}

#[test]
fn every_short_text() {
    let alphabets =
        ["0|1|-|+|.|e|E| ", "\"|\\|u|00e9|d800|n|a|\t|\u{7f}|é", "[|]|,|null|n|\u{c}|\r|\u{feff}"];
    lexer_conformance::compare_short(&alphabets, 1_000_000, |text| {
        let theirs = serde_json::from_str::<Value>(text).ok();
        (parse(text) != theirs).then(|| format!("not {theirs:?}"))
    });
}
