//! Which field or parameter each named group goes to.

use syn::ext::IdentExt;

use crate::automata::{Patterns, Regex};
use crate::diagnostics::{Diagnostics, suggest};
use crate::index::{RuleId, TagId};
use crate::syntax::{Field, Grammar, Rule, Variant};

#[derive(Default)]
pub struct Binding {
    /// For each named group: whether it may take no part in a match.
    pub is_optional: Vec<bool>,
    /// If they fill fields: the group of each field.
    pub fields: Vec<usize>,
}

/// The binding of each rule, unless it has a mistake.
pub fn bind(
    grammar: &Grammar,
    patterns: &Patterns,
    diagnostics: &mut Diagnostics,
) -> Vec<Option<Binding>> {
    let bind = |(index, rule): (usize, &Rule)| {
        let Some(pattern) = patterns.of(RuleId::new(index)) else {
            // Its mistake has been reported. It is kept only if it can have no groups.
            let may_have_groups = rule.pattern.text().contains("(?");
            return bind_rule(grammar, rule, None).ok().filter(|_| !may_have_groups);
        };
        let binding = bind_rule(grammar, rule, pattern.groups.as_ref());
        binding.map_err(|message| diagnostics.error(rule.pattern.span, message)).ok()
    };
    grammar.rules.iter().enumerate().map(bind).collect()
}

fn bind_rule(
    grammar: &Grammar,
    rule: &Rule,
    groups: Option<&(Vec<String>, Regex)>,
) -> Result<Binding, String> {
    let names = groups.map_or(&[][..], |(names, _)| names);
    let is_optional =
        |group| groups.is_some_and(|(_, regex)| !regex.requires(TagId::new(2 * group)));
    let mut binding =
        Binding { is_optional: (0..names.len()).map(is_optional).collect(), fields: Vec::new() };
    match (&rule.callback, grammar.kept_variant(rule), names) {
        (Some(callback), ..) => check_parameters(callback.parameters, names)?,
        (None, Some(variant), []) if variant.fields.len() > 1 => {
            let name = &variant.name;
            return Err(format!(
                "nothing fills the fields of `{name}`: name a group for each, as in `(?<name>...)`, \
                 or add a callback that returns the whole token"
            ));
        }
        (None, _, []) => {}
        (None, Some(variant), _) => {
            binding.fields = match_fields(variant, names, &binding.is_optional)?
        }
        (None, None, [name, ..]) => {
            return Err(format!(
                "the group `{name}` goes nowhere, since this rule skips: remove its name, or add a callback"
            ));
        }
    }
    Ok(binding)
}

fn check_parameters(parameters: Option<usize>, names: &[String]) -> Result<(), String> {
    let Some(count) = parameters.filter(|&count| count != names.len() + 1) else { return Ok(()) };
    let all: String = names.iter().map(|name| format!(", {name}")).collect();
    let gets = if names.is_empty() {
        "only the scanner, as its rule has no named group"
    } else {
        "the scanner and then each named group"
    };
    let plural = if count == 1 { "" } else { "s" };
    Err(format!(
        "the callback has {count} parameter{plural}, but gets {gets}: write `|scanner{all}|`"
    ))
}

/// The group of each field.
fn match_fields(
    variant: &Variant,
    names: &[String],
    is_optional: &[bool],
) -> Result<Vec<usize>, String> {
    let own_name = |field: &Field| Some(field.name.as_ref()?.unraw().to_string());
    let (name, fields) =
        (&variant.name, variant.fields.iter().filter_map(own_name).collect::<Vec<_>>());
    let spare = |these: &[String], those: &[String]| {
        these.iter().filter(|name| !those.contains(name)).cloned().collect()
    };
    let (spare_groups, spare_fields): (Vec<String>, Vec<String>) =
        (spare(names, &fields), spare(&fields, names));
    let groups: Vec<usize> = match (&spare_groups[..], &spare_fields[..]) {
        _ if fields.is_empty() && names.len() == variant.fields.len() => (0..names.len()).collect(),
        _ if fields.is_empty() && names.len() < variant.fields.len() => {
            let index = names.len();
            return Err(format!(
                "field {index} of `{name}` has no group: named groups fill a tuple in order, so add one"
            ));
        }
        _ if fields.is_empty() => {
            let group = &names[variant.fields.len()];
            return Err(format!(
                "the group `{group}` has no field in `{name}`: add one, or remove the group's name"
            ));
        }
        ([], []) => {
            fields.iter().filter_map(|field| names.iter().position(|name| name == field)).collect()
        }
        ([group, ..], []) => {
            return Err(format!(
                "the group `{group}` has no field in `{name}`: add one, or remove the group's name"
            ));
        }
        ([], [field, ..]) => {
            return Err(format!(
                "the field `{field}` of `{name}` has no group: add `(?<{field}>...)`"
            ));
        }
        ([group, ..], [field, ..]) => {
            let remedy = suggest(group, &spare_fields);
            return Err(format!(
                "the group `{group}` has no field in `{name}`, and the field `{field}` has no group: {remedy}"
            ));
        }
    };
    match variant
        .fields
        .iter()
        .zip(&groups)
        .find(|&(field, &group)| is_optional[group] && field.optional.is_none())
    {
        Some((_, &group)) => Err(format!(
            "the group `{}` may take no part in a match, so its field in `{name}` must be an `Option`",
            names[group]
        )),
        None => Ok(groups),
    }
}
