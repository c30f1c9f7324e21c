//! Iterators that attach positions to tokens.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

use crate::{Lexer, Scanner};

macro_rules! adapter {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        ///
        /// It dereferences to its [`Scanner`].
        pub struct $name<'s, T: Lexer<'s>>(pub(crate) Scanner<'s, T>);

        impl<'s, T: Lexer<'s>> FusedIterator for $name<'s, T> {}

        impl<'s, T: Lexer<'s>> Deref for $name<'s, T> {
            type Target = Scanner<'s, T>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'s, T: Lexer<'s>> DerefMut for $name<'s, T> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<'s, T: Lexer<'s, Extras: Clone>> Clone for $name<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lexer<'s>> fmt::Debug for $name<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish()
            }
        }
    };
}

adapter! {
    /// Items with their spans, made by [`Scanner::spanned`].
    Spanned
}

impl<'s, T: Lexer<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, mut f: F) -> B {
        self.0.fold_with(init, |all, item, scanner| f(all, (item, scanner.span())))
    }
}

adapter! {
    /// Tokens between their offsets, made by [`Scanner::triples`].
    Triples
}

impl<'s, T: Lexer<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        let span = self.0.span();
        Some(item.map(|token| (span.start, token, span.end)))
    }
}
