//! Decoded values against real decoders: serde_json for JSON, and syn for Rust.

use lexer_core::{Escapes, Lexer};
use lexer_tests::languages::{Json, Rust};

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

#[derive(Lexer)]
#[lexer(escapes)]
enum RustEscape {
    #[token(r"\0", |_| '\0')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r#"\\(?<same>["'\\])"#)]
    #[regex(r"\\x(?<code>[0-7][0-9a-fA-F])", radix = 16)]
    #[regex(r"\\u\{(?<code>([0-9a-fA-F]_*){1,6})\}", radix = 16, separator = "_")]
    Char(char),
    #[lexer(skip)]
    #[regex(r"\\\n[ \t\r\n]*")]
    Continuation,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(define(suffix = "([iu](8|16|32|64|128|size))?"))]
enum Literal {
    #[regex(r#""(?<body>([^"\\]|\\(?s:.))*)""#, unescape = RustEscape)]
    Text(String),
    #[regex("(?<digits>[0-9][0-9_]*)(?&suffix)", separator = "_")]
    #[regex("0x(?<digits>[0-9a-fA-F_]+)(?&suffix)", radix = 16, separator = "_")]
    #[regex("0o(?<digits>[0-7_]+)(?&suffix)", radix = 8, separator = "_")]
    #[regex("0b(?<digits>[01_]+)(?&suffix)", radix = 2, separator = "_")]
    Integer(u128),
}

/// Seeded strings in quotes, made of `pieces`.
fn random_strings(pieces: &str) -> impl Iterator<Item = String> {
    let (pieces, mut rng) = (Vec::from_iter(pieces.split(',')), fastrand::Rng::with_seed(0));
    (0..50_000).map(move |_| {
        format!(
            "\"{}\"",
            String::from_iter((0..rng.usize(..7)).map(|_| pieces[rng.usize(..pieces.len())]))
        )
    })
}

#[test]
fn json_strings_agree_with_serde_json() {
    let real = lexer_corpus::pretty_json();
    let strings = Json::lex(&real)
        .spanned()
        .filter(|(item, _)| *item == Ok(Json::String))
        .map(|(_, span)| real[span].to_owned());
    let mut valid = 0;
    for text in strings.chain(random_strings(
        r#"a,é,𝄞,plain text,\n,\",\/,\\,\q,\u,00e9,\u0000,\ud834,\udd1e,\uD83D\uDE00"#,
    )) {
        let theirs = serde_json::from_str::<String>(&text).ok();
        assert_eq!(
            JsonEscape::unescape(&text[1..text.len() - 1]).ok().as_deref(),
            theirs.as_deref(),
            "{text}"
        );
        valid += usize::from(theirs.is_some());
    }
    assert!(valid > 50_000, "{valid}");
}

#[test]
fn rust_literals_agree_with_syn() {
    let real = lexer_corpus::files(&lexer_corpus::package("regex-automata", "0.4.19"), "rs")
        .into_iter()
        .map(lexer_corpus::read);
    let real = String::from_iter(real);
    let literals = Rust::lex(&real)
        .spanned()
        .filter(|(item, _)| matches!(item, Ok(Rust::String | Rust::Integer)));
    let literals = literals
        .map(|(_, span)| real[span].to_owned())
        .filter(|text| !text.starts_with(['b', 'c']));
    let mut valid = 0;
    for text in literals
        .chain(random_strings("a,é, ,\\n,\\0,\\\",\\\\,\\q,\\x,7f,80,\\u{,1_F600},d800},},\\\n"))
    {
        let theirs = syn::parse_str(&text).ok().and_then(|literal| match literal {
            syn::Lit::Str(text) => Some(Literal::Text(text.value())),
            syn::Lit::Int(number) => number.base10_parse().ok().map(Literal::Integer),
            _ => None,
        });
        valid += usize::from(theirs.is_some());
        assert_eq!(Literal::lex(&text).next().unwrap().ok(), theirs, "{text}");
    }
    assert!(valid > 10_000, "{valid}");
}
