//! The same rules in the ways that people write them.

use crate::{Grammar, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Unit variants, and blanks that are skipped.
    Plain,
    /// Blanks and comments are tokens.
    Lossless,
    /// One variant, and a callback on every rule that gives the kind.
    Kinds,
    /// Names hold their text, numbers their value, and a callback finds the end of a string.
    Fields,
}

impl Style {
    /// Those that need an enum of their own, with the names of their modules.
    pub const OTHERS: [(Self, &str); 3] =
        [(Self::Lossless, "lossless"), (Self::Kinds, "kinds"), (Self::Fields, "fields")];
}

const NUMBER: &str = "|s| crate::callbacks::number(s.slice())";
const STRING: &str = "|s| crate::callbacks::rest_of_string(s.slice(), s.remainder(), ESCAPES)\
    .map(|len| { s.bump(len); s.slice() })";

impl Grammar {
    /// The enum then has a method `kind`, which gives a number for the digest.
    pub fn styled(mut self, style: Style) -> Self {
        match style {
            Style::Plain => {}
            Style::Lossless => self.keep_skips(),
            Style::Kinds => self.merge_variants(),
            Style::Fields => self.add_fields(),
        }
        let (name, body) = (&self.name, self.kind(style));
        let lifetime = if style == Style::Fields { "<'_>" } else { "" };
        self.items += &format!(
            "impl {name}{lifetime} {{ #[inline(always)] pub fn kind(self) -> u32 {{ {body} }} }}"
        );
        self
    }

    fn kind(&self, style: Style) -> &'static str {
        match style {
            Style::Plain | Style::Lossless => "self as u32",
            Style::Kinds => "let Self::Lexeme(kind) = self; kind as u32",
            Style::Fields => "crate::callbacks::variant_number(&self)",
        }
    }

    fn keep_skips(&mut self) {
        for rule in self.rules.iter_mut().filter(|rule| rule.variant.is_none()) {
            rule.variant = Some(self.variants.len());
            self.variants.push(format!("Trivia{}", self.variants.len()));
        }
    }

    fn merge_variants(&mut self) {
        let kind = format!("{}Kind", self.name);
        for rule in &mut self.rules {
            if let Some(variant) = rule.variant.replace(0) {
                rule.callback = Some(format!("|_| {kind}::{}", self.variants[variant]));
            } else {
                rule.variant = None;
            }
        }
        self.items = format!("#[derive(Clone)] pub enum {kind} {{ {} }}", self.variants.join(", "));
        self.variants = vec![format!("Lexeme({kind})")];
    }

    fn add_fields(&mut self) {
        let is_sql = self.name == "Sql";
        for (index, variant) in self.variants.iter_mut().enumerate() {
            let own = self.rules.iter_mut().filter(|rule| rule.variant == Some(index));
            match variant.as_str() {
                "Identifier" => *variant += "(&'s str)",
                "Integer" | "Number" => {
                    *variant += "(u64)";
                    own.for_each(|rule| rule.callback = Some(NUMBER.to_owned()));
                }
                "String" => {
                    *variant += "(&'s str)";
                    let opener = Rule {
                        pattern: if is_sql { "'" } else { "\"" }.to_owned(),
                        is_token: true,
                        callback: Some(STRING.replace("ESCAPES", &(!is_sql).to_string())),
                        ..Rule::new(Some(index), "")
                    };
                    own.for_each(|rule| *rule = opener.clone());
                }
                _ => {}
            }
        }
    }
}
