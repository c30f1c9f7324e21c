//! All that is known of an error, in the room that its kind takes.

use core::fmt;

use crate::error::excerpt::Excerpt;
use crate::error::kind::{ErrorKind, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Plain(ErrorKind),
    /// A token began, and could not go on with this symbol, or at the end.
    Stuck(&'static Goal, Option<Symbol>),
    /// A group did not convert. Holds the names of the variant and the field.
    Field(&'static [&'static str; 2]),
    /// The value of a token with a label is invalid.
    Invalid(&'static Goal),
    /// It is an integer that does not fit.
    OutOfRange(&'static Goal),
    /// In a grammar over bytes, a token needed UTF-8, and this byte began no whole character.
    NotUtf8(&'static Goal, u8),
    /// This escape is invalid.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "escapes need `alloc`"))]
    Escape(Excerpt),
}

/// What the rules that are under way have in common.
#[derive(Debug, PartialEq, Eq)]
pub enum Goal {
    /// Nothing.
    Unknown,
    /// They are literals of several variants.
    Literals,
    /// They are of the variant with this name.
    Variant(&'static str),
    /// They have a label. Holds their variant's name, unless they are skips, and the label.
    Labelled(Option<&'static str>, &'static str),
    /// There is one, a literal. Holds its variant, and its text as messages show it.
    Literal(Option<&'static str>, &'static str),
    /// A group is being converted. Holds the names of the variant and the field.
    Field([&'static str; 2]),
    /// The rule is an `invalid` one, with this message.
    Message(&'static str),
}

impl Goal {
    pub(crate) fn variant(&self) -> Option<&'static str> {
        match *self {
            Self::Unknown | Self::Literals | Self::Message(_) => None,
            Self::Variant(name) | Self::Field([name, _]) => Some(name),
            Self::Labelled(name, _) | Self::Literal(name, _) => name,
        }
    }
}

impl Cause {
    #[inline]
    pub(crate) fn kind(self) -> ErrorKind {
        match self {
            Self::Plain(kind) => kind,
            Self::Stuck(goal, _) | Self::NotUtf8(goal, _) => {
                ErrorKind::Unterminated(goal.variant())
            }
            Self::Invalid(goal) | Self::OutOfRange(goal) => ErrorKind::InvalidValue(goal.variant()),
            Self::Escape(_) => ErrorKind::InvalidEscape,
            Self::Field([variant, _]) => ErrorKind::InvalidValue(Some(variant)),
        }
    }
}

/// How a message names the token of a goal.
struct Subject(&'static Goal);

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0, self.0.variant()) {
            (Goal::Labelled(_, label), _) => f.write_str(label),
            (_, Some(name)) => write!(f, "`{name}`"),
            (_, None) => f.write_str("a token"),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Symbol::{Byte, Character};
        match *self {
            Self::Plain(kind) => kind.fmt(f),
            Self::Stuck(Goal::Literal(_, text), _) => write!(f, "expected `{text}`"),
            Self::Stuck(goal @ Goal::Literals, _)
            | Self::Stuck(goal, None | Some(Character('\n' | '\r') | Byte(b'\n' | b'\r'))) => {
                match goal {
                    Goal::Labelled(_, label) => write!(f, "unterminated {label}"),
                    _ => self.kind().fmt(f),
                }
            }
            Self::Stuck(goal, Some(symbol)) => {
                write!(f, "unexpected {symbol} in {}", Subject(goal))
            }
            Self::NotUtf8(goal, byte) => {
                write!(f, "invalid UTF-8 at {} in {}", Byte(byte), Subject(goal))
            }
            Self::Invalid(goal) => write!(f, "invalid {}", Subject(goal)),
            Self::OutOfRange(goal) => write!(f, "{} out of range", Subject(goal)),
            Self::Escape(text) => write!(f, "invalid escape `{text}`"),
            Self::Field([variant, field]) => {
                write!(f, "invalid value for `{field}` of `{variant}`")
            }
        }
    }
}
