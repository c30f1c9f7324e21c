//! The types of fields: filling one from the lexeme, and telling a callback's
//! inference about it.

use core::marker::PhantomData;
use core::str::FromStr;

use super::{Convert, Discard, Outcome};
use crate::{ErrorKind, Filter, LexError, Lexer, Scanner, Source};

/// A field that can be filled without a callback.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the matched text",
    label = "neither the lexeme's type nor `FromStr`",
    note = "implement `FromStr` for `{Self}`, or give the rule a callback that returns it"
)]
pub trait FromLexeme<'s, S: ?Sized, Marker>: Sized {
    fn from_lexeme(lexeme: &'s S) -> Option<Self>;
}

pub struct Borrowed;
pub struct Parsed;

#[diagnostic::do_not_recommend]
impl<'s: 'a, 'a, S: ?Sized + Source> FromLexeme<'s, S, Borrowed> for &'a str {
    fn from_lexeme(lexeme: &'s S) -> Option<Self> {
        lexeme.to_text()
    }
}

#[diagnostic::do_not_recommend]
impl<'s: 'a, 'a, S: ?Sized + Source> FromLexeme<'s, S, Borrowed> for &'a [u8] {
    fn from_lexeme(lexeme: &'s S) -> Option<Self> {
        Some(lexeme.as_ref())
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized + Source, F: FromStr> FromLexeme<'s, S, Parsed> for F {
    #[inline]
    fn from_lexeme(lexeme: &'s S) -> Option<Self> {
        lexeme.to_text()?.parse().ok()
    }
}

/// Makes the variant `name` with `build`, from the lexeme's value.
#[inline(always)]
pub fn convert<'s, F: FromLexeme<'s, T::Source, M>, T: Lexer<'s>, M>(
    scanner: &Scanner<'s, T>,
    name: &'static str,
    build: impl FnOnce(F) -> Outcome<T, T::Error>,
) -> Outcome<T, T::Error> {
    F::from_lexeme(scanner.slice())
        .map_or(Outcome::Error(ErrorKind::InvalidValue(Some(name))), build)
}

/// Asks questions about a callback's return type `R`, given the field type `F`.
///
/// Method lookup takes the first candidate that could fit: an inherent method,
/// then a trait method on the value, then one on a reference. That gives a
/// preference among types which trait selection alone would call ambiguous.
pub struct Probe<R, F>(PhantomData<(R, F)>);

impl<R, F> Probe<R, F> {
    #[inline(always)]
    pub fn new(_: &R) -> Self {
        Self(PhantomData)
    }
}

impl<F> Probe<F, F> {
    #[inline(always)]
    pub fn prefer_field(self) {}
}

impl<V, F> Probe<Result<V, LexError>, F> {
    /// A `LexError` is kept as it is.
    #[inline(always)]
    pub fn default_policy(self) -> Convert {
        Convert
    }
}

/// The less preferred methods of [`Probe`].
pub trait Infer: Sized {
    /// Settles an open type, as in `|s| s.slice().parse()`, on the field's.
    #[inline(always)]
    fn prefer_field(self) {}

    /// The policy when the item's error type is `LexError`.
    #[inline(always)]
    fn default_policy(self) -> Discard {
        Discard
    }
}

impl<F> Infer for Probe<Option<F>, F> {}
impl<F> Infer for Probe<Filter<F>, F> {}
impl<F, X> Infer for Probe<Result<F, X>, F> {}
impl<R, F> Infer for &Probe<R, F> {}
