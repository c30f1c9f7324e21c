#[derive(lexer_core::Lexer)]
#[lexer(modes(A: B, B: A, C: Cc))]
enum Inherits {}

#[derive(lexer_core::Lexer)]
#[lexer(modes(A, B))]
enum Switches {
    #[regex("a*", switch = B)]
    There,
    #[regex("b*", mode = B, switch = A)]
    Back,
}

fn main() {}
