#[derive(lexer_core::Lexer)]
enum Token<'s> {
    #[token("a", nested = "a")]
    NoCloser,
    #[regex(r"b(?<tag>x+)", until = r"-\k<tga>")]
    Misspelt,
    #[regex(r"c(?<tag>x+)\k<tag>")]
    NotInCloser(&'s str),
    #[regex("d(?<body>x)", until = "-")]
    OwnBody(&'s str),
    #[token("e", until = "(?<end>-)")]
    GroupInCloser,
    #[token("f", until = "-", nested = "f*")]
    EmptyNested,
    #[regex("g*", until = "-")]
    EmptyOpener,
    #[regex("h(?<kind>x)", until = "-")]
    SpareGroup,
}

fn main() {}
