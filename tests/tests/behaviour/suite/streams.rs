//! Readers and the push form.

use std::io::{self, Read};

use lexer_core::{Lexer, Scanner, Stream, StreamError};
use lexer_tests::{Script, name};

lexer! {
    #[lexer(extras = usize, modes(Code, Note), skip = r"\s+")]
    #[lexer(skip("<", mode(*), push = Note), skip(">", mode = Note, pop), skip("[^<>]+", mode = Note))]
    enum Token<'s> {
        #[regex(r"\p{L}+", followed_by = r"\s*\(")] Call(&'s str),
        #[regex(r"\p{L}+")] Word(&'s str),
        #[regex("[0-9]+", |s| { s.extras += 1; s.span().start })] Number(usize),
        #[regex("(?m)^#")] Directive,
        #[regex("[(;]|𝄞")] Sign,
        #[token("...")] Ellipsis,
        #[token("`", raw)] Raw(&'s str),
        #[lexer(eof)] End,
    }
}

fn raw<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    let (text, _) = scanner.remainder().split_once('`')?;
    scanner.bump(text.len() + 1);
    Some(text)
}

const TEXT: &str = "\u{feff}#größe \r\n (12; <a<b>\r>..𝄞 `r;w` x\r\n#...# 7";

fn in_memory(text: &str) -> (Vec<String>, usize) {
    let (mut scanner, mut lines) = (Token::lex(text), Vec::new());
    while let Some(item) = scanner.next() {
        let item = item.map_or_else(|error| error.to_string(), |token| format!("{token:?}"));
        lines.push(format!("{item} {:?} {}", scanner.span(), scanner.location()));
    }
    (lines, scanner.extras)
}

fn streamed(input: impl Read) -> (Vec<String>, usize) {
    let (mut reader, mut lines) = (Token::lex_reader(input), Vec::new());
    while let Some(item) = reader.next_token() {
        let item = item.map_or_else(|error| error.to_string(), |token| format!("{token:?}"));
        lines.push(format!("{item} {:?} {}", reader.span(), reader.location()));
    }
    (lines, *reader.extras())
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_cut_and_encoding_gives_the_same_items_and_calls() {
    let expected = in_memory(TEXT);
    assert_eq!((expected.0.len(), expected.1), (14, 2));
    for input in [TEXT.into(), utf16(TEXT, u16::to_le_bytes), utf16(TEXT, u16::to_be_bytes)] {
        for cut in 1..input.len() {
            assert_eq!(
                streamed(Script([Ok(&input[..cut]), Ok(&input[cut..])].into())),
                expected,
                "cut at {cut}"
            );
            assert_eq!(streamed(Script::chunks(&input, cut)), expected, "chunks of {cut}");
        }
    }
}

#[test]
fn offsets_and_locations_outlive_the_buffer() {
    let text = TEXT[3..].repeat(4_000);
    assert!(streamed(Script::chunks(text.as_bytes(), 5_003)) == in_memory(&text));
}

/// The walker has begun the word that is cut, and a faster tier must not take it over.
#[test]
fn a_word_cut_where_the_buffer_is_discarded_is_scanned_once() {
    lexer! {
        #[lexer(skip = " +")]
        enum Item {
            #[regex("[a-z]+")] Word,
            #[token("(")] Open,
            #[token(")")] Close,
            #[token(";")] Semicolon,
        }
    }
    let text = "print (some words); ".repeat(1_000);
    let expected: Vec<_> =
        Item::lex(&text).spanned().map(|(item, span)| (item.ok(), span)).collect();
    for size in 4_100..4_120 {
        let mut reader = Item::lex_reader(Script::chunks(text.as_bytes(), size));
        let items = std::iter::from_fn(|| Some((reader.next()?.ok(), reader.span())));
        assert!(items.eq(expected.iter().cloned()), "chunks of {size}");
    }
}

#[test]
fn a_location_between_cr_and_lf_does_not_count_the_line_twice() {
    lexer! { enum Byte { #[regex("[\r\na]")] Any } }
    let mut stream = Stream::<Byte>::new();
    for chunk in [&b"\r"[..], b"\na"] {
        stream.feed(chunk);
        while stream.next_token().is_some() {}
        assert_eq!(stream.location().line, 2);
    }
}

#[test]
fn a_decided_token_needs_no_further_read() {
    let mut reader =
        Token::lex_reader(Script([Ok(&b"12 a;"[..]), Err(io::Error::other("would block"))].into()));
    let items: Vec<String> = (0..4).map(|_| name(&reader.next_token().unwrap())).collect();
    assert_eq!(items, ["Number(0)", "Word(\"a\")", "Sign", "ERR"]);
}

#[test]
fn nothing_is_lost_to_an_error_of_the_reader() {
    let failure = |kind: io::ErrorKind| Err(kind.into());
    let script = [
        Ok(&b"gr\xC3"[..]),
        failure(io::ErrorKind::Interrupted),
        failure(io::ErrorKind::TimedOut),
        Ok(b"\xBCn"),
    ];
    assert_eq!(
        streamed(Script(script.into())).0,
        ["timed out 0..0 1:1", "Word(\"grün\") 0..5 1:1", "End 5..5 1:5"]
    );
}

#[test]
fn invalid_text_gives_its_offset_and_likely_cause() {
    let expected = [
        "Word(\"gr\") 0..2 1:1",
        "invalid UTF-8 (probably a legacy encoding such as Windows-1252; convert it to UTF-8) at byte 2 2..3 1:3",
        "Word(\"n\") 3..4 1:4",
        "incomplete character (the input is probably cut short) at byte 5 5..7 1:6",
        "End 7..7 1:8",
    ];
    for size in 1..8 {
        assert_eq!(streamed(Script::chunks(b"gr\xFCn \xE2\x82", size)).0, expected);
    }
    let half = streamed(&b"\xFF\xFE\x00\xD8a\x00"[..]).0;
    assert_eq!(
        half[..2],
        ["invalid UTF-16 (half of a surrogate pair) at byte 3 3..6 1:1", "Word(\"a\") 6..7 1:2"]
    );
}

#[test]
fn invalid_text_within_a_token_is_not_reported_as_an_unterminated_one() {
    for size in 1..8 {
        let expected = [
            "incomplete character (the input is probably cut short) at byte 4 2..5 1:3",
            "End 5..5 1:6",
        ];
        assert_eq!(streamed(Script::chunks(b"a ..\xE2", size)).0[1..], expected);
        let unrelated = streamed(Script::chunks(b"?\xE2", size)).0;
        assert_eq!(unrelated[0], "unexpected character `?` at byte 0 0..1 1:1");
    }
}

#[test]
fn a_legacy_code_page_is_read_through_a_decoder() {
    let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
    let input = decoder.encoding(Some(encoding_rs::WINDOWS_1252)).build(&b"gr\xFCn"[..]);
    assert_eq!(streamed(input), in_memory("grün"));
}

#[test]
fn a_token_over_the_limit_is_an_error() {
    let input = format!("a;{};b{:90}", "x".repeat(30), ";");
    for size in [1, 7, 200] {
        let (mut reader, mut errors, mut tokens) =
            (Token::lex_reader(Script::chunks(input.as_bytes(), size)), Vec::new(), Vec::new());
        reader.set_token_limit(20);
        while let Some(item) = reader.next_token() {
            item.map_or_else(
                |error| errors.push(error.to_string()),
                |token| tokens.push(format!("{token:?}")),
            );
        }
        assert_eq!(errors[0], "token longer than the limit of 20 bytes at byte 2");
        assert!(
            tokens.starts_with(&["Word(\"a\")".into()]) && tokens.contains(&"Word(\"b\")".into())
        );
    }
}

#[test]
fn a_callback_that_runs_off_its_window_is_reported() {
    let mut stream = Stream::<Token>::new();
    stream.set_window(8);
    stream.feed(b"`short`");
    assert!(stream.next_token().is_none());
    stream.feed(b"`much too long");
    assert_eq!(stream.next_token().unwrap().unwrap(), Token::Raw("short"));
    let Some(Err(StreamError::Input(error))) = stream.next_token() else { panic!("no report") };
    assert_eq!(
        error.to_string(),
        "callback may need more than the stream's window of 8 bytes at byte 7"
    );
}

#[test]
fn a_hook_runs_once_per_match_however_the_input_is_cut() {
    lexer! {
        #[lexer(extras = Vec<usize>, before = |s| s.extras.push(s.span().start), skip = " ")]
        enum Owned { #[regex("[a-z]+")] Word(String) }
    }
    let mut reader = Owned::lex_reader(Script::chunks(b"ab cd", 1));
    let words: Vec<Owned> = reader.by_ref().map(Result::unwrap).collect();
    assert_eq!(
        (words, reader.extras()),
        (vec![Owned::Word("ab".into()), Owned::Word("cd".into())], &vec![0, 2, 3, 5])
    );
}

#[test]
fn a_stream_of_bytes_is_not_decoded() {
    lexer! { #[lexer(bytes)] enum Binary { #[regex(b"[\x80-\xFF]+")] High } }
    let mut reader = Binary::lex_reader(&b"\xFF\xFE\x80"[..]);
    assert_eq!((reader.next().unwrap().unwrap(), reader.span()), (Binary::High, 0..3));
}
