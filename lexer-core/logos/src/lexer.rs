//! The iterator over tokens.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut, Range};

use lexer_core::runtime::goto::Edges;
use lexer_core::runtime::walker::Walker;

use crate::internal::Machine;
use crate::{Logos, Source};

/// Byte offsets into the input.
pub type Span = Range<usize>;

/// An iterator over the tokens and errors of an input. Callbacks get it too.
pub struct Lexer<'source, Token: Logos<'source>> {
    pub(crate) source: &'source Token::Source,
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) edges: Edges,
    pub(crate) walker: Walker<Machine>,
    /// User state, of the type given by `#[logos(extras = ...)]`.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// Scans `source`, with default extras.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// Scans `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, start: 0, end: 0, edges: Edges::default(), walker: Walker::NEW, extras }
    }

    /// Scans the first part of an input. Where the next item depends on what follows, `next`
    /// gives `None`, and the span is empty at that item's start.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// Like [`new_partial`](Self::new_partial), with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self {
            edges: Edges { has_bom: false, is_partial: true },
            ..Self::with_extras(source, extras)
        }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    #[doc(hidden)]
    #[deprecated = "call `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The byte offsets of the last item.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.span())
    }

    /// The input after the last item.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.end..self.source.len())
    }

    /// Extends the last item by `n` bytes.
    ///
    /// # Panics
    ///
    /// If it would then end past the input, or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.end.saturating_add(n);
        assert!(self.source.is_boundary(end), "Invalid Lexer bump");
        self.end = end;
    }

    /// Goes on from the same span under another enum. The extras are converted by `Into`.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with the given extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_with_extras(Default::default())
    }

    /// Like [`morph`](Self::morph), with a function that makes the new extras.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, f: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        let Self { source, start, end, edges, extras, .. } = self;
        Lexer { source, start, end, edges, walker: Walker::NEW, extras: f(extras) }
    }

    #[inline(always)]
    fn part(&self, range: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(range).expect("a lexer stays on the boundaries of its source")
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.start = self.end;
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self { walker: self.walker.clone(), extras: self.extras.clone(), ..*self }
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// Items with their spans, made by [`Lexer::spanned`]. It dereferences to its lexer.
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
