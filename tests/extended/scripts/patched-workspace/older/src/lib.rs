use logos::Logos;

#[derive(Logos)]
enum Command {
    #[token(b"PING")]
    Ping,
}

pub fn pings(packet: &[u8]) -> usize {
    Command::lexer(packet).flatten().count()
}
