//! `label`: messages for the users of a language.

use lexer_core::{ErrorKind, Lexer};
use lexer_tests::messages;

lexer! {
    #[lexer(skip = " ", skip(r"/\*", until = r"\*/", label = "comment"))]
    #[lexer(skip(r"\{[a-z]*\}", label = "a {note} \"here\""))]
    enum Token {
        #[lexer(label = "integer")]
        #[regex("-?[0-9]+")] #[regex("x(?<digits>[0-9a-g]+)", radix = 16)] Int(u8),
        #[lexer(label = "string")] #[regex(r#""[a-z]*""#)] Str,
        #[lexer(label = "letter")] #[regex("'(?<text>[0-9]+|[a-z]+)'", radix = 36)] #[regex(r"\?(?<text>.+)")] Letter(char),
        #[lexer(label = "rest")] #[token("<", |scanner| Err::<(), _>(scanner.unterminated()))] Rest,
        #[regex("#[0-9]+#")] Plain,
    }
}

#[test]
fn messages_name_the_label() {
    let expected = [
        ("/* a", "unterminated comment"),
        ("{a!", "unexpected `!` in a {note} \"here\""),
        ("\"a7", "unexpected `7` in string"),
        ("\"a", "unterminated string"),
        ("256", "integer out of range"),
        ("-1", "integer out of range"),
        ("x100", "integer out of range"),
        ("xg", "invalid integer"),
        ("'zzzzzz'", "letter out of range"),
        ("?12", "invalid letter"),
        ("<a", "unterminated rest"),
        ("#1", "unterminated `Plain`"),
    ];
    for (text, message) in expected {
        assert_eq!(messages::<Token>(text)[0], format!("{message} at byte 0"));
    }
}

#[test]
fn the_kind_of_an_error_still_names_the_variant() {
    let kind = |text| Token::lex(text).find_map(Result::err).unwrap().kind();
    assert_eq!(kind("256"), ErrorKind::InvalidValue(Some("Int")));
    assert_eq!(kind("\"a"), ErrorKind::Unterminated(Some("Str")));
    assert_eq!([kind("/*"), kind("{a")], [ErrorKind::Unterminated(None); 2]);
    assert_eq!([Token::Int(1).label(), Token::Plain.label()], ["integer", "Plain"]);
}
