//! What the examples that read one file have in common.

use std::ffi::OsString;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

/// The file that a command reads.
pub struct Input {
    pub name: String,
    reader: Box<dyn Read>,
}

impl Input {
    /// Opens the one argument that is left, in which `-` is standard input, or else the sample.
    pub fn open(arguments: &[OsString], sample: &'static str, usage: &str) -> io::Result<Self> {
        let (name, reader): (String, Box<dyn Read>) = match arguments {
            [] => ("the sample".to_owned(), Box::new(sample.as_bytes())),
            [path] if path == "-" => ("<stdin>".to_owned(), Box::new(io::stdin())),
            [path] if !path.as_encoded_bytes().starts_with(b"--") => {
                let name = Path::new(path).display().to_string();
                let file = File::open(path).map_err(|error| failure(&name, error))?;
                (name, Box::new(file))
            }
            _ => return Err(io::Error::other(format!("unexpected arguments\n\n{usage}"))),
        };
        Ok(Self { name, reader })
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer)
    }
}

/// An error at `place`, which is a file's name and perhaps a line.
pub fn failure(place: &str, cause: impl Display) -> io::Error {
    io::Error::other(format!("{place}: {cause}"))
}

/// Runs `command` on the arguments. It returns whether the input was free of errors.
pub fn main(usage: &str, command: fn(&[OsString]) -> io::Result<bool>) -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    let result = match arguments.iter().any(|own| own == "-h" || own == "--help") {
        true => writeln!(io::stdout(), "{usage}").map(|()| true),
        false => command(&arguments),
    };
    match result {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "{}: {error}", env!("CARGO_CRATE_NAME"));
            ExitCode::from(2)
        }
    }
}
