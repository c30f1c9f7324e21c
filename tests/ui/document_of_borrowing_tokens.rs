#[derive(lexer_core::Lexer)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
}

fn main() {
    let _ = lexer_core::Document::<Token>::new("a");
}
