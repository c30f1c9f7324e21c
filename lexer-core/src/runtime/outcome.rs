//! From what a callback returns to an item.
//!
//! The possible return types overlap as far as coherence can tell, so each impl
//! has a marker type of its own, which inference then picks.

use core::marker::PhantomData;

use super::{Automaton, Cursor};
use crate::{ErrorKind, Filter, LexError, Lexer, Scanner, Skip};

/// The result of an action.
pub enum Outcome<T, E> {
    Token(T),
    Skip,
    /// An error of the scanner's own, over the match.
    Error(ErrorKind),
    /// An error from a callback.
    Custom(E),
}

impl<T, E> Outcome<T, E> {
    #[inline(always)]
    pub(crate) fn into_item<'s, A: Automaton>(
        self,
        cursor: &Cursor<A>,
        source: &'s T::Source,
    ) -> Option<Result<T, E>>
    where
        T: Lexer<'s, Error = E>,
    {
        match self {
            Self::Token(token) => Some(Ok(token)),
            Self::Skip => None,
            Self::Error(kind) => Some(T::__error(cursor.error(kind), cursor.lexeme(source))),
            Self::Custom(error) => Some(Err(error)),
        }
    }
}

/// The field type of a variant that only a whole token can build.
pub enum NoValue {}

/// What becomes of a callback's `Err(X)` when the item's error type is `E`.
#[diagnostic::on_unimplemented(
    message = "this callback fails with `{X}`, which does not convert into `{E}`",
    label = "fails with `{X}`",
    note = "implement `From<{X}>` for `{E}`, or convert the error with `map_err`"
)]
pub trait ErrorPolicy<X, E> {
    fn convert(error: X) -> Option<E>;
}

/// The error is converted by `Into`.
pub struct Convert;

/// The error is replaced by [`ErrorKind::InvalidValue`].
pub struct Discard;

#[diagnostic::do_not_recommend]
impl<X: Into<E>, E> ErrorPolicy<X, E> for Convert {
    fn convert(error: X) -> Option<E> {
        Some(error.into())
    }
}

impl<X, E> ErrorPolicy<X, E> for Discard {
    fn convert(_: X) -> Option<E> {
        None
    }
}

/// A callback's decision about a match.
pub enum Verdict<F, T, X> {
    Value(F),
    Token(T),
    Skip,
    Reject,
    Fail(X),
}

/// What a callback may return for a variant of `T` whose field is `F`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which cannot make its token",
    label = "returns `{Self}`",
    note = "return the field's value (`()` or `bool` without a field) or a whole token, either alone or in an `Option`, `Result` or `Filter`; or return `Skip`"
)]
pub trait Output<F, T, Marker> {
    /// The type inside `Err`.
    type Error;

    fn verdict(self) -> Verdict<F, T, Self::Error>;
}

pub struct AsValue;
pub struct AsToken;
pub struct AsSkip;
pub struct AsCondition;
pub struct InOption<M>(PhantomData<M>);
pub struct InFilter<M>(PhantomData<M>);
pub struct InResult<M>(PhantomData<M>);

/// Implements `Output` for a type that holds no error. `LexError` stands in,
/// because every policy accepts it.
macro_rules! infallible_output {
    (<$($parameter:ident),*> $field:ty, $marker:ty, $output:ty $(where $inner:ident)?, |$this:ident| $verdict:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($parameter),*> Output<$field, T, $marker> for $output
        $(where $inner: Output<F, T, M, Error = LexError>)?
        {
            type Error = LexError;

            #[inline(always)]
            fn verdict($this) -> Verdict<$field, T, LexError> {
                $verdict
            }
        }
    };
}

infallible_output!(<F, T> F, AsValue, F, |self| Verdict::Value(self));
infallible_output!(<F, T> F, AsToken, T, |self| Verdict::Token(self));
infallible_output!(<F, T> F, AsSkip, Skip, |self| Verdict::Skip);
infallible_output!(<T> (), AsCondition, bool, |self| {
    if self { Verdict::Value(()) } else { Verdict::Reject }
});
infallible_output!(<F, T, R, M> F, InOption<M>, Option<R> where R, |self| {
    self.map_or(Verdict::Reject, R::verdict)
});
infallible_output!(<F, T, R, M> F, InFilter<M>, Filter<R> where R, |self| match self {
    Filter::Emit(output) => output.verdict(),
    Filter::Skip => Verdict::Skip,
});

#[diagnostic::do_not_recommend]
impl<F, T, R: Output<F, T, M>, X, M> Output<F, T, InResult<M>> for Result<R, X> {
    type Error = X;

    #[inline(always)]
    fn verdict(self) -> Verdict<F, T, X> {
        match self.map(R::verdict) {
            Ok(Verdict::Value(value)) => Verdict::Value(value),
            Ok(Verdict::Token(token)) => Verdict::Token(token),
            Ok(Verdict::Skip) => Verdict::Skip,
            Ok(Verdict::Reject | Verdict::Fail(_)) => Verdict::Reject,
            Err(error) => Verdict::Fail(error),
        }
    }
}

/// Calls a callback. Passing through here gives a closure its parameter type.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

/// Interprets a callback's `output` for the variant `name`, which `build` makes.
#[inline(always)]
pub fn resolve<R: Output<F, T, M>, P: ErrorPolicy<R::Error, E>, F, T, E, M>(
    output: R,
    _: P,
    name: Option<&'static str>,
    build: impl FnOnce(F) -> Outcome<T, E>,
) -> Outcome<T, E> {
    let invalid = Outcome::Error(ErrorKind::InvalidValue(name));
    match output.verdict() {
        Verdict::Value(value) => build(value),
        Verdict::Token(token) => Outcome::Token(token),
        Verdict::Skip => Outcome::Skip,
        Verdict::Reject => invalid,
        Verdict::Fail(error) => P::convert(error).map_or(invalid, Outcome::Custom),
    }
}

/// What the `before` hook of `T` may return.
#[diagnostic::on_unimplemented(
    message = "the `before` hook returns `{Self}`",
    label = "returns `{Self}`",
    note = "return `Option<{T}>`, `Result<Option<{T}>, _>`, `Option<Result<{T}, _>>` or `()`"
)]
pub trait HookOutput<T, Marker> {
    type Error;

    fn item(self) -> Option<Result<T, Self::Error>>;
}

#[diagnostic::do_not_recommend]
impl<T> HookOutput<T, AsSkip> for () {
    type Error = LexError;

    fn item(self) -> Option<Result<T, LexError>> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<T> HookOutput<T, AsToken> for Option<T> {
    type Error = LexError;

    fn item(self) -> Option<Result<T, LexError>> {
        self.map(Ok)
    }
}

#[diagnostic::do_not_recommend]
impl<T, X> HookOutput<T, InOption<AsToken>> for Option<Result<T, X>> {
    type Error = X;

    fn item(self) -> Option<Result<T, X>> {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T, X> HookOutput<T, InResult<AsToken>> for Result<Option<T>, X> {
    type Error = X;

    fn item(self) -> Option<Result<T, X>> {
        self.transpose()
    }
}

/// Interprets the `output` of the `before` hook.
#[inline(always)]
pub fn resolve_hook<R: HookOutput<T, M>, P: ErrorPolicy<R::Error, E>, T, E, M>(
    output: R,
    policy: P,
) -> Outcome<T, E> {
    match output.item() {
        None => Outcome::Skip,
        Some(item) => {
            resolve::<_, _, NoValue, _, _, InResult<AsToken>>(item, policy, None, |value| {
                match value {}
            })
        }
    }
}
