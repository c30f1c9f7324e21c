//! An error before it is built.

/// What went wrong with a match, in four bytes. With the scanner it gives a whole
/// [`LexError`](crate::LexError), which is worked out only if someone wants it.
///
/// A goal is an index into the grammar's table of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// No rule of this mode matches.
    Unmatched(u16),
    /// A conversion or callback for this goal has failed, or the goal is an `invalid` rule.
    InvalidValue(u16),
    /// The text for this goal, which has a label, is an integer that does not fit its field.
    OutOfRange(u16),
    /// The scanner has kept the whole error, which is that of an escape.
    Kept,
    /// A token for this goal has no closer.
    Unterminated(u16),
    /// A pop has found no saved mode.
    NothingToPop,
    /// A push has found no room.
    NestingTooDeep,
    /// The input has ended in this pushed mode.
    Unclosed(u8),
    /// User code has changed the mode too often at one offset.
    Stalled,
    /// A line is as wide as no open block.
    Misaligned,
    /// A line is too wide to open one.
    IndentTooDeep,
}
