//! Running a lexer on every instruction set that this processor has.

use std::fmt::Debug;
use std::sync::Mutex;

use lexer_core::runtime::vector::{Width, force_batches, limit_width};
use lexer_core::{Lexer, Source, Tokens};

use crate::name;

pub trait Input: Source {
    /// Enough copies to fill several windows of a batch. They are never freed.
    fn repeated(&self) -> &'static Self;
}

fn copies(len: usize) -> usize {
    4_400 / len.max(1) + 1
}

impl Input for str {
    fn repeated(&self) -> &'static Self {
        keep(self.repeat(copies(self.len())).leak())
    }
}

impl Input for [u8] {
    fn repeated(&self) -> &'static Self {
        keep(self.repeat(copies(self.len())).leak())
    }
}

/// Keeps `text` reachable, or the leak checker would report it.
fn keep<S: ?Sized + AsRef<[u8]>>(text: &'static S) -> &'static S {
    static KEPT: Mutex<Vec<&[u8]>> = Mutex::new(Vec::new());
    KEPT.lock().unwrap().push(text.as_ref());
    text
}

/// Calls `task` with the batches held to each width in turn, and once without any.
pub fn for_each_width(mut task: impl FnMut(Width)) {
    static LIMIT: Mutex<()> = Mutex::new(());
    let _alone = LIMIT.lock();
    force_batches();
    for width in [Width::None, Width::Bits128, Width::Bits256, Width::Bits512] {
        if limit_width(width) == width {
            task(width);
        }
    }
}

/// Checks that `batched` and `Tokens` give the items of the plain scanner.
pub fn check_batches<'s, T: Debug + Lexer<'s, Extras: Default>>(input: &'s T::Source) {
    let expected: Vec<_> =
        T::lex(input).spanned().map(|(item, span)| (name(&item), span)).collect();
    for_each_width(|width| {
        let mut items = T::lex(input).batched().spanned().map(|(item, span)| (name(&item), span));
        for expected in expected.iter().map(Some).chain([None]) {
            assert_eq!(items.next().as_ref(), expected, "with {width:?}");
        }
        let stored = Tokens::<T>::new(input);
        let tokens = stored.iter().map(|(token, span)| (format!("{token:?}"), span));
        let errors = stored.errors().iter().map(|(_, span)| ("ERR".to_owned(), span.clone()));
        let (expected_errors, expected_tokens): (Vec<_>, Vec<_>) =
            expected.iter().cloned().partition(|(name, _)| name == "ERR");
        assert!(
            tokens.eq(expected_tokens) && errors.eq(expected_errors),
            "`Tokens` with {width:?}"
        );
    });
}
