//! What logos 0.14 and 0.15 do differently from 0.16.

use logos::{Logos, Source};

#[test]
fn any_byte_string_makes_the_source_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern rest = "[^;P]")]
    enum Token {
        #[token(b"PING")]
        Ping,
        #[regex(b";(?&rest)+")]
        Field,
    }
    assert!(Token::lexer(b"PING;a\xFFPING").flatten().eq([Token::Ping, Token::Field, Token::Ping]));
}

#[test]
fn a_caseless_token_has_the_priority_of_its_characters() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("é", ignore(case))]
        Caseless,
        #[regex("[éè]", priority = 3)]
        Class,
    }
    assert!(Token::lexer("éÉ").flatten().eq([Token::Class, Token::Caseless]));
}

#[test]
fn a_closure_sees_the_hidden_trait_and_the_lexers_type() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a", |lexer| lexer.read::<u8>() == Some(b'(') && lexer.read_at(1) == Some(b"))"))]
        #[token("(", |lexer| { let own: &mut Lexer = lexer; own.bump_unchecked(2); own.test(|next: u8| next == b'a') })]
        Found,
    }
    assert!(Token::lexer("a())a").eq([Ok(Token::Found), Ok(Token::Found), Err(())]));
    // SAFETY: the offset is within the text.
    assert_eq!(unsafe { "ab".read_byte_unchecked(1) }, b'b');
}
