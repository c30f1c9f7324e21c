//! The kinds of tokens, with their spellings and labels.

use core::fmt;
use core::mem::discriminant;

/// The kinds of a token enum, which are its variants without their fields.
///
/// `#[lexer(kind = Kind)]` declares such an enum, and `#[lexer(kind = Self)]` makes an enum without
/// fields its own kind. A kind displays as a message to the users of the language would name it.
///
/// ```
/// use lexer_core::{Lexer, TokenKind};
///
/// #[derive(Lexer)]
/// #[lexer(kind = Kind)]
/// enum Token {
///     #[token("!=")]
///     #[token("<>")]
///     Differs,
///     #[lexer(label = "integer")]
///     #[regex("[0-9]+")]
///     Int(u8),
///     #[lexer(eof)]
///     End,
/// }
///
/// assert_eq!(Token::Int(7).kind(), Kind::Int);
/// assert_eq!(Kind::from_spelling("<>"), Some(Kind::Differs));
/// assert_eq!(Kind::one_of(Kind::ALL).to_string(), "`!=`, integer or end of input");
/// ```
pub trait TokenKind: Copy + fmt::Display + 'static {
    /// Every kind, in the order of the variants.
    const ALL: &'static [Self];

    /// The texts of its `#[token]` rules. Openers are left out, and so are bytes that are not UTF-8.
    fn spellings(self) -> &'static [&'static str];

    /// The first kind with that spelling. A rule with `ignore_case` has its spelling in any case.
    fn from_spelling(text: &str) -> Option<Self>;

    /// Lists `kinds` for a message, each once and in the given order, with "or" before the last.
    /// An empty list displays as `nothing`.
    fn one_of(kinds: &[Self]) -> impl fmt::Display {
        OneOf(kinds)
    }
}

struct OneOf<'a, K>(&'a [K]);

impl<K: TokenKind> OneOf<'_, K> {
    fn write(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        let is_new = |&index: &usize| {
            let own = discriminant(&self.0[index]);
            !self.0[..index].iter().any(|earlier| discriminant(earlier) == own)
        };
        let mut indices = (0..self.0.len()).filter(is_new).peekable();
        let Some(first) = indices.next() else { return out.write_str("nothing") };
        write!(out, "{}", self.0[first])?;
        while let Some(index) = indices.next() {
            let link = if indices.peek().is_some() { ", " } else { " or " };
            write!(out, "{link}{}", self.0[index])?;
        }
        Ok(())
    }
}

/// It is padded by hand, since `Formatter::pad` needs the whole text in one place.
impl<K: TokenKind> fmt::Display for OneOf<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut length = Length(0);
        self.write(&mut length)?;
        let padding = f.width().unwrap_or(0).saturating_sub(length.0);
        let before = match f.align() {
            Some(fmt::Alignment::Right) => padding,
            Some(fmt::Alignment::Center) => padding / 2,
            Some(fmt::Alignment::Left) | None => 0,
        };
        let fill = f.fill();
        (0..before).try_for_each(|_| fmt::Write::write_char(f, fill))?;
        self.write(f)?;
        (before..padding).try_for_each(|_| fmt::Write::write_char(f, fill))
    }
}

/// Counts the characters that are written.
struct Length(usize);

impl fmt::Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.chars().count();
        Ok(())
    }
}

/// A spelling as `from_spelling` compares it.
#[derive(Debug)]
pub struct Spelling {
    /// The index of its kind.
    pub kind: usize,
    /// As it is written in the rule.
    pub text: &'static str,
    /// With `ignore_case`: each of its characters past ASCII, with each of its other cases.
    pub cases: Option<&'static [(char, char)]>,
}

impl Spelling {
    /// The kind of the first of `all` that is `text`.
    pub fn find<K: TokenKind>(all: &[Self], text: &str) -> Option<K> {
        K::ALL.get(all.iter().find(|spelling| spelling.is(text))?.kind).copied()
    }

    fn is(&self, text: &str) -> bool {
        let Some(cases) = self.cases else { return self.text == text };
        let mut others = text.chars();
        let is_next = |own: char| {
            others.next().is_some_and(|other| {
                own.eq_ignore_ascii_case(&other) || cases.contains(&(own, other))
            })
        };
        self.text.chars().all(is_next) && others.next().is_none()
    }
}
