//! The arguments of `#[token]`, `#[regex]` and `skip(...)`.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, LitInt, LitStr, Result, Token, token};

use super::list::{self, option_name, set_once, unknown_option, value};
use super::{Callback, Literal, ModeChange, Options, Rule, RuleKind};
use super::{kind, values};
use crate::diagnostics::{Diagnostics, edit_distance, suggest};
use crate::index::{ModeId, VariantId};

const NAMES: &[&str] = &[
    "callback",
    "priority",
    "ignore_case",
    "followed_by",
    "not_followed_by",
    "until",
    "up_to",
    "nested",
    "passing",
    "mode",
    "push",
    "pop",
    "switch",
    "radix",
    "separator",
    "unescape",
    "label",
];

/// Options whose names a callback may have too.
const MAY_BE_FUNCTIONS: &[&str] =
    &["until", "up_to", "nested", "passing", "radix", "separator", "unescape", "label"];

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
            |pattern| Self::new(kind, pattern),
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
            |pattern| Self::new(RuleKind::Regex, pattern),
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
        let rule = &mut self.rule;
        match name.to_string().as_str() {
            "ignore_case" => rule.ignore_case = true,
            "callback" => set_once(&mut rule.callback, &name, value(input, &name, "my_callback")?)?,
            "priority" => set_once(
                &mut self.priority,
                &name,
                value::<LitInt>(input, &name, "1")?.base10_parse()?,
            )?,
            "followed_by" => {
                set_once(&mut rule.followed_by, &name, value(input, &name, "\"regex\"")?)?
            }
            "not_followed_by" => {
                set_once(&mut rule.not_followed_by, &name, value(input, &name, "\"[a-z]\"")?)?
            }
            option @ ("until" | "up_to") => {
                if rule.until.is_some() && option != rule.closer_option() {
                    let message = "a rule has one closer: keep `until` if the token ends after it, or `up_to` if before";
                    return Err(Error::new(name.span(), message));
                }
                set_once(&mut rule.until, &name, value(input, &name, "\"regex\"")?)?;
                rule.stops_short = option == "up_to";
            }
            "passing" => set_once(&mut rule.passing, &name, value(input, &name, "\"regex\"")?)?,
            "nested" => set_once(&mut rule.nested, &name, value(input, &name, "\"regex\"")?)?,
            "mode" => set_once(&mut self.modes, &name, modes(input, &name, diagnostics)?)?,
            "push" | "switch" => self.change_mode(Some(value(input, &name, "MyMode")?), name)?,
            "radix" => {
                let radix = values::radix(input, &name, diagnostics)?;
                set_once(&mut rule.values.radix, &name, (name.span(), radix))?
            }
            "label" => {
                set_once(&mut rule.label, &name, kind::label(input, &name)?)?;
                self.label = Some(name);
            }
            "separator" => set_once(
                &mut rule.values.separator,
                &name,
                (name.span(), values::separator(&value(input, &name, "\"_\"")?)?),
            )?,
            "unescape" => set_once(
                &mut rule.values.unescape,
                &name,
                (name.span(), value(input, &name, "MyEscapes")?),
            )?,
            "pop" => self.change_mode(None, name)?,
            _ => return Err(unknown_option(&name, "a rule", NAMES)),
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
    pub fn resolve(
        self,
        variant: Option<VariantId>,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<Rule> {
        for (option, pattern) in [("nested", &self.rule.nested), ("passing", &self.rule.passing)] {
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
        let modes: Vec<Option<ModeId>> = match self.modes.as_deref() {
            None => vec![Some(ModeId(0))],
            Some([]) => {
                (0..options.modes.len().max(1)).map(|mode| Some(ModeId::new(mode))).collect()
            }
            Some(names) => names.iter().map(&mut find).collect(),
        };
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
        Some(Rule {
            variant,
            priority: self.priority.unwrap_or(0),
            ignore_case: self.rule.ignore_case || options.ignore_case,
            modes: modes.into_iter().collect::<Option<_>>()?,
            mode_change,
            ..self.rule
        })
    }
}

/// Tells an option from a callback. A lone name is a callback, unless it is
/// that of an option or a misspelt `ignore_case`.
fn starts_option(input: ParseStream) -> bool {
    let ahead = input.fork();
    let Ok(name) = Ident::parse_any(&ahead).map(|name| name.to_string()) else { return false };
    if ahead.is_empty() || ahead.peek(Token![,]) {
        NAMES.contains(&name.as_str()) && !MAY_BE_FUNCTIONS.contains(&name.as_str())
            || edit_distance(&name, "ignore_case") <= 1
    } else {
        ahead.peek(Token![=]) || ahead.peek(token::Paren)
    }
}

fn modes(input: ParseStream, option: &Ident, diagnostics: &mut Diagnostics) -> Result<Vec<Ident>> {
    if !input.peek(token::Paren) {
        return Ok(vec![value(input, option, "MyMode")?]);
    }
    let (mut names, mut all, mut is_empty) = (Vec::new(), false, true);
    list::nested(input, diagnostics, |input, _| {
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
    let known: Vec<String> = options.modes.iter().map(|mode| mode.unraw().to_string()).collect();
    let text = name.unraw().to_string();
    known.iter().position(|mode| *mode == text).map(ModeId::new).ok_or_else(|| {
        let remedy = if known.is_empty() {
            format!("declare it with `#[lexer(modes(First, {name}))]`")
        } else {
            suggest(&text, &known)
        };
        Error::new(name.span(), format!("unknown mode `{name}`: {remedy}"))
    })
}
