//! Printing the pieces of a text, for a grammar that matches every character.

use std::fmt::Debug;
use std::io::{self, BufWriter, Write};

use lexer_core::{LexError, Lexer, StreamError, Streaming};

use crate::command::{Input, failure};

/// Prints the kind and text of each piece. The input may be UTF-8, or UTF-16 with a byte order mark.
pub fn print<T>(input: Input) -> io::Result<bool>
where
    T: Debug + for<'a> Lexer<'a, Error = LexError>,
    T: for<'a> Streaming<Text = str, State = (), Token<'a> = T>,
{
    let name = input.name.clone();
    let mut output = BufWriter::new(io::stdout().lock());
    let mut reader = <T as Lexer>::lex_reader(input);
    while let Some(item) = reader.next() {
        match item {
            Ok(kind) => writeln!(output, "{kind:?}\t{:?}", reader.slice())?,
            Err(StreamError::Io(error)) => return Err(failure(&name, error)),
            Err(error) => return Err(failure(&format!("{name}:{}", reader.location()), error)),
        }
    }
    output.flush().map(|()| true)
}
