//! Callbacks and a hook that fit any grammar, and do all that a scanner allows.
//!
//! The extras count matches. From `NESTED` on they mean that a callback is scanning.

use lexer_core::runtime::Mode;
use lexer_core::{ErrorKind, Filter, LexError, Lexer, Scanner};

const NESTED: u8 = 100;

pub trait Any<'s>: Lexer<'s, Extras = u8> {}

impl<'s, T: Lexer<'s, Extras = u8>> Any<'s> for T {}

pub fn bump<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) {
    scanner.bump(scanner.slice().as_ref().len() % 4);
}

pub fn fail<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) -> Result<(), LexError> {
    match scanner.span().start % 3 {
        0 => Err(scanner.error(ErrorKind::Other("at a multiple of three"))),
        _ => Ok(()),
    }
}

/// Swallows the next item.
pub fn advance<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) {
    if scanner.extras < NESTED {
        let count = std::mem::replace(&mut scanner.extras, NESTED);
        scanner.next();
        scanner.extras = count;
    }
}

/// Skips its match if a token follows.
pub fn peek<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) -> Filter<()> {
    let mut clone = scanner.clone();
    clone.extras = NESTED;
    if scanner.extras < NESTED && clone.next().is_some_and(|item| item.is_ok()) {
        Filter::Skip
    } else {
        Filter::Emit(())
    }
}

/// Lends the input to a new scanner for a byte, which leaves the modes behind.
pub fn morph<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) {
    let mut other = scanner.clone().morph::<T>();
    other.bump(1);
    std::mem::swap(scanner, &mut other);
}

pub fn change_mode<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) -> Filter<()> {
    let result = match scanner.slice().as_ref().len() % 2 {
        0 => scanner.pop_mode(),
        _ => scanner.push_mode(Mode::from_index(1)),
    };
    if result.is_ok() { Filter::Emit(()) } else { Filter::Skip }
}

pub fn count<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    if scanner.extras < NESTED {
        scanner.extras = (scanner.extras + 1) % 3;
    }
    scanner.extras != 0 || scanner.location().line.is_multiple_of(2)
}

/// Goes on to the next `a`.
pub fn closer<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) -> Result<(), LexError> {
    let at = scanner.remainder().as_ref().iter().position(|&byte| byte == b'a');
    scanner.bump(at.ok_or_else(|| scanner.unterminated())? + 1);
    Ok(())
}

pub fn last<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    !scanner.is_at_end()
}

/// Fails once after every third counted match, and takes a byte at some offsets.
pub fn hook<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) -> Result<(), LexError> {
    if scanner.extras == 2 {
        scanner.extras = 0;
        return Err(scanner.error(ErrorKind::Other("from the hook")));
    }
    if scanner.span().start % 11 == 10 {
        scanner.bump(1);
    }
    Ok(())
}

pub fn truncate<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) {
    scanner.truncate(scanner.slice().as_ref().len().saturating_sub(2));
}

/// Fails unless a `k` follows, at any distance. It changes the extras first.
pub fn guess<'s, T: Any<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    count(scanner);
    scanner.remainder().as_ref().contains(&b'k')
}
