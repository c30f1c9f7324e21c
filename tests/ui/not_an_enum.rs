use lexer_core::Lexer;

#[derive(Lexer)]
struct Token;

fn main() {
    Token::lex("the impl exists, so this is no second error");
}
