//! Every item and attribute of logos 0.16. The extended tests run this file on logos too.

use std::fmt::Debug;
use std::num::ParseIntError;

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter};

fn items<'s, T: Debug + Logos<'s, Extras: Default>>(input: &'s T::Source) -> String {
    let items = T::lexer(input).spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?}@{span:?}"),
        Err(error) => format!("!{error:?}@{span:?}"),
    });
    items.collect::<Vec<_>>().join(" ")
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +", extras = u8)]
enum Token<'a> {
    #[regex("[a-z]+")]
    Name(&'a str),
    #[token("if")]
    If,
    #[regex("[a-z]{3}", priority = 1)]
    Never,
    #[token("xé")]
    Accent,
    #[token("\n", logos::skip)]
    Newline,
}

#[test]
fn priorities_are_computed_and_nothing_is_skipped_unasked() {
    assert_eq!(items::<Token>("\u{feff}if\nabc"), r#"!()@0..3 If@3..5 Name("abc")@6..9"#);
}

#[test]
fn an_error_covers_a_character_whose_first_byte_could_go_on() {
    #[derive(Logos, Debug)]
    enum Accent {
        #[token("xé")]
        Only,
    }
    assert_eq!(items::<Accent>("xèx€"), "!()@0..3 !()@3..4 !()@4..7");
}

#[test]
fn the_lexer_moves_clones_and_morphs() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = u32)]
    enum Digit {
        #[regex("[0-9]")]
        Any,
    }
    let mut lexer = Token::lexer_with_extras("a,12 b", 7);
    lexer.next();
    lexer.bump(1);
    assert_eq!((lexer.slice(), lexer.remainder(), lexer.source()), ("a,", "12 b", "a,12 b"));
    assert_eq!(format!("{lexer:?}"), r#"Lexer { source: "a,12 b", extras: 7, .. }"#);
    let morphs: [Lexer<Digit>; 4] = [
        lexer.clone().morph(),
        lexer.clone().morph_with_extras(1),
        lexer.clone().morph_map_extras(|extras| 2 * u32::from(extras)),
        lexer.morph_default_extras(),
    ];
    for (lexer, extras) in morphs.into_iter().zip([7, 1, 14, 0]) {
        let mut spanned: SpannedIter<Digit> = lexer.spanned();
        let span: Span = spanned.span();
        assert_eq!(
            (span, spanned.next(), spanned.extras),
            (0..2, Some((Ok(Digit::Any), 2..3)), extras)
        );
    }
}

#[test]
#[should_panic = "Invalid Lexer bump"]
fn a_bump_into_a_character_panics() {
    Token::lexer("é").bump(1);
}

#[test]
fn partial_input_ends_before_what_is_undecided() {
    let mut lexer = Lexer::<Token>::new_partial("if ab");
    assert_eq!((lexer.next(), lexer.next(), lexer.span()), (Some(Ok(Token::If)), None, 3..3));
    assert_eq!(Lexer::<Token>::partial_with_extras("xé", 1).next(), Some(Ok(Token::Accent)));
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Mistake {
    #[default]
    Other,
    At(usize),
    Number,
}

impl From<ParseIntError> for Mistake {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn callbacks_return_every_kind_of_result() {
    fn by_reference(lexer: &Lexer<Value>) -> Filter<u8> {
        if lexer.slice().len() == 1 { Filter::Emit(1) } else { Filter::Skip }
    }
    #[derive(Logos, Debug)]
    #[logos(error = Mistake, extras = u8)]
    #[logos(skip("_", |lexer| lexer.extras += 1))]
    #[logos(skip("!", callback = |_| { Err::<Skip, _>(Mistake::At(9)) }))]
    enum Value {
        #[regex("[0-9]+", |lexer| lexer.slice().parse())]
        #[regex("a[0-9]+", |lexer| lexer.slice()[1..].parse().ok())]
        #[regex("b+", by_reference)]
        #[token("c", callback = |lexer| lexer.extras)]
        #[token("d", |_| { FilterResult::<u8, _>::Error(Mistake::At(4)) })]
        Byte(u8),
        #[regex("e+", |lexer| lexer.slice().len() == 1)]
        #[token("f", |_| Skip)]
        #[token("g", |_| Value::Byte(5))]
        #[token("h", |_| { Ok::<_, Mistake>(Value::Byte(6)) })]
        #[token("i", |_| { FilterResult::<_, Mistake>::Emit(Value::Byte(7)) })]
        Unit,
    }
    let found = Value::lexer("300a300a2bb_b_cd!eefeghi").map(|item| match item {
        Ok(Value::Byte(value)) => value.to_string(),
        other => format!("{other:?}"),
    });
    let expected = "Err(Number) Err(Other) 2 1 2 Err(At(4)) Err(At(9)) Err(Other) Ok(Unit) 5 6 7";
    assert_eq!(found.collect::<Vec<_>>().join(" "), expected);
}

#[test]
fn a_callback_makes_the_default_errors() {
    #[derive(Logos, Debug)]
    #[logos(error(Mistake, callback = |lexer| Mistake::At(lexer.span().start)))]
    enum Refusing {
        #[token("a", |_| false)]
        A,
    }
    assert_eq!(items::<Refusing>("ab"), "!At(0)@0..1 !At(1)@1..2");
}

#[test]
fn sub_patterns_case_and_bytes() {
    #[derive(Logos, Debug)]
    #[logos(utf8 = false, subpattern high = b"[\x80-\xFF]", subpattern pair = b"(?&high){2}")]
    enum Bytes {
        #[regex("-(?&pair)")]
        Pair,
        #[token("k", ignore(case))]
        Letter,
        #[token(b"\xFF")]
        Last,
    }
    assert_eq!(
        items::<Bytes>(b"-\xC3\xFFK\xE2\x84\xAA\xFF"),
        "Pair@0..3 Letter@3..4 Letter@4..7 Last@7..8"
    );
}

#[test]
fn generics_get_their_types_and_the_input_its_lifetime() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &str, type N = u8, extras = Vec<&'s str>)]
    enum Typed<S, N> {
        #[regex("[a-z]")]
        Text(S),
        #[regex("[0-9]", |lexer| { lexer.extras.push(lexer.slice()); 1 })]
        Number(N),
    }
    #[derive(Logos, Debug)]
    #[logos(lifetime = 'b)]
    enum Two<'a, 'b> {
        #[token("1")]
        Lexeme(&'b str),
        #[token("2", |_| "two")]
        Other(&'a str),
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none)]
    enum Free<'a> {
        #[token("2", |_| "two")]
        Other(&'a str),
    }
    assert!(Typed::lexer("a7").eq([Ok(Typed::Text("a")), Ok(Typed::Number(1))]));
    assert!(matches!(
        Two::lexer("12").collect::<Vec<_>>()[..],
        [Ok(Two::Lexeme("1")), Ok(Two::Other("two"))]
    ));
    let free: Free<'static> = Free::lexer(&String::from("2")).next().unwrap().unwrap();
    assert_eq!(free, Free::Other("two"));
}

#[test]
fn the_traits_can_be_used_and_implemented_by_hand() {
    #[derive(Debug)]
    struct Pair;

    impl<'s> Logos<'s> for Pair {
        type Extras = ();
        type Source = String;
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            lexer.source().read::<&[u8; 2]>(lexer.span().end)?;
            lexer.bump(2);
            Some(Ok(Self))
        }
    }
    assert_eq!(items::<Pair>(&"abcde".to_owned()), "Pair@0..2 Pair@2..4");
    assert_eq!(
        ("aé".read::<u8>(0), "aé".find_boundary(2), Source::slice("aé", 0..2)),
        (Some(b'a'), 3, None)
    );
}

#[test]
fn a_lazy_repetition_at_the_end_takes_all_that_it_can() {
    #[derive(Logos, Debug)]
    #[logos(skip("\n") extras = u8)]
    enum Lazy {
        #[regex("//[^\n]*?")]
        #[regex("#(a+?|b)c?")]
        Remark,
        #[token("!", |lexer| lexer.read::<u8>(lexer.offset() + 1) == Some(b'#') && !lexer.is_prefix())]
        Bang,
    }
    assert_eq!(items::<Lazy>("// a b\n!#aaa!"), "Remark@0..6 Bang@7..8 Remark@8..12 !()@12..13");
}
