//! Each form gives the items of `lex`, whatever an item has depended on.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use lexer_core::{Document, LexError, Lexer, Scanner, Skip, Stream, Tokens, runtime};
use lexer_tests::{Script, assert_linear, name};

/// Appends `more` to `text`, and compares the edited document with a new scan.
macro_rules! check_append {
    ($document:expr, $token:ty, $text:expr, $more:expr) => {{
        let (old, new) = (&$text, format!("{}{}", $text, $more));
        let mut document = $document(old);
        document.edit(&new, old.len()..old.len(), $more.len()).unwrap();
        let fresh = Vec::from_iter(<$token>::lex(&new).spanned());
        assert!(document.iter().eq(fresh.iter().map(|(item, span)| (item.as_ref(), span.clone()))));
        document
    }};
}

#[test]
fn a_stream_waits_for_the_character_that_decides_a_group() {
    lexer! {
        #[lexer(skip = "[a ]")]
        enum Token { #[regex(r"-(?<word>\b)?")] Dash(Option<String>) }
    }
    let mut stream = Stream::<Token>::new();
    stream.feed(b"-");
    assert!(stream.next_token().is_none());
    stream.feed(b"a");
    assert_eq!(stream.next_token().unwrap().unwrap(), Token::Dash(Some(String::new())));
}

/// Takes the pending closer from the extras, and goes on to it.
fn pending<'s, T: Lexer<'s, Source = str, Extras: AsMut<Vec<char>>>>(
    scanner: &mut Scanner<'s, T>,
) -> Result<(), LexError> {
    let Some(closer) = scanner.extras.as_mut().pop() else { return Ok(()) };
    let at = scanner.remainder().find(closer).ok_or_else(|| scanner.unterminated())?;
    scanner.bump(at + 1);
    Ok(())
}

#[test]
fn a_callback_runs_again_with_the_extras_as_they_were() {
    lexer! {
        #[lexer(extras = Vec<char>)]
        enum Token { #[token("<", |s| s.extras.push('>'))] Open, #[token(":", pending)] Body, #[token("a")] A }
    }
    for size in 1..12 {
        let mut reader = Token::lex_reader(Script::chunks(b"<:aaaaaa>a", size));
        reader.set_window(1);
        assert_eq!(
            Vec::from_iter(reader.map(|item| name(&item))),
            ["Open", "Body", "A"],
            "chunks of {size}"
        );
    }
}

#[test]
fn extras_that_cannot_be_restored_give_an_error() {
    #[derive(Default)]
    struct Unique(Vec<char>);
    impl AsMut<Vec<char>> for Unique {
        fn as_mut(&mut self) -> &mut Vec<char> {
            &mut self.0
        }
    }
    lexer! { #[lexer(extras = Unique)] enum Token { #[token(":", pending)] Body } }
    let mut stream = Stream::<Token>::with_extras(Unique(vec!['>']));
    stream.set_window(1);
    stream.feed(b":aa");
    assert!(
        stream
            .next_token()
            .unwrap()
            .unwrap_err()
            .to_string()
            .contains("without a copy of the extras")
    );
}

#[test]
fn a_document_takes_a_callback_to_have_seen_all_that_it_may_have() {
    lexer! {
        enum Token {
            #[token("?", |s| s.remainder().contains('.'))] Fails,
            #[token("!", |s| s.remainder().len())] Counts(usize),
            #[regex("[a.]")] Other,
        }
    }
    check_append!(Document::<Token>::new, Token, "!".to_owned() + &"a".repeat(70_000), "a");
    check_append!(
        |text| Document::<Token>::with_window(text, (), 4),
        Token,
        "?".to_owned() + &"a".repeat(500),
        "."
    );
}

#[test]
fn a_match_that_a_remembered_failure_has_decided_depends_on_its_text() {
    lexer! { enum Token { #[regex("[a<]")] Sign, #[regex("<[a<]*>|a[a<]*!")] Long } }
    let text = format!("{}{}", "<".repeat(300), "a".repeat(300));
    for closer in [">", "!"] {
        check_append!(Document::<Token>::new, Token, text, closer);
    }
    lexer! {
        #[lexer(modes(A, B))]
        enum Modal { #[token("a", mode(*))] A, #[token("b", switch = B)] B, #[regex("[ab]*!", mode = B)] Late, #[regex("[ab]*!!")] Early }
    }
    check_append!(Document::<Modal>::new, Modal, format!("{0}b{0}", "a".repeat(300)), "!");

    // The scan that has failed is edited away, and the one that relied on it must still see the end.
    lexer! { enum Bracket { #[regex("[a<]")] Sign, #[regex("<[a<]*>")] Long } }
    let rest = format!("{0}<{0}", "a".repeat(500));
    let mut document = Document::<Bracket>::new(&format!("<{rest}"));
    document.edit(&format!("a{rest}"), 0..1, 1).unwrap();
    document.edit(&format!("a{rest}>"), 1_002..1_002, 1).unwrap();
    assert_eq!(document.get(501), Some((Ok(&Bracket::Long), 501..1_003)));
}

#[test]
fn a_change_holds_every_item_that_differs() {
    #[derive(Lexer)]
    #[lexer(modes(A, B), skip(" ", mode(*)))]
    enum Token {
        #[token("a")]
        #[token("b", switch = B)]
        Mode,
        #[token("1")]
        #[token("1", mode = B, |_| 2)]
        Value(#[expect(dead_code)] u8),
        #[token("''")]
        Quotes,
    }
    for (old, new) in [("a 1", "b 1"), ("a ' ", "b ' ")] {
        assert_eq!(Document::<Token>::new(old).edit(new, 0..1, 1).unwrap().inserted, 0..2);
    }
}

#[test]
fn a_custom_error_is_made_again_when_it_moves() {
    lexer! { #[lexer(error = String)] enum Token { #[token("a")] A } }
    let text = "a".repeat(500) + "?";
    let mut document = Document::<Token>::new(&text[1..]);
    document.edit(&text, 0..0, 1).unwrap();
    assert_eq!(document.get(500).unwrap().0.unwrap_err(), "unexpected character `?` at byte 500");
}

#[test]
fn errors_of_the_runtime_do_not_make_an_edit_scan_everything() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    lexer! {
        #[lexer(modes(Code))]
        enum Token { #[token(")", pop)] Close, #[token("a", |_| _ = CALLS.fetch_add(1, Relaxed))] A }
    }
    let text = "a)".repeat(5_000);
    let mut document = Document::<Token>::new(&text[1..]);
    CALLS.store(0, Relaxed);
    document.edit(&text, 0..0, 1).unwrap();
    assert!(
        CALLS.load(Relaxed) < 200
            && document.get(9_999).unwrap().0.unwrap_err().span() == (9_999..10_000)
    );
}

/// With a walker for each chunk, this would read ten thousand million bytes.
#[test]
fn an_edit_after_many_open_comments_takes_linear_time() {
    lexer! { #[lexer(skip = r"(?s)/\*.*?\*/")] enum Token { #[regex("[/* ]")] Sign } }
    let text = "/* ".repeat(20_000);
    let document = check_append!(Document::<Token>::new, Token, text, " ");
    assert_linear(runtime::edit_steps(&document), text.len(), 8);
}

#[test]
fn a_panic_leaves_a_document_as_it_was() {
    lexer! { enum Token { #[regex("[0-9]", |s| 10 / s.slice().parse::<u8>().unwrap())] Share(u8) } }
    let mut document = Document::<Token>::new("125");
    assert!(catch_unwind(AssertUnwindSafe(|| document.edit("1205", 2..2, 1))).is_err());
    document.edit("1255", 2..2, 1).unwrap();
    assert!(
        document.iter().map(|(item, _)| item.unwrap().clone()).eq([10, 5, 2, 2].map(Token::Share))
    );
}

#[test]
fn tokens_know_the_text_of_each() {
    lexer! { enum Token { #[regex("[a-z]")] #[token("#", |s| { *s = Token::lex("yz"); Skip })] Letter } }
    let tokens = Tokens::<Token>::new("ab#c");
    assert_eq!(String::from_iter((0..tokens.len()).map(|index| tokens.slice(index))), "abyz");
}

#[test]
fn a_parallel_scan_calls_back_only_for_tokens() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    lexer! { enum Token { #[regex("'[^']*'")] Str, #[regex("[0-9\n]", |_| CALLS.fetch_add(1, Relaxed))] Count(usize) } }
    let text = format!("1'{}'", "2\n".repeat(500)).repeat(600);
    let tokens = rayon::ThreadPoolBuilder::new()
        .num_threads(2)
        .build()
        .unwrap()
        .install(|| Tokens::<Token>::parallel(&text));
    assert_eq!((CALLS.load(Relaxed), &tokens.kinds()[1_198]), (600, &Token::Count(599)));
}
