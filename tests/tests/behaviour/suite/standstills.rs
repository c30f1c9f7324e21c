//! User code that takes no text, and scans that go back.

use lexer_core::{Document, ErrorKind, LexError, Lexer, Scanner, runtime};
use lexer_tests::messages;

const STALLED: &str = "user code keeps changing the mode without taking any text at byte 1";

#[test]
fn a_callback_that_switches_back_ends_in_an_error() {
    lexer! {
        #[lexer(modes(A, B))]
        enum Token {
            #[token("a", switch = B)] Letter,
            #[token("", mode = B, switch = A, |s| s.switch_mode(TokenMode::B))] Empty,
        }
    }
    assert_eq!(Token::lex("a").filter_map(Result::err).next().unwrap().to_string(), STALLED);
    let counts = [
        Token::lex("aa").count(),
        Token::lex_reader(&b"aa"[..]).count(),
        Document::<Token>::new("aa").len(),
    ];
    assert_eq!(counts, [2 * 258; 3]);
}

#[test]
fn so_does_a_hook() {
    lexer! {
        #[lexer(modes(A, B), skip("", mode = B, switch = A))]
        #[lexer(before = |s| if s.is_at_end() { s.switch_mode(TokenMode::B) })]
        enum Token { #[token("a")] Letter }
    }
    assert_eq!(messages::<Token>("a"), [STALLED]);
}

#[test]
fn a_stream_keeps_the_switch_of_an_empty_match_that_it_refuses() {
    lexer! {
        #[lexer(modes(A, B))]
        enum Token {
            #[token("a", switch = B)] Letter,
            #[token("", mode = B, switch = A, |s| s.seek(s.span().end))] Empty,
        }
    }
    assert!(Token::lex_reader(&b"aa"[..]).map(|item| item.is_ok()).eq([true, false, true, false]));
}

#[test]
fn the_last_error_ends_with_its_item() {
    lexer! {
        #[lexer(modes(Start, Rest), skip(" +", mode(*)))]
        enum Token {
            #[token("", switch = Rest)] Begin,
            #[regex("[a-z]+", mode = Rest)] Name,
            #[token("@", mode = Rest, |s| _ = s.next())] At,
            #[lexer(newline)] #[token("\n", mode = Rest, switch = Start)] Newline,
            #[lexer(indent)] Indent,
            #[lexer(dedent)] Dedent,
        }
    }
    for text in ["a\n    b\n  c", "@?"] {
        let mut scanner = Token::lex(text);
        while let Some(item) = scanner.next() {
            assert_eq!(item.err(), scanner.last_error(), "{text:?}");
        }
    }
}

#[test]
fn a_document_knows_what_the_hook_has_scanned() {
    fn relay(scanner: &mut Scanner<'_, Token>) -> Option<Token> {
        if std::mem::replace(&mut scanner.extras, true) {
            return None;
        }
        let token = scanner.next();
        scanner.extras = false;
        token?.ok()
    }
    lexer! {
        #[lexer(extras = bool, before = relay)]
        enum Token { #[regex("[a<>]")] Sign, #[regex("<a*>")] Tag }
    }
    let text = format!("<{}>", "a".repeat(500));
    let mut document = Document::<Token>::new(&text[..501]);
    document.edit(&text, 501..501, 1).unwrap();
    assert_eq!(document.len(), 1);
}

#[test]
fn a_document_moves_the_errors_that_callbacks_keep() {
    lexer! {
        #[lexer(extras = Option<LexError>)]
        enum Token {
            #[token("a")] Letter,
            #[token("u", |s| s.unterminated())]
            #[token("n", |s| s.clone().next().and_then(Result::err))]
            #[token("t", |s| s.extras.take())]
            Kept(LexError),
            #[token("k", |s| { s.extras = Some(s.error(ErrorKind::Other("kept"))); false })] Keep,
        }
    }
    for end in ["u", "n?", "kt"] {
        let text = "a".repeat(500) + end;
        let mut document = Document::<Token>::new(&text[1..]);
        document.edit(&text, 0..0, 1).unwrap();
        let items = document.iter().map(|(item, _)| item.cloned().map_err(Clone::clone));
        assert!(items.eq(Token::lex(&text)), "{end}");
    }
}

lexer! { #[lexer(skip = r"(?s)/\*.*?\*/", modes(A))] enum Open { #[regex("[/* \n]")] Sign } }

#[test]
fn a_second_scan_takes_no_more_steps_than_the_first() {
    let text = "/* ".repeat(3_000);
    let mut scanner = Open::lex(&text);
    let [first, both] = [(); 2].map(|()| {
        scanner.seek(0);
        scanner.by_ref().for_each(drop);
        runtime::steps(&scanner)
    });
    assert!(both < 3 * first, "{first} and {both}");
}

/// In quadratic time, this would take hours.
#[test]
fn locations_are_counted_from_the_last_one_in_both_directions() {
    let text = " \n".repeat(50_000);
    let mut scanner = Open::lex(&text);
    for line in 1..50_000 {
        scanner.nth(2);
        assert_eq!(scanner.location().line, line + 1);
        scanner.seek(2 * line - 1);
        assert_eq!(scanner.location().to_string(), format!("{line}:2"));
        scanner.next();
    }
    let mut tokens = Open::lex(&text).peeking();
    for index in 0..100_000 {
        tokens.peek();
        assert_eq!(tokens.scanner().location().line, index / 2 + 1);
        tokens.switch_mode(OpenMode::A);
        tokens.next();
    }
}
