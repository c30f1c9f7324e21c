//! Scans with each backend of the library.

use lexer_core::Lexer;

macro_rules! check {
    ($($backend:ident),*) => {$({
        use user::$backend::Token::{self, Int, Keyword, Name, Sign};
        let input = format!("let größe = 0x2a <a <b>> mnn; /*{:99}7u8", "");
        let tokens: Result<Vec<_>, _> = Token::lex(&input).collect();
        let expected = [Keyword, Name("größe"), Sign, Int(42), Name("mn"), Name("n"), Sign, Sign, Sign, Int(7)];
        assert_eq!(tokens.unwrap(), expected);
    })*};
}

fn main() {
    check!(goto, table, nfa);
    println!("the consumer's tokens are right");
}
