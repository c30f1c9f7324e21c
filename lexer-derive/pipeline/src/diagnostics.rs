//! Mistakes in a grammar, collected so that all are reported at once.

use proc_macro2::Span;

#[derive(Debug)]
pub struct Diagnostic {
    pub span: Span,
    pub message: String,
}

#[derive(Debug, Default)]
pub struct Diagnostics {
    pub errors: Vec<Diagnostic>,
    /// Each with a name for its kind, which rustc shows.
    pub warnings: Vec<(&'static str, Diagnostic)>,
    /// Whether the user wants no warnings about the enum, or none about the rule at hand.
    pub is_enum_meant: bool,
    pub is_rule_meant: bool,
}

impl Diagnostics {
    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.errors.push(Diagnostic { span, message: message.into() });
    }

    pub fn warn(&mut self, kind: &'static str, span: Span, message: String) {
        if !self.is_enum_meant && !self.is_rule_meant {
            self.warnings.push((kind, Diagnostic { span, message }));
        }
    }
}

/// A user's text for a message: on one line, with nothing invisible, and cut if long.
pub fn excerpt(text: &str) -> String {
    const LIMIT: usize = 60;
    let mut shown: String = text.chars().take(LIMIT).map(visible).collect();
    if text.chars().nth(LIMIT).is_some() {
        shown.push('…');
    }
    shown
}

/// A character, escaped if it would not show.
pub fn visible(c: char) -> String {
    if c.is_ascii_graphic() { c.into() } else { c.escape_debug().collect() }
}

/// The end of a message about the unknown `name`: the nearest of `known`, or all of them.
pub fn suggest<S: AsRef<str>>(name: &str, known: &[S]) -> String {
    let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
    match nearest(name, &known) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("expected one of `{}`", known.join("`, `")),
    }
}

/// The one of `known` that `name` most likely misspells.
fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let name = name.to_lowercase();
    let scored = known.iter().map(|&known| (edit_distance(&name, &known.to_lowercase()), known));
    let (distance, known) = scored.min_by_key(|&(distance, _)| distance)?;
    (distance <= known.len().div_ceil(3)).then_some(known)
}

/// The Levenshtein distance.
pub fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
