//! Lends a stream's scanner to the loop, pointed at the stream's buffer.

#![allow(unsafe_code)]

use super::item::Token;
use crate::cursor::Trace;
use crate::{Scanner, Streaming};

/// A scanner between items, when it borrows no input.
pub type Idle<T> = Scanner<'static, Token<'static, T>>;

/// Calls `callback` with `idle` scanning `text`. Moving the scanner's state out
/// and back would be safe, but takes longer than a token does.
#[inline(always)]
pub fn lend<'a, T: Streaming, R>(
    idle: &mut Idle<T>,
    text: &'a T::Text,
    trace: &'a Trace,
    callback: impl FnOnce(&mut Scanner<'a, Token<'a, T>>) -> R,
) -> R {
    struct Loan<'a, 'b, T: Streaming>(&'b mut Scanner<'a, Token<'a, T>>, &'static T::Text);

    impl<T: Streaming> Drop for Loan<'_, '_, T> {
        #[inline(always)]
        fn drop(&mut self) {
            (self.0.source, self.0.trace) = (self.1, None);
        }
    }

    const {
        assert!(size_of::<Idle<T>>() == size_of::<Scanner<'a, Token<'a, T>>>());
        assert!(align_of::<Idle<T>>() == align_of::<Scanner<'a, Token<'a, T>>>());
    }
    let own_source = idle.source;
    // SAFETY: `Streaming` gives both scanners the same types of source, automaton
    // and extras, and a type cannot vary with a lifetime, so they have one
    // layout. Only `source` and `trace` can hold a borrow for `'a`, and the loan
    // takes both back before `idle` can be used again, also on a panic.
    let scanner = unsafe { &mut *core::ptr::from_mut(idle).cast::<Scanner<'a, Token<'a, T>>>() };
    let loan = Loan::<T>(scanner, own_source);
    (loan.0.source, loan.0.trace) = (text, Some(trace));
    callback(loan.0)
}
