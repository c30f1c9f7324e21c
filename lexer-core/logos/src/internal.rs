//! What generated code calls. Nothing here is public API.

pub use lexer_core::runtime;
use runtime::cursor::Scan;
use runtime::tables::{Action, Class, ClassSet, Match};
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

    /// Performs one of the grammar's own actions.
    fn act(lexer: &mut Lexer<'s, Self>, action: u32) -> Decision<Self, Self::Error>;

    fn default_error(lexer: &mut Lexer<'s, Self>) -> Self::Error;
}

/// The next item. As in `lexer-core`, the first turn of the loop is peeled off.
#[inline(always)]
pub fn lex<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
    if let Some(found) =
        lexer.walker.scan::<T::Grammar, true>(lexer.source.as_ref(), &lexer.edges, lexer.end, 0)
        && let Some(item) = perform(lexer, found)
    {
        return Some(item);
    }
    lex_in_general(lexer)
}

#[inline(never)]
fn lex_in_general<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
    loop {
        let (bytes, start) = (lexer.source.as_ref(), lexer.end);
        let found = match lexer.walker.scan::<T::Grammar, false>(bytes, &lexer.edges, start, 0) {
            Some(found) => found,
            None => walk::<T::Grammar>(
                &mut lexer.walker,
                &Query { bytes, edges: lexer.edges, start, mode: 0 },
            ),
        };
        if matches!(found.action, Action::END | Action::WAIT) {
            (lexer.start, lexer.end) = (found.start, found.end);
            return None;
        }
        if let Some(item) = perform(lexer, found) {
            return Some(item);
        }
    }
}

/// The item of a match, unless it is skipped.
#[inline(always)]
fn perform<'s, T: Derived<'s>>(
    lexer: &mut Lexer<'s, T>,
    found: Match,
) -> Option<Result<T, T::Error>> {
    (lexer.start, lexer.end) = (found.start, found.end);
    match T::act(lexer, found.action.0) {
        Decision::Token(token) => Some(Ok(token)),
        Decision::Skip => None,
        Decision::Fail(error) => Some(Err(error)),
        Decision::Reject => Some(Err(T::default_error(lexer))),
    }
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
