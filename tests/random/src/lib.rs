//! Random grammars, compiled by the real macro on every backend.

use std::fmt::Debug;
use std::ops::Range;

use lexer_core::{LexError, Lexer, Location, Stream, StreamError, Streaming};
use lexer_oracle::{Event, Oracle, Spec};

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

pub struct Grammar {
    pub seed: u64,
    rules: &'static [usize],
    pub backends: [Backend; 3],
}

impl Grammar {
    pub fn spec(&self) -> Spec {
        lexer_oracle::draft(self.seed).select(self.rules)
    }

    /// Checks each backend against the oracle, on `input` whole and fed in chunks of `chunk` bytes.
    pub fn check(&self, oracle: &Oracle, input: &[u8], chunk: usize) {
        let expected = oracle.scan(input);
        for backend in &self.backends {
            let context = || {
                format!(
                    "seed {}, input \"{}\"\n{}",
                    self.seed,
                    input.escape_ascii(),
                    self.spec().source(backend.name)
                )
            };
            assert_eq!((backend.scan)(input).0, expected, "{}", context());
            assert_eq!(
                (backend.stream)(input, chunk),
                expected,
                "in chunks of {chunk}, {}",
                context()
            );
        }
    }
}

pub struct Backend {
    pub name: &'static str,
    /// Also returns the number of steps.
    pub scan: fn(&[u8]) -> (Vec<Event>, u64),
    pub stream: fn(&[u8], usize) -> Vec<Event>,
}

impl Backend {
    const fn of<T>(name: &'static str) -> Self
    where
        T: Debug
            + for<'a> Lexer<'a, Source = <T as Streaming>::Text, Error = LexError, Extras = ()>,
        T: for<'a> Streaming<Text: FromBytes, State = (), Token<'a> = T>,
    {
        let scan = |input: &[u8]| {
            let (mut scanner, mut events) = (T::lex(FromBytes::from_bytes(input)), Vec::new());
            while let Some(item) = scanner.next() {
                events.push(event(
                    item.map(|token| format!("{token:?}")),
                    scanner.span(),
                    scanner.location(),
                    scanner.mode_depth(),
                ));
            }
            (events, lexer_core::runtime::steps(&scanner))
        };
        let stream = |input: &[u8], chunk| {
            let (mut stream, mut chunks, mut events) =
                (Stream::<T>::new(), input.chunks(chunk), Vec::new());
            while !stream.is_finished() {
                match chunks.next() {
                    Some(chunk) => stream.feed(chunk),
                    None => stream.finish(),
                }
                while let Some(item) = stream.next_token() {
                    let item = item.map(|token| format!("{token:?}")).map_err(lex_error);
                    events.push(event(item, stream.span(), stream.location(), stream.mode_depth()));
                }
            }
            events
        };
        Self { name, scan, stream }
    }
}

fn event(
    item: Result<String, LexError>,
    span: Range<usize>,
    location: Location,
    mode_depth: usize,
) -> Event {
    let what = item.unwrap_or_else(|error| {
        assert_eq!(error.span(), span);
        format!("{:?}", error.kind())
    });
    Event { what, span, line: location.line, column: location.column, mode_depth }
}

fn lex_error(error: StreamError) -> LexError {
    match error {
        StreamError::Lex(error) => error,
        error => panic!("{error}"),
    }
}

trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}
