use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"a\0")]
    Zero,
    #[regex("(?>b+)")]
    Atomic,
    #[regex(r"c\Z")]
    End,
    #[regex("d((?!e).)*e")]
    Inside,
    #[token("f", until = "g(?!g)")]
    InCloser,
    #[regex(r"<<'(?<tag>[^'\n]+)'\n", until = r"(?m)^[ \t]*\k<tag>$")]
    Heredoc,
    #[token("h", until = "i", up_to = "j")]
    TwoClosers,
    #[token("k", passing = "l")]
    NoCloser,
}

fn main() {}
