//! What logos 0.14 to 0.16 all have. The extended tests run this file on each, and on its patch.

use std::fmt::Debug;
use std::ops::DerefMut;

use logos::source::Chunk;
use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = usize, skip " +",)]
enum Token {
    #[token("\n", |lexer| lexer.extras += 1;)]
    #[token("\r", callback = |lexer| let two = 2; lexer.extras += two;)]
    Break,
    #[token("go", ignore(case) priority = 9)]
    Go,
    #[regex("[a-zA-Z]+")]
    Word,
    #[token("~", |lexer| lexer.trivia())]
    Empty,
}

#[test]
fn closures_may_be_statements_and_groups_need_no_comma() {
    let mut lexer = Token::lexer("GO on\n\r~");
    assert!(lexer.by_ref().take(5).flatten().eq([
        Token::Go,
        Token::Word,
        Token::Break,
        Token::Break,
        Token::Empty
    ]));
    assert_eq!((lexer.extras, lexer.span()), (3, 8..8));
}

#[test]
fn every_lifetime_of_a_type_option_is_the_inputs() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type A = &'a str, type B = &'static str)]
    enum Generic<A, B> {
        #[regex("[a-z]+")]
        Word(A),
        #[regex("[0-9]+")]
        Digits(B),
    }
    let text = String::from("hi7");
    assert!(Generic::lexer(&text).flatten().eq([Generic::Word("hi"), Generic::Digits("7")]));
}

/// Each public item, with its signature.
#[test]
fn the_items_have_their_types() {
    type Own = Lexer<'static, Token>;
    fn is_iterator<I: Clone + Iterator<Item = E>, E>(_: &I) {}
    fn is_wrapper(_: &impl DerefMut<Target = Own>, _: &impl Debug) {}

    let _: [fn(&'static str) -> Own; 2] = [Lexer::new, Token::lexer];
    let _: [fn(&'static str, usize) -> Own; 2] = [Lexer::with_extras, Token::lexer_with_extras];
    let _: [fn(&Own) -> &'static str; 3] = [Lexer::source, Lexer::slice, Lexer::remainder];
    let _: fn(&Own) -> Span = Lexer::span;
    let _: fn(&mut Own, usize) = Lexer::bump;
    let _: fn(Own) -> Own = Lexer::morph;
    let _: fn(&mut Own) -> Skip = logos::skip;
    let _: [Filter<u8>; 2] = [Filter::Emit(1), Filter::Skip];
    let _: [FilterResult<u8, ()>; 3] =
        [FilterResult::Emit(1), FilterResult::Skip, FilterResult::Error(())];
    let spanned: SpannedIter<Token> = Token::lexer("").spanned();
    is_iterator::<_, (Result<Token, ()>, Span)>(&spanned);
    is_iterator::<Own, Result<Token, ()>>(&spanned);
    is_wrapper(&spanned, &*spanned);

    let (text, bytes) = (String::from("aé"), &b"ab"[..]);
    assert_eq!((Source::len(&text), text.read(1), bytes.read(0)), (3, Some(0xC3_u8), Some(b"ab")));
    assert_eq!((text.slice(0..2), text.find_boundary(2), text.is_boundary(2)), (None, 3, false));
    // SAFETY: the range and the pointer are within `bytes`.
    let unchecked = unsafe { (bytes.slice_unchecked(1..2), u8::from_ptr(bytes.as_ptr())) };
    assert_eq!((unchecked, <&[u8; 2]>::SIZE), ((&b"b"[..], b'a'), 2));
}

#[deny(unused_imports)]
mod in_a_macro {
    use logos::Logos;

    macro_rules! lexer {
        ($name:ident) => {
            #[derive(Logos, Debug, PartialEq)]
            #[logos(crate = logos)]
            enum $name {
                #[token("a")]
                A,
            }
        };
    }
    lexer!(Token);

    #[test]
    fn the_path_of_the_crate_leaves_no_unused_import() {
        assert_eq!(Token::lexer("a").next(), Some(Ok(Token::A)));
    }
}
