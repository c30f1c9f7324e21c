use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", str::len)]
    Word(usize),
}

fn main() {}
