//! The traits that the derive implements.

use core::ops::Range;

#[cfg(feature = "std")]
use crate::Reader;
use crate::actions::Outcome;
use crate::cursor::{Automaton, Mode, Role};
use crate::tables::Action;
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

    /// What to call this token in a message: its `label` if it has one, or its first literal if all
    /// its rules are `#[token]`s, and otherwise the variant's name.
    fn label(&self) -> &'static str;

    #[doc(hidden)]
    type Automaton: Automaton;

    #[doc(hidden)]
    type Actions: Actions<'s, Self>;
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

/// What the derive generates for the token type `T`: all that builds or inspects a token.
#[doc(hidden)]
pub trait Actions<'s, T: Lexer<'s>> {
    /// The outcome of an action that needs no scanner and has no effect.
    fn constant(action: Action) -> Outcome<T, T::Error>;

    /// Performs the action of a match. `body` lies between its opener and its closer, if it has one.
    fn act(
        scanner: &mut Scanner<'s, T>,
        action: Action,
        body: Range<usize>,
    ) -> Outcome<T, T::Error>;

    /// Whether a token for the same text as `other` may still differ from it.
    fn differs(one: &T, other: &T) -> bool;

    /// The same for errors of a custom type.
    fn errors_differ(one: &T::Error, other: &T::Error) -> bool;

    /// A clone of the extras, if they allow one.
    fn duplicate(extras: &T::Extras) -> Option<T::Extras>;

    /// `error`, if it is a `LexError`.
    fn as_lex_error(_error: &T::Error) -> Option<&LexError> {
        None
    }

    fn as_lex_error_mut(_error: &mut T::Error) -> Option<&mut LexError> {
        None
    }

    /// Turns an error into an item.
    fn error(error: LexError, lexeme: &'s T::Source) -> Result<T, T::Error>;

    /// Calls the `before` hook.
    fn before(_: &mut Scanner<'s, T>) -> Outcome<T, T::Error> {
        Outcome::Skip
    }

    #[inline(always)]
    fn role(_: &T) -> Role {
        Role::Token
    }

    /// The variant that the scanner itself yields for `role`, if there is one.
    #[inline(always)]
    fn with_role(_: Role, _text: &'s T::Source) -> Option<T> {
        None
    }
}
