//! From what a callback returns to an item.
//!
//! The possible return types overlap as far as coherence can tell, so each impl
//! has a marker type of its own, which inference then picks.

use core::marker::PhantomData;

use crate::actions::policy::ErrorPolicy;
use crate::error::Fault;
use crate::{Filter, LexError, Skip};

/// The result of an action. With a tag of its own, the compiler sees through it.
#[repr(u8)]
pub enum Outcome<T, E> {
    Token(T),
    Skip,
    /// An error of the scanner's own, over the match.
    Error(Fault),
    /// An error from the callback for this goal.
    Custom(E, u16),
    /// The action is none of the grammar's.
    NoMatch,
}

impl<T, E> Outcome<T, E> {
    #[inline(always)]
    pub(crate) fn token(self) -> Option<T> {
        match self {
            Self::Token(token) => Some(token),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn has_failed(&self) -> bool {
        matches!(self, Self::Error(_) | Self::Custom(..))
    }
}

/// A callback's decision about a match.
pub enum Verdict<F, T, X, Y> {
    Value(F),
    Token(T),
    Skip,
    /// `None` or `false`.
    Reject,
    /// The `Err` of the outermost `Result`.
    Fail(X),
    /// The `Err` of a `Result` inside that.
    FailInside(Y),
}

/// What a callback may return for a variant of `T` whose field is `F`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which cannot make its token",
    label = "returns `{Self}`",
    note = "return the field's value (a tuple for several fields; `()` or `bool` for none) or a whole token, either alone or in an `Option`, `Result` or `Filter`; or return `Skip`"
)]
pub trait Output<F, T, Marker> {
    /// The types inside `Err`. Where there is none `LexError` stands in, which every policy accepts.
    type Error;
    type InnerError;

    fn verdict(self) -> Verdict<F, T, Self::Error, Self::InnerError>;
}

pub struct AsValue;
pub struct AsToken;
pub struct AsSkip;
pub struct AsCondition;
pub struct InOption<M>(PhantomData<M>);
pub struct InFilter<M>(PhantomData<M>);
pub struct InResult<M>(PhantomData<M>);

macro_rules! output {
    (
        impl<$($parameter:ident),*> $field:ty, $marker:ty, $output:ty $(where $inner:ident)?;
        $error:ty, $inner_error:ty; |$this:ident| $verdict:expr
    ) => {
        #[diagnostic::do_not_recommend]
        impl<$($parameter),*> Output<$field, T, $marker> for $output
        $(where $inner: Output<F, T, M>)?
        {
            type Error = $error;
            type InnerError = $inner_error;

            #[inline(always)]
            fn verdict($this) -> Verdict<$field, T, $error, $inner_error> {
                $verdict
            }
        }
    };
}

output!(impl<F, T> F, AsValue, F; LexError, LexError; |self| Verdict::Value(self));
output!(impl<F, T> F, AsToken, T; LexError, LexError; |self| Verdict::Token(self));
output!(impl<F, T> F, AsSkip, Skip; LexError, LexError; |self| Verdict::Skip);
output!(impl<T> (), AsCondition, bool; LexError, LexError; |self| {
    if self { Verdict::Value(()) } else { Verdict::Reject }
});
output!(impl<F, T, R, M> F, InOption<M>, Option<R> where R; R::Error, R::InnerError; |self| {
    self.map_or(Verdict::Reject, R::verdict)
});
output!(impl<F, T, R, M> F, InFilter<M>, Filter<R> where R; R::Error, R::InnerError; |self| match self {
    Filter::Emit(output) => output.verdict(),
    Filter::Skip => Verdict::Skip,
});
output!(impl<F, T, R, X, M> F, InResult<M>, Result<R, X> where R; X, R::Error; |self| {
    match self.map(R::verdict) {
        Ok(Verdict::Value(value)) => Verdict::Value(value),
        Ok(Verdict::Token(token)) => Verdict::Token(token),
        Ok(Verdict::Skip) => Verdict::Skip,
        Ok(Verdict::Reject | Verdict::FailInside(_)) => Verdict::Reject,
        Ok(Verdict::Fail(error)) => Verdict::FailInside(error),
        Err(error) => Verdict::Fail(error),
    }
});

/// Calls a callback. Passing through here gives a closure its parameter type.
#[inline(always)]
pub fn call<S, R>(scanner: &mut S, callback: impl FnOnce(&mut S) -> R) -> R {
    callback(scanner)
}

/// The verdict in a callback's `output`.
#[inline(always)]
pub fn verdict<R: Output<F, T, M>, F, T, M>(output: R) -> Verdict<F, T, R::Error, R::InnerError> {
    output.verdict()
}

/// Carries out `verdict` for the variant of `goal`, which `build` makes.
#[inline(always)]
pub fn resolve<F, T, E, X, Y>(
    verdict: Verdict<F, T, X, Y>,
    (outer, inner): (impl ErrorPolicy<X, E>, impl ErrorPolicy<Y, E>),
    goal: u16,
    build: impl FnOnce(F) -> Outcome<T, E>,
) -> Outcome<T, E> {
    let error = match verdict {
        Verdict::Value(value) => return build(value),
        Verdict::Token(token) => return Outcome::Token(token),
        Verdict::Skip => return Outcome::Skip,
        Verdict::Reject => None,
        Verdict::Fail(error) => outer.convert(error),
        Verdict::FailInside(error) => inner.convert(error),
    };
    match error {
        Some(error) => Outcome::Custom(error, goal),
        None => Outcome::Error(Fault::InvalidValue(goal)),
    }
}

/// What the `before` hook of `T` may return: what a callback may, but for a condition.
#[diagnostic::on_unimplemented(
    message = "the `before` hook returns `{Self}`",
    label = "returns `{Self}`",
    note = "return `()` or `Option<{T}>`, alone or with a `Result` in or around it"
)]
pub trait HookOutput<T, Marker>: Output<(), T, Marker> {}

#[diagnostic::do_not_recommend]
impl<T> HookOutput<T, AsValue> for () {}
#[diagnostic::do_not_recommend]
impl<T> HookOutput<T, AsToken> for T {}
#[diagnostic::do_not_recommend]
impl<T> HookOutput<T, AsSkip> for Skip {}
#[diagnostic::do_not_recommend]
impl<T, R: HookOutput<T, M>, M> HookOutput<T, InOption<M>> for Option<R> {}
#[diagnostic::do_not_recommend]
impl<T, R: HookOutput<T, M>, M> HookOutput<T, InFilter<M>> for Filter<R> {}
#[diagnostic::do_not_recommend]
impl<T, R: HookOutput<T, M>, X, M> HookOutput<T, InResult<M>> for Result<R, X> {}

/// The verdict in the hook's `output`. To a hook, `None` is no error.
#[inline(always)]
pub fn hook_verdict<R: HookOutput<T, M>, T, M>(
    output: R,
) -> Verdict<(), T, R::Error, R::InnerError> {
    match output.verdict() {
        Verdict::Reject => Verdict::Skip,
        verdict => verdict,
    }
}
