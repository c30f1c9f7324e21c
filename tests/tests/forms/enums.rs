//! Enums as people write them. No expansion may draw a warning, however strict the lints.

#![forbid(unsafe_code)]
#![deny(
    warnings,
    clippy::pedantic,
    missing_debug_implementations,
    unused_qualifications,
    unused_results
)]
#![deny(single_use_lifetimes)]

use std::fmt::Debug;
use std::str::FromStr;

use lexer_core::Lexer;
use lexer_tests::kinds;

#[test]
fn several_lifetimes_under_any_names() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = &'table [&'table str])]
    enum Token<'table, 'de, 'r#other> {
        #[regex("[0-9]", |s| s.extras.get(s.slice().parse::<usize>().ok()?).copied())]
        Entry(&'table str),
        #[regex("[a-z]")]
        Lower(&'de str),
        #[regex("[A-Z]")]
        Upper(&'r#other str),
    }
    let table = ["zero"];
    let input = String::from("0aB");
    let tokens: Vec<_> = Token::lex_with(&input, &table).flatten().collect();
    let [Token::Entry(entry), Token::Lower(lower), Token::Upper(upper)] = tokens[..] else {
        panic!("{tokens:?}")
    };
    assert_eq!([lower, upper], ["a", "B"]);
    drop(input);
    assert_eq!(entry, "zero");
}

#[test]
fn type_and_const_parameters() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(inspect)]
    enum Token<'s, N: FromStr = u8, const WIDTH: usize = 2>
    where
        N: Debug + 's,
    {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[a-z]+", |s| s.slice().get(..WIDTH))]
        Prefix(&'s str),
    }
    assert_eq!(kinds::<Token<f32, 1>>("300ab"), "Number(300.0) Prefix(\"a\")");
    assert_eq!(
        <Token>::lex_reader(&b"abc"[..]).next_token().unwrap().unwrap(),
        Token::Prefix("ab")
    );
    assert!(<Token>::DOT.contains("Number"));
}

#[test]
fn attributes_discriminants_and_odd_names() {
    /// Documented.
    #[derive(Lexer, Clone, Copy, Debug)]
    #[cfg_attr(test, lexer(skip = " "))]
    #[repr(u8)]
    #[non_exhaustive]
    #[allow(non_camel_case_types)]
    enum r#Token {
        /// Documented too.
        #[token("e")]
        Error = 7,
        #[cfg_attr(test, token("n"))]
        #[cfg_attr(not(test), token("e"))]
        None = 3,
        #[cfg(not(test))]
        #[token("e")]
        Absent,
        #[token("f")]
        r#fn = 200,
        #[regex("s", |_| true)]
        Source,
        #[token("m")]
        Mode,
    }
    assert_eq!(
        Token::lex("e n f s m").flatten().map(|token| token as u8).collect::<Vec<_>>(),
        [7, 3, 200, 201, 202]
    );
    assert_eq!(Token::Source.label(), "Source");
}

#[test]
fn out_of_a_declarative_macro() {
    macro_rules! tokens {
        ($name:ident<$lifetime:lifetime>: $text:ty, $skip:expr, $callback:expr, $($variant:ident = $literal:literal),*) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip = $skip)]
            enum $name<$lifetime> {
                $(#[token($literal)] $variant,)*
                #[regex("[a-z]+")] Word($text),
                #[regex("[0-9]+", $callback)] Digits(usize),
            }
        };
    }
    tokens!(Token<'a>: &'a str, " ", |scanner| scanner.slice().len(), If = "if", Plus = "+");
    assert_eq!(kinds::<Token>("if x + 12"), "If Word(\"x\") Plus Digits(2)");
}

#[test]
fn callbacks_cannot_see_the_locals_of_the_expansion() {
    fn scanner(_: &mut lexer_core::Scanner<'_, Token>) -> u8 {
        1
    }
    fn action() -> u8 {
        2
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", scanner)]
        #[token("b", |_| action())]
        #[token("c", Self::three)]
        Value(u8),
    }
    impl Token {
        fn three(_: &mut lexer_core::Scanner<'_, Self>) -> u8 {
            3
        }
    }
    assert_eq!(kinds::<Token>("abc"), "Value(1) Value(2) Value(3)");
}

#[test]
fn fields_under_an_alias_empty_fields_and_empty_enums() {
    type Text<'s> = &'s str;
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Word(Text<'s>),
        #[token("(")]
        Tuple(),
        #[token("{")]
        Braces {},
        #[lexer(fallback)]
        Other(String),
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Fixed {
        #[regex(".")]
        Any(&'static str),
    }
    #[derive(Lexer, Debug)]
    enum Nothing {}
    assert_eq!(kinds::<Token>("ab({?"), "Word(\"ab\") Tuple Braces Other(\"?\")");
    assert_eq!(kinds::<Fixed>("a"), "Any(\"a\")");
    assert_eq!(kinds::<Nothing>("ab"), "ERR ERR");
}

mod reexport {
    pub use lexer_core as renamed;
}

#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types)]
mod shadowed {
    struct Option;
    struct Some;
    struct None;
    struct Result;
    struct Ok;
    struct Err;
    struct str;
    struct u8;
    struct u32;
    struct usize;
    struct bool;
    struct Action;
    struct Match;
    trait From {}
    mod core {}
    mod lexer_core {}

    #[derive(super::reexport::renamed::Lexer, Debug, PartialEq)]
    #[lexer(crate = super::reexport::renamed, modes(A, B), before = |_| (), skip = " +", inspect)]
    pub enum Token {
        #[token("if")]
        #[token("do")]
        #[token("on")]
        Keyword,
        #[regex(r"\p{L}+")]
        Word,
        #[regex("[0-9]+", followed_by = "[0-9]+!")]
        Number(i32),
        #[token("(", |_| true, push = B)]
        #[token(")", mode = B, pop)]
        Paren,
        #[lexer(eof)]
        End,
    }
}

#[test]
fn shadowed_prelude_names_and_a_renamed_crate() {
    assert_eq!(kinds::<shadowed::Token>("if é()12"), "Keyword Word Paren Paren ERR End");
}

#[test]
fn self_in_options() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(extras = Option<Self>, error = Wrong<Self>)]
    enum Token<'s> {
        #[regex("[a-z]+", |s| s.extras.replace(Self::Word(s.slice())).unwrap_or(Self::Word("")))]
        Word(&'s str),
    }
    #[derive(Debug)]
    struct Wrong<T>(std::marker::PhantomData<T>);
    impl<T> From<lexer_core::LexError> for Wrong<T> {
        fn from(_: lexer_core::LexError) -> Self {
            Self(std::marker::PhantomData)
        }
    }
    assert_eq!(kinds::<Token>("a b"), "Word(\"\") ERR Word(\"a\")");
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod crowded {
    macro_rules! constants {
        ($($name:ident)*) => { $(const $name: () = ();)* };
    }
    constants!(action at bytes chunk class end entry error from index input lexeme mode output);
    constants!(policy registers saved scanner start value width word words);

    #[derive(lexer_core::Lexer, Debug)]
    #[allow(clippy::upper_case_acronyms, reason = "these are the names under test")]
    #[lexer(modes(A, B), must_close, before = |_| (), skip = " +", inspect)]
    pub enum Token {
        #[token("if", |_| true)]
        #[token("do", push = B)]
        #[token("on")]
        #[regex(r"'([^'\\]|\\.)+'|\.\.\.")]
        DOT,
        #[regex(r"\p{L}+|\.", mode(*))]
        REPORT,
        #[regex("(?<whole>[0-9]+)-(?<part>[0-9]+)", followed_by = "[0-9]*!")]
        Number(i32, i32),
        #[lexer(fallback)]
        Other,
    }
}

#[test]
fn items_named_like_those_of_the_expansion() {
    assert_eq!(kinds::<crowded::Token>("if é 1-23!"), "DOT REPORT Number(1, 23) Other");
    assert!(
        crowded::Token::LEXER_DOT.starts_with("digraph")
            && crowded::Token::LEXER_REPORT.contains("rules: 7")
    );
}

#[test]
fn a_lifetime_that_holds_no_lexeme_outlives_the_input() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = &'table std::collections::BTreeMap<String, u8>)]
    enum Known<'table> {
        #[regex("[a-z]+", |s| s.extras.get(s.slice()))]
        Entry(&'table u8),
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Named<'a> {
        #[regex("[a-z]+", |s| if s.slice().len() > 1 { "long" } else { "short" })]
        Name(&'a str),
    }
    let table = [("a".to_owned(), 1)].into();
    let known = Known::lex_with(&String::from("a"), &table).next();
    let named: Option<Result<Named<'static>, _>> = Named::lex(&String::from("a")).next();
    assert_eq!((known, named), (Some(Ok(Known::Entry(&1))), Some(Ok(Named::Name("short")))));
}
