//! The benchmark's consumers, and the other lexers.

#![recursion_limit = "256"]

pub mod callbacks;
#[cfg(feature = "captures")]
pub mod captures;
pub mod consumer;
pub mod json;
#[cfg(feature = "consumers")]
pub mod movers;
mod rustc;
#[cfg(feature = "styles")]
pub mod styles;
mod xml;

use consumer::Entry;

#[cfg(feature = "large")]
macro_rules! logos_entry {
    ($inlined:ty, $called:ty) => {
        Entry {
            stored: Some(Box::new(|input| {
                $crate::store!(<$inlined as logos::Logos>::lexer(&input.text))
            })),
            ..$crate::entry!(
                "logos",
                <$inlined as logos::Logos>::lexer,
                <$called as logos::Logos>::lexer
            )
        }
    };
}

#[cfg(feature = "lexgen")]
macro_rules! lexgen_entry {
    ($module:ident :: $lexer:ident) => {{
        let split = |item: Result<(lexgen_util::Loc, u32, lexgen_util::Loc), _>| match item {
            Ok((start, kind, end)) => (kind, start.byte_idx..end.byte_idx),
            Err(_) => ($crate::consumer::ERROR, 0..0),
        };
        $crate::iterator_entry!("lexgen", |text| $module::$lexer::new(text).map(split))
    }};
}

#[allow(unused_macros, reason = "re2c and flex may be absent")]
macro_rules! c_entry {
    ($tool:literal, $inlined:ident, $called:ident) => {{
        unsafe extern "C" {
            fn $inlined(input: *mut u8, length: usize) -> u64;
            fn $called(input: *mut u8, length: usize) -> u64;
        }
        // SAFETY: a `Text` has two zero bytes after `length`. The scanners stop
        // there, and flex restores each byte that it overwrites.
        Entry {
            name: $tool,
            tokens: None,
            stored: None,
            inlined: Box::new(|text| {
                text.with_terminated(|input, length| unsafe { $inlined(input, length) })
            }),
            called: Box::new(|text| {
                text.with_terminated(|input, length| unsafe { $called(input, length) })
            }),
        }
    }};
}

#[allow(non_snake_case, dead_code, unused, clippy::all, reason = "the peers' generated code")]
mod generated {
    use crate::consumer::Entry;
    include!(concat!(env!("OUT_DIR"), "/peers.rs"));
}

/// The peers that have `grammar`, logos first.
pub fn peers(grammar: &str) -> Vec<Entry> {
    let mut all = generated::generated();
    all.extend([("Xml", xml::logos()), ("Rust", rustc::entry())]);
    all.into_iter().filter(|&(name, _)| name == grammar).map(|(_, entry)| entry).collect()
}
