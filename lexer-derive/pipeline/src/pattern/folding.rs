//! What a caseless `\k<name>` can match, by the tables of regex-syntax.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::automata::{Case, Ranges};

/// Adds to `symbols`, which a group can hold, those that can match it. With Unicode's folding it
/// returns each character that has other cases, and the least of them.
pub fn widen(symbols: &mut Ranges, case: Case, is_text: bool) -> Vec<(u32, u32)> {
    let has = |symbol: u32| symbols.iter().any(|&(low, high)| (low..=high).contains(&symbol));
    let letters = (b'A'..=b'Z').chain(b'a'..=b'z').map(u32::from);
    let mut more = Vec::from_iter(
        letters.filter(|&letter| case != Case::Exact && has(letter)).map(|letter| letter ^ 0x20),
    );
    // Of bytes, it is not known which characters they spell.
    let spells_any = !is_text && symbols.iter().any(|&(_, high)| high >= 0x80);
    let mut folds = Vec::new();
    for c in cased(case).filter(|&c| spells_any || (is_text || c.is_ascii()) && has(c.into())) {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        class.case_fold_simple();
        for other in class.iter().flat_map(|range| range.start()..=range.end()) {
            folds.push((other.into(), class.ranges()[0].start().into()));
            match is_text {
                true => more.push(other.into()),
                false => more.extend(
                    other.to_string().bytes().filter(|byte| !byte.is_ascii()).map(u32::from),
                ),
            }
        }
    }
    if spells_any && case == Case::Unicode {
        more.extend("KSks".bytes().map(u32::from));
    }
    symbols.extend(more.into_iter().map(|symbol| (symbol, symbol)));
    folds
}

/// The characters that may have other cases, if `case` is Unicode's.
fn cased(case: Case) -> impl Iterator<Item = char> {
    let class = (case == Case::Unicode)
        .then(|| regex_syntax::parse(r"(?i)\p{Changes_When_Casemapped}").ok().map(Hir::into_kind));
    let ranges = match class {
        Some(Some(HirKind::Class(Class::Unicode(class)))) => class.ranges().to_vec(),
        _ => Vec::new(),
    };
    ranges.into_iter().flat_map(|range| range.start()..=range.end())
}
