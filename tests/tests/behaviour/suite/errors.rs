//! What errors say and cover.

use lexer_core::{ErrorKind, LexError, Lexer, Scanner, runtime};
use lexer_tests::{kinds, messages, spans};

lexer! {
    #[lexer(skip = "[ \n]", skip = r"\(\*[a-z]*\*\)")]
    enum Token {
        #[regex(r#""([^"\\\n]|\\[nt"\\])*""#)] Str,
        #[token("&&")] And,
        #[token("<=>")] Compare,
        #[token("<->")] Swap,
        #[regex("[a-z]+")] Word,
        #[regex(r"\$[a-z]*\$", quoted)] Quoted,
        #[token("!", |s| Err::<(), _>(s.error(ErrorKind::Other("write `not`"))))] Not,
    }
}

fn quoted(scanner: &mut Scanner<'_, Token>) -> Result<(), LexError> {
    let at = scanner.remainder().find(scanner.slice()).ok_or(scanner.unterminated())?;
    scanner.bump(at + scanner.slice().len());
    Ok(())
}

#[test]
fn a_message_says_what_happened() {
    for (input, message, kind, span) in [
        ("\"abc", "unterminated `Str`", Some("Str"), 0..4),
        ("\"abc\nd", "unterminated `Str`", Some("Str"), 0..4),
        (r#""a\qc""#, "unexpected `q` in `Str`", Some("Str"), 0..3),
        ("\"\\\u{200b}", "unexpected `\\u{200b}` in `Str`", Some("Str"), 0..2),
        ("a & b", "expected `&&`", Some("And"), 2..3),
        ("a &", "expected `&&`", Some("And"), 2..3),
        ("<-a", "expected `<->`", Some("Swap"), 0..2),
        ("(*a1", "unexpected `1` in a token", None, 0..3),
        ("a $q$ drop it", "unterminated `Quoted`", Some("Quoted"), 2..13),
    ] {
        let error = Token::lex(input).find_map(Result::err).unwrap();
        assert_eq!(error.to_string(), format!("{message} at byte {}", span.start));
        assert_eq!(error.message().to_string(), message);
        assert_eq!(error, LexError::new(ErrorKind::Unterminated(kind), span));
    }
    assert_eq!(messages::<Token>("a !"), ["write `not` at byte 2"]);
    assert_eq!(size_of::<LexError>(), 5 * size_of::<usize>());
}

#[test]
fn unterminated_takes_the_rest_only_if_the_callback_fails() {
    assert_eq!(spans::<Token>("$$a$$ b $q$ c"), "Quoted@0..5 Word@6..7 ERR@8..13");
}

#[test]
fn the_unit_and_string_are_error_types() {
    lexer! { #[lexer(error = ())] enum Quiet { #[regex("[0-9]+")] Byte(u8) } }
    lexer! { #[lexer(error = String)] enum Loud { #[token("a", |_| Err::<(), _>("no"))] A } }
    assert!(Quiet::lex("300?").eq([Err(()), Err(())]));
    assert_eq!(messages::<Loud>("a?"), ["no", "unexpected character `?` at byte 1"]);
}

#[test]
fn the_unit_takes_any_error_and_still_converts_only_from_itself() {
    type Unit = ();
    lexer! {
        #[lexer(error = Unit)]
        enum Token {
            #[regex("[0-9]+", |s| s.slice().parse())] Byte(u8),
            #[token("'", |s| Err::<(), _>(s.unterminated()))] Quoted,
        }
    }
    fn first(text: &str) -> Result<Option<Token>, ()> {
        let inferred = Ok(Token::lex(text).next().transpose()?);
        let token = inferred?;
        Ok(token)
    }
    assert_eq!((first("7"), first("300")), (Ok(Some(Token::Byte(7))), Err(())));
    assert!(Token::lex("'7").eq([Err(())]));
}

lexer! {
    #[lexer(recover = next_match)]
    enum Markup<'s> {
        #[token("**")] Bold,
        #[regex(r"\[[^\]]*\]")] Link,
        #[lexer(fallback)] Text(&'s str),
    }
}

#[test]
fn an_error_may_run_to_the_next_match() {
    assert_eq!(kinds::<Markup>("hé [x **y* **"), r#"Text("hé [x ") Bold Text("y* ") Bold"#);
    assert_eq!(kinds::<Markup>("[a]b"), r#"Link Text("b")"#);
}

#[test]
fn openers_that_all_fail_at_the_end_take_linear_time() {
    for (unit, items) in [("[", 1), ("[**", 20_000), ("a[ ** [", 20_001)] {
        let input = unit.repeat(10_000);
        let mut scanner = Markup::lex(&input);
        assert_eq!(scanner.by_ref().count(), items);
        assert!(runtime::steps(&scanner) < 16 * input.len() as u64, "{unit}");
    }
}

#[test]
fn an_open_mode_is_an_error_before_eof() {
    lexer! {
        #[lexer(modes(Code, Comment), must_close, skip = "[ \n]")]
        #[lexer(skip(r"/\*", mode(*), push = Comment), skip(r"\*/", mode = Comment, pop))]
        #[lexer(skip("[^*/]+|[*/]", mode = Comment))]
        enum Nested { #[regex("[a-z]+")] Word, #[lexer(eof)] End }
    }
    assert_eq!(spans::<Nested>("/* */ a"), "Word@6..7 End@7..7");
    assert_eq!(spans::<Nested>("/**/a /* /* */ /* b"), "Word@4..5 ERR@6..19 End@19..19");
    assert_eq!(messages::<Nested>("a /*"), ["unclosed `Comment` at byte 2"]);

    let text = format!("a\n /* {}", "long * ".repeat(30_000));
    let (mut scanner, mut reader) = (Nested::lex(&text), Nested::lex_reader(text.as_bytes()));
    assert_eq!(
        scanner.nth(1),
        Some(Err(LexError::new(ErrorKind::Unclosed("Comment"), 3..text.len())))
    );
    assert!(reader.nth(1).unwrap().is_err());
    assert_eq!((reader.span(), reader.location()), (scanner.span(), scanner.location()));
    assert_eq!(scanner.location().to_string(), "2:2");
}
