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
    let mut shown = visible_start(text, LIMIT);
    if text.chars().count() > LIMIT {
        shown.push('…');
    }
    shown
}

/// The first `count` characters of `text`, each escaped if it would not show.
pub fn visible_start(text: &str, count: usize) -> String {
    let mut shown = String::new();
    for c in text.chars().take(count) {
        shown += &visible(c);
    }
    shown
}

/// A character, escaped if it would not show.
pub fn visible(c: char) -> String {
    if c.is_ascii_graphic() { c.into() } else { c.escape_debug().to_string() }
}

/// The end of a message about the unknown `name`: the nearest of `known`, or all of them.
pub fn suggest<S: AsRef<str>>(name: &str, known: &[S]) -> String {
    let mut names = Vec::new();
    for known in known {
        names.push(known.as_ref());
    }
    match nearest(name, &names) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("expected one of `{}`", names.join("`, `")),
    }
}

/// The one of `known` that `name` most likely misspells.
fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let mut nearest = *known.first()?;
    let mut least = usize::MAX;
    for &candidate in known {
        let distance = edit_distance(&name.to_lowercase(), &candidate.to_lowercase());
        if distance < least {
            least = distance;
            nearest = candidate;
        }
    }
    (least <= nearest.len().div_ceil(3)).then_some(nearest)
}

/// The Levenshtein distance.
pub fn edit_distance(a: &str, b: &str) -> usize {
    let mut row = Vec::from_iter(0..b.len() + 1);
    for (i, x) in a.as_bytes().iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.as_bytes().iter().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
