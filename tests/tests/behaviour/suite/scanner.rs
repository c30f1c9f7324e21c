//! The methods of the scanner.

use lexer_core::{Lexer, LineIndex};
use lexer_tests::spans;

lexer! {
    #[lexer(skip = r"\s+")]
    enum Token<'s> {
        #[regex(r"\w+")] Word(&'s str),
        #[token(";")] Semicolon,
        #[token("(")] #[token("[")] Open,
        #[token("@", |s| s.location().line)] Line(usize),
        #[regex("[0-9]:", |s| s.bump(usize::from(s.slice().as_bytes()[0] - b'0')))] Counted,
        #[token("*", |s| s.bump(usize::MAX))] Rest,
    }
}

#[test]
fn locations_count_characters_and_every_line_end() {
    let text = "\u{feff}é b\nc\r\n d\r\re𝄞f";
    let (mut scanner, index, mut locations) = (Token::lex(text), LineIndex::new(text), Vec::new());
    while scanner.next().is_some() {
        assert_eq!(index.location(scanner.span().start), Some(scanner.location()));
        locations.push(scanner.location().to_string());
    }
    assert_eq!(locations, ["1:1", "1:3", "2:1", "3:2", "5:1", "5:2", "5:3"]);
    assert_eq!(index.location_utf16(text.len() - 1).unwrap().to_string(), "5:4");
    assert_eq!([index.location(text.len() - 2), index.location(text.len() + 1)], [None, None]);
}

#[test]
fn a_location_may_be_asked_for_rarely() {
    let text = "ééé;\r\n\r\n".repeat(500) + &"é ".repeat(300) + "x";
    let mut scanner = Token::lex(&text);
    assert_eq!(
        scanner
            .find(|item| *item == Ok(Token::Word("x")))
            .map(|_| scanner.location().to_string())
            .unwrap(),
        "1001:601"
    );
}

#[test]
fn bump_stays_on_boundaries_and_in_bounds() {
    assert_eq!(
        spans::<Token>("2:a;b 1:€; 9:x"),
        r#"Counted@0..4 Word("b")@4..5 Counted@6..11 Semicolon@11..12 Counted@13..16"#
    );
    assert_eq!(spans::<Token>("*é"), "Rest@0..3");
}

#[test]
fn the_parser_may_bump_between_tokens() {
    let text = "ab cd(ef gh;".repeat(20);
    let mut scanner = Token::lex(&text);
    assert_eq!(scanner.next(), Some(Ok(Token::Word("ab"))));
    scanner.bump(2);
    assert_eq!(
        (scanner.slice(), &scanner.remainder()[..2], scanner.source()),
        ("ab c", "d(", &text[..])
    );
    assert_eq!(scanner.next(), Some(Ok(Token::Word("d"))));
}

#[test]
fn a_clone_goes_on_by_itself_and_the_end_is_fused() {
    let mut scanner = Token::lex("a b");
    scanner.next();
    assert_eq!(scanner.clone().collect::<Vec<_>>(), [Ok(Token::Word("b"))]);
    assert_eq!(
        [scanner.next(), scanner.next(), scanner.next()],
        [Some(Ok(Token::Word("b"))), None, None]
    );
    assert_eq!(scanner.span(), 3..3);
}

#[test]
fn triples_put_offsets_around_tokens() {
    let triples: Vec<_> =
        Token::lex(" a?").triples().map(|item| item.map_err(|error| error.span())).collect();
    assert_eq!(triples, [Ok((1, Token::Word("a"), 2)), Err(2..3)]);
}

#[test]
fn morph_keeps_the_position() {
    lexer! { enum Raw<'s> { #[regex("[^;]+")] Text(&'s str) } }
    let mut outer = Token::lex("\n(a b;c");
    outer.next();
    let mut inner = outer.morph::<Raw>();
    assert_eq!((inner.span(), inner.next()), (1..2, Some(Ok(Raw::Text("a b")))));
    let mut outer = inner.morph::<Token>();
    assert_eq!(
        (outer.next(), outer.location().to_string()),
        (Some(Ok(Token::Semicolon)), "2:5".to_owned())
    );
}

#[test]
fn peeking_keeps_the_current_token() {
    let mut tokens = Token::lex("a\n @;").peeking();
    assert_eq!(tokens.next(), Some(Ok(Token::Word("a"))));
    assert_eq!(tokens.peek(), Some(&Ok(Token::Line(2))));
    assert_eq!(
        (tokens.span(), tokens.slice(), tokens.location().line, tokens.peek_span()),
        (0..1, "a", 1, 3..4)
    );
    assert_eq!(tokens.next_if(|token| *token == Token::Semicolon), None);
    assert_eq!(tokens.next_if(|token| *token == Token::Line(2)), Some(Token::Line(2)));
    assert_eq!((tokens.location().to_string(), tokens.count()), ("2:2".to_owned(), 1));
}

#[test]
fn a_label_is_the_literal_or_the_name() {
    assert_eq!(
        [Token::Semicolon, Token::Open, Token::Word("x")].map(|token| token.label()),
        [";", "(", "Word"]
    );
}
