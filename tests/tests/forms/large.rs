//! Grammars far larger than usual.

use lexer_core::{Lexer, runtime};
use lexer_tests::{kinds, spans};

include!(concat!(env!("OUT_DIR"), "/large.rs"));

#[test]
fn two_thousand_keywords() {
    let input: String = (0..2000).map(|n| format!("key{}_{n} ", n * 7919 % 1000)).collect();
    let expected = (0..2000).map(|n| format!("K{n}")).collect::<Vec<_>>().join(" ");
    assert_eq!(kinds::<Hosted>(&input), expected);
    assert_eq!(kinds::<Unhosted>(&input), expected);
    assert_eq!(kinds::<Hosted>("key0_1 key919_1x key"), "Name Name Name");
}

#[test]
fn a_literal_of_two_thousand_characters() {
    let literal = "abcdefghij".repeat(200);
    assert_eq!(spans::<LongLiteral>(&format!("{literal}a")), "Long@0..2000 Letter@2000..2001");
    assert_eq!(LongLiteral::lex(&literal[..1999]).flatten().count(), 1999);
}

#[test]
fn a_counted_unicode_class() {
    #[derive(Lexer, Debug)]
    enum Text {
        #[regex(r"\p{L}{1,64}")]
        Chunk,
    }
    #[derive(Lexer, Debug)]
    #[lexer(bytes)]
    enum Bytes {
        #[regex(r"\p{L}{1,64}")]
        Chunk,
    }
    let input = "aж日𐐀".repeat(17);
    assert_eq!(spans::<Text>(&input), "Chunk@0..160 Chunk@160..170");
    assert_eq!(spans::<Bytes>(input.as_bytes()), "Chunk@0..160 Chunk@160..170");
}

/// The input is long enough to overflow the state cache many times.
#[test]
fn the_nfa_backend_takes_a_pattern_whose_dfa_explodes() {
    #[derive(Lexer, Debug)]
    #[lexer(backend = nfa)]
    enum Token {
        #[regex("[ab]*a[ab]{24}")]
        Marked,
        #[regex("[ab]")]
        Letter,
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let input: String =
        (0..50_000).map(|_| if rng.bool() { 'a' } else { 'b' }).chain(['b'; 100]).collect();
    let end = input.rfind('a').unwrap() + 25;
    let mut scanner = Token::lex(&input).spanned();
    let spans: Vec<_> = scanner.by_ref().map(|(item, span)| item.map(|_| span).unwrap()).collect();
    assert_eq!((&spans[0], spans.len()), (&(0..end), 1 + input.len() - end));
    assert!(runtime::steps(&scanner) < 4 * input.len() as u64);
}

#[test]
fn two_thousand_variants_have_kinds() {
    use lexer_core::TokenKind;

    assert_eq!(HostedKind::from_spelling("key81_1999"), Some(HostedKind::K1999));
    assert_eq!((HostedKind::ALL.len(), Hosted::Name.kind() as usize), (2_001, 2_000));
}
