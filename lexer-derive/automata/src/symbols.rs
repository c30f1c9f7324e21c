//! Sets of classes as text.

use crate::index::ClassId;
use crate::{Alphabet, Ranges, union};

/// A label lists at most this many ranges outside ASCII.
const MOST_WIDE_RANGES: usize = 3;

pub struct Symbols {
    text: bool,
    by_class: Vec<Ranges>,
}

impl Symbols {
    pub fn new(alphabet: &Alphabet) -> Self {
        let mut by_class = vec![Ranges::new(); alphabet.count()];
        for (range, class) in alphabet.ranges() {
            by_class[class.index()].push(range);
        }
        Self { text: alphabet.text, by_class }
    }

    /// An exact regex for one symbol of `classes`.
    pub fn pattern(&self, classes: &[ClassId]) -> String {
        let show = |symbol, special: &str| match char::from_u32(symbol) {
            Some(c) if special.contains(c) => format!("\\{c}"),
            _ => self.show(symbol),
        };
        let in_class = |symbol| show(symbol, r"\[]^-&~");
        match self.shorter_side(classes) {
            (false, ranges) if ranges.len() == 1 && ranges[0].0 == ranges[0].1 => {
                show(ranges[0].0, r"\.+*?()|[]{}^$")
            }
            (true, ranges) if ranges.is_empty() => "(?s:.)".to_owned(),
            (negated, ranges) => {
                format!("[{}{}]", if negated { "^" } else { "" }, list(&ranges, &in_class).join(""))
            }
        }
    }

    /// A short label for people, which sums up long lists of Unicode ranges.
    pub fn label(&self, classes: &[ClassId]) -> String {
        let (negated, mut ranges) = self.shorter_side(classes);
        let narrow = ranges.partition_point(|&(start, _)| start < 0x80 || !self.text);
        let mut rest = None;
        if ranges.len() - narrow > MOST_WIDE_RANGES {
            let mut count = 0;
            for (start, end) in &ranges[narrow..] {
                count += end - start + 1;
            }
            ranges.truncate(narrow);
            rest = Some(format!("({count} non-ASCII)"));
        }
        let mut words = list(&ranges, &|symbol| {
            if symbol == 0x20 { "␣".to_owned() } else { self.show(symbol) }
        });
        words.extend(rest);
        match (negated, words.is_empty()) {
            (true, true) => "any".to_owned(),
            (true, false) => format!("not {}", words.join(" ")),
            (false, _) => words.join(" "),
        }
    }

    /// The ranges of `classes`, or, with `true`, those of the others if they are fewer.
    fn shorter_side(&self, classes: &[ClassId]) -> (bool, Ranges) {
        let mut inside = Ranges::new();
        let mut outside = Ranges::new();
        for (class, ranges) in self.by_class.iter().enumerate() {
            let side =
                if classes.contains(&ClassId::new(class)) { &mut inside } else { &mut outside };
            side.extend_from_slice(ranges);
        }
        let inside = union(inside);
        let outside = union(outside);
        if outside.len() < inside.len() { (true, outside) } else { (false, inside) }
    }

    fn show(&self, symbol: u32) -> String {
        match char::from_u32(symbol) {
            Some(c @ ('\t' | '\n' | '\r')) => c.escape_default().to_string(),
            Some(c @ ' '..='~') => c.into(),
            Some(c) if self.text && c.is_alphanumeric() && c.escape_debug().len() == 1 => c.into(),
            _ if symbol <= 0xFF => format!("\\x{symbol:02X}"),
            // A range that takes in the surrogates really ends just before them.
            None => "\\u{D7FF}".to_owned(),
            Some(_) => format!("\\u{{{symbol:X}}}"),
        }
    }
}

fn list(ranges: &[(u32, u32)], show: &dyn Fn(u32) -> String) -> Vec<String> {
    let mut words = Vec::new();
    for &(start, end) in ranges {
        if end - start > 1 {
            words.push(format!("{}-{}", show(start), show(end)));
        } else {
            for symbol in start..end + 1 {
                words.push(show(symbol));
            }
        }
    }
    words
}
