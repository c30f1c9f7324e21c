//! The iterator over tokens, and what callbacks can ask of it.

mod feed;
mod items;
mod lines;
mod quick;
pub mod steering;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

pub use control::ScannerState;
pub(crate) use errors::LastError;
pub use explain::{Explain, RuleText};
pub(crate) use feed::{Feed, Plain, Step};
#[cfg(feature = "alloc")]
pub(crate) use {feed::Stop, items::rebuilt};

use crate::closer::Memories;
use crate::cursor::{Automaton, Cursor, Mode, Optional, Stack, Trace, Use};
use crate::error::{Cause, Goal};
use crate::lexeme::Lexeme;
use crate::source::Sealed;
use crate::vector::cold;
use crate::walker::{Query, Walk, Walker};
use crate::{Batched, ErrorKind, LexError, Lexer, Location, Peeking, Spanned, Triples};

pub(crate) type Item<'s, T> = Result<T, <T as Lexer<'s>>::Error>;

/// An iterator over the tokens and errors of an input, made by [`Lexer::lex`].
///
/// Callbacks get it too, with [`span`](Self::span) and [`slice`](Self::slice)
/// set to their match.
pub struct Scanner<'s, T: Lexer<'s>> {
    pub(crate) source: &'s T::Source,
    /// Set where the source is not simply the input: in a stream or a document.
    pub(crate) trace: Option<&'s Trace>,
    pub(crate) cursor: Cursor<T::Automaton>,
    pub(crate) walker: Walker<<T::Automaton as Walk>::Machine>,
    pub(crate) memories: <T::Automaton as Automaton>::Memories,
    pub(crate) last: LastError,
    pub(crate) call: <T::Automaton as Automaton>::Call,
    /// User state, of the type given by `#[lexer(extras = ...)]`.
    pub extras: T::Extras,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::at(source, None, Cursor::new(source), extras)
    }

    #[inline(always)]
    fn at(
        source: &'s T::Source,
        trace: Option<&'s Trace>,
        cursor: Cursor<T::Automaton>,
        extras: T::Extras,
    ) -> Self {
        let walker = Walker::NEW;
        let last = LastError::NONE;
        let call = Optional::NEW;
        Self { source, trace, cursor, walker, memories: Memories::NEW, last, call, extras }
    }

    /// The byte offsets of the last token or error.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        let range = self.cursor.range();
        let Some(trace) = self.trace else { return range };
        cold();
        trace.note(Use::Position);
        trace.absolute(range)
    }

    /// The text of the last token or error.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.cursor.range())
    }

    /// The line and column where the last token or error starts.
    ///
    /// It costs nothing until called, and calling it for every token reads the
    /// input once.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip = r"\s+")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut scanner = Token::lex("one\n  two");
    /// scanner.nth(1);
    /// assert_eq!(scanner.location().to_string(), "2:3");
    /// ```
    pub fn location(&self) -> Location {
        self.note(Use::Position);
        self.cursor.location(self.source)
    }

    /// The whole input. In a stream it is only the buffered part, which
    /// [`span`](Self::span) does not index.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.note(Use::Position);
        self.note(Use::Ahead);
        self.source
    }

    /// The input after the last token. In a stream it may end after the
    /// stream's window.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.note(Use::Ahead);
        self.source.part(self.cursor.end..self.source.as_ref().len())
    }

    /// Whether no input follows the last token. In a stream it needs one byte, and does not
    /// count as reading ahead.
    #[inline]
    pub fn is_at_end(&self) -> bool {
        let is_at_end = self.cursor.end >= self.source.as_ref().len();
        if is_at_end {
            self.note(Use::End);
        }
        is_at_end
    }

    /// Extends the last token by `n` bytes. It stops at the end of the input,
    /// and takes the whole of a character that it would otherwise split.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     // A digit says how many bytes follow it.
    ///     #[regex("[0-9]", |scanner| scanner.slice().parse().map(|len| scanner.bump(len)))]
    ///     Counted,
    /// }
    ///
    /// let spans: Vec<_> = Token::lex("2ab1c").spanned().map(|(_, span)| span).collect();
    /// assert_eq!(spans, [0..3, 3..5]);
    /// ```
    #[inline]
    pub fn bump(&mut self, n: usize) {
        let end = self.cursor.end.saturating_add(n);
        let len = self.source.as_ref().len();
        self.cursor.end = self.source.boundary_from(end);
        self.measure_again();
        if let Some(trace) = self.trace {
            trace.read(self.cursor.end);
            if self.cursor.end == len {
                trace.note(if end > len { Use::Overrun } else { Use::End });
            }
        }
    }

    /// Makes an error of the given kind, whose span is that of the last token. A callback can return it.
    #[inline]
    pub fn error(&self, kind: ErrorKind) -> LexError {
        self.note(Use::Error);
        LexError::new(kind, self.absolute(self.cursor.range()))
    }

    /// Makes the error for a callback that has looked for the end of its token in vain. The kind is [`ErrorKind::Unterminated`], named after
    /// the rule's variant. If the callback fails, its item runs to the end of the input.
    ///
    /// In a stream that may get more input, the callback is instead called again when more has
    /// come, up to the token limit, with the extras as they were before.
    #[cold]
    pub fn unterminated(&self) -> LexError {
        self.note(Use::Ahead);
        self.note(Use::Error);
        let running = self.call.get().and_then(|call| {
            call.is_unterminated.set(true);
            call.running
        });
        let goal = T::Automaton::GOALS.get(usize::from(running.unwrap_or(0)));
        let span = self.absolute(self.cursor.start..self.source.as_ref().len());
        LexError { cause: Cause::Stuck(goal.unwrap_or(&Goal::Unknown), None), span }
    }

    /// The current mode.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        Mode::from_index(self.cursor.modes.current())
    }

    /// The number of modes that have been pushed and not yet popped. If it is not 0 at the end of
    /// the input, something was left open.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.cursor.modes.depth()
    }

    /// How many brackets of the layout are open. A prompt asks for another line while it is not 0.
    #[inline]
    pub fn bracket_depth(&self) -> usize {
        self.cursor.layout.get().map_or(0, |layout| layout.brackets)
    }

    /// Saves the current mode and enters `mode`.
    ///
    /// # Errors
    ///
    /// If 256 modes are saved already. Nothing changes then.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        steering::push(self, mode.index()).map_err(|fault| self.mode_error(fault))
    }

    /// Returns to the mode that was saved last.
    ///
    /// # Errors
    ///
    /// If none is saved. Nothing changes then.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        steering::pop(self).map_err(|fault| self.mode_error(fault))
    }

    /// Enters `mode` without saving the current one.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.cursor.modes.switch(mode.index());
    }

    /// Pairs each item with its span.
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// Yields `Ok((start, token, end))`, as LALRPOP takes tokens.
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }

    /// Adds one token of lookahead. Unlike [`Iterator::peekable`], the result
    /// still has the span, slice and location of the current token.
    pub fn peeking(self) -> Peeking<'s, T> {
        self.note(Use::Ahead);
        Peeking::new(self)
    }

    /// Yields the same items, but finds them many at a time, with vector instructions.
    #[inline]
    pub fn batched(self) -> Batched<'s, T> {
        Batched::new(self)
    }

    /// Goes on from the same position under another enum, in its first mode: the saved modes
    /// are left behind, and so are the open blocks and brackets of a layout. The extras are
    /// converted by `Into`.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Number {
    ///     #[regex("[0-9]+")]
    ///     Value(u32),
    /// }
    ///
    /// let mut words = Token::lex("page12");
    /// words.next();
    /// assert_eq!(words.morph::<Number>().next(), Some(Ok(Number::Value(12))));
    /// ```
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_with(Into::into)
    }

    /// Like [`morph`](Self::morph), with a function that makes the new extras.
    #[inline]
    pub fn morph_with<U>(self, extras: impl FnOnce(T::Extras) -> U::Extras) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
    {
        self.note(Use::Ahead);
        if Scanner::<U>::HAS_LAYOUT {
            // Its layout depends on the text before the cursor.
            self.note(Use::Position);
        }
        let cursor = self.cursor.morph(self.source.as_ref());
        Scanner::at(self.source, self.trace, cursor, extras(self.extras))
    }

    #[inline(always)]
    pub(crate) fn note(&self, what: Use) {
        if let Some(trace) = self.trace {
            cold();
            trace.note(what);
        }
    }

    /// Whether this is still the scanner that a stream or document gave to a callback.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn is_over(&self, source: &T::Source, trace: &Trace) -> bool {
        core::ptr::eq(self.source, source)
            && self.trace.is_some_and(|own| core::ptr::eq(own, trace))
    }

    /// From offsets in the source to offsets in the input.
    #[inline(always)]
    pub(crate) fn absolute(&self, range: Range<usize>) -> Range<usize> {
        match self.trace {
            None => range,
            Some(trace) => trace.absolute(range),
        }
    }

    #[inline(always)]
    pub(crate) fn lexeme(&self) -> Lexeme<'s> {
        Lexeme::new(self.source.as_ref(), self.cursor.range(), self.cursor.edges.has_bom)
    }

    #[inline(always)]
    pub(crate) fn query(&self, start: usize) -> Query<'s> {
        let edges = self.cursor.edges;
        let mode = self.cursor.automaton_mode();
        Query { bytes: self.source.as_ref(), edges, start, mode }
    }

    /// Folds the remaining items. The caller cannot steer meanwhile, so they may come in batches.
    #[inline]
    pub(crate) fn fold_with<B>(
        mut self,
        mut all: B,
        mut f: impl FnMut(B, Item<'s, T>, &Self) -> B,
    ) -> B {
        if Batched::would_pay(&self) {
            return Batched::fold_scanner(self, all, f);
        }
        while let Some(item) = self.next_whole(&mut Plain) {
            all = f(all, item, &self);
        }
        all
    }
}

// Rustdoc lists methods in the order of the source, so those that are used less come after these.
mod control;
mod errors;
mod explain;

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(&mut Plain)
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, mut f: F) -> B {
        self.fold_with(init, |all, item, _| f(all, item))
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        self.note(Use::Ahead);
        // A clone that a callback makes is free to go anywhere.
        let mut call = self.call.clone();
        if let Some(call) = call.get_mut() {
            call.running = None;
        }
        Self {
            call,
            cursor: self.cursor.clone(),
            walker: self.walker.clone(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
