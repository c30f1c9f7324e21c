//! Inputs that lie against unmapped memory, so that reading past either end is a crash.

#![cfg(unix)]

use std::fmt::Debug;
use std::ptr;

use lexer_core::Lexer;
use lexer_tests::check_batches;
use lexer_tests::languages::{C, Json, Rust, Sql};

/// A page that can be used, between two that cannot. It is never unmapped.
fn guarded_page() -> &'static mut [u8] {
    // SAFETY: the mapping is new, so nothing else refers to it, and the slice is its accessible middle.
    unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let pages = libc::mmap(
            ptr::null_mut(),
            3 * size,
            libc::PROT_NONE,
            libc::MAP_PRIVATE | libc::MAP_ANON,
            -1,
            0,
        );
        assert_ne!(pages, libc::MAP_FAILED);
        let middle = pages.byte_add(size);
        assert_eq!(libc::mprotect(middle, size, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(middle.cast(), size)
    }
}

fn check<T: Debug + for<'s> Lexer<'s, Source = str, Extras = ()>>(sample: &str) {
    let (page, text) = (guarded_page(), sample.repeat(60));
    let items = |text| {
        T::lex(text)
            .spanned()
            .map(|(item, span)| (format!("{:?}", item.ok()), span))
            .collect::<Vec<_>>()
    };
    // The longer ones end around the second window of a batch, and the bytes that it reads past that.
    for len in (0..3 * sample.len()).chain(2_048..2_160).filter(|&len| text.is_char_boundary(len)) {
        for start in [0, page.len() - len] {
            let place = &mut page[start..start + len];
            place.copy_from_slice(&text.as_bytes()[..len]);
            let guarded = str::from_utf8(place).unwrap();
            assert!(
                T::lex(guarded)
                    .spanned()
                    .map(|(item, span)| (format!("{:?}", item.ok()), span))
                    .eq(items(&text[..len]))
            );
            check_batches::<T>(guarded);
        }
    }
}

#[test]
fn no_scanner_reads_outside_its_input() {
    check::<C>(
        "while (a_rather_long_identifier <<= 0x10) /* é */ return \"a \\n string\"; // end\n",
    );
    check::<Rust>("impl<'größe> for r#\"raw\"# /* a /* b */ */ 1.0e3.max(b'x') struct      ");
    check::<Sql>("SELECT current_timestamp, 'it''s', \"名前\" FROM 日本語 where x<>1.5; -- end\n");
    // Keywords whose lengths wrap around the eight bits that a batch keeps for them.
    check::<Sql>("Default distinct distinctly REFERENCES transaction constraints\n");
    check::<Json>("{\"a key\": [true, -12.50e3, \"é\\u00e9\"],\n                    \"\": null} ");
}
