//! A language server for Python that highlights tokens and reports the lexer's errors.
//!
//! It speaks the Language Server Protocol on standard input and output, and logs to standard error.

mod file;
mod highlight;
#[path = "../../examples/tokenize/languages/python.rs"]
mod python;
mod server;
mod surrogates;
mod transport;

use std::io;
use std::process::ExitCode;

use lsp_server::Message;
use server::Server;

/// Serves one client, until it sends `exit` or closes the input.
pub fn run() -> ExitCode {
    serve().unwrap_or_else(|error| {
        log(&error.to_string());
        ExitCode::FAILURE
    })
}

fn serve() -> io::Result<ExitCode> {
    let (mut input, mut output, mut server) =
        (io::stdin().lock(), io::stdout().lock(), Server::default());
    while let Some(body) = transport::read(&mut input)? {
        let body = surrogates::replace_halves(&body);
        match serde_json::from_slice(&body) {
            Ok(Message::Request(request)) => {
                Message::from(server.answer(request)).write(&mut output)?
            }
            Ok(Message::Notification(notification)) if notification.method == "exit" => break,
            Ok(Message::Notification(notification)) => match server.notice(notification) {
                Ok(Some(reply)) => Message::from(reply).write(&mut output)?,
                Ok(None) => {}
                Err(error) => log(&error.message),
            },
            Ok(Message::Response(_)) => log("a response came, though nothing was asked"),
            Err(error) => transport::refuse(&mut output, &body, &error)?,
        }
    }
    Ok(if server.is_shut_down() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Unlike `eprintln!`, it goes on if nobody reads the log.
fn log(message: &str) {
    use io::Write;
    _ = writeln!(io::stderr(), "language_server: {}", message.escape_debug());
}
