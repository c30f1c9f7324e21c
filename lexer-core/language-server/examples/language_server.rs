//! Starts the language server in `../src`. Point an editor at this program.

fn main() -> std::process::ExitCode {
    lexer_language_server::run()
}
