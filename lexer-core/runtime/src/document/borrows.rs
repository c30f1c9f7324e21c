//! The compile error for tokens that borrow from the text.
//!
//! Such tokens are not a `Lexer` for every lifetime, which rustc reports without a reason. It
//! prints the message below only if it has tried several impls, so there is a second that never applies.

use super::Document;
use crate::cursor::Automaton;
use crate::{Lexer, Source};

#[diagnostic::on_unimplemented(
    message = "a `Document` cannot hold `{Self}`, which borrows from the text",
    label = "the tokens outlive each version of the text, so they must borrow nothing",
    note = "remove the lifetime from the enum: own each value, as with `String`, or leave it out and cut it from the text by the token's span"
)]
pub trait BorrowsNothing<Proof>: Lexer<'static> {
    fn document(text: &Self::Source, extras: Self::Extras, window: usize) -> Document<Self>;
}

impl<T, S, E, X, A> BorrowsNothing<()> for T
where
    T: for<'a> Lexer<'a, Source = S, Error = E, Extras = X, Automaton = A>,
    S: ?Sized + Source,
    X: Clone + PartialEq,
    A: Automaton,
{
    fn document(text: &S, extras: X, window: usize) -> Document<Self> {
        Document::scan(text, extras, window)
    }
}

pub trait Never: Lexer<'static> {
    const DOCUMENT: Document<Self>;
}

impl<T: Never> BorrowsNothing<bool> for T {
    fn document(_: &T::Source, _: T::Extras, _: usize) -> Document<Self> {
        T::DOCUMENT
    }
}
