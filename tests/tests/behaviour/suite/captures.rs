//! Named groups.

use std::borrow::Cow;

use lexer_core::{ErrorKind, Lexer};
use lexer_tests::{Script, kinds};

lexer! {
    #[lexer(skip = " ", define(unit = "(?<unit>px|em)"))]
    enum Token<'s> {
        #[regex(r"(?<key>\w+)=(?<value>[0-9]+)(?&unit)?")]
        Setting { unit: Option<&'s str>, key: &'s str, value: u8 },
        #[regex(r#""(?<body>[^"]*)""#)] Str(Cow<'s, str>),
        #[regex("0x(?<digits>[0-9a-f]+)", |_, digits| u64::from_str_radix(digits, 16), ignore_case)] Hex(u64),
        #[regex(r"<(?<name>.+?)(:(?<port>[0-9]+))?>")] Host(String, Option<u16>),
        #[regex(r"@(?<type>[a-z]+)\b(?<mark>!)?", call, followed_by = r"[a-z!]*\(")] Call(usize),
        #[token("(")] Open,
    }
}

fn call<'s>(
    _: &mut lexer_core::Scanner<'s, Token<'s>>,
    name: &'s str,
    mark: Option<&'s str>,
) -> usize {
    10 * name.len() + usize::from(mark.is_some())
}

const TEXT: &str = r#"größe=12px a=0 "é" "" 0XfF <a:b:80> <c> @ab!( @c("#;

#[test]
fn groups_fill_fields_and_parameters() {
    let expected = r#"Setting { unit: Some("px"), key: "größe", value: 12 } Setting { unit: None, key: "a", value: 0 } Str("é") Str("") Hex(255) Host("a:b", Some(80)) Host("c", None) Call(21) Open Call(10) Open"#;
    assert_eq!(kinds::<Token>(TEXT), expected);
    for size in 1..9 {
        let (mut reader, mut found) =
            (Token::lex_reader(Script::chunks(TEXT.as_bytes(), size)), Vec::new());
        while let Some(item) = reader.next_token() {
            found.push(format!("{:?}", item.unwrap()));
        }
        assert_eq!(found.join(" "), expected);
    }
}

#[test]
fn a_failed_conversion_names_the_variant_and_the_field() {
    let errors: Vec<_> = Token::lex("a=300 <b:99999>").map(Result::unwrap_err).collect();
    assert_eq!(
        (errors[0].kind(), errors[0].span()),
        (ErrorKind::InvalidValue(Some("Setting")), 0..5)
    );
    assert_eq!(errors[0].message().to_string(), "invalid value for `value` of `Setting`");
    assert_eq!(errors[1].message().to_string(), "invalid value for `port` of `Host`");
}

#[test]
fn groups_over_bytes_are_slices() {
    lexer! {
        #[lexer(bytes)]
        enum Packet<'s> { #[regex(b"\x01(?<body>[^\x00]*)\x00(?<size>[0-9]+)")] Data(&'s [u8], u8) }
    }
    assert_eq!(kinds::<Packet>(b"\x01\xFFa\x007"), "Data([255, 97], 7)");
}

#[test]
fn a_repeated_group_shows_its_last_round_in_a_long_token() {
    lexer! { enum List<'s> { #[regex("((?<item>[a-z]+),)*(?<rest>.*);")] All(Option<&'s str>, &'s str) } }
    let text = "ab,".repeat(200_000) + "cd,e;f;";
    assert!(List::lex(&text).eq([Ok(List::All(Some("cd"), "e;f"))]));
}

#[test]
fn a_large_automaton_runs_from_tables() {
    lexer! { enum Tail<'s> { #[regex("(?<head>[ab]*)a(?<tail>[ab]{6}c?)")] Split(&'s str, &'s str) } }
    assert_eq!(kinds::<Tail>("abaabbabbc"), r#"Split("ab", "abbabbc")"#);
}
