#[derive(lexer_core::Lexer)]
#[lexer(backend = nfa, state_limit = 2000)]
enum Token {
    #[regex("(?<head>[ab]*)a(?<tail>[ab]{24})[ab]*")]
    Split(String, String),
}

fn main() {}
