//! What generated code calls. Nothing here is public API.

pub use lexer_core::runtime;
use runtime::cursor::Scan;
use runtime::tables::{Action, Class, ClassSet, Match};
use runtime::walker::{DfaMachine, Query, Walker};

pub use crate::callback::{Decision, decide};
use crate::{Lexer, Logos};

pub const SKIP: u32 = Action::SKIP.0;
pub const END: u32 = Action::END.0;
pub const WAIT: u32 = Action::WAIT.0;

/// The trait `Logos` names no automaton, so all lexers have the same room for failed states: 63.
pub type Machine = DfaMachine<2>;

pub trait Grammar: Scan<Machine = Machine> {
    /// For each byte from 0xC0, a bit for each class with a character that begins with it.
    const CLASSES_BY_LEAD: &'static [u8];
}

/// Moves to the next match, and returns its action.
#[inline(always)]
pub fn advance<'s, A: Grammar, T: Logos<'s, Source: AsRef<[u8]>>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let (bytes, at) = (lexer.source.as_ref(), lexer.end);
    let found = match lexer.walker.scan::<A>(bytes, &lexer.edges, at, 0) {
        Some(found) => found,
        None => {
            let query = Query { bytes, edges: lexer.edges, start: at, mode: 0 };
            lexer.walker.detached(|walker| walk::<A>(walker, &query))
        }
    };
    (lexer.start, lexer.end) = (found.start, found.end);
    found.action.0
}

/// logos reads bytes, so its error also covers a character whose first byte could have gone on.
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
