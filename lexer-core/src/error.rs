//! What can go wrong in scanning.

use core::fmt;
use core::ops::Range;

use crate::runtime::MODE_DEPTH_LIMIT;

/// A stretch of input that gave no token. Scanning goes on after it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    kind: ErrorKind,
    span: Range<usize>,
}

/// The reason for a [`LexError`]. It displays as a message without a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No token begins with this character.
    UnexpectedCharacter(char),
    /// No token begins with this byte, in a grammar over bytes.
    UnexpectedByte(u8),
    /// A token began but did not end. Holds the variant's name if only one
    /// could have followed.
    Unterminated(Option<&'static str>),
    /// A conversion or callback rejected the match. Holds the variant's name,
    /// unless the rule has none.
    InvalidValue(Option<&'static str>),
    /// A `pop` found no mode to return to.
    NothingToPop,
    /// A `push` went past the limit of 256 saved modes.
    NestingTooDeep,
    /// A stream holds bytes that are not text.
    InvalidEncoding(EncodingFault),
    /// A token in a stream is longer than this limit, in bytes.
    TokenTooLong(usize),
    /// A callback in a stream may have needed more than this many bytes after
    /// its match.
    WindowExceeded(usize),
}

/// The likely cause of [`ErrorKind::InvalidEncoding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EncodingFault {
    /// Invalid UTF-8, as in text saved in a code page such as Windows-1252.
    LegacyEncoding,
    /// Invalid UTF-8 after a zero byte, as in binary data or unmarked UTF-16.
    NotText,
    /// The input ends inside a character.
    Truncated,
    /// Half of a surrogate pair in UTF-16.
    UnpairedSurrogate,
}

impl LexError {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Range<usize>) -> Self {
        Self { kind, span }
    }

    /// The byte offsets of the input that the error covers.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.kind, self.span.start)
    }
}

impl core::error::Error for LexError {}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnexpectedCharacter(c @ '!'..='~') => write!(f, "unexpected character `{c}`"),
            Self::UnexpectedCharacter(' ') => f.write_str("unexpected character ` ` (space)"),
            Self::UnexpectedCharacter(c) if is_filler(c) => {
                write!(f, "unexpected character `{}`", c.escape_unicode())
            }
            Self::UnexpectedCharacter(c) => {
                write!(f, "unexpected character `{}`", c.escape_debug())
            }
            Self::UnexpectedByte(byte) => write!(f, "unexpected byte `{}`", byte.escape_ascii()),
            Self::Unterminated(Some(variant)) => write!(f, "unterminated `{variant}`"),
            Self::Unterminated(None) => f.write_str("unterminated token"),
            Self::InvalidValue(Some(variant)) => write!(f, "invalid value for `{variant}`"),
            Self::InvalidValue(None) => f.write_str("invalid value"),
            Self::NothingToPop => f.write_str("no mode to return to"),
            Self::NestingTooDeep => write!(f, "nesting deeper than {MODE_DEPTH_LIMIT} modes"),
            Self::InvalidEncoding(fault) => fault.fmt(f),
            Self::TokenTooLong(limit) => write!(f, "token longer than the limit of {limit} bytes"),
            Self::WindowExceeded(window) => {
                write!(f, "callback may need more than the stream's window of {window} bytes")
            }
        }
    }
}

/// The Hangul fillers and the blank Braille pattern: printable to
/// `escape_debug`, yet invisible.
fn is_filler(c: char) -> bool {
    matches!(c, '\u{115f}' | '\u{1160}' | '\u{2800}' | '\u{3164}' | '\u{ffa0}')
}

impl fmt::Display for EncodingFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LegacyEncoding => {
                "invalid UTF-8 (probably a legacy encoding such as Windows-1252; convert it to UTF-8)"
            }
            Self::NotText => {
                "invalid UTF-8 (probably binary data, or UTF-16 without a byte order mark)"
            }
            Self::Truncated => "incomplete character (the input is probably cut short)",
            Self::UnpairedSurrogate => "invalid UTF-16 (half of a surrogate pair)",
        })
    }
}
