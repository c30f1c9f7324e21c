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
            Self::Literal(name, _) => name,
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
            Self::Escape(_) => ErrorKind::InvalidEscape,
            Self::Field([variant, _]) => ErrorKind::InvalidValue(Some(variant)),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Symbol::{Byte, Character};
        match *self {
            Self::Stuck(Goal::Literal(_, text), _) => write!(f, "expected `{text}`"),
            Self::Plain(_)
            | Self::Stuck(Goal::Literals, _)
            | Self::Stuck(_, None | Some(Character('\n' | '\r') | Byte(b'\n' | b'\r'))) => {
                self.kind().fmt(f)
            }
            Self::Stuck(Goal::Variant(name) | Goal::Field([name, _]), Some(symbol)) => {
                write!(f, "unexpected {symbol} in `{name}`")
            }
            Self::Stuck(Goal::Unknown | Goal::Message(_), Some(symbol)) => {
                write!(f, "unexpected {symbol} in a token")
            }
            Self::NotUtf8(goal, byte) => match goal.variant() {
                Some(name) => write!(f, "invalid UTF-8 at {} in `{name}`", Byte(byte)),
                None => write!(f, "invalid UTF-8 at {} in a token", Byte(byte)),
            },
            Self::Escape(text) => write!(f, "invalid escape `{text}`"),
            Self::Field([variant, field]) => {
                write!(f, "invalid value for `{field}` of `{variant}`")
            }
        }
    }
}
