//! What a scanner keeps about callbacks.

use core::cell::Cell;

use super::optional::present;
use crate::LexError;

#[derive(Clone, Debug)]
pub struct Call {
    /// While a callback that may steer is running: the goal of its rule.
    pub(crate) running: Option<u16>,
    /// Whether that callback has asked for the error `unterminated`.
    pub(crate) is_unterminated: Cell<bool>,
    /// The `LexError` that a callback has returned for the last error, if it did.
    pub(crate) error: Option<LexError>,
    /// Whether that has yet to become an item.
    pub(crate) is_new: bool,
}

present!(
    Call = Call { running: None, is_unterminated: Cell::new(false), error: None, is_new: false }
);
