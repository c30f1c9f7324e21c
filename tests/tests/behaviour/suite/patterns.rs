//! Patterns that mean what they say, wherever their text comes from.

use lexer_core::{Lexer, LineIndex};
use lexer_tests::{kinds, spans};

#[test]
fn a_class_takes_the_members_of_a_sub_pattern() {
    lexer! {
        #[lexer(define(digit = "[0-9]", hex = "[(?&digit)a-f]", sign = r"\+|-", other = "[^x]"))]
        enum Token {
            #[regex("#[(?&hex)]+", ignore_case)] Colour,
            #[regex("[(?&digit)_]+")] Number,
            #[regex("[(?&sign)]")] Sign,
            #[regex(r"@[(?&other)&&[^(?&digit)]]", ignore_case)] At,
            #[regex(r"![\(?&digit)]")] Escaped,
        }
    }
    assert_eq!(kinds::<Token>("#0aF+1_0-@y!&"), "Colour Sign Number Sign At Escaped");
    assert_eq!(kinds::<Token>("(&d"), "ERR ERR ERR");
    assert_eq!(kinds::<Token>("@X@1"), "ERR ERR ERR Number");
}

#[test]
fn a_byte_sub_pattern_stays_one_in_a_text_rule() {
    lexer! {
        #[lexer(bytes, define(high = b"[\x80-\xFF]"))]
        enum Token { #[regex("(?&high)")] High, #[regex(b"-[(?&high)a]+")] Run }
    }
    assert_eq!(spans::<Token>("é".as_bytes()), "High@0..1 High@1..2");
    assert_eq!(spans::<Token>(b"\xFF-a\xFE"), "High@0..1 Run@1..4");
}

#[test]
fn laziness_counts_as_written() {
    lexer! {
        #[lexer(define(once = "y{1}?"))]
        enum Token {
            #[regex("x{1,1}?(?:a|ab)")] #[regex("(?&once)(?:a|ab)")] #[regex("(?U:z{1})(?:a|ab)")] Lazy,
            #[regex("(?U:w{1}?)(?:a|ab)")] Greedy,
            #[token("b")] B,
        }
    }
    assert_eq!(kinds::<Token>("xabyabzabwab"), "Lazy B Lazy B Lazy B Greedy");
}

#[test]
fn concat_and_stringify_make_patterns() {
    macro_rules! tokens {
        ($letter:literal; $($keyword:ident)*) => {
            lexer! {
                #[lexer(skip = concat!(' '), define(pair = concat!("[0-9]{", 2, "}")))]
                enum Token {
                    $(#[token(stringify!($keyword), ignore_case)] $keyword,)*
                    #[regex(concat!($letter, "+"), not_followed_by = core::stringify!(@))] Word,
                    #[regex("(?&pair)", followed_by = concat!(stringify!(x), true))] Pair,
                }
            }
        };
    }
    tokens!("[a-z]"; Select From);
    assert_eq!(kinds::<Token>("select a FROM 12xtrue"), "Select Word From Pair Word");
}

#[test]
fn a_kept_byte_order_mark_takes_no_column() {
    lexer! { #[lexer(keep_bom)] enum Token { #[token("\u{feff}")] Bom, #[regex("[a-z]")] Letter } }
    let text = "\u{feff}a\u{feff}b";
    let (mut scanner, mut reader) = (Token::lex(text), Token::lex_reader(text.as_bytes()));
    for column in [1, 1, 2, 3] {
        assert_eq!(scanner.next().unwrap().unwrap(), reader.next().unwrap().unwrap());
        let indexed = LineIndex::new(text).location(scanner.span().start).unwrap();
        assert_eq!(
            [scanner.location(), reader.location(), indexed].map(|location| location.column),
            [column; 3]
        );
    }
}

#[test]
fn trailing_context_of_a_large_rule_fits_a_small_stack() {
    lexer! {
        #[lexer(bytes)]
        enum Token { #[regex(r"\p{Greek}{1,32}", followed_by = r"\p{Greek}*\(")] Call }
    }
    let scan = || Token::lex("αβγ(".as_bytes()).spanned().next();
    let first =
        std::thread::Builder::new().stack_size(64 << 10).spawn(scan).unwrap().join().unwrap();
    assert_eq!(first, Some((Ok(Token::Call), 0..6)));
}
