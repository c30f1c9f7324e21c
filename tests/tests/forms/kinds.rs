//! `kind` and `TokenKind`.

#![deny(warnings, missing_docs)]

use std::str::FromStr;

use lexer_core::{Lexer, TokenKind};

/// A token.
#[derive(Lexer)]
#[lexer(kind = Kind)]
#[repr(u8)]
#[allow(non_camel_case_types, dead_code)]
pub enum Token<'s, N: FromStr> {
    /// It has two spellings.
    #[token("!=")]
    #[token("<>", priority = 1)]
    Differs = 7,
    #[cfg(any())]
    #[token("?")]
    Absent,
    #[token("größe", ignore_case)]
    #[token("ask", ignore_case)]
    Size,
    #[regex("[a-z]+")]
    PlainName(&'s str),
    #[lexer(label = "{an} \"integer\"")]
    #[regex("(?<value>[0-9]+)")]
    Int {
        value: N,
    },
    #[token("\n")]
    Line,
    #[token("{\"\\\u{200b}\u{3164}यदि")]
    Odd(),
    #[token("/*", until = r"\*/")]
    #[token("//")]
    HTTPNote2,
    no_RULES,
    #[lexer(eof)]
    Eof,
}

#[test]
fn kinds_are_numbered_in_order_and_have_no_fields() {
    const KIND: Kind = Token::<u8>::Differs.kind();
    assert!(KIND < Kind::Size && Token::Int { value: 1_u8 }.kind() == Kind::Int);
    assert!(Kind::ALL.iter().map(|&kind| kind as usize).eq(0..9));
}

#[test]
fn a_kind_displays_as_a_message_would_name_it() {
    let expected = [
        "`!=`",
        "`größe`",
        "plain name",
        "{an} \"integer\"",
        r"`\n`",
        r#"`{"\\u{200b}\u{3164}यदि`"#,
        "http note2",
        "no rules",
        "end of input",
    ];
    assert_eq!(Vec::from_iter(Kind::ALL.iter().map(Kind::to_string)), expected);
    assert_eq!(format!("{:>6}|{:-<9}", Kind::Differs, Kind::Size), "  `!=`|`größe`--");
}

#[test]
fn lists_have_each_kind_once() {
    let list = |kinds: &[Kind]| Kind::one_of(kinds).to_string();
    assert_eq!(
        list(&[Kind::Eof, Kind::Differs, Kind::Eof, Kind::Line, Kind::Line]),
        r"end of input, `!=` or `\n`"
    );
    assert_eq!([list(&[Kind::Differs; 2]), list(&[])], ["`!=`", "nothing"]);
    assert_eq!(
        format!("{:*^18}", Kind::one_of(&[Kind::Size, Kind::Differs])),
        "*`größe` or `!=`**"
    );
}

#[test]
fn spellings_lead_back_to_their_kinds() {
    assert_eq!(Kind::Differs.spellings(), ["!=", "<>"]);
    assert_eq!((Kind::HTTPNote2.spellings(), Kind::PlainName.spellings()), (&["//"][..], &[][..]));
    for text in ["größe", "GRÖẞE", "ASK"] {
        assert_eq!(Kind::from_spelling(text), Some(Kind::Size));
    }
    for text in ["", "/*", "größ", "größer", "GRÖSSE", "aſk", "name"] {
        assert_eq!(Kind::from_spelling(text), None);
    }
}

#[test]
fn an_enum_without_fields_may_be_its_own_kind() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(kind = Self, bytes, modes(One, Other))]
    enum Byte {
        #[token(b"a")]
        #[token(b"\xff")]
        Mixed = 9,
        #[token("a", mode = Other)]
        Later = 3,
    }
    #[derive(Lexer, Clone, Copy)]
    #[lexer(kind = Nothing)]
    enum Empty {}

    assert_eq!((Byte::ALL, Byte::Later.kind()), (&[Byte::Mixed, Byte::Later][..], Byte::Later));
    assert_eq!(
        (Byte::Mixed.spellings(), Byte::from_spelling("a")),
        (&["a"][..], Some(Byte::Mixed))
    );
    assert_eq!(Byte::one_of(Byte::ALL).to_string(), "mixed or `a`");
    assert!(Nothing::ALL.is_empty() && Empty::lex("").next().is_none());
}
