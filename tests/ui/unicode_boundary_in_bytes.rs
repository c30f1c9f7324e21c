use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(bytes)]
enum Token {
    #[regex(r"a\b")]
    Word,
    #[token("b", not_followed_by = r"\w")]
    Last,
}

fn main() {}
