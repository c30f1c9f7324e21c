//! What a caseless `\k<name>` can match, by the tables of regex-syntax.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::automata::{Case, Ranges, covers};

/// Adds to `symbols`, which a group can hold, those that can match it. With Unicode's folding it
/// returns each character that has other cases, and the least of them.
pub fn widen(symbols: &mut Ranges, case: Case, is_text: bool) -> Vec<(u32, u32)> {
    let mut more = match case {
        Case::Exact => return Vec::new(),
        Case::Ascii | Case::Unicode => other_ascii_cases(symbols),
    };
    let mut folds = Vec::new();
    if case == Case::Unicode {
        // Of bytes, it is not known which characters they spell.
        let spells_any = !is_text && symbols.iter().any(|&(_, high)| high >= 0x80);
        for c in cased() {
            if !(spells_any || (is_text || c.is_ascii()) && covers(symbols, c.into())) {
                continue;
            }
            let cases = cases(c);
            for &other in &cases {
                folds.push((other.into(), cases[0].into()));
                add_spelling(other, is_text, &mut more);
            }
        }
        if spells_any {
            // The Kelvin sign and the long s fold to these.
            for &letter in b"KSks" {
                more.push((letter.into(), letter.into()));
            }
        }
    }
    symbols.append(&mut more);
    folds
}

/// Adds `c`, or over bytes those of its bytes that are past ASCII.
fn add_spelling(c: char, is_text: bool, symbols: &mut Ranges) {
    if is_text {
        symbols.push((c.into(), c.into()));
    } else if !c.is_ascii() {
        for &byte in c.encode_utf8(&mut [0; 4]).as_bytes() {
            symbols.push((byte.into(), byte.into()));
        }
    }
}

/// The other case of each ASCII letter of `symbols`.
pub fn other_ascii_cases(symbols: &Ranges) -> Ranges {
    let mut others = Ranges::new();
    for symbol in 0..0x80 {
        if (symbol as u8).is_ascii_alphabetic() && covers(symbols, symbol) {
            others.push((symbol ^ 0x20, symbol ^ 0x20));
        }
    }
    others
}

/// The class of all cases of `c`.
pub fn folded(c: char) -> ClassUnicode {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    class
}

/// The same as a list, in order.
pub fn cases(c: char) -> Vec<char> {
    characters(&folded(c))
}

/// The characters that may have other cases.
fn cased() -> Vec<char> {
    match regex_syntax::parse(r"(?i)\p{Changes_When_Casemapped}").map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => characters(&class),
        _ => Vec::new(),
    }
}

fn characters(class: &ClassUnicode) -> Vec<char> {
    let mut characters = Vec::new();
    for range in class.ranges() {
        for c in range.start()..=range.end() {
            characters.push(c);
        }
    }
    characters
}
