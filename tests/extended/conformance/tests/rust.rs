//! The example's Rust lexer against rustc's.

use std::ops::Range;

use lexer_conformance::{Scanned, compare_damaged, compare_short, damaged};
use lexer_core::{ErrorKind, Lexer};
use lexer_tests::languages::Rust;
use ra_ap_rustc_lexer::{
    Base, FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang, tokenize,
};

/// rustc has no keywords at this stage, and one token for each character of an operator.
#[derive(Debug, PartialEq)]
enum Kind {
    Punctuation(char),
    Other(Rust),
}

type Token = (Kind, Range<usize>);

fn punctuation(text: &str, start: usize) -> impl Iterator<Item = Token> {
    text.chars().zip(start..).map(|(c, at)| (Kind::Punctuation(c), at..at + 1))
}

fn ours(text: &str) -> Vec<Token> {
    let (mut scanner, mut tokens) = (Rust::lex(text), Vec::new());
    while let Some(item) = scanner.next() {
        let (Ok(token), start) = (item, scanner.span().start) else { break };
        let is_literal = token.label() == scanner.slice() && token != Rust::Identifier;
        if is_literal && !token.label().starts_with(char::is_alphabetic) {
            tokens.extend(punctuation(token.label(), start));
        } else {
            tokens.push((
                Kind::Other(if is_literal { Rust::Identifier } else { token }),
                start..scanner.span().end,
            ));
        }
    }
    tokens
}

fn theirs(text: &str) -> Vec<Token> {
    let (mut end, mut tokens) = (strip_shebang(text).unwrap_or(0), Vec::new());
    for token in tokenize(&text[end..], FrontmatterAllowed::No) {
        let start = end;
        end += token.len as usize;
        let kind = match token.kind {
            TokenKind::Whitespace => continue,
            TokenKind::LineComment { .. } => Rust::LineComment,
            TokenKind::BlockComment { .. } => Rust::BlockComment,
            // Whether a prefix is reserved depends on the edition.
            TokenKind::Ident | TokenKind::UnknownPrefix => Rust::Identifier,
            TokenKind::RawIdent => Rust::RawIdentifier,
            TokenKind::Lifetime { .. } | TokenKind::RawLifetime => Rust::Lifetime,
            TokenKind::Literal { kind, .. } => match kind {
                LiteralKind::Int { .. } => Rust::Integer,
                LiteralKind::Float { .. } => Rust::Float,
                LiteralKind::Char { .. } | LiteralKind::Byte { .. } => Rust::Character,
                LiteralKind::Str { .. }
                | LiteralKind::ByteStr { .. }
                | LiteralKind::CStr { .. } => Rust::String,
                _ => Rust::RawString,
            },
            _ => {
                tokens.extend(punctuation(&text[start..end], start));
                continue;
            }
        };
        tokens.push((Kind::Other(kind), start..end));
    }
    tokens
}

fn check(name: &str, text: &str) {
    let (ours, theirs) = (ours(text), theirs(text));
    if let Some((ours, theirs)) = ours.iter().zip(&theirs).find(|(ours, theirs)| ours != theirs) {
        panic!("{name}: {ours:?} against {theirs:?}, {:?}", &text[theirs.1.clone()]);
    }
    assert_eq!(ours.len(), theirs.len(), "{name}");
}

#[test]
fn the_hard_cases() {
    let text = r####"#!/bin/run
        1. 1..2 1.max(2) 1._a 1.0f32 1e3 1E+3 1em 0x1e+3 0b1_0u8 1.e3 x.0.1 'a 'a' '\'' '\u{1F600}' b'\\' 'r#a '_ 'é'
        r"\" r#"a"b"# br##"a"#b"## cr"c" r"a"suffix "a"suffix r#fn r#größe "a\
        b" /* a /* b */ */ /**/ /***/ /*/ */ /*! doc */ // end
    "####;
    check("the sample", text);
}

#[test]
fn crates_from_the_registry() {
    let crates = [
        ("syn", "3.0.10"),
        ("tokio", "1.54.2"),
        ("regex-automata", "0.4.19"),
        ("regex-syntax", "0.8.12"),
        ("chumsky", "0.14.2"),
    ];
    let mut bytes = 0;
    for path in crates.iter().flat_map(|(name, version)| {
        lexer_corpus::files(&lexer_corpus::package(name, version), "rs")
    }) {
        let text = lexer_corpus::read(&path);
        check(&path.display().to_string(), &text);
        bytes += text.len();
    }
    println!("{bytes} bytes of Rust agree");
    assert!(bytes > 5_000_000);
}

/// Where rustc's lexer first finds text that is no token, or a token that is not whole.
fn their_error(text: &str) -> Option<usize> {
    let mut end = strip_shebang(text).unwrap_or(0);
    tokenize(&text[end..], FrontmatterAllowed::No).find_map(|token| {
        let is_whole = match token.kind {
            TokenKind::Unknown | TokenKind::InvalidIdent => false,
            TokenKind::BlockComment { terminated, .. } => terminated,
            TokenKind::Lifetime { starts_with_number } => !starts_with_number,
            // The grammar leaves a suffix in the place of digits, as in `1em`, to a parser.
            TokenKind::Literal { suffix_start, .. } if suffix_start < token.len => true,
            TokenKind::Literal { kind, .. } => {
                let flags = format!("{kind:?}");
                !["terminated: false", "None", "empty_int: true", "empty_exponent: true"]
                    .iter()
                    .any(|flag| flags.contains(flag))
            }
            _ => true,
        };
        end += token.len as usize;
        (!is_whole).then(|| end - token.len as usize)
    })
}

#[test]
fn damaged_files() {
    let mut errors = 0;
    for path in lexer_corpus::files(&lexer_corpus::package("syn", "3.0.10"), "rs") {
        for text in damaged(&lexer_corpus::read(&path), 30) {
            let error = Rust::lex(&text).find_map(Result::err).map(|error| error.span().start);
            let (own, other) = (
                Scanned { tokens: ours(&text), error },
                Scanned { tokens: theirs(&text), error: their_error(&text) },
            );
            errors +=
                usize::from(compare_damaged(&path.display().to_string(), &text, &own, &other));
        }
    }
    assert!(errors > 100, "{errors}");
}

/// Whether the head of the grammar names a difference that `text` may show.
fn is_known(text: &str, has_error: bool) -> bool {
    let mut end = 0;
    tokenize(text, FrontmatterAllowed::No).any(|token| {
        let start = end;
        end += token.len as usize;
        match token.kind {
            TokenKind::GuardedStrPrefix | TokenKind::UnknownPrefixLifetime => true,
            TokenKind::Literal { kind, .. } => match kind {
                LiteralKind::Float { base, .. } if base != Base::Decimal => true,
                LiteralKind::Char { .. } | LiteralKind::Byte { .. } => {
                    has_error
                        && (text[start..end].contains('\n') || text[start..end].chars().count() > 3)
                }
                _ => text[start..end].contains('_') && text[end..].starts_with('\u{301}'),
            },
            _ => false,
        }
    })
}

#[test]
fn every_short_text() {
    let alphabets = [
        "0|1|_|.|e|x|b|+|a",
        "'|\\|a|1|\n|b|r|#|/",
        "\"|\\|r|#|b|c|a|\n",
        "/|*|!|a|\n|\r",
        "#|!|[|/|*|a|\n| ",
        "a|é|\u{301}|€|😀|_|1|'|\u{85}|\u{a0}|.",
    ];
    compare_short(&alphabets, 600_000, |text| {
        let error = Rust::lex(text).find_map(Result::err);
        // rustc finds the mistakes that have rules of their own only after its lexer.
        if error.as_ref().is_some_and(|error| matches!(error.kind(), ErrorKind::Other(_))) {
            return None;
        }
        if is_known(text, error.is_some()) {
            return None;
        }
        let own = Scanned { tokens: ours(text), error: error.map(|error| error.span().start) };
        own.difference(&Scanned { tokens: theirs(text), error: their_error(text) })
    });
}
