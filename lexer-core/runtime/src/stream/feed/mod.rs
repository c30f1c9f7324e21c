//! How a stream gives matches to the scanner's loop. It takes each item through its [`Stage`]s,
//! and waits wherever the end of the buffer could make a difference.
//!
//! `attempts` runs user code, which may have to be undone. `rejections` makes the errors that only
//! a stream has.

mod attempts;
mod rejections;

use alloc::boxed::Box;
use core::mem::replace;

use super::state::{Stage, State};
use crate::batch::{MOST_READ, Slot};
use crate::closer::Closing;
use crate::cursor::{Automaton, Cursor, Need, Trace};
use crate::goto::{Edges, Input};
use crate::scanner::{Feed, Stop};
use crate::source::{Buffer, Sealed};
use crate::tables::{Action, Match};
use crate::{LexError, Lexer, Scanner};
use attempts::Attempt;

type Step<V> = crate::scanner::Step<V, Box<LexError>>;

pub struct StreamFeed<'a, 'b, T: Lexer<'a>, B> {
    state: &'b mut State<T::Automaton>,
    buffer: &'a B,
    trace: &'a Trace,
    /// The length of the match, without what runs to its closer.
    len: usize,
    attempt: Option<Attempt<T::Automaton, T::Extras>>,
}

impl<'a, T: Lexer<'a>, B: Buffer<Text = T::Source>> Feed<'a, T> for StreamFeed<'a, '_, T, B> {
    type Rejection = Box<LexError>;

    #[inline(always)]
    fn hook_is_due(&mut self, scanner: &mut Scanner<'a, T>) -> Step<bool> {
        let wanted = match self.state.stage {
            Stage::Fresh => 0,
            Stage::Hook { wanted } => wanted,
            Stage::Match(_) | Stage::Close { .. } | Stage::Act { .. } => return Ok(false),
        };
        scanner.cursor.start = scanner.cursor.end;
        // The hook's position must be settled: a byte order mark may come, or the LF of a CRLF.
        let is_unsettled =
            matches!(scanner.source.as_ref().part(0..scanner.cursor.end), [] | [.., b'\r']);
        let least = usize::from(is_unsettled || T::Automaton::need(Action::HOOK) != Need::Nothing);
        self.len = 0;
        self.prepare(scanner, Action::HOOK, wanted.max(least))?;
        self.state.stage = Stage::Match(None);
        Ok(true)
    }

    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'a, T>) -> Step<Match> {
        let found = match self.state.stage {
            Stage::Fresh | Stage::Match(None) => self.find_without_walking(scanner),
            _ => None,
        };
        let found = match found {
            Some(found) => found,
            None => self.resume(scanner)?,
        };
        self.len = found.end - found.start;
        Ok(found)
    }

    #[inline(never)]
    fn close(&mut self, scanner: &mut Scanner<'a, T>, action: Action) -> Step<Closing> {
        let mut pursuit = match replace(&mut self.state.stage, Stage::Match(None)) {
            Stage::Close { pursuit, .. } => pursuit,
            _ => None,
        };
        // The opener's groups may depend on the character after it.
        if pursuit.is_none() && !self.lacks(&scanner.cursor, self.len + 1) {
            pursuit = T::Automaton::pursue(action, scanner.lexeme());
        }
        if let Some(closing) = pursuit.as_mut().and_then(|pursuit| scanner.pursue(pursuit)) {
            return Ok(closing);
        }
        self.wait_for_token(scanner, Stage::Close { action, len: self.len, pursuit })
    }

    fn give_back(&mut self, _: &mut Scanner<'a, T>) {
        self.state.start_over();
    }

    #[inline(always)]
    fn admit(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        closing: Option<&Closing>,
    ) -> Step<()> {
        if !matches!(self.state.stage, Stage::Fresh) {
            self.state.stage = Stage::Fresh;
        }
        if scanner.cursor.range().len() > self.state.token_limit {
            return self.reject_as_too_long(scanner);
        }
        match closing {
            Some(Closing { unterminated: Some(_), .. }) => Ok(()),
            _ if T::Automaton::need(action) == Need::Nothing => Ok(()),
            _ => self.prepare(scanner, action, 0),
        }
    }

    #[inline(always)]
    fn review(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        has_failed: bool,
    ) -> Step<()> {
        // A callback may have counted lines past its match. An opener needs the count from before.
        let mut earlier = scanner.cursor.counter.get();
        if T::Automaton::need(action) != Need::Nothing
            && let Some(attempt) = self.attempt.take()
        {
            earlier = attempt.cursor.counter.get();
            self.review_attempt(scanner, action, has_failed, attempt)?;
        }
        if T::Automaton::steers(action) {
            self.state.with_batch(|batch| {
                batch.check(scanner.cursor.end, scanner.cursor.automaton_mode())
            });
            self.state.note_opener(&scanner.cursor, earlier, scanner.source, self.trace.base);
        }
        if scanner.cursor.end >= self.state.first_fault {
            return self.review_faults(scanner, action);
        }
        Ok(())
    }

    #[inline(always)]
    fn hook_has_item(&mut self) {
        self.state.stage = Stage::Fresh;
    }
}

impl<'a, 'b, T: Lexer<'a>, B: Buffer<Text = T::Source>> StreamFeed<'a, 'b, T, B> {
    #[inline(always)]
    pub fn new(state: &'b mut State<T::Automaton>, buffer: &'a B, trace: &'a Trace) -> Self {
        Self { state, buffer, trace, len: 0, attempt: None }
    }

    /// How many bytes of the buffer follow the start of the match.
    #[inline(always)]
    fn at_hand(&self, cursor: &Cursor<T::Automaton>) -> usize {
        self.buffer.text().as_ref().len().saturating_sub(cursor.start)
    }

    /// Whether those are fewer than `wanted`, and more may come.
    #[inline(always)]
    fn lacks(&self, cursor: &Cursor<T::Automaton>, wanted: usize) -> bool {
        cursor.edges.is_partial && self.at_hand(cursor) < wanted
    }

    /// By a batch or the goto code. A batch stops short of invalid bytes, as it hides its skips.
    #[inline(always)]
    fn find_without_walking(&mut self, scanner: &mut Scanner<'a, T>) -> Option<Match> {
        let Scanner { source, cursor, walker, .. } = scanner;
        let bytes = (*source).as_ref();
        let mode = cursor.automaton_mode();
        // No match of a batch is longer than it reads.
        if let Some(batch) =
            self.state.queue.get_mut().filter(|_| self.state.token_limit >= MOST_READ)
        {
            let valid = bytes.get(..self.state.first_fault).unwrap_or(bytes);
            let edges = Edges { is_partial: true, ..cursor.edges };
            let input = Input::new(valid, &edges, walker.horizon());
            if let found @ Some(_) = batch.next::<T::Automaton>(input, cursor.end, mode) {
                return found;
            }
        }
        walker.scan::<T::Automaton, false>(bytes, &cursor.edges, cursor.end, mode)
    }

    /// The match as it was found before, or by the walker.
    #[inline(never)]
    fn resume(&mut self, scanner: &mut Scanner<'a, T>) -> Step<Match> {
        let at = scanner.cursor.end;
        scanner.cursor.start = at;
        if let Stage::Act { wanted, .. } = self.state.stage
            && self.lacks(&scanner.cursor, wanted)
        {
            return Err(Stop::Wait);
        }
        let mut search = match &mut self.state.stage {
            Stage::Act { action, len, .. } | Stage::Close { action, len, .. } => {
                return Ok(Match::new(*action, at, at + *len));
            }
            Stage::Match(search) => search.take(),
            Stage::Fresh | Stage::Hook { .. } => None,
        };
        match scanner.walker.walk::<T::Automaton>(&scanner.query(at), &mut search) {
            Match { action: Action::WAIT, .. } => {
                self.wait_for_token(scanner, Stage::Match(search))
            }
            found => Ok(found),
        }
    }

    /// Goes back to the start of the match, to go on from `stage`.
    fn wait<V>(&mut self, scanner: &mut Scanner<'a, T>, stage: Stage<T::Automaton>) -> Step<V> {
        self.state.stage = stage;
        scanner.cursor.end = scanner.cursor.start;
        Err(Stop::Wait)
    }

    /// The same for a token that takes all the rest of the buffer, unless that is too much.
    fn wait_for_token<V>(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        stage: Stage<T::Automaton>,
    ) -> Step<V> {
        if self.at_hand(&scanner.cursor) <= self.state.token_limit {
            return self.wait(scanner, stage);
        }
        self.state.stage = Stage::Fresh;
        scanner.cursor.end = self.buffer.text().as_ref().len();
        self.reject_as_too_long(scanner)
    }
}
