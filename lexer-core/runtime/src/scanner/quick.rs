//! The quick turn: one turn of the scanner's loop, peeled off for the usual item. Without a loop
//! or a call, there are no constants to hoist and no registers to save.

use super::Item;
use super::feed::Feed;
use super::lines::LineStart;
use crate::actions::Outcome;
use crate::cursor::{Automaton, Optional, Stack, Use};
use crate::lexer::Actions;
use crate::tables::{Action, Match};
use crate::vector::{by_words, cold};
use crate::walker::{Recovery, Scan, Walk};
use crate::{Lexer, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Whether the quick turn ever leaves its match to the loop.
    const HANDS_OVER: bool = Self::HAS_LAYOUT || T::Automaton::FIRST_CLOSING.is_some();

    /// Whether a token fits a register, and an item does not.
    const PASSES_TOKEN_APART: bool = T::Automaton::HAS_CODE
        && size_of::<T>() <= size_of::<usize>()
        && size_of::<Item<'s, T>>() > size_of::<usize>();

    /// Whether the goto code gives the whole extent of an error, which the loop need not find again.
    const FINDS_ERRORS: bool = matches!(T::Automaton::RECOVERY, Recovery::NextMatch);

    /// The next item, in four steps: find a match, move to it, perform its action, and yield the
    /// outcome. Wherever a step is not enough, the loop takes over.
    #[inline(always)]
    pub(crate) fn next_quickly<F: Feed<'s, T>>(&mut self, feed: &mut F) -> Option<Item<'s, T>> {
        if <T::Automaton as Automaton>::Standstill::IS_PRESENT {
            // The callback of an empty match may be the caller, which the cursor would not show.
            self.note(Use::Ahead);
        }
        if !T::Automaton::HAS_HOOK
            && let Some(Match { action, start, end, .. }) = feed.find_quickly(self)
        {
            match self.move_to(action, start, end) {
                LineStart::Level if !T::Automaton::has_closer(action) => {}
                LineStart::Level | LineStart::Unknown => return self.next_in_general(feed, action),
                LineStart::Edge => return self.next_edge(feed),
            }
            let outcome = match T::Actions::act(self, action, 0..0) {
                // In a debug build, each further move of an outcome is a call.
                Outcome::Token(token) if !Self::HAS_LAYOUT => {
                    let Ok(()) = feed.review(self, action, false) else { return None };
                    return Some(Ok(token));
                }
                Outcome::NoMatch if matches!(action, Action::END) && self.ends_plainly() => {
                    return self.end();
                }
                Outcome::NoMatch if Self::FINDS_ERRORS && matches!(action, Action::ERROR) => {
                    self.unmatched()
                }
                outcome => outcome,
            };
            let Ok(()) = feed.review(self, action, outcome.has_failed()) else { return None };
            if let Outcome::Error(fault) = outcome {
                return Some(self.fail_apart(fault));
            }
            if let item @ Some(_) = self.item(outcome, action) {
                return item;
            }
        }
        self.next_in_general(feed, Action::NONE)
    }

    /// Whether nothing but the `eof` token can come at the end.
    #[inline(always)]
    fn ends_plainly(&self) -> bool {
        !Self::HAS_LAYOUT && self.cursor.modes.outermost().is_none()
    }

    /// The next item, passed on in the way that is quickest for its size.
    #[inline(always)]
    pub(crate) fn next_with(&mut self, feed: &mut impl Feed<'s, T>) -> Option<Item<'s, T>> {
        if !Self::PASSES_TOKEN_APART {
            return self.next_whole(feed);
        }
        let mut error = None;
        match self.next_apart(feed, &mut error) {
            Some(token) => Some(Ok(token)),
            None => {
                cold();
                Some(Err(by_words(error?)))
            }
        }
    }

    #[inline]
    pub(super) fn next_whole(&mut self, feed: &mut impl Feed<'s, T>) -> Option<Item<'s, T>> {
        self.next_quickly(feed)
    }

    /// The same, with a token in a register. A whole item would go through memory, and a caller
    /// that moves it would wait for its narrow stores to reach its wide loads.
    #[inline]
    fn next_apart(
        &mut self,
        feed: &mut impl Feed<'s, T>,
        error: &mut Option<T::Error>,
    ) -> Option<T> {
        match self.next_quickly(feed) {
            Some(Ok(token)) => return Some(token),
            Some(Err(own)) => *error = Some(own),
            None => {}
        }
        None
    }

    /// The indent or dedent that comes before the match that `feed` has just given.
    #[inline(never)]
    fn next_edge(&mut self, feed: &mut impl Feed<'s, T>) -> Option<Item<'s, T>> {
        feed.give_back(self);
        self.more_dedents().or_else(|| self.next_in_general(feed, Action::NONE))
    }

    #[inline(never)]
    fn next_in_general(
        &mut self,
        feed: &mut impl Feed<'s, T>,
        pending: Action,
    ) -> Option<Item<'s, T>> {
        self.next_from(feed, if Self::HANDS_OVER { pending } else { Action::NONE }).ok()
    }
}
