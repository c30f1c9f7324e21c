//! Which field or parameter each named group goes to.

use syn::ext::IdentExt;

use crate::automata::{BODY, Pattern, Patterns};
use crate::diagnostics::{Diagnostics, suggest};
use crate::index::{RuleId, TagId};
use crate::syntax::{Field, Grammar, GroupRadix, Radix, Rule, Variant};

/// Groups are numbered in order. With `until`, the body comes last.
#[derive(Default)]
pub struct Binding {
    pub names: Vec<String>,
    /// For each group: whether it may take no part in a match.
    pub is_optional: Vec<bool>,
    /// The group of each field, or `None` for an `Option` that has none. Empty if the lexeme fills one.
    pub fields: Vec<Option<usize>>,
    /// The groups that a callback gets.
    pub arguments: Vec<usize>,
}

struct Groups {
    names: Vec<String>,
    /// Those that must be used: all but the body, and what the closer names.
    required: Vec<usize>,
    body: Option<usize>,
}

impl Groups {
    fn position(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|own| own == name)
    }

    /// Those that a tuple or a callback gets.
    fn in_order(&self) -> Vec<usize> {
        let mut groups = self.required.clone();
        groups.extend(self.body);
        groups
    }
}

/// The binding of each rule, unless it has a mistake.
pub fn bind(
    grammar: &Grammar,
    patterns: &Patterns,
    diagnostics: &mut Diagnostics,
) -> Vec<Option<Binding>> {
    let mut bindings = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let pattern = patterns.of(RuleId::new(index));
        bindings.push(match (bind_rule(grammar, rule, pattern), pattern) {
            (Ok(binding), Some(_)) => {
                check_radices(rule, &binding, diagnostics);
                Some(binding)
            }
            (Err(message), Some(_)) => {
                diagnostics.error(rule.pattern.span, message);
                None
            }
            // The pattern's mistake has been reported. The rule is kept only if it can have no groups.
            (_, None) if rule.pattern.text().contains("(?") || rule.until.is_some() => None,
            (binding, None) => binding.ok(),
        });
    }
    bindings
}

/// Reports each name in `radix(...)` that is of no group which fills a field.
fn check_radices(rule: &Rule, binding: &Binding, diagnostics: &mut Diagnostics) {
    let (Some((_, Radix::Groups(groups))), None) = (&rule.values.radix, &rule.callback) else {
        return;
    };
    let mut known = Vec::new();
    for &source in &binding.fields {
        if let Some(group) = source {
            known.push(binding.names[group].clone());
        }
    }
    for GroupRadix { name, span, .. } in groups {
        if !known.contains(name) {
            let remedy = match known.is_empty() {
                true => "name one, or write `radix = N`".to_owned(),
                false => suggest(name, &known),
            };
            diagnostics.error(*span, format!("no group `{name}` fills a field: {remedy}"));
        }
    }
}

fn bind_rule(grammar: &Grammar, rule: &Rule, pattern: Option<&Pattern>) -> Result<Binding, String> {
    let mut groups = Groups { names: Vec::new(), required: Vec::new(), body: None };
    let mut binding = Binding::default();
    let closer = pattern.and_then(|own| own.closer.as_ref());
    if let Some(Pattern { groups: Some((names, regex)), .. }) = pattern {
        groups.names.clone_from(names);
        for group in 0..names.len() {
            binding.is_optional.push(!regex.requires(TagId::new(2 * group)));
            if !closer.is_some_and(|closer| closer.groups.iter().any(|text| text.group == group)) {
                groups.required.push(group);
            }
        }
    }
    if closer.is_some() {
        groups.body = Some(groups.names.len());
        groups.names.push(BODY.to_owned());
        binding.is_optional.push(false);
    }
    binding.names.clone_from(&groups.names);
    match (&rule.callback, grammar.kept_variant(rule), groups.required.first()) {
        (Some(callback), ..) => {
            binding.arguments = arguments(callback.parameters.as_deref(), &groups)?
        }
        (None, Some(variant), _)
            if groups.names.is_empty()
                && variant.fields.iter().any(|field| field.optional.is_none()) =>
        {
            if variant.fields.len() > 1 {
                let name = &variant.name;
                return Err(format!(
                    "nothing fills the fields of `{name}`: name a group for each, as in `(?<name>...)`, \
                     or add a callback that returns a tuple of them"
                ));
            }
        }
        (None, Some(variant), _) => {
            binding.fields = match_fields(variant, &groups, &binding.is_optional)?
        }
        (None, None, None) => {}
        (None, None, Some(&group)) => {
            let name = &groups.names[group];
            let does = if rule.message.is_some() { "gives an error" } else { "skips" };
            return Err(format!(
                "the group `{name}` goes nowhere, since this rule {does}: remove its name, or add a callback"
            ));
        }
    }
    Ok(binding)
}

/// By name if the closure's parameters are the groups, and otherwise in order.
fn arguments(parameters: Option<&[String]>, groups: &Groups) -> Result<Vec<usize>, String> {
    let mut in_order = groups.in_order();
    let Some(parameters) = parameters else { return Ok(in_order) };
    if let [_, others @ ..] = parameters {
        let mut named = Vec::new();
        for name in others {
            named.extend(groups.position(name));
        }
        if named.len() == others.len() && groups.required.iter().all(|group| named.contains(group))
        {
            return Ok(named);
        }
        if (groups.required.len()..=in_order.len()).contains(&others.len()) {
            in_order.truncate(others.len());
            return Ok(in_order);
        }
    }
    let mut all = String::new();
    for &group in &in_order {
        all += &format!(", {}", groups.names[group]);
    }
    let gets = match groups.body {
        Some(_) => {
            "the scanner, each named group that the closer does not name, and perhaps the body"
        }
        None if in_order.is_empty() => "only the scanner, as its rule has no named group",
        None => "the scanner and then each named group",
    };
    let count = parameters.len();
    let plural = if count == 1 { "" } else { "s" };
    Err(format!(
        "the callback has {count} parameter{plural}, but gets {gets}: write `|scanner{all}|`"
    ))
}

/// The group of each field.
fn match_fields(
    variant: &Variant,
    groups: &Groups,
    is_optional: &[bool],
) -> Result<Vec<Option<usize>>, String> {
    let in_order = groups.in_order();
    let mut sources = Vec::new();
    for (index, field) in variant.fields.iter().enumerate() {
        sources.push(match name_of(field) {
            Some(name) => groups.position(&name),
            None => in_order.get(index).copied(),
        });
    }
    check_spares(variant, groups, &sources)?;
    for (index, field) in variant.fields.iter().enumerate() {
        if let (Some(group), None) = (sources[index], &field.optional)
            && is_optional[group]
        {
            return Err(format!(
                "the group `{}` may take no part in a match, so its field in `{}` must be an `Option`",
                groups.names[group], variant.name
            ));
        }
    }
    Ok(sources)
}

fn name_of(field: &Field) -> Option<String> {
    Some(field.name.as_ref()?.unraw().to_string())
}

/// Fails if a group has no field, or a field that needs a group has none.
fn check_spares(
    variant: &Variant,
    groups: &Groups,
    sources: &[Option<usize>],
) -> Result<(), String> {
    let name = &variant.name;
    let group = groups.required.iter().find(|&&group| !sources.contains(&Some(group)));
    let group = group.map(|&group| &groups.names[group]);
    let mut fields = Vec::new();
    for (index, field) in variant.fields.iter().enumerate() {
        // Beside a spare group, an `Option` too is likely misspelt.
        if sources[index].is_some() || field.optional.is_some() && group.is_none() {
            continue;
        }
        let Some(field) = name_of(field) else {
            return Err(format!(
                "field {index} of `{name}` has no group: named groups fill a tuple in order, so add one"
            ));
        };
        fields.push(field);
    }
    Err(match (group, fields.first()) {
        (None, None) => return Ok(()),
        (Some(group), None) => format!(
            "the group `{group}` has no field in `{name}`: add one, or remove the group's name"
        ),
        (None, Some(field)) => {
            format!("the field `{field}` of `{name}` has no group: add `(?<{field}>...)`")
        }
        (Some(group), Some(field)) => format!(
            "the group `{group}` has no field in `{name}`, and the field `{field}` has no group: {}",
            suggest(group, &fields)
        ),
    })
}
