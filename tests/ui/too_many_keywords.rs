#[derive(lexer_core::Lexer)]
#[lexer(state_limit = 40)]
enum Token {
    #[token("alpha")]
    #[token("bravo")]
    #[token("charlie")]
    #[token("delta")]
    #[token("echo")]
    #[token("foxtrot")]
    #[token("golf")]
    #[token("hotel")]
    #[token("india")]
    Word,
}

fn main() {}
