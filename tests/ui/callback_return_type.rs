use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |s| s.slice())]
    Number(u64),
    #[token("a", length)]
    A,
}

fn length(scanner: &mut lexer_core::Scanner<'_, Token>) -> usize {
    scanner.slice().len()
}

fn main() {}
