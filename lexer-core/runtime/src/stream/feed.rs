//! How a stream gives matches to the scanner's loop. It takes an item through its [`Stage`]s, and checks that the
//! end of the buffer, invalid bytes and its limits have made no difference to it.

use alloc::boxed::Box;
use core::mem::{needs_drop, replace};

use super::state::{Habit, Stage, State};
use crate::batch::{Batch, MOST_READ, Slot};
use crate::closer::Closing;
use crate::cursor::{Automaton, Cursor, Need, Optional, Sight, Trace, Use};
use crate::error::Cause;
use crate::goto::{Edges, Input};
use crate::lexer::Actions;
use crate::scanner::{Feed, Stop};
use crate::source::Buffer;
use crate::source::Sealed;
use crate::tables::{Action, Match};
use crate::{ErrorKind, LexError, Lexer, Scanner};

type Step<V> = crate::scanner::Step<V, Box<LexError>>;

/// What user code started from.
struct Attempt<A: Automaton, X> {
    cursor: Cursor<A>,
    /// A copy, if the code may change the extras and they allow one.
    extras: Option<X>,
}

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
            _ => return Ok(false),
        };
        scanner.cursor.start = scanner.cursor.end;
        // Its position must be settled: a byte order mark may come, or the LF of a CRLF.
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
            return self.reject(scanner, ErrorKind::TokenTooLong(self.state.token_limit));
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
        let (bytes, mode) = ((*source).as_ref(), cursor.automaton_mode());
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
        if matches!(self.state.stage, Stage::Act { wanted, .. } if self.lacks(&scanner.cursor, wanted))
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
        (self.state.stage, scanner.cursor.end) = (stage, scanner.cursor.start);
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
        (self.state.stage, scanner.cursor.end) = (Stage::Fresh, self.buffer.text().as_ref().len());
        self.reject(scanner, ErrorKind::TokenTooLong(self.state.token_limit))
    }

    /// The stage in which the user code of `action` waits.
    fn stage_of(&self, action: Action, wanted: usize) -> Stage<T::Automaton> {
        match action {
            Action::HOOK => Stage::Hook { wanted },
            _ => Stage::Act { action, len: self.len, wanted },
        }
    }

    /// Lets user code run if it has the input that it needs, and at least `wanted` bytes.
    #[inline(always)]
    fn prepare(&mut self, scanner: &mut Scanner<'a, T>, action: Action, wanted: usize) -> Step<()> {
        let need = T::Automaton::need(action);
        let after = match need {
            Need::Nothing => 0,
            Need::Character => 1,
            Need::Window | Need::WindowAndExtras => self.state.window,
        };
        let wanted = wanted.max(scanner.cursor.range().len().saturating_add(after));
        if self.lacks(&scanner.cursor, wanted) {
            return self.wait(scanner, self.stage_of(action, wanted));
        }
        if need != Need::Nothing {
            self.trace.take(false);
            let may_be_undone = need == Need::WindowAndExtras
                && scanner.cursor.edges.is_partial
                && !(needs_drop::<T::Extras>() && *self.habit(action) == Habit::Quiet);
            let extras = may_be_undone.then(|| T::Actions::duplicate(&scanner.extras)).flatten();
            self.attempt = Some(Attempt { cursor: scanner.cursor.clone(), extras });
        }
        Ok(())
    }

    fn habit(&mut self, action: Action) -> &mut Habit {
        let (habits, index) = (&mut self.state.habits, action.0 as usize);
        habits.resize(habits.len().max(index + 1), Habit::Unknown);
        &mut habits[index]
    }

    /// Decides by its footprint whether the result of user code stands.
    #[inline(always)]
    fn review_attempt(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        has_failed: bool,
        attempt: Attempt<T::Automaton, T::Extras>,
    ) -> Step<()> {
        let text = self.buffer.text();
        let (has_sought, sight) = (self.trace.has(Use::Seek), self.trace.take(has_failed).sight);
        if needs_drop::<T::Extras>() {
            let habit = self.habit(action);
            *habit = (*habit).max(if sight == Sight::Nothing {
                Habit::Quiet
            } else {
                Habit::ReadsAhead
            });
        }
        if has_sought || !scanner.is_over(text, self.trace) {
            (scanner.source, scanner.trace) = (text, Some(self.trace));
            scanner.cursor = attempt.cursor;
            scanner.forget_failures();
            // Without its rule's change of mode, an empty match would come again.
            if scanner.cursor.range().is_empty() {
                T::Automaton::guess(action, scanner.lexeme(), &mut scanner.cursor.modes);
            }
            return self.reject(
                scanner,
                ErrorKind::Other(match has_sought {
                    true => "a callback cannot seek in a stream",
                    false => "a callback replaced the scanner of a stream",
                }),
            );
        }
        match sight {
            _ if !attempt.cursor.edges.is_partial => Ok(()),
            Sight::Nothing => Ok(()),
            Sight::Ahead if scanner.cursor.end < text.as_ref().len() => Ok(()),
            Sight::Ahead | Sight::Overrun => {
                scanner.cursor.start = attempt.cursor.start;
                self.reject(scanner, ErrorKind::WindowExceeded(self.state.window))
            }
            Sight::End => self.undo(scanner, action, attempt),
        }
    }

    /// Lets user code run again when there is more input.
    #[cold]
    fn undo(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        Attempt { cursor, extras }: Attempt<T::Automaton, T::Extras>,
    ) -> Step<()> {
        let (seen, limit) = (self.at_hand(&cursor), self.state.token_limit);
        (scanner.cursor, scanner.call) = (cursor, Optional::NEW);
        let is_undone = T::Automaton::need(action) != Need::WindowAndExtras
            || size_of::<T::Extras>() == 0
            || extras.map(|extras| scanner.extras = extras).is_some();
        if seen > limit || !is_undone {
            const NO_COPY: &str = "a callback needs more than the stream's window, and cannot run again \
                                   without a copy of the extras (raise the window, or use `until`)";
            scanner.cursor.end = scanner.cursor.start + seen;
            return self.reject(
                scanner,
                if is_undone { ErrorKind::TokenTooLong(limit) } else { ErrorKind::Other(NO_COPY) },
            );
        }
        let after = seen.saturating_sub(scanner.cursor.range().len());
        let more = if self.state.doubles_window {
            after.clamp(1, (limit - seen).saturating_add(1))
        } else {
            1
        };
        self.wait(scanner, self.stage_of(action, seen + more))
    }

    /// A match that holds invalid bytes becomes an error. So does a token that they cut short.
    #[cold]
    fn review_faults(&mut self, scanner: &mut Scanner<'a, T>, action: Action) -> Step<()> {
        let Some(fault) = self.buffer.faults().next() else { return Ok(()) };
        if scanner.cursor.end == fault.range.start {
            let (own, next) =
                (scanner.query(scanner.cursor.start), scanner.query(fault.range.start));
            let is_cut_short = action == Action::ERROR
                && matches!(
                    scanner.walker.diagnose::<T::Automaton>(&own, next.start),
                    Cause::Stuck(..)
                )
                && !scanner.walker.could_begin::<T::Automaton>(&next);
            if !is_cut_short {
                return Ok(());
            }
            scanner.cursor.end = fault.range.end;
        }
        scanner.cursor.start = scanner.cursor.start.min(fault.range.start);
        let start = self.trace.absolute(fault.range.clone()).start;
        let mut error = self.rejection(scanner, ErrorKind::InvalidEncoding(fault.cause));
        error.span = start..start.wrapping_add(fault.len);
        Err(Stop::Rejected(error))
    }

    /// Stops the loop, with an error as the item for the cursor's match.
    fn reject<V>(&mut self, scanner: &mut Scanner<'a, T>, kind: ErrorKind) -> Step<V> {
        Err(Stop::Rejected(self.rejection(scanner, kind)))
    }

    #[cold]
    fn rejection(&mut self, scanner: &mut Scanner<'a, T>, kind: ErrorKind) -> Box<LexError> {
        let range = scanner.cursor.range();
        let faults = self.buffer.faults().take_while(|fault| fault.range.start < range.end);
        let [start, end] =
            [self.trace.base, faults.fold(self.trace.base, |base, fault| fault.shift(base))];
        self.state.bases = [start, end];
        self.state.with_batch(Batch::pause);
        scanner.call = Optional::NEW;
        scanner.begin_line();
        Box::new(LexError::new(kind, start.wrapping_add(range.start)..end.wrapping_add(range.end)))
    }
}
