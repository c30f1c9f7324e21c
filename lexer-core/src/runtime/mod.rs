//! What generated code calls. Nothing here is public API: the derive is pinned
//! to this exact version.
//!
//! Each folder imports only from those below it:
//!
//! | Folder | Job |
//! | --- | --- |
//! | `actions` | from a match to a token: fields, callbacks' results, captures, trailing context |
//! | `cursor` | the position and modes, and asking the tiers below for the next match |
//! | `batch` | many matches at once, by vectors |
//! | `walker` | any match, exactly and in linear time, from tables |
//! | `goto` | what generated states call: runs, keywords, wide characters |
//! | `tables` | columns of integers, actions and character classes |
//! | `vector` | tests on many bytes at once, a file per instruction set |

pub mod actions;
pub mod batch;
pub mod cursor;
pub mod goto;
pub mod tables;
pub mod vector;
pub mod walker;

pub use cursor::Mode;

/// How many bytes `scanner` has examined, counting repeats, for tests of linear
/// time. The generated code's share is counted only in debug builds.
pub fn steps<'s, T: crate::Lexer<'s>>(scanner: &crate::Scanner<'s, T>) -> u64 {
    scanner.walker.steps.into()
}
