//! Where this crate accepts more than logos 0.16, or is right where that is wrong.

use logos::Logos;

#[test]
fn a_lazy_repetition_stops_and_anchors_hold() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex(r"/\*.*?\*/")]
        Comment,
        #[regex("^#")]
        First,
    }
    assert!(Token::lexer("#/**//**/#").eq([
        Ok(Token::First),
        Ok(Token::Comment),
        Ok(Token::Comment),
        Err(())
    ]));
}

#[test]
fn older_spellings_are_accepted() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str, skip " *", skip "#.*")]
    enum Text {
        #[regex("[a-z]+")]
        Name,
        #[token("a")]
        A,
        #[regex("-[ké]", ignore(ascii_case))]
        Option,
        #[token("!", |lexer| { lexer.remainder().strip_prefix('!')?; Some(()) })]
        Bang,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Bytes {
        #[token(b"\xFF")]
        Last,
    }
    let expected =
        [Some(Text::A), Some(Text::Name), Some(Text::Option), None, None, Some(Text::Bang), None];
    assert!(Text::lexer("a ab -K -\u{212a} !! # c").map(Result::ok).eq(expected));
    assert!(Bytes::lexer(b"\xFF").eq([Ok(Bytes::Last)]));
}
