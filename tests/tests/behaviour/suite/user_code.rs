//! What callbacks, hooks and invalid bytes can do to a stream.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use lexer_core::{ErrorKind, LexError, Lexer, Scanner, Stream, StreamError};
use lexer_tests::Script;

lexer! {
    #[lexer(skip = "[ \n]+", skip = "//[^\n]*")]
    enum Token {
        #[regex("[a-z]+")] Word,
        #[regex(r#""[^"]*""#)] Str,
        #[token(";")] Semicolon,
        #[token("#", |s| _ = s.find(|item| *item == Ok(Token::Semicolon)))] Directive,
        #[token("%", |s| _ = s.clone().count())] Peek,
        #[token("~", |s| *s = Token::lex("other"))] Replace,
        #[regex(r"\[=*\[", long)] Long,
    }
}

fn long(scanner: &mut Scanner<'_, Token>) -> Result<(), LexError> {
    let closer = scanner.slice().replace('[', "]");
    let Some(at) = scanner.remainder().find(&closer) else { return Err(scanner.unterminated()) };
    scanner.bump(at + closer.len());
    Ok(())
}

fn show(item: Result<Token, StreamError>) -> String {
    match item {
        Ok(token) => format!("{token:?}"),
        Err(StreamError::Input(error)) => format!("{:?}", error.kind()),
        Err(error) => error.to_string(),
    }
}

fn typed(stream: &mut Stream<Token>, line: &str) -> String {
    stream.feed(line.as_bytes());
    std::iter::from_fn(|| stream.next_token().map(show)).collect::<Vec<_>>().join(" ")
}

fn read(input: &[u8], size: usize) -> String {
    let mut reader = Token::lex_reader(Script::chunks(input, size));
    std::iter::from_fn(|| Some(format!("{}@{:?}", show(reader.next()?), reader.span())))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn a_callback_that_scans_off_the_buffer_is_reported_and_the_stream_goes_on() {
    let mut stream = Stream::<Token>::new();
    stream.set_window(2);
    assert_eq!(typed(&mut stream, "#a b;c #d e"), "Directive Word WindowExceeded(2)");
    assert_eq!(typed(&mut stream, "; %a;"), "Word Semicolon WindowExceeded(2) Word Semicolon");
    assert_eq!(
        typed(&mut stream, "~a;"),
        "Other(\"a callback replaced the scanner of a stream\") Word Semicolon"
    );
    assert!(!stream.is_finished());
}

#[test]
fn an_unterminated_callback_waits_for_more() {
    let mut stream = Stream::<Token>::new();
    stream.set_window(0);
    assert_eq!(
        ["a [=[b\n", "]]\n", "]=]\n[[c"].map(|line| typed(&mut stream, line)),
        ["Word", "", "Long"]
    );
    stream.finish();
    assert_eq!(show(stream.next_token().unwrap()), "unterminated `Long` at byte 14");
    assert!(stream.span() == (14..17) && stream.is_finished());
}

#[test]
fn a_reader_doubles_the_window_up_to_the_token_limit() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    lexer! {
        #[lexer(extras = usize)]
        enum Counted { #[token("<", |s| { s.extras += 1; CALLS.fetch_add(1, Relaxed); Err::<(), _>(s.unterminated()) })] Open, #[token("a")] A }
    }
    let text = format!("<{}", "a".repeat(5_000));
    let mut reader = Counted::lex_reader(Script::chunks(text.as_bytes(), 1));
    reader.set_window(1);
    reader.set_token_limit(4_000);
    let Some(Err(StreamError::Input(error))) = reader.next() else { panic!("no error") };
    assert_eq!(
        (error.kind(), error.span(), CALLS.load(Relaxed), *reader.extras()),
        (ErrorKind::TokenTooLong(4_000), 0..4_001, 13, 0)
    );
    assert_eq!(reader.count(), 1_000);
}

#[test]
fn invalid_bytes_spoil_only_their_token_or_skip() {
    let legacy = "InvalidEncoding(LegacyEncoding)";
    for size in 1..9 {
        let expected = format!("{legacy}@0..11 Word@12..14 {legacy}@15..20 Str@21..25");
        assert_eq!(read(b"\"caf\xE9 n\xF4ir\" to // \xA0\"\n\"go\"", size), expected);
        assert_eq!(read(b"[[\xE9]]a", size), format!("{legacy}@0..5 Word@5..6"));
    }
    let long = [&b"a ".repeat(3_000)[..], b"//\xE9\n", &b"b ".repeat(3_000)].concat();
    assert!(
        read(&long, 5_000)
            .contains(&format!("Word@5998..5999 {legacy}@6000..6003 Word@6004..6005"))
    );
}

#[test]
fn a_byte_order_mark_that_is_not_decoded_is_named() {
    for (mark, name) in [
        (&b"\xFF\xFE\0\0"[..], "UTF-32"),
        (b"\0\0\xFE\xFF", "UTF-32"),
        (b"\x84\x31\x95\x33", "GB 18030"),
        (b"\x0E\xFE\xFF", "SCSU"),
    ] {
        for size in 1..6 {
            let first =
                Token::lex_reader(Script::chunks(&[mark, b"a"].concat(), size)).next().unwrap();
            assert_eq!(
                first.unwrap_err().to_string(),
                format!("byte order mark of {name} (convert the input to UTF-8) at byte 0")
            );
        }
    }
    assert_eq!(
        [read(b"\xFF\xFE", 1), read(b"\0", 1)],
        ["", "unexpected character `\\0` at byte 0@0..1"]
    );
}

#[test]
fn a_hook_sees_the_positions_that_it_sees_in_memory() {
    lexer! {
        #[lexer(extras = Vec<String>, before = |s| s.extras.push(format!("{:?} {} {}", s.span(), s.location(), s.is_at_end())))]
        enum Ending { #[regex("[a\r\n]")] Any }
    }
    lexer! {
        #[lexer(extras = Vec<String>, before = |s| s.extras.push(format!("{:?} {}", s.span(), s.location())))]
        enum Placed { #[regex("[a\r\n]")] Any }
    }
    macro_rules! check {
        ($($token:ident)*) => {$(
            let text = "\u{feff}a\r\n\ra";
            let (mut scanner, mut reader) = ($token::lex(text), $token::lex_reader(Script::chunks(text.as_bytes(), 1)));
            assert_eq!((scanner.by_ref().count(), reader.by_ref().count()), (5, 5));
            assert_eq!(*reader.extras(), scanner.extras);
        )*};
    }
    check!(Ending Placed);
}

#[test]
fn only_a_closure_that_may_read_ahead_waits_for_the_window() {
    macro_rules! rest {
        ($scanner:ident . $($ignored:tt)*) => {
            $scanner.remainder().len()
        };
    }
    lexer! {
        enum Closure {
            #[token("a", |s| s.slice().get(..).map(|s| s.to_owned().len()))]
            #[token("b", |s| { let s = s.slice(); format!("{}.", s.trim()).len() })]
            #[token("c", |s| match s.span() { s if s.is_empty() => 0, s => s.count() })]
            #[token("d", |r#s| if let Some(s) = s.slice().get(..) { s.chars().count() } else { s.mode_depth() })]
            #[token("w", |s| r#s.remainder().len())]
            #[token("x", |s| { { let s = 0; _ = s; } s.remainder().len() })]
            #[token("y", |s| if let Some(s) = None::<usize> { s } else { s.remainder().len() })]
            #[token("z", |s| rest!(s.slice()))]
            Value(usize),
        }
    }
    for byte in *b"abcdwxyz" {
        let mut stream = Stream::<Closure>::new();
        stream.feed(&[byte]);
        assert_eq!(stream.next_token().is_some(), byte < b'w', "{}", char::from(byte));
    }
}

#[test]
fn a_stream_is_finished_once_its_last_item_is_taken() {
    let mut stream = Stream::<Token>::new();
    stream.feed(b"a b // c");
    stream.finish();
    assert_eq!(
        [(); 2].map(|()| stream.next_token().is_some() && stream.is_finished()),
        [false, true]
    );
}
