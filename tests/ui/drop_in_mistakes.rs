#[derive(logos::Logos)]
#[logos(export_dir = "graphs", source = Rope)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-f]+")]
    Hex,
    #[error]
    Error,
}

fn main() {}
