#[derive(lexer_core::Lexer)]
enum Token {
    #[regex("<<(?<tag>[a-z]+)\n", until = r"\k<tag>")]
    Heredoc,
    #[token("(", until = r".*\)")]
    Greedy,
    #[token("[", until = "x{600}")]
    Large,
}

fn main() {}
