//! Preferences among types.
//!
//! Method lookup takes the first candidate that could fit: an inherent method, then a trait
//! method on the value, then one on a reference, then one on a mutable reference. That gives an
//! order where trait selection alone would call the choice ambiguous.

use core::marker::PhantomData;

use crate::actions::outcome::Verdict;
use crate::actions::policy::{Convert, Discard};
use crate::{Filter, LexError};

/// Asks how the type `R` relates to the type `F`.
pub struct Probe<R, F>(PhantomData<(R, F)>);

impl<R, F> Probe<R, F> {
    #[inline(always)]
    pub fn new(_: &R) -> Self {
        Self(PhantomData)
    }

    #[inline(always)]
    pub fn error<V, T, Y>(_: &Verdict<V, T, R, Y>) -> Self {
        Self(PhantomData)
    }

    #[inline(always)]
    pub fn inner_error<V, T, X>(_: &Verdict<V, T, X, R>) -> Self {
        Self(PhantomData)
    }
}

impl<F> Probe<F, F> {
    /// Settles an open type, as in `|s| s.slice().parse()`, on the field's.
    #[inline(always)]
    pub fn prefer_field(self) {}

    /// An error of the item's own type is kept as it is.
    #[inline(always)]
    pub fn keep_if_same(self) -> Convert {
        Convert
    }
}

impl<R: Into<F>, F> Probe<R, F> {
    #[inline(always)]
    pub fn convert_if_possible(self) -> Convert {
        Convert
    }
}

pub trait Infer: Sized {
    #[inline(always)]
    fn prefer_field(self) {}
}

impl<F> Infer for Probe<Option<F>, F> {}
impl<F> Infer for Probe<Filter<F>, F> {}
impl<F, X> Infer for Probe<Result<F, X>, F> {}

pub trait InferNested: Sized {
    #[inline(always)]
    fn prefer_field(self) {}
}

macro_rules! nested {
    ($(<$($error:ident)?> $inner:ty;)*) => {$(
        impl<F, $($error)?> InferNested for &Probe<Option<$inner>, F> {}
        impl<F, $($error)?> InferNested for &Probe<Filter<$inner>, F> {}
        impl<F, X, $($error)?> InferNested for &Probe<Result<$inner, X>, F> {}
    )*};
}

nested!(<> Option<F>; <> Filter<F>; <Y> Result<F, Y>;);

/// Compares two tokens, if their type allows it.
pub struct Compare<'a, T>(pub &'a T, pub &'a T);

impl<T: PartialEq> Compare<'_, T> {
    #[inline(always)]
    pub fn differ(self, _: bool) -> bool {
        self.0 != self.1
    }
}

/// Copies a value, if its type allows it.
pub struct Duplicate<'a, T>(pub &'a T);

impl<T: Clone> Duplicate<'_, T> {
    #[inline(always)]
    pub fn duplicate(self) -> Option<T> {
        Some(self.0.clone())
    }
}

/// Finds the error in a verdict, if it is a `LexError`.
pub struct Returned<'a, V>(pub &'a V);

impl<F, T, Y> Returned<'_, Verdict<F, T, LexError, Y>> {
    #[inline(always)]
    pub fn lex_error(self) -> Option<LexError> {
        if let Verdict::Fail(error) = self.0 { Some(error.clone()) } else { None }
    }
}

pub trait ReturnedInside {
    fn lex_error(self) -> Option<LexError>;
}

impl<F, T, X> ReturnedInside for Returned<'_, Verdict<F, T, X, LexError>> {
    #[inline(always)]
    fn lex_error(self) -> Option<LexError> {
        if let Verdict::FailInside(error) = self.0 { Some(error.clone()) } else { None }
    }
}

/// The least preferred methods.
pub trait Fallback: Sized {
    #[inline(always)]
    fn prefer_field(self) {}

    #[inline(always)]
    fn keep_if_same(self) -> Discard {
        Discard
    }

    #[inline(always)]
    fn convert_if_possible(self) -> Discard {
        Discard
    }

    #[inline(always)]
    fn differ(self, presumably: bool) -> bool {
        presumably
    }

    #[inline(always)]
    fn duplicate<T>(self) -> Option<T> {
        None
    }

    #[inline(always)]
    fn lex_error(self) -> Option<LexError> {
        None
    }
}

impl<R, F> Fallback for &mut Probe<R, F> {}
impl<T> Fallback for &Compare<'_, T> {}
impl<T> Fallback for &Duplicate<'_, T> {}
impl<V> Fallback for &Returned<'_, V> {}
