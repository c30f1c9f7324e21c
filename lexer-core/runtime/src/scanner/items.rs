//! The one loop from matches to items.

use super::feed::{Feed, Plain, Step, Stop};
use crate::actions::Outcome;
use crate::closer::Closing;
use crate::cursor::{Automaton, Optional, Progress, Role, Stack};
use crate::error::Fault;
use crate::lexer::Actions;
use crate::source::Sealed;
use crate::tables::{Action, Match};
use crate::vector::cold;
use crate::{Lexer, Scanner};

pub(crate) type Item<'s, T> = Result<T, <T as Lexer<'s>>::Error>;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The next item. The usual one takes one turn of the loop, which is peeled off here: without
    /// a loop or a call, there are no constants to hoist and no registers to save.
    #[inline(always)]
    pub(crate) fn next_quickly<F: Feed<'s, T>>(&mut self, feed: &mut F) -> Option<Item<'s, T>> {
        if !T::Automaton::HAS_HOOK
            && self.line_is_begun()
            && let Some(found) = feed.find_quickly(self)
        {
            (self.cursor.start, self.cursor.end) = (found.start, found.end);
            if T::Automaton::has_closer(found.action) {
                feed.give_back(self);
                self.cursor.end = found.start;
            } else {
                let outcome = T::Actions::act(self, found.action, 0..0);
                feed.review(self, found.action, outcome.has_failed()).ok()?;
                if let Some(item) = self.item(outcome) {
                    return Some(item);
                }
            }
        }
        self.next_in_general(feed)
    }

    #[inline]
    pub(super) fn next_whole(&mut self) -> Option<Item<'s, T>> {
        self.next_quickly(&mut Plain)
    }

    /// The same, with a token in a register. A whole item would go through memory, and a caller
    /// that moves it would wait for its narrow stores to reach its wide loads.
    #[inline]
    pub(super) fn next_apart(&mut self, error: &mut Option<T::Error>) -> Option<T> {
        self.next_quickly(&mut Plain)?.map_err(|own| *error = Some(own)).ok()
    }

    #[inline(never)]
    pub(crate) fn next_in_general(&mut self, feed: &mut impl Feed<'s, T>) -> Option<Item<'s, T>> {
        self.next_from(feed).ok()
    }

    /// The loop.
    #[inline(always)]
    pub(crate) fn next_from<F: Feed<'s, T>>(
        &mut self,
        feed: &mut F,
    ) -> Step<Item<'s, T>, F::Rejection> {
        loop {
            if let Some(item) = self.more_dedents() {
                return Ok(item);
            }
            if T::Automaton::HAS_HOOK
                && self.cursor.progress == Progress::Scanning
                && feed.hook_is_due(self)?
            {
                self.cursor.start = self.cursor.end;
                let outcome = T::Actions::before(self);
                feed.review(self, Action::HOOK, outcome.has_failed())?;
                if let Some(item) = self.item(outcome) {
                    feed.hook_has_item();
                    return Ok(item);
                }
            }
            let from = self.cursor.end;
            let Match { action, start, end, .. } = feed.find(self)?;
            self.measure(from..start);
            (self.cursor.start, self.cursor.end) = (start, end);
            let closing = match T::Automaton::has_closer(action) {
                true => Some(feed.close(self, action)?),
                false => None,
            };
            if let Some(closing) = &closing {
                self.cursor.end = self.source.boundary_from(start.saturating_add(closing.end));
            }
            if let Some(item) = self.indents(feed, action, closing.as_ref())? {
                return Ok(item);
            }
            feed.admit(self, action, closing.as_ref())?;
            let outcome = match closing {
                Some(Closing { unterminated: Some(goal), .. }) => {
                    Outcome::Error(Fault::Unterminated(goal))
                }
                closing => {
                    let body = closing
                        .map_or(0..0, |Closing { body, .. }| start + body.start..start + body.end);
                    T::Actions::act(self, action, body)
                }
            };
            feed.review(self, action, outcome.has_failed())?;
            let outcome = match (outcome, action) {
                (Outcome::NoMatch, Action::END) => return self.finish().ok_or(Stop::Done),
                (Outcome::NoMatch, Action::ERROR) => {
                    Outcome::Error(Fault::Unmatched(self.cursor.automaton_mode()))
                }
                (Outcome::NoMatch, _) => return Err(self.overrun()),
                (outcome, _) => outcome,
            };
            if let Some(item) = self.item(outcome) {
                return Ok(item);
            }
        }
    }

    /// The item of `outcome`, unless it is skipped.
    #[inline(always)]
    fn item(&mut self, outcome: Outcome<T, T::Error>) -> Option<Item<'s, T>> {
        match outcome {
            Outcome::Token(token) => self.lay_out(token).map(Ok),
            Outcome::Skip | Outcome::NoMatch => {
                self.measure(self.cursor.range());
                None
            }
            Outcome::Custom(error, goal) => {
                cold();
                self.begin_line();
                self.record(Fault::InvalidValue(goal));
                Some(Err(error))
            }
            Outcome::Error(fault) => {
                self.begin_line();
                Some(self.fail(fault))
            }
        }
    }

    /// The items at the end of the input: those of the layout, an error for an open mode, and
    /// the `eof` token.
    #[inline(always)]
    fn finish(&mut self) -> Option<Item<'s, T>> {
        if self.cursor.progress == Progress::Scanning {
            if let Some(role) = self.cursor.layout.get_mut().and_then(|layout| layout.finish()) {
                return self.empty_token(role);
            }
            if let Some((mode, _)) = self.cursor.modes.outermost() {
                self.cursor.progress = Progress::Unclosed;
                let item = self.fail(Fault::Unclosed(mode));
                if item.is_err() && self.trace.is_none() {
                    self.cursor.start = self.span_with(Fault::Unclosed(mode)).start;
                    self.record(Fault::Unclosed(mode));
                }
                return Some(item);
            }
        }
        match core::mem::replace(&mut self.cursor.progress, Progress::Finished) {
            Progress::Finished => None,
            _ => self.empty_token(Role::Eof),
        }
    }

    #[inline(always)]
    pub(super) fn empty_token(&mut self, role: Role) -> Option<Item<'s, T>> {
        let token = T::Actions::with_role(role, T::Source::EMPTY)?;
        self.last.forget();
        Some(Ok(token))
    }
}

/// The same item. Taking it apart lets a token travel in registers, where the
/// compiler would otherwise copy as much memory as an error needs.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn rebuilt<T, E>(item: Option<Result<T, E>>) -> Option<Result<T, E>> {
    match item? {
        Ok(token) => Some(Ok(token)),
        Err(error) => Some(Err(error)),
    }
}
