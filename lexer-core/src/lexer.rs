//! The traits that the derive implements.

use core::ops::Range;

#[cfg(feature = "std")]
use crate::Reader;
use crate::runtime::actions::Outcome;
use crate::runtime::cursor::{Automaton, Mode, Role};
use crate::runtime::tables::Action;
use crate::{LexError, Scanner, Source};

/// A token enum that can be scanned from input that lives for `'s`.
///
/// Implement it with `#[derive(Lexer)]`. The items that this page hides belong
/// to the derive, and may change in any release.
pub trait Lexer<'s>: Sized {
    /// The input: `str`, or `[u8]` with `#[lexer(bytes)]`.
    type Source: ?Sized + Source;
    /// The error of an item: [`LexError`], the type given as `error`, or
    /// `Infallible` with a `fallback` variant.
    type Error;
    /// User state: `()`, or the type given as `extras`.
    type Extras;
    /// The start conditions: `()`, or the enum that `modes(...)` declares.
    type Mode: Mode;

    /// Scans `input`, with default extras.
    #[inline]
    fn lex(input: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Self::lex_with(input, Default::default())
    }

    /// Scans `input`, with the given extras.
    #[inline]
    fn lex_with(input: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::new(input, extras)
    }

    /// Scans a stream, with default extras. The reader needs no buffering.
    #[cfg(feature = "std")]
    fn lex_reader<R: std::io::Read>(input: R) -> Reader<Self, R>
    where
        Self: Streaming<State: Default>,
    {
        Self::lex_reader_with(input, Default::default())
    }

    /// Scans a stream, with the given extras.
    #[cfg(feature = "std")]
    fn lex_reader_with<R: std::io::Read>(input: R, extras: Self::State) -> Reader<Self, R>
    where
        Self: Streaming,
    {
        Reader::new(input, extras)
    }

    /// What to call this token in a message: its first literal if all its
    /// rules are `#[token]`s, and otherwise the variant's name.
    fn label(&self) -> &'static str;

    #[doc(hidden)]
    type Automaton: Automaton;

    /// The outcome of an action that needs no scanner and has no effect.
    #[doc(hidden)]
    fn __constant(action: Action) -> Outcome<Self, Self::Error>;

    /// Performs the action of a match. `body` lies between its opener and its closer, if it has one.
    #[doc(hidden)]
    fn __act(
        scanner: &mut Scanner<'s, Self>,
        action: Action,
        body: Range<usize>,
    ) -> Outcome<Self, Self::Error>;

    /// Whether a token for the same text as `other` may still differ from it.
    #[doc(hidden)]
    fn __differs(&self, other: &Self) -> bool;

    /// The same for errors of a custom type.
    #[doc(hidden)]
    fn __errors_differ(one: &Self::Error, other: &Self::Error) -> bool;

    /// A clone of the extras, if they allow one.
    #[doc(hidden)]
    fn __duplicate(extras: &Self::Extras) -> Option<Self::Extras>;

    /// `error`, if it is a `LexError`.
    #[doc(hidden)]
    fn __as_lex_error(_error: &Self::Error) -> Option<&LexError> {
        None
    }

    #[doc(hidden)]
    fn __as_lex_error_mut(_error: &mut Self::Error) -> Option<&mut LexError> {
        None
    }

    /// Turns an error into an item.
    #[doc(hidden)]
    fn __error(error: LexError, lexeme: &'s Self::Source) -> Result<Self, Self::Error>;

    /// Calls the `before` hook.
    #[doc(hidden)]
    fn __before(_: &mut Scanner<'s, Self>) -> Outcome<Self, Self::Error> {
        Outcome::Skip
    }

    #[doc(hidden)]
    #[inline(always)]
    fn __role(&self) -> Role {
        Role::Token
    }

    /// The variant that the scanner itself yields for `role`, if there is one.
    #[doc(hidden)]
    #[inline(always)]
    fn __with_role(_: Role, _text: &'s Self::Source) -> Option<Self> {
        None
    }
}

/// A token enum that can borrow from a buffer for any lifetime, as streams need.
///
/// `#[derive(Lexer)]` implements it unless the extras or a trait bound name a
/// lifetime of the enum.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be scanned from a stream",
    note = "a stream reuses its buffer, so the extras and trait bounds of the enum must not name its lifetimes"
)]
pub trait Streaming {
    /// The same as [`Lexer::Source`].
    type Text: ?Sized + Source;
    /// The same as [`Lexer::Extras`].
    type State;
    /// This enum, borrowing for `'a`.
    type Token<'a>: Lexer<'a, Source = Self::Text, Extras = Self::State, Automaton = Self::Core>;

    #[doc(hidden)]
    type Core: Automaton;
}
