//! XML in logos, which has an enum per mode and morphs between them.

use logos::Logos;

use crate::consumer::{ERROR, Entry, Token};

/// Both enums count the bytes of attribute values, and the tags left open.
#[derive(Clone, Copy, Default)]
struct Counts {
    value_bytes: usize,
    open: isize,
}

#[derive(Logos, Clone)]
#[logos(extras = Counts)]
enum Content {
    #[regex("[^<&]+")]
    Text = 0,
    #[regex("&#?[a-zA-Z0-9]+;")]
    Entity,
    #[regex("<!--([^-]|-[^-])*-->")]
    #[regex(r"<\?[^>]*>")]
    Comment,
    #[token("<", |lexer| lexer.extras.open += 1)]
    Open,
    #[token("</", |lexer| lexer.extras.open -= 1)]
    OpenEnd,
}

#[derive(Logos, Clone)]
#[logos(extras = Counts, skip r"[ \t\r\n]+")]
enum Tag {
    #[regex("[a-zA-Z_:][a-zA-Z0-9_:.-]*")]
    Name = 5,
    #[token("=")]
    Equals,
    #[regex(r#""[^"]*"|'[^']*'"#, |lexer| lexer.extras.value_bytes += lexer.slice().len())]
    Value,
    #[token(">")]
    Close,
    #[token("/>", |lexer| lexer.extras.open -= 1)]
    CloseEmpty,
}

enum Modes<'s> {
    Content(logos::Lexer<'s, Content>),
    Tag(logos::Lexer<'s, Tag>),
}

impl Iterator for Modes<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        let (kind, span);
        match self {
            Self::Content(lexer) => {
                (kind, span) = (lexer.next()?.map_or(ERROR, |token| token as u32), lexer.span());
                if kind == Content::Open as u32 || kind == Content::OpenEnd as u32 {
                    *self = Self::Tag(lexer.clone().morph());
                }
            }
            Self::Tag(lexer) => {
                (kind, span) = (lexer.next()?.map_or(ERROR, |token| token as u32), lexer.span());
                if kind == Tag::Close as u32 || kind == Tag::CloseEmpty as u32 {
                    *self = Self::Content(lexer.clone().morph());
                }
            }
        }
        Some((kind, span))
    }
}

pub fn logos() -> Entry {
    crate::iterator_entry!("logos", |text| Modes::Content(Content::lexer(text)))
}
