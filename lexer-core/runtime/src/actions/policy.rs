//! What becomes of an error.

use core::marker::PhantomData;

use crate::LexError;

/// What becomes of an `Err(X)` when the item's error type is `E`.
#[diagnostic::on_unimplemented(
    message = "this callback fails with `{X}`, which does not convert into `{E}`",
    label = "fails with `{X}`",
    note = "implement `From<{X}>` for `{E}`, or convert the error with `map_err`"
)]
pub trait ErrorPolicy<X, E> {
    fn convert(self, error: X) -> Option<E>;
}

/// The error is converted by `Into`.
pub struct Convert;

/// The error is replaced by `ErrorKind::InvalidValue`.
pub struct Discard;

#[diagnostic::do_not_recommend]
impl<X: Into<E>, E> ErrorPolicy<X, E> for Convert {
    #[inline(always)]
    fn convert(self, error: X) -> Option<E> {
        Some(error.into())
    }
}

#[diagnostic::do_not_recommend]
impl<X, E> ErrorPolicy<X, E> for Discard {
    #[inline(always)]
    fn convert(self, _: X) -> Option<E> {
        None
    }
}

/// Lets the error type `E` be `()`, by preferring an inherent method. An impl of `From<LexError>`
/// would make `?` ambiguous in every crate that relies on `()` converting only from itself.
pub struct ErrorType<E>(pub PhantomData<E>);

impl ErrorType<()> {
    #[inline(always)]
    pub fn policy(self) -> Discard {
        Discard
    }

    /// What the error is made from.
    #[inline(always)]
    pub fn origin(self, _: LexError) {}
}

pub trait OtherErrorType: Sized {
    #[inline(always)]
    fn policy(self) -> Convert {
        Convert
    }

    #[inline(always)]
    fn origin(self, error: LexError) -> LexError {
        error
    }
}

impl<E> OtherErrorType for ErrorType<E> {}
