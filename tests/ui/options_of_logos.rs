#[derive(lexer_core::Lexer)]
#[lexer(utf8 = false, subpattern digit = "[0-9]", type T = u8, export_dir = "graphs")]
#[lexer(skip " ", error(String, make), lifetime = none)]
enum Token {
    #[regex("#.*", allow_greedy = true)]
    Comment,
    #[token("if", ignore(case))]
    If,
}

fn main() {}
