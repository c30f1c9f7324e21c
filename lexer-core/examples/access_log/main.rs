//! Sums up a web server's log in the combined format, in constant memory.

#[path = "../shared/command.rs"]
mod command;
mod line;

use std::fmt;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::ExitCode;

use command::{Input, failure};
use lexer_core::{Lexer, StreamError};
use line::Line;

const USAGE: &str = "\
usage: access_log [FILE]

Without FILE, reads a bundled sample. The FILE `-` is standard input.";

/// Servers refuse a request long before its line in the log is this long.
const LONGEST_LINE: usize = 1 << 20;

#[derive(Debug, Default, PartialEq)]
struct Summary {
    /// By the first digit of the status, from 1 to 5.
    requests: [u64; 5],
    bytes: u128,
    broken_lines: u64,
}

fn main() -> ExitCode {
    command::main(USAGE, |arguments| {
        let input = Input::open(arguments, include_str!("sample.log"), USAGE)?;
        let name = input.name.clone();
        let report =
            |line, cause: &dyn fmt::Display| writeln!(io::stderr(), "{name}:{line}: {cause}");
        let summary = summarize(input, report).map_err(|error| failure(&name, error))?;
        write!(io::stdout(), "{summary}")?;
        Ok(summary.broken_lines == 0)
    })
}

/// Calls `report` with the number of each broken line, and what is wrong with it.
fn summarize(
    input: impl Read,
    mut report: impl FnMut(usize, &dyn fmt::Display) -> io::Result<()>,
) -> io::Result<Summary> {
    let mut input = BufReader::new(input);
    match input.fill_buf()? {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => {
            return Err(io::Error::other("it is UTF-16: save it as UTF-8"));
        }
        [0x1F, 0x8B, ..] => {
            return Err(io::Error::other("it is compressed: pipe it through `gzip -dc`"));
        }
        _ => {}
    }
    let mut summary = Summary::default();
    let mut reader = Line::lex_reader(input);
    reader.set_token_limit(LONGEST_LINE);
    // A line that is too long comes in several items, and only the first of them counts.
    let mut last_broken = None;
    while let Some(item) = reader.next() {
        let line = reader.location().line;
        let error = match item {
            Err(StreamError::Io(error)) => return Err(error),
            _ if last_broken == Some(line) => continue,
            Ok(Line::Request { status, size }) => {
                summary.requests[usize::from(status / 100 - 1)] += 1;
                summary.bytes += u128::from(size.unwrap_or(0));
                continue;
            }
            Err(StreamError::Lex(error)) => error,
            Err(StreamError::Input(error)) => *error,
            Err(error) => return Err(io::Error::other(error)),
        };
        summary.broken_lines += 1;
        last_broken = Some(line);
        report(line, &error.message())?;
    }
    Ok(summary)
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "requests: {}", self.requests.iter().sum::<u64>())?;
        for (digit, count) in (1..).zip(self.requests) {
            writeln!(f, "  status {digit}xx: {count}")?;
        }
        writeln!(f, "bytes sent: {}", self.bytes)?;
        writeln!(f, "broken lines: {}", self.broken_lines)
    }
}

#[test]
fn broken_lines_are_reported_once_each_and_the_rest_goes_on() {
    let sample = include_str!("sample.log");
    let good = sample.lines().next().unwrap();
    let huge = good.replace("2326", &"9".repeat(30));
    let long = "x".repeat(3 * LONGEST_LINE) + good;
    let log = format!("\u{feff}{sample}\r\n{}\r\n{huge}\n{long}\n{good}", &good[..60]);
    let mut lines = Vec::new();
    let summary = summarize(log.as_bytes(), |line, _| {
        lines.push(line);
        Ok(())
    });
    let expected = Summary { requests: [0, 2, 2, 2, 1], bytes: 5_474, broken_lines: 3 };
    assert_eq!((summary.unwrap(), lines), (expected, vec![8, 9, 10]));
}
