//! Numbers, escapes, tuples, and rules for mistakes.

use std::borrow::Cow;

use lexer_core::{Document, ErrorKind, Escapes, Lexer, Tokens};
use lexer_tests::{kinds, messages, spans};

type Small = i8;

lexer! {
    #[lexer(skip = " ")]
    enum Number {
        #[regex("-?[0-9][0-9_]*", separator = "_")]
        #[regex("0x(?<digits>[0-9a-f_]+)", radix = 16, separator = "_")] Int(Small),
        #[regex(r"[+-]?[0-9’]*\.[0-9’]*(e[+-]?[0-9’]+)?", separator = "’")] Float(f64),
        #[regex("U(?<code>[0-9a-z]+)(:(?<name>[a-z]+))?", radix = 36)] Char { code: char, name: Option<String> },
        #[regex("(?<digits>[0-9]+)(?<unit>px)", |_, digits, unit| (digits.len(), unit.to_uppercase()))] Length(usize, String),
    }
}

#[test]
fn numbers_take_a_radix_and_a_separator() {
    assert_eq!(
        kinds::<Number>("-1_28 0x7_f 1’0.5 U2p:b"),
        r#"Int(-128) Int(127) Float(10.5) Char { code: 'a', name: Some("b") }"#
    );
    assert_eq!(kinds::<Number>("128 -129 0x_ 0x80 U16o0 ’.’"), "ERR ERR ERR ERR ERR ERR");
    assert_eq!(messages::<Number>("0x80"), ["invalid value for `digits` of `Int` at byte 0"]);
    assert_eq!(kinds::<Number>("12px"), r#"Length(2, "PX")"#);
}

#[test]
fn a_float_of_any_length_rounds_as_without_its_separators() {
    let mut rng = fastrand::Rng::with_seed(1);
    let halfway = format!("9007199254740993.{}", "0".repeat(900));
    let random = (0..300).map(|_| {
        let [whole, fraction] = [(); 2].map(|()| {
            let zeros = "0".repeat(rng.usize(..400) * rng.usize(..2));
            zeros + &String::from_iter((0..rng.usize(1..500)).map(|_| rng.digit(10)))
        });
        format!("-{whole}.{fraction}e{}", rng.i32(-600..300))
    });
    for text in random.chain([halfway.clone() + "1", halfway]) {
        let expected = Number::Float(text.parse().unwrap());
        assert_eq!(Number::lex(&text.replace('3', "3’")).next(), Some(Ok(expected)), "{text}");
    }
}

lexer! {
    #[lexer(escapes)]
    enum Escape<'s> {
        #[token(r"\n", |_| '\n')]
        #[regex(r"\\u\{(?<code>[0-9a-f]+)\}", radix = 16)] Char(char),
        #[regex(r"\\u(?<unit>[0-9a-f]{4})", radix = 16)] Unit(u16),
        #[token("§§", |_| "§")]
        #[regex(r"\\<(?<text>[a-z]*)>")] Text(&'s str),
        #[lexer(skip)] #[regex(r"\\\n *")] Continuation,
    }
}

lexer! {
    #[lexer(escapes, bytes)]
    enum ByteEscape {
        #[regex(r"\\x(?<code>[0-9a-f]{2})", radix = 16)] Byte(u8),
    }
}

#[test]
fn escapes_are_replaced() {
    assert!(matches!(Escape::unescape("plain ¢ text"), Ok(Cow::Borrowed("plain ¢ text"))));
    for padding in 0..20 {
        let dots = "é".repeat(padding);
        let text = format!("\u{feff}{dots}\\n\\u{{e9}}\\ud834\\udd1e§§\\<ab>\\\n  c{dots}");
        assert_eq!(Escape::unescape(&text).unwrap(), format!("\u{feff}{dots}\né𝄞§abc{dots}"));
    }
    assert_eq!(ByteEscape::unescape(br"a\xff").unwrap(), &b"a\xff"[..]);
}

#[test]
fn an_invalid_escape_is_shown_with_what_stopped_it() {
    for (text, escape) in [
        (r"a\éb", r"\é"),
        (r"a\u12x4", r"\u12x"),
        (r"a\", r"\"),
        (r"a\u{d800}b", r"\u{d800}"),
        (r"a\ud834b\udd1e", r"\ud834"),
        (r"a\ud834\n", r"\ud834"),
        (r"a\ud834", r"\ud834"),
        (r"a\udd1e", r"\udd1e"),
    ] {
        let error = Escape::unescape(text).unwrap_err();
        assert_eq!(
            (error.kind(), error.span()),
            (ErrorKind::InvalidEscape, 1..1 + escape.len()),
            "{text}"
        );
        assert_eq!(error.message().to_string(), format!("invalid escape `{escape}`"));
    }
}

lexer! {
    #[lexer(skip = " ")]
    enum Quoted {
        #[token("'", until = "'", unescape = Escape)] Text(String),
        #[regex("b'(?<body>[^']*)'", unescape = ByteEscape)] Bytes(Vec<u8>),
    }
}

#[test]
fn a_token_with_an_invalid_escape_is_one_error_with_the_span_of_the_escape() {
    lexer! {
        enum Token<'s> {
            #[regex("<(?<name>[^:]*):(?<raw>[^>]*)>", unescape = Escape)] Pair(Cow<'s, str>, &'s str),
        }
    }
    assert!(matches!(
        Token::lex(r"<a:\n>").next(),
        Some(Ok(Token::Pair(Cow::Borrowed("a"), r"\n")))
    ));
    let text = r"'a\n' 'b\qc' b'\xff' b'\é'";
    assert_eq!(
        spans::<Quoted>(text),
        r#"Text("a\n")@0..5 ERR@6..12 Bytes([255])@13..20 ERR@21..27"#
    );
    assert_eq!(
        messages::<Quoted>(text),
        [r"invalid escape `\q` at byte 8", r"invalid escape `\é` at byte 23"]
    );
    let long = "'a' ".repeat(5_000) + text;
    let streamed = Quoted::lex_reader(long.as_bytes()).find_map(Result::err).unwrap();
    assert_eq!(streamed.to_string(), r"invalid escape `\q` at byte 20008");
    assert_eq!(Tokens::<Quoted>::new(&long).errors()[0].0.span(), 20_008..20_010);
    let mut document = Document::<Quoted>::new(&long);
    document.edit(&format!(" {long}"), 0..0, 1).unwrap();
    assert_eq!(document.iter().find_map(|(item, _)| item.err()).unwrap().span(), 20_009..20_011);
}

#[test]
fn an_invalid_rule_loses_ties_and_changes_the_mode() {
    lexer! {
        #[lexer(skip = " ", modes(Code, Inner: Code))]
        #[lexer(invalid("[0-9]+[a-z]*", "a \"number\" {}", mode(Code, Inner)))]
        #[lexer(invalid("", "open", mode = Inner, followed_by = ";", pop, priority = 1))]
        #[lexer(invalid("<", "no tags", until = ">"))]
        enum Token {
            #[regex("[0-9]+")] Number,
            #[token("(", push = Inner)] Open,
            #[token(";")] End,
        }
    }
    let text = "1 2x (3; <a>;";
    assert_eq!(
        spans::<Token>(text),
        "Number@0..1 ERR@2..4 Open@5..6 Number@6..7 ERR@7..7 End@7..8 ERR@9..12 End@12..13"
    );
    let kinds = Token::lex(text).filter_map(Result::err).map(|error| error.kind());
    assert!(kinds.eq(["a \"number\" {}", "open", "no tags"].map(ErrorKind::Other)));
}

#[test]
fn bytes_that_are_not_utf8_are_blamed_themselves() {
    lexer! {
        #[lexer(bytes)]
        enum Token {
            #[regex("'[^']*'")] Text,
        }
    }
    assert_eq!(messages::<Token>(b"'caf\xe9'")[0], r"invalid UTF-8 at `\xe9` in `Text` at byte 0");
    assert_eq!(messages::<Token>("'café".as_bytes()), ["unterminated `Text` at byte 0"]);
}
