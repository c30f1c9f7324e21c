//! A rule in the notation of another tool.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::Rule;

/// Writes a set of characters.
pub type ClassWriter = fn(&[(char, char)]) -> String;

impl Rule {
    /// Uses only classes, parentheses, `|`, `*`, `+` and `?`, which all the tools share.
    pub fn notation(&self, class: ClassWriter) -> String {
        let flags = if self.ignore_case { "(?i-u)" } else { "" };
        let pattern =
            if self.is_token { regex_syntax::escape(&self.pattern) } else { self.pattern.clone() };
        write(&regex_syntax::parse(&format!("{flags}{pattern}")).unwrap(), class)
    }
}

fn write(hir: &Hir, class: ClassWriter) -> String {
    let parts = || hir.kind().subs().iter().map(|part| write(part, class)).collect::<Vec<_>>();
    match hir.kind() {
        HirKind::Literal(literal) => {
            str::from_utf8(&literal.0).unwrap().chars().map(|c| class(&[(c, c)])).collect()
        }
        HirKind::Class(set) => {
            let set = match set {
                Class::Unicode(set) => set.clone(),
                Class::Bytes(set) => set.to_unicode_class().unwrap(),
            };
            class(&set.iter().map(|range| (range.start(), range.end())).collect::<Vec<_>>())
        }
        HirKind::Repetition(repetition) => {
            let body = format!("({})", parts().concat());
            match (repetition.min as usize, repetition.max) {
                (0, None) => body + "*",
                (min, None) => body.repeat(min) + "+",
                (min, Some(max)) => {
                    body.repeat(min) + &format!("{body}?").repeat(max as usize - min)
                }
            }
        }
        HirKind::Alternation(_) => format!("({})", parts().join("|")),
        HirKind::Concat(_) | HirKind::Capture(_) => parts().concat(),
        HirKind::Empty | HirKind::Look(_) => panic!("{hir} is not in the shared notation"),
    }
}
