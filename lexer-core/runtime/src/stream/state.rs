//! What a stream remembers about the item that it is working on.
//!
//! An item passes through the stages below, in order, and may wait in each for more input. Then
//! the cursor stays at the start of its match.
//!
//! | Stage | Waits until |
//! | --- | --- |
//! | `Hook` | the hook has the input that it needs |
//! | `Match` | the next character cannot make a longer match |
//! | `Close` | the closer has come |
//! | `Act` | the action has the input that it needs |
//!
//! User code whose footprint reaches the end of the buffer is undone, and goes back to its stage.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;

use crate::batch::{Batch, Slot, Taking};
use crate::closer::Pursue;
use crate::cursor::{Automaton, Cursor, Stack};
use crate::location::Counter;
use crate::source::Buffer;
use crate::tables::Action;
use crate::walker::{Search, Walker};
use crate::{Location, Source};

const DEFAULT_TOKEN_LIMIT: usize = 64_usize.saturating_mul(1024).saturating_mul(1024);
const DEFAULT_WINDOW: usize = 64 << if usize::BITS > 16 { 10 } else { 4 };

/// `len` is the length of the match, and `wanted` how many bytes must follow its start.
pub enum Stage<A: Automaton> {
    /// Nothing has been tried.
    Fresh,
    Hook {
        wanted: usize,
    },
    /// The walker may have begun.
    Match(Option<Search<A::Machine>>),
    Close {
        action: Action,
        len: usize,
        pursuit: Option<A::Pursuit>,
    },
    Act {
        action: Action,
        len: usize,
        wanted: usize,
    },
}

/// Whether a callback has been seen to read ahead.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Habit {
    Unknown,
    Quiet,
    ReadsAhead,
}

pub struct State<A: Automaton> {
    pub queue: Box<A::Queue>,
    pub stage: Stage<A>,
    pub token_limit: usize,
    pub window: usize,
    /// Whether user code that is undone waits for twice the input, and not just for more.
    pub doubles_window: bool,
    /// By action. It is kept only for extras that are costly to clone.
    pub habits: Vec<Habit>,
    /// The offset in the buffer of the first invalid bytes that have not been passed.
    pub first_fault: usize,
    /// What makes the cursor's start and end offsets in the input. They differ over invalid bytes.
    pub bases: [usize; 2],
    /// The offset and location of the outermost open push, whose text may be gone.
    pub opener: Option<(usize, Location)>,
    /// Whether the last item was the error about that.
    pub is_unclosed: bool,
}

impl<A: Automaton> State<A> {
    pub fn new() -> Self {
        Self {
            queue: Box::new(Slot::new(Taking::OneByOne)),
            stage: Stage::Fresh,
            token_limit: DEFAULT_TOKEN_LIMIT,
            window: DEFAULT_WINDOW,
            doubles_window: false,
            habits: Vec::new(),
            first_fault: usize::MAX,
            bases: [0; 2],
            opener: None,
            is_unclosed: false,
        }
    }

    #[inline(always)]
    pub fn with_batch(&mut self, task: impl FnOnce(&mut Batch)) {
        if let Some(batch) = self.queue.get_mut() {
            task(batch);
        }
    }

    pub fn set_token_limit(&mut self, bytes: usize) {
        self.token_limit = bytes;
        self.with_batch(|batch| batch.clear(0));
    }

    pub fn notice_faults(&mut self, buffer: &impl Buffer) {
        self.first_fault = buffer.faults().next().map_or(usize::MAX, |fault| fault.range.start);
    }

    /// Whether the match at `at` is up to the goto code alone.
    #[inline(always)]
    pub fn is_plain(&self, at: usize) -> bool {
        self.queue.get().is_none_or(|batch| batch.rests_at(at))
            && self.first_fault == usize::MAX
            && matches!(self.stage, Stage::Fresh)
    }

    /// Forgets all about the match at the cursor.
    pub fn start_over(&mut self) {
        self.stage = Stage::Fresh;
        self.with_batch(Batch::pause);
    }

    /// Notes where a new outermost push is, in a `text` that begins at `base`. A callback may have
    /// scanned on from there, and counted its lines; `earlier` is the count from before it.
    #[inline(always)]
    pub fn note_opener<S: ?Sized + Source>(
        &mut self,
        cursor: &Cursor<A>,
        earlier: Counter,
        text: &S,
        base: usize,
    ) {
        if let Some((_, opener)) = cursor.modes.outermost()
            && self.opener.is_none_or(|(known, _)| known != opener)
        {
            let at = opener.wrapping_sub(base).min(cursor.start);
            let earlier = Cell::new(earlier);
            let counter =
                if cursor.counter.get().offset() <= at { &cursor.counter } else { &earlier };
            self.opener = Some((opener, Counter::locate(counter, text, at)));
        }
    }

    /// Adjusts for the removal of `count` bytes from the front of the buffer.
    pub fn discard(&mut self, count: usize, walker: &mut Walker<A::Machine>) {
        walker.discard(
            count,
            if let Stage::Match(search) = &mut self.stage { search.as_mut() } else { None },
        );
        if let Stage::Close { pursuit: Some(pursuit), .. } = &mut self.stage {
            pursuit.discard(count);
        }
        self.with_batch(|batch| batch.clear(count));
        self.bases = self.bases.map(|base| base.wrapping_add(count));
        if self.first_fault != usize::MAX {
            self.first_fault -= count;
        }
    }
}
