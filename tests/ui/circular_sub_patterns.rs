use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(define(list = r"\[(?&item)*\]", item = "a|(?&list)"))]
enum Token {
    #[regex("(?&list)")]
    List,
}

fn main() {}
