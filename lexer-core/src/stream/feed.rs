//! What a stream adds to the loop: waiting for input, and checking that the end of the buffer,
//! invalid bytes and its limits have made no difference to an item.

use alloc::boxed::Box;

use super::Buffer;
use crate::error::Cause;
use crate::runtime::batch::{Batch, Consumer, MOST_READ};
use crate::runtime::cursor::{Automaton, Cursor, Reach, Stack, Use, Window};
use crate::runtime::goto::{Edges, Input};
use crate::runtime::tables::{Action, Match};
use crate::runtime::vector::cold;
use crate::runtime::walker::{Search, Walker};
use crate::scanner::Feed;
use crate::source::Sealed;
use crate::{ErrorKind, LexError, Lexer, Location, Scanner, Source};

const DEFAULT_TOKEN_LIMIT: usize = 64_usize.saturating_mul(1024).saturating_mul(1024);
pub const DEFAULT_WINDOW: usize = 64 << if usize::BITS > 16 { 10 } else { 4 };

/// What comes next at the cursor.
enum Stage<A: Automaton> {
    Hook,
    /// The hook has run. The walker may have begun.
    Match(Option<Search<A::Machine>>),
    /// The match of this length is known, and its callback waits for input.
    Act(Action, usize),
}

/// The part of the feed that lasts.
pub struct State<A: Automaton> {
    pub batch: Box<Batch>,
    stage: Stage<A>,
    token_limit: usize,
    pub window: usize,
    /// If user code is to be called again: how many bytes must follow the cursor by then.
    retry: usize,
    pub doubles_window: bool,
    /// The offset in the buffer of the first invalid bytes that have not been passed.
    pub first_fault: usize,
    /// What makes the cursor's start and end offsets in the input. They differ over invalid bytes.
    pub bases: [usize; 2],
    /// The error that the loop was stopped for.
    pub rejection: Option<Box<LexError>>,
    /// The offset and location of the outermost open push, whose text may be gone.
    pub opener: Option<(usize, Location)>,
    /// Whether the last item was the error about that.
    pub is_unclosed: bool,
}

impl<A: Automaton> State<A> {
    pub fn new() -> Self {
        Self {
            batch: Box::new(Batch::new(Consumer::Bulk)),
            stage: Stage::Hook,
            token_limit: DEFAULT_TOKEN_LIMIT,
            window: DEFAULT_WINDOW,
            retry: 0,
            doubles_window: false,
            first_fault: usize::MAX,
            bases: [0; 2],
            rejection: None,
            opener: None,
            is_unclosed: false,
        }
    }

    pub fn token_limit(&self) -> usize {
        self.token_limit
    }

    pub fn set_token_limit(&mut self, bytes: usize) {
        self.token_limit = bytes;
        self.batch.clear();
    }

    pub fn notice_faults(&mut self, buffer: &impl Buffer) {
        self.first_fault = buffer.faults().next().map_or(usize::MAX, |fault| fault.range.start);
    }

    /// Whether the match at `at` is up to the goto code alone.
    #[inline(always)]
    pub fn is_plain(&self, at: usize) -> bool {
        self.batch.rests_at(at)
            && self.first_fault == usize::MAX
            && matches!(self.stage, Stage::Hook)
    }

    /// Forgets all about the match at the cursor.
    pub fn start_over(&mut self) {
        (self.stage, self.retry) = (Stage::Hook, 0);
        self.batch.pause();
    }

    #[inline(always)]
    pub fn note_opener<S: ?Sized + Source>(&mut self, cursor: &Cursor<A>, text: &S) {
        if let Some((_, opener)) = cursor.modes.outermost()
            && self.opener.is_none_or(|(known, _)| known != opener)
        {
            self.opener = Some((opener, cursor.location(text)));
        }
    }

    /// Adjusts for the removal of `count` bytes from the front of the buffer.
    pub fn discard(&mut self, count: usize, walker: &mut Walker<A::Machine>) {
        walker.discard(
            count,
            if let Stage::Match(search) = &mut self.stage { search.as_mut() } else { None },
        );
        self.batch.clear();
        self.bases = self.bases.map(|base| base.wrapping_add(count));
        if self.first_fault != usize::MAX {
            self.first_fault -= count;
        }
    }
}

pub struct StreamFeed<'a, 'b, A: Automaton, B> {
    state: &'b mut State<A>,
    buffer: &'a B,
    window: &'a Window,
    /// The cursor as it was given to user code that can do more than read its match.
    before: Option<Cursor<A>>,
}

impl<'a, T, B> Feed<'a, T> for StreamFeed<'a, '_, T::Automaton, B>
where
    T: Lexer<'a>,
    B: Buffer<Text = T::Source>,
{
    #[inline(always)]
    fn hook_is_due(&mut self, scanner: &mut Scanner<'a, T>) -> Option<bool> {
        if !matches!(self.state.stage, Stage::Hook) {
            return Some(false);
        }
        let (bytes, cursor) = (scanner.source.as_ref(), &mut scanner.cursor);
        cursor.start = cursor.end;
        // Its position must be settled: a byte order mark may come, or the LF of a CRLF.
        let is_unsettled = matches!(bytes.part(0..cursor.end), [] | [.., b'\r']);
        let reach = T::Automaton::reach(Action::HOOK);
        self.prepare(cursor, reach, (is_unsettled || reach != Reach::Nothing).into())
            .then_some(true)
    }

    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'a, T>) -> Option<Match> {
        let found = match self.state.stage {
            Stage::Hook | Stage::Match(None) => self.find_without_walking(scanner),
            _ => None,
        };
        let found = match found {
            Some(found) => found,
            None => self.find_slowly(scanner)?,
        };
        if T::Automaton::HAS_HOOK || !matches!(self.state.stage, Stage::Hook) {
            self.state.stage = Stage::Hook;
        }
        let (cursor, reach) = (&mut scanner.cursor, T::Automaton::reach(found.action));
        (cursor.start, cursor.end) = (found.start, found.end);
        if cursor.range().len() > self.state.token_limit {
            return self.reject(cursor, ErrorKind::TokenTooLong(self.state.token_limit));
        }
        if reach != Reach::Nothing && !self.prepare(cursor, reach, 0) {
            self.postpone(cursor, found.action);
            return None;
        }
        Some(found)
    }

    #[inline(always)]
    fn review(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        has_failed: bool,
    ) -> Option<()> {
        if T::Automaton::reach(action) != Reach::Nothing {
            self.review_user_code(scanner, action, has_failed)?;
        }
        if T::Automaton::steers(action) {
            self.state.batch.check(scanner.cursor.end, scanner.cursor.automaton_mode());
            self.state.note_opener(&scanner.cursor, scanner.source);
        }
        if scanner.cursor.end >= self.state.first_fault {
            return self.review_faults(scanner, action);
        }
        Some(())
    }
}

impl<'a, 'b, A: Automaton, B: Buffer<Text: Source>> StreamFeed<'a, 'b, A, B> {
    #[inline(always)]
    pub fn new(state: &'b mut State<A>, buffer: &'a B, window: &'a Window) -> Self {
        Self { state, buffer, window, before: None }
    }

    /// By a batch or the goto code. A batch stops short of invalid bytes, as it hides its skips.
    #[inline(always)]
    fn find_without_walking<T: Lexer<'a, Automaton = A>>(
        &mut self,
        scanner: &mut Scanner<'a, T>,
    ) -> Option<Match> {
        let Scanner { source, cursor, walker, .. } = scanner;
        let (bytes, mode) = ((*source).as_ref(), cursor.automaton_mode());
        // No match of a batch is longer than it reads.
        if A::HAS_PASSES && self.state.token_limit >= MOST_READ {
            let valid = bytes.get(..self.state.first_fault).unwrap_or(bytes);
            let edges = Edges { is_partial: true, ..cursor.edges };
            let found = self.state.batch.next::<A>(
                Input::new(valid, &edges, walker.horizon()),
                cursor.end,
                mode,
            );
            if found.is_some() {
                return found;
            }
        }
        walker.scan::<A, false>(bytes, &cursor.edges, cursor.end, mode)
    }

    /// By the walker, or as it was found before.
    #[inline(never)]
    fn find_slowly<T: Lexer<'a, Automaton = A>>(
        &mut self,
        scanner: &mut Scanner<'a, T>,
    ) -> Option<Match> {
        let at = scanner.cursor.end;
        let mut search = match core::mem::replace(&mut self.state.stage, Stage::Hook) {
            Stage::Act(action, len) => return Some(Match::new(action, at, at + len)),
            Stage::Match(search) => search,
            Stage::Hook => None,
        };
        let query = scanner.query(at);
        let found = scanner.walker.walk::<A>(&query, &mut search);
        if found.action != Action::WAIT {
            return Some(found);
        }
        scanner.cursor.start = at;
        if query.bytes.len() - at > self.state.token_limit {
            scanner.cursor.end = query.bytes.len();
            return self.reject(&scanner.cursor, ErrorKind::TokenTooLong(self.state.token_limit));
        }
        self.state.stage = Stage::Match(search);
        None
    }

    /// Whether user code has the input that it needs, and at least `least` bytes.
    #[inline(always)]
    fn prepare(&mut self, cursor: &Cursor<A>, reach: Reach, least: usize) -> bool {
        let needed = match reach {
            Reach::Nothing => 0,
            Reach::Byte => 1,
            Reach::Window => self.state.window,
        };
        if cursor.edges.is_partial && self.after(cursor) < needed.max(least).max(self.state.retry) {
            return false;
        }
        if reach != Reach::Nothing {
            self.window.clear();
            self.before = Some(cursor.clone());
        }
        true
    }

    /// How many bytes of the buffer follow the cursor.
    #[inline(always)]
    fn after(&self, cursor: &Cursor<A>) -> usize {
        self.buffer.text().as_ref().len().saturating_sub(cursor.end)
    }

    /// Goes back to the start of the match, whose action is to be performed later.
    fn postpone(&mut self, cursor: &mut Cursor<A>, action: Action) {
        if action != Action::HOOK {
            self.state.stage = Stage::Act(action, cursor.range().len());
        }
        cursor.end = cursor.start;
    }

    #[inline(always)]
    fn review_user_code<T>(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        has_failed: bool,
    ) -> Option<()>
    where
        T: Lexer<'a, Automaton = A, Source = B::Text>,
    {
        let (window, before) = (self.window, self.before.take()?);
        let is_retry = core::mem::take(&mut self.state.retry) > 0;
        let is_ours = core::ptr::eq(scanner.source, self.buffer.text())
            && scanner.window.is_some_and(|other| core::ptr::eq(other, window));
        let (is_partial, is_at_end) = (before.edges.is_partial, self.after(&scanner.cursor) == 0);
        let took_all = window.was(Use::All) || window.was(Use::Ahead) && is_at_end;
        let wants_more = window.was(Use::End) || window.was(Use::Unterminated) && has_failed;
        if is_ours && !(is_partial && (took_all || wants_more)) {
            return Some(());
        }
        cold();
        if action == Action::HOOK {
            self.state.stage = Stage::Match(None);
        }
        if !is_ours {
            (scanner.cursor, scanner.walker) = (before, Walker::NEW);
            return self.reject(
                &scanner.cursor,
                ErrorKind::Other("a callback replaced the scanner of a stream"),
            );
        }
        scanner.cursor.start = before.start;
        if !(wants_more || is_retry && is_at_end) {
            return self.reject(&scanner.cursor, ErrorKind::WindowExceeded(self.state.window));
        }
        let (seen, limit) = (self.after(&before), self.state.token_limit);
        let room = limit.checked_sub(before.range().len() + seen);
        scanner.cursor = before;
        let Some(room) = room else {
            scanner.cursor.end += seen;
            return self.reject(&scanner.cursor, ErrorKind::TokenTooLong(limit));
        };
        let more =
            if self.state.doubles_window { seen.clamp(1, room.saturating_add(1)) } else { 1 };
        (self.state.retry, self.state.stage) = (seen + more, Stage::Hook);
        self.postpone(&mut scanner.cursor, action);
        None
    }

    /// A match that holds invalid bytes becomes an error. So does a token that they cut short.
    #[cold]
    fn review_faults<T: Lexer<'a, Automaton = A>>(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
    ) -> Option<()> {
        let Some(fault) = self.buffer.faults().next() else { return Some(()) };
        if scanner.cursor.end == fault.range.start {
            let query = scanner.query(fault.range.start);
            let is_cut_short = action == Action::ERROR
                && matches!(scanner.diagnose(), Cause::Stuck(..))
                && !scanner.walker.could_begin::<A>(&query);
            if !is_cut_short {
                return Some(());
            }
            scanner.cursor.end = fault.range.end;
        }
        if action == Action::HOOK {
            self.state.stage = Stage::Match(None);
        }
        scanner.cursor.start = scanner.cursor.start.min(fault.range.start);
        let start = self.window.absolute(fault.range.clone()).start;
        self.reject::<()>(&scanner.cursor, ErrorKind::InvalidEncoding(fault.cause));
        self.state.rejection.as_mut()?.span = start..start.wrapping_add(fault.len);
        None
    }

    /// Stops the loop, with an error as the item for the cursor's match.
    #[cold]
    fn reject<R>(&mut self, cursor: &Cursor<A>, kind: ErrorKind) -> Option<R> {
        let faults = self.buffer.faults().take_while(|fault| fault.range.start < cursor.end);
        let (start, end) =
            (self.window.base, faults.fold(self.window.base, |base, fault| fault.shift(base)));
        let span = start.wrapping_add(cursor.start)..end.wrapping_add(cursor.end);
        (self.state.bases, self.state.rejection) =
            ([start, end], Some(Box::new(LexError::new(kind, span))));
        None
    }
}
