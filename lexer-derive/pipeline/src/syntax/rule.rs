//! The arguments of `#[token]`, `#[regex]` and `skip(...)`.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, LitInt, LitStr, Result, Token, token};

use super::list::{self, at_end_of_item, option_name, set_once, set_value, unknown_option, value};
use super::names::RuleOption;
use super::{Callback, Literal, ModeChange, Options, Rule, RuleKind};
use super::{kind, values};
use crate::diagnostics::{Diagnostics, edit_distance, suggest};
use crate::index::{ModeId, VariantId};

/// The example for the value of an option that takes a pattern.
const REGEX: &str = "\"regex\"";

/// A rule whose modes are still names, since `modes(...)` may come after it.
pub struct Draft {
    rule: Rule,
    priority: Option<i64>,
    /// The name of that option, if it is given.
    label: Option<Ident>,
    /// An empty list stands for `mode(*)`.
    modes: Option<Vec<Ident>>,
    /// The option, and the mode that it enters.
    mode_change: Option<(Ident, Option<Ident>)>,
}

impl Draft {
    pub fn new(kind: RuleKind, pattern: Literal) -> Self {
        Self {
            rule: Rule::new(kind, pattern),
            priority: None,
            label: None,
            modes: None,
            mode_change: None,
        }
    }

    /// Parses a pattern and its options. Returns `None` after a mistake.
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

    /// Parses the arguments of `invalid(...)`, whose second is its message.
    pub fn parse_invalid(input: ParseStream, diagnostics: &mut Diagnostics) -> Option<Self> {
        const USAGE: &str = "`invalid` takes a pattern and then a message, as in `invalid(\"0[0-9]+\", \"leading zero\")`";
        let item = |draft: &mut Self, input: ParseStream, diagnostics: &mut Diagnostics| {
            if draft.rule.message.is_some() {
                return draft.option(input, diagnostics);
            }
            let message = draft.rule.message.insert(String::new());
            *message =
                input.parse::<LitStr>().map_err(|error| Error::new(error.span(), USAGE))?.value();
            Ok(())
        };
        let draft = list::pattern_and_options(
            input,
            diagnostics,
            &|pattern| Self::new(RuleKind::Regex, pattern),
            item,
        )?;
        if draft.rule.message.is_none() {
            diagnostics.error(draft.rule.pattern.span, USAGE);
            return None;
        }
        Some(draft)
    }

    fn option(&mut self, input: ParseStream, diagnostics: &mut Diagnostics) -> Result<()> {
        if !starts_option(input) {
            let name = Ident::new("callback", input.span());
            return set_once(&mut self.rule.callback, &name, Callback::parse_positional(input)?);
        }
        let name = option_name(input)?;
        let Some(option) = RuleOption::from_name(&name.to_string()) else {
            return Err(unknown_option(&name, "a rule", RuleOption::NAMES));
        };
        let rule = &mut self.rule;
        match option {
            RuleOption::IgnoreCase => rule.ignore_case = true,
            RuleOption::Callback => set_value(&mut rule.callback, input, &name, "my_callback")?,
            RuleOption::Priority => {
                let priority = value::<LitInt>(input, &name, "1")?.base10_parse()?;
                set_once(&mut self.priority, &name, priority)?;
            }
            RuleOption::FollowedBy => set_value(&mut rule.followed_by, input, &name, REGEX)?,
            RuleOption::NotFollowedBy => {
                set_value(&mut rule.not_followed_by, input, &name, "\"[a-z]\"")?
            }
            RuleOption::Until | RuleOption::UpTo => {
                if rule.until.is_some() && name != rule.closer_option() {
                    let message = "a rule has one closer: keep `until` if the token ends after it, or `up_to` if before";
                    return Err(Error::new(name.span(), message));
                }
                set_value(&mut rule.until, input, &name, REGEX)?;
                rule.stops_short = option == RuleOption::UpTo;
            }
            RuleOption::Passing => set_value(&mut rule.passing, input, &name, REGEX)?,
            RuleOption::Nested => set_value(&mut rule.nested, input, &name, REGEX)?,
            RuleOption::Mode => {
                set_once(&mut self.modes, &name, modes(input, &name, diagnostics)?)?
            }
            RuleOption::Push | RuleOption::Switch => {
                self.change_mode(Some(value(input, &name, "MyMode")?), name)?
            }
            RuleOption::Pop => self.change_mode(None, name)?,
            RuleOption::Radix => {
                let radix = values::radix(input, &name, diagnostics)?;
                set_once(&mut rule.values.radix, &name, (name.span(), radix))?;
            }
            RuleOption::Separator => {
                let separator = values::separator(&value(input, &name, "\"_\"")?)?;
                set_once(&mut rule.values.separator, &name, (name.span(), separator))?;
            }
            RuleOption::Unescape => {
                let escapes = value(input, &name, "MyEscapes")?;
                set_once(&mut rule.values.unescape, &name, (name.span(), escapes))?;
            }
            RuleOption::Label => {
                set_once(&mut rule.label, &name, kind::label(input, &name)?)?;
                self.label = Some(name);
            }
        }
        Ok(())
    }

    fn change_mode(&mut self, target: Option<Ident>, option: Ident) -> Result<()> {
        if self.mode_change.is_some() {
            let message =
                "a rule takes only one of `push`, `pop` and `switch`: do the rest in a callback";
            return Err(Error::new(option.span(), message));
        }
        self.mode_change = Some((option, target));
        Ok(())
    }

    /// Looks up the modes. Returns `None` if one is unknown.
    fn resolve(
        self,
        variant: Option<VariantId>,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<Rule> {
        for (option, pattern) in &[("nested", &self.rule.nested), ("passing", &self.rule.passing)] {
            if let (None, Some(pattern)) = (&self.rule.until, pattern) {
                diagnostics.error(
                    pattern.span,
                    format!("`{option}` needs a closer: add `until = \"regex\"`"),
                );
                return None;
            }
        }
        if let (Some(option), Some(_)) = (&self.label, variant) {
            let message =
                "a label belongs to the whole variant: write `#[lexer(label = \"...\")]` on it";
            diagnostics.error(option.span(), message);
            return None;
        }
        let mut find = |name: &Ident| list::report(find_mode(name, options), diagnostics);
        let mut modes = Vec::new();
        let names = self.modes.as_deref().unwrap_or_default();
        for name in names {
            modes.extend(find(name));
        }
        let knows_modes = modes.len() == names.len();
        if names.is_empty() {
            let count = if self.modes.is_some() { options.modes.len().max(1) } else { 1 };
            for mode in 0..count {
                modes.push(ModeId::new(mode));
            }
        }
        let mode_change = match &self.mode_change {
            None => None,
            Some((option, Some(name))) if option == "push" => Some(ModeChange::Push(find(name)?)),
            Some((_, Some(name))) => Some(ModeChange::Switch(find(name)?)),
            Some((option, None)) if options.modes.is_empty() => {
                diagnostics.error(
                    option.span(),
                    "`pop` needs modes: declare them with `#[lexer(modes(A, B))]`",
                );
                return None;
            }
            Some((_, None)) => Some(ModeChange::Pop),
        };
        knows_modes.then_some(Rule {
            variant,
            priority: self.priority.unwrap_or(0),
            ignore_case: self.rule.ignore_case || options.ignore_case,
            modes,
            mode_change,
            ..self.rule
        })
    }
}

/// The rules of `variant`, or of none, without those that name an unknown mode.
pub fn resolve_all(
    drafts: Vec<Draft>,
    variant: Option<VariantId>,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Vec<Rule> {
    let mut rules = Vec::new();
    for draft in drafts {
        if let Some(rule) = draft.resolve(variant, options, diagnostics) {
            rules.push(rule);
        }
    }
    rules
}

/// Tells an option from a callback. A lone name is a callback, unless it is
/// that of an option or a misspelt `ignore_case`.
fn starts_option(input: ParseStream) -> bool {
    let ahead = input.fork();
    let Ok(name) = Ident::parse_any(&ahead).map(|name| name.to_string()) else { return false };
    if at_end_of_item(&ahead) {
        RuleOption::from_name(&name).is_some_and(|option| !option.may_be_function())
            || edit_distance(&name, "ignore_case") <= 1
    } else {
        ahead.peek(Token![=]) || ahead.peek(token::Paren)
    }
}

fn modes(input: ParseStream, option: &Ident, diagnostics: &mut Diagnostics) -> Result<Vec<Ident>> {
    if !input.peek(token::Paren) {
        return Ok(vec![value(input, option, "MyMode")?]);
    }
    let mut names = Vec::new();
    let mut all = false;
    let mut is_empty = true;
    list::nested(input, diagnostics, &mut |input, _| {
        is_empty = false;
        match input.parse::<Option<Token![*]>>()? {
            Some(_) => all = true,
            None => names.push(input.parse()?),
        }
        Ok(())
    })?;
    if is_empty || all && !names.is_empty() {
        return Err(Error::new(option.span(), "expected `mode(A, B, ...)` or `mode(*)`"));
    }
    Ok(names)
}

pub fn find_mode(name: &Ident, options: &Options) -> Result<ModeId> {
    let mut known = Vec::new();
    for mode in &options.modes {
        if mode.unraw() == name.unraw() {
            return Ok(ModeId::new(known.len()));
        }
        known.push(mode.unraw().to_string());
    }
    let remedy = match known.is_empty() {
        true => format!("declare it with `#[lexer(modes(First, {name}))]`"),
        false => suggest(&name.unraw().to_string(), &known),
    };
    Err(Error::new(name.span(), format!("unknown mode `{name}`: {remedy}")))
}
