//! The scanner's loop, which finds a match, performs its action, and yields the token or error.
//! It can do so for any match of any form of scanner. Shorter ways, such as the quick turn, take
//! the usual matches and leave the others to it.

use super::Item;
use super::feed::{Feed, Step, Stop};
use crate::actions::Outcome;
use crate::batch::Stretch;
use crate::closer::Closing;
use crate::cursor::{Automaton, MOST_CHANGES, Optional, Progress, Role, Stack};
use crate::error::Fault;
use crate::lexer::Actions;
use crate::source::Sealed;
use crate::tables::{Action, by_table};
use crate::vector::cold;
use crate::{Lexer, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The loop. `pending` is the action of the match at the cursor if that has been found
    /// already, and otherwise `NONE`.
    #[inline(always)]
    pub(crate) fn next_from<F: Feed<'s, T>>(
        &mut self,
        feed: &mut F,
        mut pending: Action,
    ) -> Step<Item<'s, T>, F::Rejection> {
        loop {
            let mut action = core::mem::replace(&mut pending, Action::NONE);
            if matches!(action, Action::NONE) {
                if let Some(item) = self.more_dedents() {
                    return Ok(item);
                }
                if T::Automaton::HAS_HOOK
                    && let Some(item) = self.call_hook(feed)?
                {
                    return Ok(item);
                }
                let found = feed.find(self)?;
                self.measure(self.cursor.end..found.start);
                action = found.action;
                self.cursor.start = found.start;
                self.cursor.end = found.end;
            }
            let closing = match T::Automaton::has_closer(action) {
                true => Some(feed.close(self, action)?),
                false => None,
            };
            if let Some(closing) = &closing {
                self.cursor.end = self.source.boundary_from(closing.end);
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
                    T::Actions::act(self, action, closing.map_or(0..0, |closing| closing.body))
                }
            };
            feed.review(self, action, outcome.has_failed())?;
            let outcome = match (outcome, action) {
                (Outcome::NoMatch, Action::END) => return self.finish().ok_or(Stop::Done),
                (Outcome::NoMatch, Action::ERROR) => self.unmatched(),
                (Outcome::NoMatch, _) => return Err(self.overrun()),
                (outcome, _) => outcome,
            };
            if let Some(item) = self.item(outcome, action) {
                return Ok(item);
            }
        }
    }

    /// The item of the match at the cursor, unless it is skipped. Its action must only read, and the
    /// grammar must have no layout.
    #[inline(always)]
    pub(crate) fn perform(&mut self, action: Action) -> Option<Item<'s, T>> {
        match T::Actions::act(self, action, 0..0) {
            Outcome::Token(token) => Some(Ok(token)),
            Outcome::Error(fault) => Some(self.fail_apart(fault)),
            outcome => self.item(outcome, action),
        }
    }

    /// Folds the items of the first matches of `stretch`, for as long as their actions only read. Those
    /// need none of the loop's tests. Also returns how many matches that were.
    #[inline(always)]
    pub(crate) fn fold_stretch<B>(
        &mut self,
        Stretch { base, starts, ends, actions }: Stretch<'_>,
        mut all: B,
        mut f: impl FnMut(B, Item<'s, T>, &Self) -> B,
    ) -> (B, usize) {
        let mut count = 0;
        for ((&action, &start), &end) in actions.iter().zip(starts).zip(ends) {
            let action = Action(action.into());
            // Without the hint, the optimizer would jump on the action of each constant.
            let constant = by_table(T::Actions::constant(action).token());
            if constant.is_none() && !T::Automaton::only_reads(action) {
                break;
            }
            self.cursor.start = base + usize::from(start);
            self.cursor.end = base + usize::from(end);
            count += 1;
            if let Some(token) = constant {
                all = f(all, Ok(token), self);
            } else if let Some(item) = self.perform(action) {
                all = f(all, item, self);
            }
        }
        (all, count)
    }

    /// The item for an error. Making it in the quick turn would take registers from every token.
    #[cold]
    #[inline(never)]
    pub(super) fn fail_apart(&mut self, fault: Fault) -> Item<'s, T> {
        self.begin_line();
        self.fail(fault)
    }

    /// Calls the `before` hook if it is due, and returns its item.
    #[inline(always)]
    fn call_hook<F: Feed<'s, T>>(
        &mut self,
        feed: &mut F,
    ) -> Step<Option<Item<'s, T>>, F::Rejection> {
        let may_run = self.cursor.progress == Progress::Scanning
            && self.cursor.idle_changes() <= MOST_CHANGES;
        if !(may_run && feed.hook_is_due(self)?) {
            return Ok(None);
        }
        self.cursor.start = self.cursor.end;
        self.measure(self.cursor.range());
        let outcome = T::Actions::before(self);
        feed.review(self, Action::HOOK, outcome.has_failed())?;
        Ok(self.item(outcome, Action::HOOK).inspect(|_| feed.hook_has_item()))
    }

    #[inline(always)]
    pub(super) fn unmatched(&self) -> Outcome<T, T::Error> {
        Outcome::Error(Fault::Unmatched(self.cursor.automaton_mode()))
    }

    /// The item of `outcome`, unless it is skipped.
    #[inline(always)]
    pub(super) fn item(
        &mut self,
        outcome: Outcome<T, T::Error>,
        action: Action,
    ) -> Option<Item<'s, T>> {
        match outcome {
            Outcome::Token(token) if Self::HAS_LAYOUT => self.lay_out(token, action).map(Ok),
            Outcome::Token(token) => Some(Ok(token)),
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
        self.end()
    }

    #[inline(always)]
    pub(super) fn end(&mut self) -> Option<Item<'s, T>> {
        match core::mem::replace(&mut self.cursor.progress, Progress::Finished) {
            Progress::Finished => None,
            _ => self.empty_token(Role::Eof),
        }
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
