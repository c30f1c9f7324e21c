use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+,[0-9]+")]
    Point(u8, u8),
}

fn main() {}
