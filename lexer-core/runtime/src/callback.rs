//! Values that a callback returns to discard its match.

/// Returned by a callback to discard the match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback to keep or discard the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token: `T` is the field's value, `()` for a variant without one,
    /// or a whole token.
    Emit(T),
    /// Discard the match.
    Skip,
}
