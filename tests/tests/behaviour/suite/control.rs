//! Inherited modes, and the methods that move and question a scanner.

use lexer_core::{ErrorKind, LexError, Lexer, Stream, StreamError};
use lexer_tests::{kinds, spans};

#[test]
fn a_mode_inherits_and_its_own_rules_come_first() {
    lexer! {
        #[lexer(modes(Code, Deep: Field, Field: Code), skip = " ")]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[token("!", priority = 1)] Bang,
            #[token("{", push = Field)] #[token("{", mode = Field, push = Deep)] Open,
            #[regex("[a-z]+|!", mode = Field)] Own,
            #[token("a", mode = Deep)] Nearest,
        }
    }
    assert_eq!(kinds::<Token>("a { a ! { a b !"), "Name Open Own Bang Open Nearest Own Bang");
}

#[test]
fn a_switch_may_match_nothing() {
    lexer! {
        #[lexer(modes(Code, Unit), skip("", mode = Unit, switch = Code))]
        enum Token { #[regex("[0-9]", switch = Unit)] Digit, #[token("m", mode = Unit)] Metre, #[regex("[a-z]")] Name }
    }
    assert_eq!(kinds::<Token>("1m2xm3"), "Digit Metre Digit Name Name Digit");
}

#[test]
fn groups_go_by_name() {
    lexer! {
        #[lexer(skip = " ")]
        enum Token<'s> {
            #[regex("'(?<v>[a-z]*)'|`(?<v>[a-z]*)`|<(?<v>[a-z]*)>(?<n>[0-9])?")] #[regex(r"\[(?<v>[a-z]*)\]")]
            Text { v: &'s str, n: Option<u8> },
            #[regex("(?<b>[0-9])/(?<a>[0-9])", |_, a, b| [a, b].concat())]
            #[regex("(?<b>[0-9])-(?<a>[0-9])", |_, x, y| [x, y].concat())]
            Pair(String),
        }
    }
    let expected = r#"Text { v: "a", n: None } Text { v: "b", n: Some(1) } Text { v: "c", n: None } Pair("21") Pair("12")"#;
    assert_eq!(kinds::<Token>("`a` <b>1 [c] 1/2 1-2"), expected);
}

lexer! {
    #[lexer(skip = " ")]
    enum Token {
        #[regex(r"\p{L}+")] Word,
        #[regex(">+", |s| s.truncate(0))] Angle,
        #[regex("€+", |s| s.truncate(4))] Euros,
        #[token("@", |s| s.seek(0))] Back,
        #[regex("[0-9]+")] Byte(u8),
        #[token("!", |s| Err::<(), _>(s.error(ErrorKind::Other("no"))))] Bang,
    }
}

#[test]
fn truncate_keeps_whole_characters_and_the_first() {
    assert_eq!(spans::<Token>(">>€€€"), "Angle@0..1 Angle@1..2 Euros@2..8 Euros@8..11");
    let mut scanner = Token::lex("größe");
    scanner.next();
    scanner.truncate(3);
    assert_eq!(
        (scanner.slice(), scanner.next(), scanner.slice()),
        ("grö", Some(Ok(Token::Word)), "ße")
    );
}

#[test]
fn seek_goes_anywhere_but_cannot_stall_a_scan() {
    let mut scanner = Token::lex("aé\nb");
    for (offset, text, line) in
        [(4, "b", 2), (2, "\n", 1), (0, "aé", 1), (usize::MAX, "", 2), (1, "é", 1)]
    {
        scanner.seek(offset);
        scanner.next();
        assert_eq!((scanner.slice(), scanner.location().line), (text, line));
    }
    assert_eq!(spans::<Token>("a@b"), "Word@0..1 Back@1..2 Word@2..3");
    let mut stream = Stream::<Token>::new();
    stream.feed(b"@");
    stream.finish();
    let Some(Err(StreamError::Input(error))) = stream.next_token() else { panic!("no error") };
    assert_eq!(error.kind(), ErrorKind::Other("a callback cannot seek in a stream"));
}

#[test]
fn the_last_error_is_the_same_whatever_the_item() {
    macro_rules! like_token {
        ($name:ident, [$($option:tt)*], $($variant:tt)*) => {
            lexer! {
                #[lexer(skip = " ", $($option)*)]
                enum $name {
                    #[regex(r"\p{L}+")] Word,
                    #[regex("[0-9]+")] Byte(u8),
                    #[token("!", |s| Err::<(), _>(s.error(ErrorKind::Other("no"))))] Bang,
                    $($variant)*
                }
            }
        };
    }
    like_token!(Unit, [error = ()],);
    like_token!(Text, [error = String],);
    like_token!(
        Lossless,
        [],
        #[lexer(fallback)]
        Other
    );
    fn errors<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<Option<LexError>> {
        let (mut plain, mut batched, mut peeking) =
            (T::lex(text), T::lex(text).batched(), T::lex(text).peeking());
        Vec::from_iter(std::iter::from_fn(|| {
            _ = (plain.next()?, batched.next(), peeking.next(), peeking.peek());
            assert_eq!(
                [batched.last_error(), peeking.last_error()],
                [plain.last_error(), plain.last_error()]
            );
            Some(plain.last_error())
        }))
    }
    let text = "a ? 300! 7 ?!b ".repeat(200);
    let expected = Vec::from_iter(Token::lex(&text).map(Result::err));
    for found in [errors::<Token>, errors::<Unit>, errors::<Text>, errors::<Lossless>] {
        assert!(found(&text) == expected);
    }
}

#[test]
fn explain_says_why_a_rule_wins() {
    lexer! {
        #[lexer(inspect, modes(Code))]
        enum Item { #[regex(r"[0-9]+(\.[0-9]+)?")] Number, #[regex("1+", priority = 1)] Ones, #[regex("[a-z]")] Name }
    }
    let expected = r#"at byte 0, in mode `Code`:
  `Ones` ("1+") matches 2 bytes
  `Number` ("[0-9]+(\.[0-9]+)?") matches 2 bytes; a longer match fails at byte 3, on `x`
`Ones` wins: it is as long as `Number`, and has a higher priority"#;
    assert_eq!(Item::lex("11.x").explain().to_string(), expected);
    assert!(Item::lex("?").explain().to_string().ends_with("no rule matches"));
}
