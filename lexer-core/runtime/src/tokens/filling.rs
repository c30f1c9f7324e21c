//! Filling a [`Tokens`] from a scanner, a whole stretch of matches at a time where that can be done.

use alloc::vec::Vec;

use super::{Spans, Tokens};
use crate::adapters::Batches;
use crate::batch::{Batching, LEAST_INPUT, Slot, Stretch, Taking};
use crate::cursor::Use;
use crate::lexer::Actions;
use crate::scanner::{Feed, Item};
use crate::tables::Action;
use crate::vector::{Blocks, allowed_simd};
use crate::{Lexer, Scanner};

/// How many bytes are scanned before the number of tokens is guessed.
const SAMPLE: usize = 16 << 10;
/// The bytes per token of dense text.
const DENSE_TOKEN: usize = 4;
/// A guess of more tokens than this is not trusted, as the rest of the input may be one comment.
const MOST_TRUSTED: u128 = 1 << 20;
/// The room then grows to this many times the tokens so far.
const MOST_GROWTH: u128 = 3;

/// Fewer tokens than this are not worth taking together.
const FEW: usize = 16;
/// After a run of few constants, this many matches are taken before the next run is sought.
const BETWEEN_RUNS: usize = 16 * FEW;

/// A feed that has found matches in advance.
pub(super) trait Stock<'s, T: Lexer<'s>>: Feed<'s, T> {
    /// The matches that are certain to come next.
    fn stretch(&self) -> Option<Stretch<'_>>;
    fn pass(&mut self, count: usize);

    /// There is no stretch before this offset.
    #[inline(always)]
    fn rest(&self) -> usize {
        0
    }
}

type Bulk<'s, T> = Batches<'s, T, <<T as Lexer<'s>>::Automaton as Batching>::BulkQueue>;

#[inline(always)]
pub(super) fn bulk<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Bulk<'s, T> {
    Batches::new(scanner, Taking::AllAtOnce)
}

impl<'s, T: Lexer<'s>> Stock<'s, T> for Bulk<'s, T> {
    #[inline(always)]
    fn stretch(&self) -> Option<Stretch<'_>> {
        self.queue.get()?.store.stretch()
    }

    #[inline(always)]
    fn pass(&mut self, count: usize) {
        self.queue.get_mut().into_iter().for_each(|batch| batch.store.index += count);
    }

    #[inline(always)]
    fn rest(&self) -> usize {
        self.queue.get().map_or(usize::MAX, |batch| batch.rest_until)
    }
}

impl<'s, T: Lexer<'s>> Tokens<'s, T> {
    #[inline(always)]
    pub(super) fn with_capacity(source: &'s T::Source, count: usize) -> Self {
        Self {
            source,
            origins: Vec::new(),
            kinds: Vec::with_capacity(count),
            spans: Spans::with_capacity(count),
            errors: Vec::new(),
        }
    }

    /// Makes room for the tokens of `len` bytes, given that the first `done` have `count`.
    /// Doubling would copy them, and take up to twice the memory.
    pub(super) fn reserve_by_density(&mut self, count: usize, done: usize, len: usize) {
        let expected = count as u128 * len.max(done) as u128 / done.max(1) as u128;
        let count = count as u128;
        let rest = expected - count;
        let (needed, room) = match expected <= MOST_TRUSTED {
            true => (expected, expected + rest),
            false => (
                (expected + rest / 4).min(2 * count),
                (expected + rest / 2).min(MOST_GROWTH * count),
            ),
        };
        if needed > self.kinds.capacity() as u128 {
            let more = room as usize - self.len();
            keep_pages(room as usize * (size_of::<T>() + Spans::CELL_BYTES));
            self.kinds.reserve_exact(more);
            self.spans.reserve_exact(more);
        }
    }

    /// Takes the items of the remaining `len` bytes. Only this frame holds a batch.
    /// Returns how many bytes the batches have examined.
    #[inline(never)]
    fn take_all(&mut self, scanner: &mut Scanner<'s, T>, len: usize) -> u32 {
        let start = scanner.cursor.end;
        let mut feed = bulk(scanner);
        let mut stride = SAMPLE;
        while self.take(scanner, &mut feed, start.saturating_add(stride)) {
            let done = scanner.cursor.end.saturating_sub(start);
            self.reserve_by_density(self.len(), done, len);
            stride = done.saturating_add(done / 2).max(stride.saturating_add(SAMPLE));
        }
        feed.queue.get().map_or(0, |batch| batch.steps)
    }

    /// Takes items up to the first that ends at `until` or later. Returns false if they run out.
    pub(super) fn take(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        feed: &mut impl Stock<'s, T>,
        until: usize,
    ) -> bool {
        loop {
            let has_more = if scanner.cursor.end < feed.rest() {
                self.take_each(scanner, feed.rest().min(until), Scanner::next)
            } else {
                let pause = self.take_in_bulk(scanner, feed, until);
                self.take_each(
                    scanner,
                    pause,
                    #[inline(always)]
                    |scanner| scanner.next_with(feed),
                )
            };
            if !has_more || scanner.cursor.end >= until {
                return has_more;
            }
        }
    }

    /// Takes what it can of the feed's stretch. Returns the offset up to which the next items had
    /// better be taken one by one.
    #[inline(always)]
    fn take_in_bulk(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        feed: &mut impl Stock<'s, T>,
        until: usize,
    ) -> usize {
        let is_plain = core::ptr::eq(scanner.source, self.origin().0) && scanner.trace.is_none();
        if Scanner::<T>::HAS_LAYOUT || !is_plain {
            return until;
        }
        let Some(stretch) = feed.stretch() else { return 0 };
        let stretch = stretch.before(until);
        let constants = match allowed_simd() {
            Some(simd) => simd.run(
                #[inline(always)]
                || self.take_constants(stretch),
            ),
            None => self.take_constants(stretch),
        };
        if let Some(end) = stretch.part(0..constants).end() {
            scanner.cursor.end = end;
        }
        let count = if constants < FEW { BETWEEN_RUNS } else { 1 };
        let others = stretch.part(constants..constants + count);
        let taken = constants + self.take_readings(scanner, others);
        // Where callbacks steer every few matches, the scanner's own loop is the faster.
        let pause = others.end().filter(|_| taken < FEW);
        feed.pass(taken);
        pause.unwrap_or(0)
    }

    /// Takes the first matches of `stretch`, as long as their actions only read. Returns their number.
    #[inline(never)]
    fn take_readings(&mut self, scanner: &mut Scanner<'s, T>, stretch: Stretch<'_>) -> usize {
        let store = |(), item: Item<'s, T>, scanner: &Scanner<'s, T>| match item {
            Ok(token) => {
                self.spans.push(scanner.cursor.range());
                self.kinds.push(token);
            }
            Err(error) => self.errors.push((error, scanner.cursor.range())),
        };
        scanner.fold_stretch(stretch, (), store).1
    }

    /// Takes the items that `next` gives, at least one, up to the first that ends at `until` or later.
    /// Returns false if they run out.
    #[inline(never)]
    fn take_each(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        until: usize,
        mut next: impl FnMut(&mut Scanner<'s, T>) -> Option<Item<'s, T>>,
    ) -> bool {
        loop {
            match next(scanner) {
                Some(Ok(token)) => self.push(token, scanner),
                Some(Err(error)) => {
                    self.errors.push((error, scanner.absolute(scanner.cursor.range())))
                }
                None => return false,
            }
            if scanner.cursor.end >= until {
                return true;
            }
        }
    }

    /// The text of the last token, and the offset that it starts at.
    #[inline]
    fn origin(&self) -> (&'s T::Source, usize) {
        self.origins.last().map_or((self.source, 0), |&(_, source, base)| (source, base))
    }

    #[inline(always)]
    fn push(&mut self, token: T, scanner: &Scanner<'s, T>) {
        let span = scanner.absolute(scanner.cursor.range());
        if Scanner::<T>::HAS_CALLS || scanner.trace.is_some() {
            let base = span.start.wrapping_sub(scanner.cursor.start);
            let (source, known) = self.origin();
            if base != known || !core::ptr::eq(scanner.source, source) {
                self.origins.push((self.len(), scanner.source, base));
            }
        }
        self.spans.push(span);
        self.kinds.push(token);
    }

    /// Takes the first matches of `stretch`, as long as their tokens are constants, whose actions need
    /// not be performed. Returns their number. Storing them by vectors, and not through `fold_stretch`,
    /// halves the instructions of a scan of prose.
    #[inline(always)]
    fn take_constants(&mut self, stretch: Stretch<'_>) -> usize {
        let constant = |action: u16| T::Actions::constant(Action(action.into())).token();
        let count = stretch.count_while(|action| constant(action).is_some());
        let actions = &stretch.actions[..count];
        // Constants come first. A stand-in that is never used lets this run in vectors too.
        let first = || constant(Action::FIRST_OWN.0 as u16).expect("there is a constant");
        self.kinds.extend(actions.iter().map(|&action| constant(action).unwrap_or_else(first)));
        self.spans.extend(stretch.base, stretch.starts, &stretch.ends[..count]);
        count
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.kinds.shrink_to_fit();
        self.spans.shrink_to_fit();
        self.errors.shrink_to_fit();
    }
}

/// The rest of the scanner's tokens, and the bytes that the batches have examined for them.
pub(crate) fn tokens_and_steps<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
) -> (Tokens<'s, T>, u32) {
    let mut tokens = Tokens::with_capacity(scanner.source, 0);
    let steps = tokens.take_all(scanner, scanner.remainder().as_ref().len());
    (tokens, steps)
}

/// Lets the allocator keep `bytes` for the next scan. glibc maps fresh pages for any block that is
/// larger than all that have been freed, and touching those takes as long as the scan. The room of a
/// `Tokens` is cut to fit before it is freed, so without this each scan would get fresh pages again.
fn keep_pages(bytes: usize) {
    if cfg!(all(target_os = "linux", target_env = "gnu"))
        && (128..32 << 10).contains(&(bytes >> 10))
    {
        core::hint::black_box(Vec::<u8>::with_capacity(bytes));
    }
}

/// Scans the rest of the scanner's input.
impl<'s, T: Lexer<'s>> From<Scanner<'s, T>> for Tokens<'s, T> {
    #[inline]
    fn from(mut scanner: Scanner<'s, T>) -> Self {
        scanner.note(Use::Position);
        let len = scanner.remainder().as_ref().len();
        let mut tokens =
            Self::with_capacity(scanner.source, (len.min(SAMPLE) / DENSE_TOKEN).max(len.min(FEW)));
        if len < LEAST_INPUT {
            tokens.take_each(&mut scanner, usize::MAX, Scanner::next);
        } else {
            tokens.take_all(&mut scanner, len);
        }
        // Giving back a little room takes longer than the scan of a short input.
        if tokens.kinds.capacity() - tokens.len() > 4 * FEW || len > SAMPLE {
            tokens.shrink_to_fit();
        }
        tokens
    }
}

#[test]
fn most_tokens_come_from_batches_if_there_are_any() {
    #[derive(lexer_derive::Lexer)]
    #[lexer(crate = crate)]
    enum Token {
        #[regex("[,:]|\"[^\"]*\"")]
        Any,
    }
    crate::vector::force_batches();
    let text = "\"a\":\"b\",".repeat(5_000);
    let mut scanner = Token::lex(&text);
    let (tokens, _) = tokens_and_steps(&mut scanner);
    let is_batched = crate::steps(&scanner) < 2_000;
    assert_eq!((tokens.len(), is_batched), (20_000, allowed_simd().is_some()));
}
