//! Linear time, counted in steps, and constant stack.

use lexer_core::{Lexer, Stream, runtime};
use lexer_tests::{assert_linear, scan_linearly};

/// Checks the number of items, and that no byte is examined more than `factor` times on average.
fn check_linear<'s, T: Lexer<'s, Source = str, Extras = ()>>(
    input: &'s str,
    items: usize,
    factor: u64,
) {
    assert_eq!(scan_linearly::<T>(input, factor).len(), items);
}

lexer! { enum Letters { #[token("a")] One, #[regex("a*b")] Run } }

#[test]
fn a_failing_loop_under_a_short_rule() {
    check_linear::<Letters>(&"a".repeat(20_000), 20_000, 8);
}

#[test]
fn unterminated_comments() {
    lexer! {
        #[lexer(skip = " ", skip = r"(?s)/\*.*?\*/")]
        enum Token { #[regex("[/*;]")] Sign, #[regex("[a-z]+")] Name }
    }
    check_linear::<Token>(&"/* ".repeat(10_000), 20_000, 8);
}

#[test]
fn several_failing_loops_out_of_phase() {
    lexer! { enum Token { #[token("a")] One, #[regex("(aa)*b")] Two, #[regex("(aaa)*c")] Three, #[regex("(a{5})*d")] Five } }
    check_linear::<Token>(&"a".repeat(3_000), 3_000, 120);
}

#[test]
fn across_modes_skips_bumps_and_bounded_context() {
    lexer! {
        #[lexer(modes(Even, Odd), skip("b", mode(*)))]
        enum Token {
            #[token("a", switch = Odd)] #[token("a", mode = Odd, switch = Even)] Flip,
            #[token("c", mode(*), |s| s.bump(1))] Bump,
            #[token("d", mode(*), followed_by = "..")] Context,
            #[regex("[a-d]*!")] #[regex(r"[a-d]*\?", mode = Odd)] Never,
        }
    }
    check_linear::<Token>(&("abcad".repeat(4_000) + "bb"), 12_000, 16);
}

#[test]
fn a_clone_inherits_what_is_known_to_fail() {
    let input = "a".repeat(10_000);
    let mut scanner = Letters::lex(&input);
    while scanner.next().is_some() {
        scanner = scanner.clone();
    }
    assert!(runtime::steps(&scanner) < 80_000);
}

#[test]
fn a_long_token_may_arrive_a_byte_at_a_time() {
    let mut stream = Stream::<Letters>::new();
    for _ in 0..30_000 {
        stream.feed(b"a");
        assert!(stream.next_token().is_none());
    }
    stream.feed(b"b");
    assert_eq!(
        stream.next_spanned().map(|(item, span)| (item.unwrap(), span)),
        Some((Letters::Run, 0..30_001))
    );
    assert_linear(runtime::stream_steps(&stream), 30_001, 8);
}

#[test]
fn long_tokens_and_many_skips_fit_a_small_stack() {
    lexer! { #[lexer(skip = "#[^\n]*\n")] enum Token { #[regex(r#""([^"\\]|\\.)*""#)] Text } }
    let input = format!("{}\"{}\"", "#\n".repeat(1_000_000), "plain é \\\"".repeat(1_000_000));
    let scan = move || Token::lex(&input).spanned().collect::<Vec<_>>();
    let items =
        std::thread::Builder::new().stack_size(256 << 10).spawn(scan).unwrap().join().unwrap();
    assert_eq!(items, [(Ok(Token::Text), 2_000_000..13_000_002)]);
}
