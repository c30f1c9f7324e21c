//! A compiled grammar, driven as a parser would.

use std::fmt::Debug;

use lexer_core::runtime::{Mode, steps};
use lexer_core::{LexError, Lexer, Streaming};
use lexer_oracle::{Change, Event, FromBytes, Move};

/// Returns the number of steps too.
pub type Drive = fn(&[u8], &[Move]) -> (Vec<Event>, u64);

/// Changes the mode of a scanner or a `Peeking`, and gives the kind of error if that fails.
macro_rules! change {
    ($scanner:expr, $change:expr) => {{
        let mode = |index: usize| Mode::from_index(index as u8);
        let result = match $change {
            Change::Push(index) => $scanner.push_mode(mode(index)),
            Change::Pop => $scanner.pop_mode(),
            Change::Switch(index) => Ok($scanner.switch_mode(mode(index))),
        };
        result.err().map_or(String::new(), |error| format!("{:?}", error.kind()))
    }};
}

/// The events are those of the oracle's `drive`.
pub fn drive<T>(input: &[u8], moves: &[Move]) -> (Vec<Event>, u64)
where
    T: Debug + Streaming<Text: FromBytes>,
    T: for<'a> Lexer<'a, Source = <T as Streaming>::Text, Error = LexError, Extras = ()>,
{
    let (mut scanner, mut events) = (T::lex(FromBytes::from_bytes(input)), Vec::new());
    let (mut mark, mut has_ended) = ((0, scanner.state()), false);
    for &step in moves {
        let (mut item, mut failure) = (None, String::new());
        match step {
            Move::Next => item = Some(scanner.next()),
            Move::Truncate(len) => scanner.truncate(len),
            Move::Seek(offset) => scanner.seek(offset),
            Move::Mark => mark = (scanner.span().end, scanner.state()),
            Move::Backtrack => {
                scanner.seek(mark.0);
                scanner.set_state(mark.1.clone());
            }
            Move::SetState => scanner.set_state(mark.1.clone()),
            Move::Morph => scanner = scanner.morph(),
            Move::Change(change) => failure = change!(scanner, change),
            Move::Peek(takes, change) => {
                let mut peeking = scanner.peeking();
                peeking.peek();
                item = takes.then(|| peeking.next());
                peeking.peek();
                peeking.scanner().location();
                failure = change.map_or(failure, |change| change!(peeking, change));
                scanner = peeking.into_scanner();
            }
        }
        has_ended = item.as_ref().map_or(has_ended, Option::is_none)
            && !matches!(step, Move::Seek(_) | Move::Backtrack | Move::Morph);
        let item = item.flatten().map_or(String::new(), |item| {
            item.map_or_else(|error| format!("{:?}", error.kind()), |token| format!("{token:?}"))
        });
        let is_error = (!has_ended).then(|| scanner.last_error().is_some());
        let (what, location) = (
            format!("{item}{failure} {} {is_error:?}", scanner.bracket_depth()),
            scanner.location(),
        );
        events.push(Event {
            what,
            span: scanner.span(),
            line: location.line,
            column: location.column,
            mode_depth: scanner.mode_depth(),
        });
    }
    (events, steps(&scanner))
}
