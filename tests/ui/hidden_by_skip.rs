use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Token {
    #[token("\n")]
    Newline,
}

fn main() {}
