//! A stream that feeds itself from `io::Read`.
//!
//! The raw pointers here come from `&mut self`. They serve only to end a borrow
//! of the buffer when no item is returned, which the borrow checker cannot see.
//! `None` holds no borrow. Nor can a callback have kept one: `Streaming` makes
//! it work for every lifetime of the text, with the same type of extras.

#![allow(unsafe_code)]

use alloc::boxed::Box;
use alloc::vec;
use core::fmt;
use core::ops::{Deref, DerefMut, Range};
use std::io::{self, Read};

use super::driver::constant;
use super::item::{StreamError, StreamItem};
use super::push::Stream;
use crate::cursor::Progress;
use crate::scanner::rebuilt;
use crate::tables::Action;
use crate::{Lexer, Streaming};

const CHUNK_BYTES: usize = 64 << 10;

/// A scanner over `io::Read`, made by [`Lexer::lex_reader`].
///
/// It dereferences to its [`Stream`], which has the span, location, modes, extras and
/// limits. If the tokens borrow nothing, it is also an [`Iterator`].
///
/// ```
/// use lexer_core::Lexer;
///
/// #[derive(Lexer)]
/// #[lexer(skip = r"\s+")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut reader = Token::lex_reader("one\ntwo".as_bytes());
/// let mut words = Vec::new();
/// while let Some(item) = reader.next_token() {
///     let Token::Word(word) = item?;
///     words.push((word.to_owned(), reader.location().line));
/// }
/// assert_eq!(words, [("one".into(), 1), ("two".into(), 2)]);
/// # Ok::<(), lexer_core::StreamError>(())
/// ```
pub struct Reader<T: Streaming, R> {
    stream: Stream<T>,
    input: R,
    chunk: Box<[u8]>,
}

impl<T: Streaming, R: Read> Reader<T, R> {
    pub(crate) fn new(input: R, extras: T::State) -> Self {
        let mut stream = Stream::with_extras(extras);
        stream.driver.state.doubles_window = true;
        Self { stream, input, chunk: vec![0; CHUNK_BYTES].into() }
    }

    /// The next item, or `None` at the end. It reads only while the token is undecided.
    #[inline(always)]
    pub fn next_token(&mut self) -> Option<StreamItem<'_, T>> {
        let action = self.stream.driver.take_simple_match(&self.stream.input);
        match constant::<T>(action) {
            Some(token) => Some(Ok(token)),
            None => rebuilt(self.next_item(action)),
        }
    }

    /// The next item with its span, for use while the token borrows the reader.
    #[inline]
    pub fn next_spanned(&mut self) -> Option<(StreamItem<'_, T>, Range<usize>)> {
        let this = &raw mut *self;
        // SAFETY: the pointer comes from `&mut self`. The item borrows only the
        // text on the heap, which reading the span does not touch.
        unsafe { Some(((*this).next_token()?, (*this).stream.span())) }
    }

    #[inline]
    fn next_item(&mut self, mut simple: Action) -> Option<StreamItem<'_, T>> {
        loop {
            let stream = &raw mut self.stream;
            // SAFETY: `self` is used again only if no item, and so no borrow, is returned.
            let Stream { input, driver } = unsafe { &mut *stream };
            match driver.next_inlined(input, core::mem::replace(&mut simple, Action::NONE)) {
                item @ Some(_) => return rebuilt(item),
                None if driver.scanner.cursor.progress == Progress::Finished => return None,
                None => {}
            }
            if let Err(error) = self.fill() {
                return Some(Err(StreamError::Io(error)));
            }
        }
    }

    #[inline(never)]
    fn fill(&mut self) -> io::Result<()> {
        match self.input.read(&mut self.chunk) {
            Ok(0) => self.stream.finish(),
            Ok(count) => self.stream.feed(&self.chunk[..count]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

impl<T, R: Read, E> Iterator for Reader<T, R>
where
    T: for<'a> Streaming<Token<'a> = T> + for<'a> Lexer<'a, Error = E>,
{
    type Item = Result<T, StreamError<E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_token()
    }
}

impl<T: Streaming, R> Deref for Reader<T, R> {
    type Target = Stream<T>;

    fn deref(&self) -> &Stream<T> {
        &self.stream
    }
}

impl<T: Streaming, R> DerefMut for Reader<T, R> {
    fn deref_mut(&mut self) -> &mut Stream<T> {
        &mut self.stream
    }
}

impl<T: Streaming, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Reader").field(&self.stream).finish()
    }
}
