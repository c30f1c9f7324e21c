//! A compiled grammar, as slices and streams.

use std::fmt::Debug;
use std::ops::Range;

use lexer_core::{ErrorKind, LexError, Lexer, Location, Stream, StreamError, Streaming};
use lexer_oracle::{Event, FromBytes};

type Chunks<'a> = dyn Iterator<Item = &'a [u8]> + 'a;

pub struct Backend {
    pub name: &'static str,
    /// Also returns the number of steps.
    pub scan: fn(&[u8]) -> (Vec<Event>, u64),
    /// Takes the chunks, and a window other than the default. An error that only streams have begins with `!`.
    pub stream: fn(&mut Chunks, Option<usize>) -> Vec<Event>,
}

impl Backend {
    pub(crate) const fn of<T>(name: &'static str) -> Self
    where
        T: Debug
            + for<'a> Lexer<
                'a,
                Source = <T as Streaming>::Text,
                Error = LexError,
                Extras = <T as Streaming>::State,
            >,
        T: for<'a> Streaming<Text: FromBytes, State: Default, Token<'a> = T>,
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
        let stream = |chunks: &mut Chunks, window: Option<usize>| {
            let (mut stream, mut events) = (Stream::<T>::new(), Vec::new());
            window.into_iter().for_each(|window| stream.set_window(window));
            while !stream.is_finished() {
                match chunks.next() {
                    Some(chunk) => stream.feed(chunk),
                    None => stream.finish(),
                }
                while let Some(item) = stream.next_token() {
                    let item = match item {
                        Ok(token) => Ok(format!("{token:?}")),
                        Err(StreamError::Lex(error)) => Err(error),
                        Err(StreamError::Input(error)) => Ok(format!("!{:?}", error.kind())),
                        Err(error) => panic!("{error}"),
                    };
                    events.push(event(item, stream.span(), stream.location(), stream.mode_depth()));
                }
            }
            events
        };
        Self { name, scan, stream }
    }
}

pub fn event(
    item: Result<String, LexError>,
    span: Range<usize>,
    location: Location,
    mode_depth: usize,
) -> Event {
    let what = item.unwrap_or_else(|error| {
        // A callback's own error may cover more or less than its item.
        assert!(
            error.span() == span || matches!(error.kind(), ErrorKind::Other(_)),
            "{error:?} for {span:?}"
        );
        format!("{:?}", error.kind())
    });
    Event { what, span, line: location.line, column: location.column, mode_depth }
}
