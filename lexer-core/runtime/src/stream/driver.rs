//! A stream between items: its buffer, and the scanner that is lent to the loop.

use core::ops::Range;

use super::feed::StreamFeed;
use super::item::{StreamError, StreamItem, Token};
use super::lend::{Idle, lend};
use super::state::State;
use crate::batch::{Batch, Slot};
use crate::closer::Memories;
use crate::cursor::{Automaton, Cursor, Need, Optional, Progress, Role, Stack, Trace};
use crate::error::Fault;
use crate::goto::Input;
use crate::lexer::Actions;
use crate::location::Counter;
use crate::scanner::{Stop, rebuilt};
use crate::source::Buffer;
use crate::source::Sealed;
use crate::tables::{Action, Classify, Match, by_table};
use crate::vector::opaque;
use crate::{Lexer, Location, Scanner, Streaming};

/// Less scanned text than this is not worth discarding.
const MIN_DISCARD: usize = 4 << 10;
/// How much skipped text is kept for a change of mode to scan again.
const MOST_REWIND: usize = (1 << if usize::BITS > 16 { 10 } else { 2 }) << 10;

type Storage<T> = <<T as Streaming>::Text as Sealed>::Buffer;
type Modes<T> = <<T as Streaming>::Core as Automaton>::Modes;

/// What tokens and callbacks borrow.
pub struct Buffered<T: Streaming> {
    pub buffer: Storage<T>,
    trace: Trace,
}

impl<T: Streaming> Buffered<T> {
    pub fn new() -> Self {
        Self { buffer: Default::default(), trace: Trace::default() }
    }
}

/// What changes while they do.
pub struct Driver<T: Streaming> {
    pub scanner: Idle<T>,
    pub state: State<T::Core>,
    /// The cursor after the last item, while the stream has gone on and found no other.
    taken: Option<Cursor<T::Core>>,
}

impl<T: Streaming> Driver<T> {
    pub fn new(extras: T::State) -> Self {
        let mut scanner = Scanner::new(T::Text::EMPTY, extras);
        scanner.cursor.edges.is_partial = true;
        Self { scanner, state: State::new(), taken: None }
    }

    pub fn is_closed(&self) -> bool {
        !self.scanner.cursor.edges.is_partial
    }

    pub fn close(&mut self) {
        self.scanner.cursor.edges.is_partial = false;
    }

    /// Lets `append` add to the buffer.
    pub fn extend(&mut self, input: &mut Buffered<T>, append: impl FnOnce(&mut Storage<T>)) {
        let was_empty = input.buffer.text().as_ref().is_empty();
        append(&mut input.buffer);
        if was_empty {
            let Cursor { start, end, counter, edges, .. } =
                Cursor::<T::Core>::new(input.buffer.text());
            let cursor = &mut self.scanner.cursor;
            (cursor.start, cursor.end, cursor.counter) = (start, end, counter);
            (cursor.edges.has_bom, self.taken) = (edges.has_bom, None);
            self.state.start_over();
        }
        self.state.notice_faults(&input.buffer);
    }

    /// The next item, or `None` if more input is needed or all has been scanned.
    #[inline(always)]
    pub fn next<'a>(&mut self, input: &'a mut Buffered<T>) -> Option<StreamItem<'a, T>> {
        let action = self.take_simple_match(input);
        match constant::<T>(action) {
            Some(token) => Some(Ok(token)),
            None => rebuilt(self.next_in_general(input, action)),
        }
    }

    /// Moves the cursor to the next match, if its action needs nothing but its text, and nothing can
    /// stand in its way. Returns that action, or else `NONE`.
    #[inline(always)]
    pub fn take_simple_match(&mut self, input: &Buffered<T>) -> Action {
        if Idle::<T>::HAS_LAYOUT || T::Core::HAS_HOOK {
            return Action::NONE;
        }
        if let Some(batch) = self.state.queue.get_mut()
            && let Some(found) = batch.store.peek()
        {
            if !is_simple::<T>(found.action) {
                return Action::NONE;
            }
            self.scanner.cursor.start = found.start;
            self.scanner.cursor.end = found.end;
            batch.store.index += 1;
            if Modes::<T>::HAS_MODES {
                self.taken = None;
            }
            return found.action;
        }
        self.scan_simple_match(input)
    }

    /// The same by the goto code.
    #[inline]
    fn scan_simple_match(&mut self, input: &Buffered<T>) -> Action {
        let Scanner { cursor, walker, .. } = &mut self.scanner;
        if !self.state.is_plain(cursor.end) || Modes::<T>::HAS_MODES && self.taken.is_some() {
            return Action::NONE;
        }
        let bytes = input.buffer.text().as_ref();
        match walker.scan::<T::Core, true>(
            bytes,
            &cursor.edges,
            cursor.end,
            cursor.automaton_mode(),
        ) {
            Some(Match { action, start, end, .. })
                if is_simple::<T>(action) && end - start <= self.state.token_limit =>
            {
                cursor.start = start;
                cursor.end = end;
                action
            }
            _ => Action::NONE,
        }
    }

    #[inline]
    fn next_in_general<'a>(
        &mut self,
        input: &'a mut Buffered<T>,
        simple: Action,
    ) -> Option<StreamItem<'a, T>> {
        self.next_inlined(input, simple)
    }

    /// The next item. `simple` is the action of the match at the cursor if that has been taken
    /// already, and otherwise `NONE`.
    #[inline(always)]
    pub fn next_inlined<'a>(
        &mut self,
        input: &'a mut Buffered<T>,
        simple: Action,
    ) -> Option<StreamItem<'a, T>> {
        if self.scanner.cursor.end > self.state.first_fault {
            self.pass_faults(input);
        }
        let Buffered { buffer, trace } = &*input;
        if simple != Action::NONE
            && let Some(item) = lend::<T, _>(&mut self.scanner, buffer.text(), trace, |scanner| {
                scanner.perform(simple)
            })
        {
            return Some(item.map_err(StreamError::Lex));
        }
        if Modes::<T>::HAS_MODES && self.taken.is_none() {
            self.taken = Some(self.scanner.cursor.clone());
        }
        let mut feed = StreamFeed::new(&mut self.state, buffer, trace);
        let step = lend::<T, _>(&mut self.scanner, buffer.text(), trace, |scanner| {
            scanner.next_from(&mut feed, Action::NONE)
        });
        drop(feed);
        let item = match step {
            Ok(Ok(token)) => Ok(token),
            Ok(Err(error)) => Err(StreamError::Lex(error)),
            Err(Stop::Rejected(error)) => Err(StreamError::Input(error)),
            Err(Stop::Wait | Stop::Done) => {
                self.state.with_batch(Batch::pause);
                return None;
            }
        };
        if Modes::<T>::HAS_MODES {
            self.taken = None;
            self.state.is_unclosed =
                self.scanner.cursor.progress == Progress::Unclosed && item.is_err();
        }
        Some(item)
    }

    /// Makes offsets and columns count the invalid bytes before the cursor, not what stands for them.
    #[cold]
    fn pass_faults(&mut self, input: &mut Buffered<T>) {
        let cursor = &mut self.scanner.cursor;
        while input.buffer.faults().next().is_some_and(|fault| fault.range.start < cursor.end) {
            let Some(fault) = input.buffer.take_fault() else { break };
            let counter = cursor.counter.get().advanced(input.buffer.text(), fault.range.end);
            let Location { line, column } = counter.location();
            cursor.counter.set(Counter::new(
                counter.offset(),
                Location::new(line, column + fault.columns - 1),
            ));
            input.trace.base = fault.shift(input.trace.base);
        }
        cursor.start = cursor.end;
        self.state.bases = [input.trace.base; 2];
        self.state.notice_faults(&input.buffer);
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        let (cursor, [start_base, end_base]) = (&self.scanner.cursor, self.state.bases);
        let start = match cursor.modes.outermost() {
            Some((_, opener)) if self.state.is_unclosed => opener,
            _ => start_base.wrapping_add(cursor.start),
        };
        start..end_base.wrapping_add(cursor.end)
    }

    pub fn location(&self, input: &Buffered<T>) -> Location {
        match self.state.opener {
            Some((_, location)) if self.state.is_unclosed => location,
            _ => self.scanner.cursor.location(input.buffer.text()),
        }
    }

    pub fn is_finished(&self, input: &Buffered<T>) -> bool {
        let cursor = &self.scanner.cursor;
        let is_valid = input.buffer.faults().all(|fault| fault.range.start < cursor.end);
        match cursor.progress {
            Progress::Finished => true,
            _ if !self.is_closed() || !is_valid || has_variant::<T>(Role::Eof) => false,
            Progress::Scanning => {
                !T::Core::HAS_HOOK
                    && self.skip_to_the_end(input).is_some_and(|mut cursor| {
                        cursor.modes.outermost().is_none()
                            && cursor
                                .layout
                                .get_mut()
                                .is_none_or(|layout| layout.finish().is_none())
                    })
            }
            Progress::Unclosed | Progress::Ending => true,
        }
    }

    /// The cursor at the end of the input, if all that is left is skipped without any user code.
    fn skip_to_the_end(&self, input: &Buffered<T>) -> Option<Cursor<T::Core>> {
        let Scanner { cursor, walker, memories, .. } = &self.scanner;
        let mut cursor = cursor.clone();
        let mut walker = walker.clone();
        let mut memories = *memories;
        let bytes = input.buffer.text().as_ref();
        loop {
            let found =
                walker.find::<T::Core>(bytes, &cursor.edges, cursor.end, cursor.automaton_mode());
            if found.action == Action::END {
                return Some(cursor);
            }
            let is_idle_break = T::Core::role(found.action) == Some(Role::Newline)
                && !has_variant::<T>(Role::SoftNewline)
                && cursor
                    .layout
                    .get_mut()
                    .is_some_and(|layout| !layout.break_line(&[], true, None));
            if !(is_idle_break || T::Core::skips(found.action)) {
                return None;
            }
            let rest = Input::new(bytes, &cursor.edges, walker.horizon());
            cursor.end = T::Core::follow(found, &rest, &mut cursor.modes, &mut memories)
                .filter(|end| end - found.start <= self.state.token_limit)?;
        }
    }

    /// Applies `change` to the modes as they were after the last item, and goes back to there.
    pub fn change_modes(
        &mut self,
        input: &mut Buffered<T>,
        change: impl FnOnce(&mut Modes<T>, usize) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let taken =
            self.taken.as_ref().filter(|_| self.scanner.cursor.progress == Progress::Scanning);
        let mut cursor = taken.unwrap_or(&self.scanner.cursor).clone();
        change(&mut cursor.modes, self.state.bases[0].wrapping_add(cursor.start))?;
        cursor.edges = self.scanner.cursor.edges;
        self.state.note_opener(
            &cursor,
            cursor.counter.get(),
            input.buffer.text(),
            self.state.bases[0],
        );
        (self.scanner.cursor, self.taken) = (cursor, None);
        self.state.start_over();
        Ok(())
    }

    /// Drops scanned text once it outweighs the rest, so that each byte is
    /// moved a constant number of times. One character stays, for assertions.
    pub fn compact(&mut self, input: &mut Buffered<T>) {
        let text = input.buffer.text();
        let cursor = &mut self.scanner.cursor;
        self.taken.take_if(|taken| cursor.end.saturating_sub(taken.end) > MOST_REWIND);
        let kept = self.taken.as_ref().map_or(cursor.start, |taken| taken.start.min(cursor.start));
        let count = T::Core::ALPHABET.previous(text.as_ref(), kept.min(self.state.first_fault));
        if count >= MIN_DISCARD.max(text.as_ref().len() / 2) {
            self.taken.iter_mut().chain([cursor]).for_each(|cursor| cursor.discard(text, count));
            self.state.discard(count, &mut self.scanner.walker);
            input.trace.base = input.trace.base.wrapping_add(count);
            input.buffer.discard(count);
            self.scanner.memories = Memories::NEW;
            self.scanner.last.forget();
        }
    }
}

#[inline(always)]
pub fn constant<'a, T: Streaming>(action: Action) -> Option<Token<'a, T>> {
    by_table(<Token<'a, T> as Lexer<'a>>::Actions::constant(Action(opaque(action.0))).token())
}

/// Whether `action` gives an item that nothing but its match decides. A callback might skip, and
/// a change of mode must then go back to before it, so in a grammar with modes it must be constant.
#[inline(always)]
fn is_simple<T: Streaming>(action: Action) -> bool {
    match Modes::<T>::HAS_MODES {
        true => constant::<T>(action).is_some(),
        false => T::Core::only_reads(action) && T::Core::need(action) == Need::Nothing,
    }
}

fn has_variant<T: Streaming>(role: Role) -> bool {
    <Token<'static, T> as Lexer>::Actions::with_role(role, T::Text::EMPTY).is_some()
}
