//! The arguments of logos's `#[token]`, `#[regex]` and `skip`.

use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::{Error, LitBool, LitInt, Result, Token, token};

use super::callback::LooseCallback;
use super::{Priority, Version};
use crate::diagnostics::{Diagnostics, suggest};
use crate::index::VariantId;
use crate::syntax::list::{self, at_end_of_item, option_name, set_once, value};
use crate::syntax::{Literal, Rule, RuleKind, Text, reference_at};

/// How long sub-patterns may make a pattern.
const EXPANSION_LIMIT: usize = 1 << 20;

/// A rule before its sub-patterns are put in.
pub struct Draft {
    rule: Rule,
    priority: Option<i64>,
}

impl Draft {
    pub fn new(kind: RuleKind, pattern: Literal) -> Self {
        Self { rule: Rule::new(kind, pattern), priority: None }
    }

    pub fn of(mut self, variant: VariantId) -> Self {
        self.rule.variant = Some(variant);
        self
    }

    /// Returns `None` after a mistake.
    pub fn parse(
        input: ParseStream,
        kind: RuleKind,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        list::pattern_and_options(
            input,
            diagnostics,
            &|pattern| Self::new(kind, pattern),
            Self::option,
        )
    }

    fn option(&mut self, input: ParseStream, diagnostics: &mut Diagnostics) -> Result<()> {
        if !(input.peek(syn::Ident) && (input.peek2(Token![=]) || input.peek2(token::Paren))) {
            let name = Ident::new("callback", input.span());
            return set_once(&mut self.rule.callback, &name, input.parse::<LooseCallback>()?.0);
        }
        let name = option_name(input)?;
        let rule = &mut self.rule;
        match name.to_string().as_str() {
            "callback" => set_once(
                &mut rule.callback,
                &name,
                value::<LooseCallback>(input, &name, "my_callback")?.0,
            ),
            "priority" => {
                let priority: u64 = value::<LitInt>(input, &name, "3")?.base10_parse()?;
                set_once(&mut self.priority, &name, priority.min(u32::MAX.into()) as i64)
            }
            "allow_greedy" => value::<LitBool>(input, &name, "true").map(drop),
            "ignore" => {
                list::nested(input, diagnostics, &mut |input, _| {
                    match input.parse::<Ident>()? {
                        flag if flag == "case" => rule.ignore_case = true,
                        flag if flag == "ascii_case" => rule.ignore_ascii_case = true,
                        flag => {
                            return Err(Error::new(flag.span(), "expected `case` or `ascii_case`"));
                        }
                    }
                    Ok(())
                })?;
                // logos wants no comma after an option in parentheses.
                if at_end_of_item(input) { Ok(()) } else { self.option(input, diagnostics) }
            }
            other => {
                let remedy = suggest(other, &["allow_greedy", "callback", "ignore", "priority"]);
                Err(Error::new(name.span(), format!("unknown option `{other}`: {remedy}")))
            }
        }
    }

    pub fn has_byte_string(&self) -> bool {
        matches!(self.rule.pattern.value, Text::Bytes(_))
    }

    /// Makes a rule that calls `logos::skip` a plain skip, and returns its variant.
    pub fn take_skip(&mut self) -> Option<VariantId> {
        let callback = self.rule.callback.as_ref()?;
        let (tokens, name) = callback
            .constant
            .as_ref()
            .map_or((&callback.expression, "skip"), |result| (result, "Skip"));
        if tokens.to_string().replace(' ', "").trim_start_matches("::").strip_prefix("logos::")
            != Some(name)
        {
            return None;
        }
        self.rule.callback = None;
        self.rule.variant.take()
    }

    pub fn finish(
        self,
        subpatterns: &[(String, String)],
        version: Version,
    ) -> Result<(Rule, Priority)> {
        let Self { mut rule, priority } = self;
        let computed = match (rule.kind, &rule.pattern.value) {
            (RuleKind::Regex, _) => Priority::Regex,
            _ if rule.ignore_case && version == Version::Before16 => Priority::Regex,
            (_, Text::Str(text)) => Priority::Token(text.len()),
            (_, Text::Bytes(bytes)) => Priority::Token(bytes.len()),
        };
        let regex = match (rule.kind, &rule.pattern.value) {
            (RuleKind::Regex, Text::Str(_)) => Some(expand(&rule.pattern, subpatterns)?),
            (RuleKind::Regex, Text::Bytes(_)) => {
                Some(format!("(?-u){}", expand(&rule.pattern, subpatterns)?))
            }
            // Here a token's ASCII letters have their Unicode folds too, as in a regex.
            (RuleKind::Token, Text::Str(text)) => {
                rule.ignore_case.then(|| regex_syntax::escape(text))
            }
            (RuleKind::Token, Text::Bytes(bytes)) => {
                let mut regex = "(?-u)".to_owned();
                for byte in bytes {
                    regex += &format!("\\x{byte:02X}");
                }
                Some(regex)
            }
        };
        if let Some(regex) = regex {
            rule.kind = RuleKind::Regex;
            rule.pattern.value = Text::Str(regex);
        }
        Ok((rule, priority.map_or(computed, Priority::Given)))
    }
}

/// The regex with its sub-patterns put in. logos does that as text, wherever their names stand.
pub fn expand(pattern: &Literal, subpatterns: &[(String, String)]) -> Result<String> {
    let source = pattern.regex();
    let mut rest = source.as_str();
    let mut regex = String::new();
    while let Some(c) = rest.chars().next() {
        let Some(name) = reference_at(rest, 0) else {
            regex.push(c);
            rest = &rest[c.len_utf8()..];
            continue;
        };
        let Some((_, known)) = subpatterns.iter().rfind(|(known, _)| known == name) else {
            let message = format!(
                "unknown sub-pattern `{name}`: define it first, with `#[logos(subpattern {name} = \"regex\")]`"
            );
            return Err(Error::new(pattern.span, message));
        };
        regex += known;
        rest = &rest[name.len() + "(?&)".len()..];
        if regex.len() > EXPANSION_LIMIT {
            return Err(Error::new(
                pattern.span,
                format!(
                    "sub-patterns expand past the limit of {EXPANSION_LIMIT} bytes: use repetition"
                ),
            ));
        }
    }
    Ok(regex)
}
