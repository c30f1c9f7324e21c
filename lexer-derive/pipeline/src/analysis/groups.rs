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
        self.required.iter().copied().chain(self.body).collect()
    }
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
            let may_have_groups = rule.pattern.text().contains("(?") || rule.until.is_some();
            return bind_rule(grammar, rule, None).ok().filter(|_| !may_have_groups);
        };
        let binding = bind_rule(grammar, rule, Some(pattern));
        let binding =
            binding.map_err(|message| diagnostics.error(rule.pattern.span, message)).ok()?;
        check_radices(rule, &binding, diagnostics);
        Some(binding)
    };
    grammar.rules.iter().enumerate().map(bind).collect()
}

/// Reports each name in `radix(...)` that is of no group which fills a field.
fn check_radices(rule: &Rule, binding: &Binding, diagnostics: &mut Diagnostics) {
    let (Some((_, Radix::Groups(groups))), None) = (&rule.values.radix, &rule.callback) else {
        return;
    };
    let known = Vec::from_iter(binding.fields.iter().flatten().map(|&group| &binding.names[group]));
    for GroupRadix { name, span, .. } in groups {
        if !known.contains(&name) {
            let remedy = match known.is_empty() {
                true => "name one, or write `radix = N`".to_owned(),
                false => suggest(name, &known),
            };
            diagnostics.error(*span, format!("no group `{name}` fills a field: {remedy}"));
        }
    }
}

fn bind_rule(grammar: &Grammar, rule: &Rule, pattern: Option<&Pattern>) -> Result<Binding, String> {
    let (own, closer) =
        (pattern.and_then(|own| own.groups.as_ref()), pattern.and_then(|own| own.closer.as_ref()));
    let mut names = own.map(|(names, _)| names.clone()).unwrap_or_default();
    let is_named_by_closer = |group: &usize| {
        closer.is_some_and(|closer| closer.groups.iter().any(|text| text.group == *group))
    };
    let required = (0..names.len()).filter(|group| !is_named_by_closer(group)).collect();
    let body = closer.map(|_| names.len());
    names.extend(closer.map(|_| BODY.to_owned()));
    let is_optional = |group| {
        Some(group) != body && own.is_some_and(|(_, regex)| !regex.requires(TagId::new(2 * group)))
    };
    let mut binding = Binding {
        is_optional: (0..names.len()).map(is_optional).collect(),
        names: names.clone(),
        ..Binding::default()
    };
    let groups = Groups { names, required, body };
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
    let (Some(parameters), mut in_order) = (parameters, groups.in_order()) else {
        return Ok(groups.in_order());
    };
    if let [_, others @ ..] = parameters {
        let by_name: Option<Vec<usize>> = others.iter().map(|name| groups.position(name)).collect();
        if let Some(named) =
            by_name.filter(|named| groups.required.iter().all(|group| named.contains(group)))
        {
            return Ok(named);
        }
        if (groups.required.len()..=in_order.len()).contains(&others.len()) {
            in_order.truncate(others.len());
            return Ok(in_order);
        }
    }
    let all: String = in_order.iter().map(|&group| format!(", {}", groups.names[group])).collect();
    let gets = match groups.body {
        Some(_) => {
            "the scanner, each named group that the closer does not name, and perhaps the body"
        }
        None if in_order.is_empty() => "only the scanner, as its rule has no named group",
        None => "the scanner and then each named group",
    };
    let (count, plural) = (parameters.len(), if parameters.len() == 1 { "" } else { "s" });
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
    let own_name = |field: &Field| Some(field.name.as_ref()?.unraw().to_string());
    let (name, in_order) = (&variant.name, groups.in_order());
    let source = |(index, field)| {
        own_name(field).map_or(in_order.get(index).copied(), |name| groups.position(&name))
    };
    let sources: Vec<Option<usize>> = variant.fields.iter().enumerate().map(source).collect();
    let spare_group = groups.required.iter().find(|&&group| !sources.contains(&Some(group)));
    let unfilled = || (0..).zip(&variant.fields).filter(|&(index, _)| sources[index].is_none());
    // Beside a spare group, an `Option` too is likely misspelt.
    let spare_field =
        unfilled().find(|(_, field)| field.optional.is_none() || spare_group.is_some());
    match (
        spare_group.map(|&group| &groups.names[group]),
        spare_field.map(|(index, field)| own_name(field).ok_or(index)),
    ) {
        (None, None) => {}
        (_, Some(Err(index))) => {
            return Err(format!(
                "field {index} of `{name}` has no group: named groups fill a tuple in order, so add one"
            ));
        }
        (Some(group), None) => {
            return Err(format!(
                "the group `{group}` has no field in `{name}`: add one, or remove the group's name"
            ));
        }
        (None, Some(Ok(field))) => {
            return Err(format!(
                "the field `{field}` of `{name}` has no group: add `(?<{field}>...)`"
            ));
        }
        (Some(group), Some(Ok(field))) => {
            let remedy = suggest(
                group,
                &Vec::from_iter(unfilled().filter_map(|(_, field)| own_name(field))),
            );
            return Err(format!(
                "the group `{group}` has no field in `{name}`, and the field `{field}` has no group: {remedy}"
            ));
        }
    }
    let mut filled =
        variant.fields.iter().zip(&sources).filter_map(|(field, group)| Some((field, (*group)?)));
    match filled.find(|&(field, group)| is_optional[group] && field.optional.is_none()) {
        Some((_, group)) => Err(format!(
            "the group `{}` may take no part in a match, so its field in `{name}` must be an `Option`",
            groups.names[group]
        )),
        None => Ok(sources),
    }
}
