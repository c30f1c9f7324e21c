//! What generated code calls. Nothing here is public API.

pub mod before_16;
mod from_16;

pub use from_16::LexerInternal;
pub use lexer_core::runtime;
use runtime::tables::{Action, Class, ClassSet, Match};
use runtime::walker::Scan;
use runtime::walker::{DfaMachine, Query, Walker};

pub use crate::callback::{Decision, decide};
use crate::{Lexer, Logos};

/// The trait `Logos` names no automaton, so all lexers have the same room for failed states: 63.
pub type Machine = DfaMachine<2>;

pub trait Grammar: Scan<Machine = Machine> {
    /// For each byte from 0xC0, a bit for each class with a character that begins with it.
    const CLASSES_BY_LEAD: &'static [u8];
}

/// The rules of a token enum.
pub trait Derived<'s>: Logos<'s, Source: AsRef<[u8]>> {
    type Grammar: Grammar;

    /// The decision of an action that needs no lexer.
    fn constant(action: Action) -> Decision<Self, Self::Error>;

    /// Performs one of the grammar's own actions.
    fn act(lexer: &mut Lexer<'s, Self>, action: u32) -> Decision<Self, Self::Error>;

    fn default_error(lexer: &mut Lexer<'s, Self>) -> Self::Error;
}

/// The next item. The action comes back in a register, and the token is built in the caller. One
/// that came back through memory would stall the wider loads that move it.
#[inline(always)]
pub fn lex<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
    // The quick code stays outside the loop, or its constants would be loaded before each token.
    let mut action = find(lexer);
    loop {
        return Some(match T::act(lexer, action.0) {
            Decision::Token(token) => Ok(token),
            Decision::Fail(error) => Err(error),
            Decision::Reject if matches!(action, Action::END | Action::WAIT) => return None,
            Decision::Reject if action != Action::NONE => Err(T::default_error(lexer)),
            Decision::Reject | Decision::Skip => {
                action = find_in_general(lexer);
                continue;
            }
        });
    }
}

/// Moves the span to the next match, and returns its action. `NONE` leaves it to `find_in_general`.
#[inline]
fn find<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Action {
    let Lexer { source, start, end, edges, walker, .. } = lexer;
    let Some(found) = walker.scan::<T::Grammar, true>((*source).as_ref(), edges, *end, 0) else {
        return Action::NONE;
    };
    (*start, *end) = (found.start, found.end);
    found.action
}

#[inline(never)]
fn find_in_general<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Action {
    let Lexer { source, start, end, edges, walker, .. } = lexer;
    let bytes = (*source).as_ref();
    let found = walker.scan_in_general::<T::Grammar>(bytes, edges, *end, 0).unwrap_or_else(|| {
        walk::<T::Grammar>(walker, &Query { bytes, edges: *edges, start: *end, mode: 0 })
    });
    (*start, *end) = (found.start, found.end);
    found.action
}

/// logos reads bytes, so its error also covers a character whose first byte could have gone on.
#[cold]
#[inline(never)]
fn walk<A: Grammar>(walker: &mut Walker<Machine>, query: &Query<'_>) -> Match {
    let mut found = walker.walk::<A>(query, &mut None);
    if let (Action::ERROR, Some(&lead @ 0xC0..)) = (found.action, query.bytes.get(found.end)) {
        let width = A::CLASSES_BY_LEAD.len() / 64;
        let set = ClassSet(&A::CLASSES_BY_LEAD[usize::from(lead - 0xC0) * width..][..width]);
        let classes = (0..8 * width as u32).map(Class).filter(|&class| set.contains(class));
        if walker.could_continue::<A>(query, found.end, classes) {
            found.end += lead.leading_ones() as usize;
        }
    }
    found
}
