//! The reasons for an error.

use core::fmt;

/// How many modes can be saved.
pub(crate) const MODE_DEPTH_LIMIT: usize = 256;
/// The widest indentation of a block, in columns.
pub(crate) const INDENT_LIMIT: usize = 512;

/// The reason for a [`LexError`](crate::LexError). It displays as a message without a position.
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
    /// With `must_close`, the input ended while a mode was pushed. Holds the name of the mode
    /// that the outermost open `push` entered.
    Unclosed(&'static str),
    /// A message of the user's own, from a callback or an `invalid` rule.
    Other(&'static str),
    /// A line is indented less than the one before it, but not as far as any open block.
    Misaligned,
    /// A line would open a block past the limit of 512 columns.
    IndentTooDeep,
    /// An escape in a string matches no rule, has an invalid value, or is half of a surrogate pair.
    InvalidEscape,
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
    /// The byte order mark of the encoding with this name, which streams do not decode.
    UnsupportedMark(&'static str),
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnexpectedCharacter(c) => {
                write!(f, "unexpected character {}", Symbol::Character(c))
            }
            Self::UnexpectedByte(byte) => write!(f, "unexpected byte {}", Symbol::Byte(byte)),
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
            Self::Unclosed(mode) => write!(f, "unclosed `{mode}`"),
            Self::Misaligned => f.write_str("indentation matches no outer block"),
            Self::IndentTooDeep => write!(f, "indentation deeper than {INDENT_LIMIT} columns"),
            Self::InvalidEscape => f.write_str("invalid escape"),
            Self::Other(message) => f.write_str(message),
        }
    }
}

/// One unit of the input. It displays in backticks, and never invisibly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Character(char),
    Byte(u8),
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Character(c @ '!'..='~') => write!(f, "`{c}`"),
            Self::Character(' ') => f.write_str("` ` (space)"),
            Self::Character(c) if is_filler(c) => write!(f, "`{}`", c.escape_unicode()),
            Self::Character(c) => write!(f, "`{}`", c.escape_debug()),
            Self::Byte(byte) => write!(f, "`{}`", byte.escape_ascii()),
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
            Self::UnsupportedMark(name) => {
                return write!(f, "byte order mark of {name} (convert the input to UTF-8)");
            }
        })
    }
}
