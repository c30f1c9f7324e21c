//! Scanners that return a digest of the kind and span of every token.

#![no_std]

#[allow(dead_code, reason = "no parser steers JavaScript here")]
#[path = "../../../../../lexer-core/examples/tokenize/languages"]
mod languages {
    // TOML is left out, since it allocates.
    pub mod c;
    pub mod javascript;
    pub mod json;
    pub mod lua;
    pub mod python;
    pub mod rust;
    pub mod sql;
}

use lexer_core::Lexer;

#[cfg(feature = "race")]
include!(concat!(env!("OUT_DIR"), "/race.rs"));

/// The name of a scanner, and its function.
pub type Scan = (&'static str, fn(&str) -> u32);

/// The digest of the tokens that batches give.
fn in_batches<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> u32 {
    let mut items = T::lex(text).batched();
    let mut digest = 0_u32;
    while let Some(item) = items.next() {
        let kind = item.map_or(9999, |token| token.label().len());
        let own = kind + 4 * items.span().start + 8 * items.span().end;
        digest = digest.rotate_left(5).wrapping_add(own as u32);
    }
    let has_batches = cfg!(target_feature = "simd128") && text.len() > 4096;
    assert!(!has_batches || lexer_core::runtime::batch_steps(&items) > 0);
    digest
}

/// `next` is called, as a parser calls it.
macro_rules! scan {
    ($name:literal, $lex:path) => {
        ($name, |text| {
            let (mut scanner, mut digest) = ($lex(text), 0_u32);
            while let Some(item) = call_next(&mut scanner) {
                let (kind, span) = (item.map_or(9999, |token| token as usize), scanner.span());
                digest = digest
                    .rotate_left(5)
                    .wrapping_add((kind + 4 * span.start + 8 * span.end) as u32);
            }
            digest
        })
    };
}

#[inline(never)]
fn call_next<I: Iterator>(scanner: &mut I) -> Option<I::Item> {
    scanner.next()
}

pub const SCANS: &[Scan] = &[
    scan!("C", languages::c::C::lex),
    scan!("Rust", languages::rust::Rust::lex),
    scan!("SQL", languages::sql::Sql::lex),
    scan!("JSON", languages::json::Json::lex),
    scan!("Python", languages::python::Python::lex),
    scan!("JavaScript", languages::javascript::JavaScript::lex),
    scan!("Lua", languages::lua::Lua::lex),
    ("C in batches", |text| in_batches::<languages::c::C>(text)),
    ("Lua in batches", |text| in_batches::<languages::lua::Lua>(text)),
    #[cfg(feature = "race")]
    scan!("our C", ours::C::lex),
    #[cfg(feature = "race")]
    scan!("their C", logos::Lexer::<theirs::C>::new),
    #[cfg(feature = "race")]
    scan!("our Rust", ours::Rust::lex),
    #[cfg(feature = "race")]
    scan!("their Rust", logos::Lexer::<theirs::Rust>::new),
    #[cfg(feature = "race")]
    scan!("our SQL", ours::Sql::lex),
    #[cfg(feature = "race")]
    scan!("their SQL", logos::Lexer::<theirs::Sql>::new),
    #[cfg(feature = "race")]
    scan!("our JSON", ours::Json::lex),
    #[cfg(feature = "race")]
    scan!("their JSON", logos::Lexer::<theirs::Json>::new),
];

/// # Safety
///
/// `text` must point to `len` bytes of UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scan(index: usize, text: *const u8, len: usize) -> u32 {
    // SAFETY: the caller vouches for it.
    SCANS[index].1(unsafe { str::from_utf8_unchecked(core::slice::from_raw_parts(text, len)) })
}

#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
