//! Prints the span, kind and text of each token of a file.

mod excerpt;
mod languages;

use std::fmt::Debug;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use excerpt::Recorder;
use languages::{C, JavaScript, JavaScriptMode, Json, Lua, Python, Rust, Sql, Toml};
use lexer_core::{LexError, Lexer, LineIndex, Stream, StreamError, Streaming};

const USAGE: &str = "\
usage: tokenize [--language c|js|json|lua|py|rs|sql|toml] [FILE]

Without FILE, scans a bundled sample of C. The FILE `-` is standard input.
The language defaults to the file's extension, and to C for standard input.";

fn main() -> ExitCode {
    match run() {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "tokenize: {error}");
            ExitCode::from(2)
        }
    }
}

/// Returns the number of errors in the input.
fn run() -> io::Result<usize> {
    let (mut language, mut path) = (None, None);
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("-h" | "--help") => return writeln!(io::stdout(), "{USAGE}").map(|()| 0),
            Some("--language") => {
                language =
                    Some(arguments.next().ok_or_else(|| misuse("`--language` needs a value"))?)
            }
            Some(option) if option.starts_with("--") => {
                return Err(misuse(&format!("unknown option `{option}`")));
            }
            _ if path.is_some() => return Err(misuse("expected one file")),
            _ => path = Some(PathBuf::from(argument)),
        }
    }
    let (name, input): (&Path, Box<dyn Read>) = match path.as_deref() {
        None => (Path::new("sample.c"), Box::new(&include_bytes!("sample.c")[..])),
        Some(path) if path == Path::new("-") => {
            language.get_or_insert("c".into());
            (Path::new("<stdin>"), Box::new(io::stdin()))
        }
        Some(path) => (path, Box::new(File::open(path).map_err(|error| in_file(path, &error))?)),
    };
    let language =
        language.as_deref().or(name.extension()).unwrap_or_default().to_ascii_lowercase();
    match language.to_str() {
        Some("c" | "h") => print::<C>(name, input, |_, _| {}),
        Some("rs" | "rust") => print::<Rust>(name, input, |_, _| {}),
        Some("py" | "pyi" | "python") => print::<Python>(name, input, |_, _| {}),
        Some("lua") => print::<Lua>(name, input, |_, _| {}),
        Some("js" | "cjs" | "mjs" | "javascript") => {
            print::<JavaScript>(name, input, |stream, last| {
                if last.is_none_or(|token| token.may_precede_pattern()) {
                    // At the limit of nesting, a pattern is taken for a division.
                    _ = stream.push_mode(JavaScriptMode::Operand);
                }
            })
        }
        Some("json") => print::<Json>(name, input, |_, _| {}),
        Some("sql") => print::<Sql>(name, input, |_, _| {}),
        Some("toml") => print::<Toml>(name, input, |_, _| {}),
        _ => Err(misuse(&format!("no lexer for the language of {}", name.display()))),
    }
}

/// `steer` is called at the start, and after each token.
fn print<T>(
    name: &Path,
    input: impl Read,
    steer: fn(&mut Stream<T>, Option<T>),
) -> io::Result<usize>
where
    T: Debug + for<'a> Lexer<'a, Error = LexError>,
    T: for<'a> Streaming<Text = str, State = (), Token<'a> = T>,
{
    let (mut output, mut errors) = (BufWriter::new(io::stdout().lock()), 0);
    let recorder = Recorder::default();
    let shows_source = io::stderr().is_terminal();
    let input: Box<dyn Read> =
        if shows_source { Box::new(recorder.record(input)) } else { Box::new(input) };
    let mut reader = <T as Lexer>::lex_reader(input);
    let mut report = |output: &mut dyn Write, location, error: LexError| {
        errors += 1;
        output.flush()?;
        match recorder
            .excerpt(name, location, error.span(), &error.message().to_string())
            .filter(|_| shows_source)
        {
            Some(excerpt) => writeln!(io::stderr(), "{excerpt}\n"),
            None => writeln!(io::stderr(), "{}:{location}: error: {error}", name.display()),
        }
    };
    steer(&mut reader, None);
    while let Some(item) = reader.next() {
        let error = match item {
            Ok(token) => {
                writeln!(output, "{:?}\t{token:?}\t{:?}", reader.span(), reader.slice())?;
                steer(&mut reader, Some(token));
                continue;
            }
            Err(StreamError::Lex(error)) => error,
            Err(StreamError::Input(error)) => *error,
            Err(error) => return Err(in_file(name, &error)),
        };
        // Invalid bytes may lie on a later line of their item.
        let mut location = reader.location();
        if let Some(inside) = LineIndex::new(reader.slice())
            .location(error.span().start.saturating_sub(reader.span().start))
            .filter(|_| shows_source)
        {
            location.line += inside.line - 1;
        }
        report(&mut output, location, error)?;
    }
    output.flush()?;
    Ok(errors)
}

fn in_file(path: &Path, error: &dyn std::error::Error) -> io::Error {
    io::Error::other(format!("{}: {error}", path.display()))
}

fn misuse(message: &str) -> io::Error {
    io::Error::other(format!("{message}\n\n{USAGE}"))
}
