//! What can go wrong in scanning.

mod cause;
mod excerpt;
mod fault;
mod kind;

use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Range;

pub use cause::{Cause, Goal};
#[cfg(feature = "alloc")]
pub(crate) use excerpt::Excerpt;
pub use fault::Fault;
pub use kind::{EncodingFault, ErrorKind, Symbol};
pub(crate) use kind::{INDENT_LIMIT, MODE_DEPTH_LIMIT};

/// A stretch of input that gave no token. Scanning goes on after it.
///
/// It displays as its [`message`](Self::message) and ` at byte N`. Two errors are equal if
/// their kinds and spans are.
#[derive(Clone)]
pub struct LexError {
    pub(crate) cause: Cause,
    pub(crate) span: Range<usize>,
}

impl LexError {
    /// An error of a callback or a parser.
    #[inline]
    pub fn new(kind: ErrorKind, span: Range<usize>) -> Self {
        Self { cause: Cause::Plain(kind), span }
    }

    /// The byte offsets of the input that the error covers.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.cause.kind()
    }

    /// What went wrong, in words and without the position. It can say more than the kind does,
    /// such as which character a token stopped at.
    pub fn message(&self) -> impl fmt::Display + use<> {
        self.cause
    }
}

impl PartialEq for LexError {
    fn eq(&self, other: &Self) -> bool {
        (self.kind(), &self.span) == (other.kind(), &other.span)
    }
}

impl Eq for LexError {}

impl Hash for LexError {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind(), &self.span).hash(state);
    }
}

impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LexError").field("kind", &self.kind()).field("span", &self.span).finish()
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.cause, self.span.start)
    }
}

impl core::error::Error for LexError {}

/// For `#[lexer(error = String)]`: the error as it displays.
#[cfg(feature = "alloc")]
impl From<LexError> for alloc::string::String {
    fn from(error: LexError) -> Self {
        alloc::string::ToString::to_string(&error)
    }
}
