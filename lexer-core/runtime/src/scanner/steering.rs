//! What generated actions ask of the scanner. These are functions, so that they stay out of its methods.

use crate::actions::Outcome;
use crate::cursor::{MOST_CHANGES, Optional, Progress, Stack, Standstill, Use};
use crate::error::Fault;
use crate::lexeme::Lexeme;
use crate::source::Sealed;
use crate::{LexError, Lexer, Scanner};

/// What a callback interrupts: the start of its match, and the goal of a callback around it.
pub struct Entry(usize, Option<u16>);

/// Comes before a callback that may read ahead, with the goal of its rule.
#[inline(always)]
pub fn begin<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, goal: u16) -> Entry {
    let outer = scanner.call.get_mut().and_then(|call| {
        call.is_unterminated.set(false);
        call.running.replace(goal)
    });
    Entry(scanner.cursor.start, outer)
}

/// Comes after it.
#[inline(always)]
pub fn conclude<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    Entry(start, outer): Entry,
    outcome: &Outcome<T, T::Error>,
) {
    if scanner.cursor.modes.outermost().is_some() && scanner.cursor.progress == Progress::Unclosed {
        (scanner.cursor.progress, scanner.cursor.start) = (Progress::Ending, scanner.cursor.end);
    }
    // A callback that called `next` has moved the start of the cursor, so it has read ahead.
    if scanner.trace.is_some() && scanner.cursor.start != start {
        scanner.note(Use::Ahead);
    }
    scanner.last.forget();
    let Some(call) = scanner.call.get_mut() else { return };
    call.running = outer;
    if outcome.has_failed() && call.is_unterminated.get() {
        scanner.cursor.end = scanner.source.as_ref().len();
        scanner.note(Use::End);
    }
}

/// Performs `action`, which is the hook or the rest of a rule that can match the empty string,
/// and keeps it from stalling the scan.
#[inline(always)]
pub fn guard<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    action: impl FnOnce(&mut Scanner<'s, T>) -> Outcome<T, T::Error>,
) -> Outcome<T, T::Error> {
    let start = scanner.cursor.start;
    let modes = scanner.cursor.modes;
    let changes = scanner.cursor.idle_changes();
    let outcome = action(scanner);
    forget_error(scanner);
    let cursor = &mut scanner.cursor;
    let Some(standstill) = cursor.standstill.get_mut().filter(|_| cursor.end == start) else {
        return outcome;
    };
    let has_changed = cursor.modes != modes;
    *standstill = Standstill { at: start, changes: changes.saturating_add(has_changed.into()) };
    if has_changed && standstill.changes > MOST_CHANGES {
        cursor.modes = modes;
        return Outcome::Error(Fault::Stalled);
    }
    outcome
}

/// Comes before an item that may be empty, and so begin where an empty error did.
#[inline(always)]
pub fn forget_error<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) {
    scanner.last.forget();
}

/// Keeps the error that a callback has returned, for `last_error`.
#[inline(always)]
pub fn keep<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, error: Option<LexError>) {
    if let (Some(call), Some(error)) = (scanner.call.get_mut(), error) {
        (call.error, call.is_new) = (Some(error), true);
    }
}

/// Saves the current mode and enters `mode`.
#[inline(always)]
pub fn push<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, mode: u8) -> Result<(), Fault> {
    scanner.cursor.modes.push(mode, scanner.absolute(scanner.cursor.range()).start)
}

/// Returns to the mode that was saved last.
#[inline(always)]
pub fn pop<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Result<(), Fault> {
    scanner.cursor.modes.pop()
}

/// Enters `mode` without saving the current one.
#[inline(always)]
pub fn switch<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, mode: u8) {
    scanner.cursor.modes.switch(mode);
}

/// The match at the cursor.
#[inline(always)]
pub fn lexeme<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Lexeme<'s> {
    scanner.lexeme()
}

/// Gives back the trailing context, from `end` on.
#[inline(always)]
pub fn split<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, end: usize) {
    scanner.cursor.end = end;
}

/// The text of a group.
#[inline(always)]
pub fn group<'s, T: Lexer<'s>>(
    scanner: &Scanner<'s, T>,
    start: usize,
    end: usize,
) -> &'s T::Source {
    scanner.source.part(start..end)
}

/// The text of a group that may have taken no part in the match.
#[inline(always)]
pub fn optional_group<'s, T: Lexer<'s>>(
    scanner: &Scanner<'s, T>,
    start: usize,
    end: usize,
) -> Option<&'s T::Source> {
    (end != Lexeme::UNSET).then(|| group(scanner, start, end))
}
