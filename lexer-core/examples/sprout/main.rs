//! Sprout, the language of the guide. It runs the file that is named, or a bundled sample.

mod machine;
mod parser;
mod token;

use std::io::Write;
use std::ops::Range;
use std::process::ExitCode;

use lexer_core::{LineIndex, Location};

const SAMPLE: &str = include_str!("sample.sprout");

pub struct Error {
    span: Range<usize>,
    message: String,
}

impl Error {
    /// The message, its line of `text`, and a mark under its place.
    fn show(&self, text: &str) -> String {
        let lines = LineIndex::new(text);
        let at = lines.location(self.span.start).expect("spans lie in the text");
        let [start, end] =
            [1, usize::MAX].map(|column| lines.offset(Location::new(at.line, column)).unwrap_or(0));
        let blanks = text[start..self.span.start.max(start)].replace(|c| c != '\t', " ");
        format!("{at}: {}\n{}\n{blanks}^", self.message, &text[start..end])
    }
}

fn run(text: &str, print: &mut dyn FnMut(&str)) -> Result<(), String> {
    let result = parser::parse(text)
        .and_then(|program| machine::run(&program, &mut Default::default(), print));
    result.map_err(|error| error.show(text))
}

fn main() -> ExitCode {
    let text = std::env::args_os().nth(1).map_or(Ok(SAMPLE.to_owned()), |path| {
        std::fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))
    });
    let mut print = |line: &str| {
        if writeln!(std::io::stdout(), "{line}").is_err() {
            std::process::exit(1);
        }
    };
    let Err(message) = text.and_then(|text| run(&text, &mut print)) else {
        return ExitCode::SUCCESS;
    };
    eprintln!("{message}");
    ExitCode::FAILURE
}

#[test]
fn the_sample_prints_its_squares_whatever_its_line_ends() {
    for line_end in ["\n", "\r\n", "\r"] {
        let mut lines = Vec::new();
        run(&SAMPLE.replace('\n', line_end), &mut |line| lines.push(line.to_owned())).unwrap();
        assert_eq!(lines, ["square: 1", "square: 4", "square: 9", "done"]);
    }
}

#[test]
fn errors_show_their_line() {
    let error = |text: &str| run(text, &mut |_| {}).unwrap_err();
    assert_eq!(error("a = 1\nb = a ? 2"), "2:7: unexpected character `?`\nb = a ? 2\n      ^");
    assert_eq!(error("while 1\n"), "1:8: expected `:`\nwhile 1\n       ^");
    assert_eq!(error("print größe"), "1:7: this name has no value\nprint größe\n      ^");
    assert!(
        error("while 0:\n    a = 1\n  b = 2")
            .starts_with("3:3: indentation matches no outer block")
    );
    assert!(
        error(&format!("print {}", "(".repeat(100_000)))
            .starts_with("1:107: nesting deeper than 100")
    );
}
