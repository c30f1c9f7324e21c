//! Where layout meets user code, `truncate`, `morph` and streams.

use lexer_core::{Filter, Lexer, Scanner, Stream};
use lexer_tests::{kinds, spans};

fn pending(scanner: &mut Scanner<'_, Token>) -> Option<Token> {
    std::mem::take(&mut scanner.extras).then_some(Token::Mark)
}

lexer! {
    #[lexer(skip = " +", extras = bool, before = pending)]
    #[lexer(skip("%!?", |s| if s.slice() == "%!" { Filter::Emit(Token::Mark) } else { Filter::Skip }))]
    enum Token {
        #[regex("[a-z]")] A,
        Mark,
        #[lexer(trivia)] #[regex("@(?<level>[0-9]+)")] Note(u8),
        #[lexer(newline)] #[token("\n")] #[token("!\n", |s| s.extras = true)] Line,
        #[lexer(indent)] In,
        #[lexer(dedent)] Out,
    }
}

lexer! {
    #[lexer(skip("<", until = ">"), skip(r"\x0C", |_| ()))]
    enum Lossless {
        #[regex("[a-z]")] A,
        #[token("\t", |_| lexer_core::Skip)] Tab,
        #[lexer(open)] #[token("(")] Open,
        #[lexer(close)] #[token(")")] Close,
        #[lexer(trivia)] #[regex(" +")] Blank,
        #[lexer(trivia)] #[token("{", until = r"\}")] Note,
        #[lexer(newline)] #[regex("\n|\r *")] Line,
        #[lexer(indent)] In,
        #[lexer(dedent)] Out,
    }
}

#[test]
fn an_item_that_no_rule_foretells_is_followed_by_the_dedents_of_its_line() {
    let rest =
        |text: &str| kinds::<Token>(&format!("a\n  b{text}")).replacen("A Line In A Line ", "", 1);
    assert_eq!(rest("\n@300 c\n"), "ERR Out A Line");
    assert_eq!(rest("\n%! c\n"), "Mark Out A Line");
    assert_eq!(rest("\n%!\n  c"), "Mark Out Line In A Line Out");
    assert_eq!(rest("!\nc\n"), "Mark Out A Line");
    // An empty item does not make a blank line close the block.
    assert_eq!(rest("!\n\n  c"), "Mark Line A Line Out");
    assert_eq!(rest("!\n"), "Mark Line Out");
}

#[test]
fn a_line_break_may_end_in_blanks_and_open_trivia_is_an_error() {
    assert_eq!(kinds::<Lossless>("a\r  b\r c"), "A Line In A Line ERR A Line Out");
    assert_eq!(kinds::<Lossless>("a\r b\n{"), "A Line In A Line Out ERR Line");
}

#[test]
fn blanks_count_once_however_their_token_is_cut() {
    for text in ["a\r    b\n    c", "a\r    b\r    c"] {
        let (mut scanner, mut tokens) = (Lossless::lex(text), Vec::new());
        while let Some(item) = scanner.next() {
            tokens.extend(Some(item.unwrap()).filter(|token| *token != Lossless::Blank));
            if scanner.span().start > 6 {
                scanner.truncate(2);
            }
        }
        assert_eq!(format!("{tokens:?}"), "[A, Line, In, A, Line, A, Line, Out]");
    }
    let mut scanner = Lossless::lex("\n  a");
    assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Lossless::Blank)), 1..3));
    scanner.truncate(1);
    scanner.bump(1);
    assert!(
        scanner.state() == {
            let mut other = Lossless::lex("  a");
            other.next();
            other.state()
        }
    );
}

#[test]
fn morph_goes_on_with_the_line_that_it_is_in() {
    lexer! { enum Inner { #[regex("[0-9\n]+ ?")] Rest } }
    let rest = |text| {
        let mut inner = Inner::lex(text);
        inner.next();
        format!("{:?}", Vec::from_iter(inner.morph::<Lossless>().flatten()))
    };
    assert_eq!(rest("1  b\n"), "[Blank, A, Line]");
    assert_eq!(rest("1\nb"), "[A, Line]");
    assert_eq!(rest("1\n b"), "[In, A, Line, Out]");
}

#[test]
fn brackets_have_a_depth() {
    let mut scanner = Lossless::lex(")(()");
    let depths = std::iter::from_fn(|| scanner.next().map(|_| scanner.bracket_depth()));
    assert!(depths.eq([0, 1, 2, 1, 1]));
    let mut stream = Stream::<Lossless>::new();
    stream.feed(b"((\n");
    while stream.next_token().is_some() {}
    assert_eq!((stream.bracket_depth(), Token::lex("(").bracket_depth()), (2, 0));
}

/// In quadratic time, each would take hours.
#[test]
fn blanks_that_a_callback_skips_are_measured_once() {
    let text = "\t".repeat(200_000) + "a";
    assert_eq!(lexer_core::Document::<Lossless>::new(&text).len(), 3);
    let mut stream = Stream::<Lossless>::new();
    stream.feed(&text.as_bytes()[..1_000]);
    assert!(stream.next_token().is_some_and(|item| item.is_err()));
    assert_eq!(spans::<Lossless>("\ta"), "In@0..0 A@1..2 Line@2..2 Out@2..2");
}

#[test]
fn a_stream_is_finished_as_soon_as_only_skips_are_left() {
    for text in ["a\n", "a\n\n<>\n", "a", " a\n<", "(\n", "a\n{}\n", ""] {
        let (mut stream, count) = (Stream::<Lossless>::new(), Lossless::lex(text).count());
        stream.feed(text.as_bytes());
        stream.finish();
        for _ in 0..count {
            assert!(!stream.is_finished() && stream.next_token().is_some(), "{text:?}");
        }
        assert!(stream.is_finished(), "{text:?}");
    }
}

#[test]
fn a_custom_error_begins_its_line_and_a_soft_line_break_does_not_end_it() {
    lexer! {
        #[lexer(skip = " ", error = String)]
        enum Token {
            #[token("a")] Name,
            #[token("!", |_| Err::<(), _>("no"))] Refused,
            #[lexer(newline)] #[token("\n")] Newline,
            #[lexer(soft_newline)] #[token("~\n")] Soft,
            #[lexer(indent)] Indent,
            #[lexer(dedent)] Dedent,
        }
    }
    assert_eq!(lexer_tests::kinds::<Token>("!\na"), "ERR Newline Name Newline");
    assert_eq!(lexer_tests::kinds::<Token>("a~\n  a\n"), "Name Soft Name Newline");
}
