//! What callbacks may return.

use crate::{Filter, Lexer, Logos, Skip};

/// Returned by a callback to keep its match, discard it, or fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token, from the field's value or as a whole.
    Emit(T),
    /// Discard the match.
    Skip,
    /// Yield this error, converted by `Into`.
    Error(E),
}

/// A callback that discards its match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What becomes of a match. With a tag of its own, the compiler sees through it.
#[repr(u8)]
pub enum Decision<T, E> {
    /// It is this token.
    Token(T),
    /// It is discarded.
    Skip,
    /// It is this error.
    Fail(E),
    /// It is the default error.
    Reject,
}

type DecisionOf<'s, T> = Decision<T, <T as Logos<'s>>::Error>;

/// What a callback may return for a variant of `T` whose field is `F`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which cannot make its token",
    label = "returns `{Self}`",
    note = "return the field's value, alone or in an `Option`, `Result`, `Filter` or `FilterResult`; without a field, also `bool`, `Skip` or a whole token"
)]
pub trait Output<'s, F, T: Logos<'s>> {
    fn decide(self, build: impl FnOnce(F) -> DecisionOf<'s, T>) -> DecisionOf<'s, T>;
}

/// Interprets `output`. Taking `build` first settles the field's type for inference.
#[inline(always)]
pub fn decide<'s, T: Logos<'s>, F, R: Output<'s, F, T>>(
    build: impl FnOnce(F) -> DecisionOf<'s, T>,
    output: R,
) -> DecisionOf<'s, T> {
    output.decide(build)
}

macro_rules! outputs {
    ($(<$($value:ident)? $(; $error:ident)?> $field:ty, $output:ty, |$build:pat_param| { $($arms:tt)* })*) => {$(
        impl<'s, T: Logos<'s>, $($value,)? $($error: Into<T::Error>)?> Output<'s, $field, T> for $output {
            #[inline(always)]
            fn decide(self, $build: impl FnOnce($field) -> DecisionOf<'s, T>) -> DecisionOf<'s, T> {
                match self { $($arms)* }
            }
        }
    )*};
}

outputs! {
    <F> F, F, |build| { value => build(value) }
    <F> F, Option<F>, |build| { Some(value) => build(value), None => Decision::Reject }
    <F> F, Filter<F>, |build| { Filter::Emit(value) => build(value), Filter::Skip => Decision::Skip }
    <F; E> F, Result<F, E>, |build| { Ok(value) => build(value), Err(error) => Decision::Fail(error.into()) }
    <F; E> F, FilterResult<F, E>, |build| {
        FilterResult::Emit(value) => build(value),
        FilterResult::Skip => Decision::Skip,
        FilterResult::Error(error) => Decision::Fail(error.into()),
    }
    <> (), bool, |build| { true => build(()), false => Decision::Reject }
    <> (), Skip, |_| { Skip => Decision::Skip }
    <; E> (), Result<Skip, E>, |_| { Ok(Skip) => Decision::Skip, Err(error) => Decision::Fail(error.into()) }
    <> (), T, |_| { token => Decision::Token(token) }
    <> (), Filter<T>, |_| { Filter::Emit(token) => Decision::Token(token), Filter::Skip => Decision::Skip }
    <; E> (), Result<T, E>, |_| { Ok(token) => Decision::Token(token), Err(error) => Decision::Fail(error.into()) }
    <; E> (), FilterResult<T, E>, |_| {
        FilterResult::Emit(token) => Decision::Token(token),
        FilterResult::Skip => Decision::Skip,
        FilterResult::Error(error) => Decision::Fail(error.into()),
    }
}
