//! What the options `kind` and `label` say, and the names that follow from them.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, LitStr, Result, Token};

use super::list::{at_end_of_item, value};
use super::{Grammar, Role, Rule, RuleKind, Text, Variant};
use crate::diagnostics::Diagnostics;

/// The enum of kinds.
pub struct KindOption {
    /// It may be `Self`.
    pub name: Ident,
}

impl KindOption {
    pub fn parse(input: ParseStream, option: &Ident) -> Result<Self> {
        const USAGE: &str = "`kind` takes the name of a new enum, as in `kind = Kind`, or `Self`";
        let error = |span| Error::new(span, USAGE);
        input.parse::<Token![=]>().map_err(|_| error(option.span()))?;
        let span = if input.is_empty() { option.span() } else { input.span() };
        let name = if input.peek(Token![Self]) { Ident::parse_any(input) } else { input.parse() };
        match name {
            Ok(name) if at_end_of_item(input) => Ok(Self { name }),
            _ => Err(error(span)),
        }
    }

    pub fn is_self(&self) -> bool {
        self.name == "Self"
    }
}

/// The text of a `#[token]` rule that is a whole token.
pub struct Spelling {
    pub text: String,
    pub ignore_case: bool,
    /// Whether that covers letters past ASCII, as it does but in a byte string.
    pub is_unicode: bool,
}

impl Spelling {
    pub fn of(rule: &Rule) -> Option<Self> {
        if rule.kind != RuleKind::Token || rule.until.is_some() {
            return None;
        }
        let (text, is_unicode) = match &rule.pattern.value {
            Text::Str(text) => (text.clone(), true),
            Text::Bytes(bytes) => (String::from_utf8(bytes.clone()).ok()?, false),
        };
        Some(Self { text, ignore_case: rule.ignore_case, is_unicode })
    }
}

/// Parses `= "label"` after `option`.
pub fn label(input: ParseStream, option: &Ident) -> Result<String> {
    let literal: LitStr = value(input, option, "\"number\"")?;
    match literal.value() {
        text if text.trim().is_empty() => Err(Error::new(
            literal.span(),
            "a label cannot be empty: give it the words for a message",
        )),
        text => Ok(text),
    }
}

/// The attributes of the enum or a variant that hold for its kind too.
pub fn inherited(attributes: &[Attribute]) -> Vec<Attribute> {
    let mut kept = Vec::new();
    for attribute in attributes {
        if ["doc", "allow", "non_exhaustive"].iter().any(|name| attribute.path().is_ident(name)) {
            kept.push(attribute.clone());
        }
    }
    kept
}

impl Variant {
    /// What its kind displays as.
    pub fn display(&self) -> String {
        match (&self.label, self.spellings.first()) {
            (Some(label), _) => label.clone(),
            _ if self.role == Role::Eof => "end of input".to_owned(),
            (_, Some(first)) if self.is_spelt && !first.text.is_empty() => {
                format!("`{}`", visibly(&first.text))
            }
            _ => in_words(&self.text()),
        }
    }
}

/// `text` with an escape for each character that would not show.
fn visibly(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            ' '..='~' => shown.push(c),
            // The Hangul fillers and the blank Braille pattern count as printable.
            '\u{115f}' | '\u{1160}' | '\u{2800}' | '\u{3164}' | '\u{ffa0}' => {
                shown += &c.escape_unicode().to_string()
            }
            _ if shown.is_empty() => shown += &c.escape_debug().to_string(),
            // After another character, a combining mark shows.
            _ => shown += &format!("a{c}").escape_debug().to_string()[1..],
        }
    }
    shown
}

/// `PlainName` as `plain name`, and `HTTPHeader` as `http header`.
fn in_words(name: &str) -> String {
    let mut words = String::new();
    let mut previous = '_';
    let mut rest = name.chars();
    while let Some(c) = rest.next() {
        let precedes_lower = rest.clone().next().is_some_and(char::is_lowercase);
        let begins_word =
            previous == '_' || c.is_uppercase() && (!previous.is_uppercase() || precedes_lower);
        if c != '_' {
            if begins_word && !words.is_empty() {
                words.push(' ');
            }
            words += &c.to_lowercase().to_string();
        }
        previous = c;
    }
    if words.is_empty() { name.to_owned() } else { words }
}

/// Reports a `kind` that cannot be declared, and takes it back.
pub fn check(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let Some(kind) = &grammar.options.kind else { return };
    let name = kind.name.unraw();
    let holder = grammar.variants.iter().find(|variant| !variant.fields.is_empty());
    let message = match holder {
        Some(variant) if kind.is_self() => format!(
            "`{}` has fields, so this enum cannot be its own kind: name a new enum, as in `kind = Kind`",
            variant.name
        ),
        _ if name == grammar.name.unraw() => {
            format!("`{name}` is this enum: write `kind = Self`, or name a new enum")
        }
        _ if !grammar.options.modes.is_empty() && name == grammar.mode_type() => {
            format!("`{name}` is the enum of modes: give the kinds another name")
        }
        _ => return,
    };
    diagnostics.error(kind.name.span(), message);
    grammar.options.kind = None;
}
