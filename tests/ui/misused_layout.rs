#[derive(lexer_core::Lexer)]
enum NoNewline {
    #[lexer(trivia)]
    #[token("#")]
    Note,
}

#[derive(lexer_core::Lexer)]
enum Unpaired {
    #[lexer(newline)]
    Line,
    #[lexer(indent)]
    Indent,
    #[lexer(open)]
    #[token("(")]
    Open,
}

#[derive(lexer_core::Lexer)]
#[lexer(tab_width = 4)]
enum NoIndents {
    #[token("a")]
    A,
}

#[derive(lexer_core::Lexer)]
#[lexer(tab_width = 0)]
enum Fields {
    #[lexer(dedent)]
    Dedent(u8),
    #[lexer(newline, trivia)]
    Line,
}

fn main() {}
