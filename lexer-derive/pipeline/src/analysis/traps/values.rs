//! Rules whose fields get other values than their text seems to have, or none at all.

use super::syntax_of_values::{Syntax, Target};
use crate::analysis::Automata;
use crate::automata::{Pattern, Patterns, Regex};
use crate::index::SetId;
use crate::syntax::{Grammar, Radix, Rule, simple_name};

/// A field of a type that the macro knows, and what fills it.
struct Value<'a> {
    type_name: String,
    target: Target,
    /// The index and name of its group, unless it gets the lexeme.
    group: Option<(usize, &'a str)>,
    /// What stands in that group, in all the branches that have it.
    text: Regex,
}

struct Inspector<'a> {
    rule: &'a Rule,
    pattern: &'a Pattern,
    patterns: &'a Patterns,
    values: Vec<Value<'a>>,
    /// Whether every field that is filled is one of `values`, or else a part of the input.
    knows_all: bool,
}

/// The kind and message of the warning for `pattern`, if it needs one.
pub fn wrong_value(
    grammar: &Grammar,
    automata: &Automata,
    pattern: &Pattern,
) -> Option<(&'static str, String)> {
    let inspector = Inspector::new(grammar, automata, pattern)?;
    for value in &inspector.values {
        if let Some(message) = inspector.missing_radix(value) {
            return Some(("DIGITS_ARE_READ_AS_DECIMAL", message));
        }
        if let Some(message) = inspector.lost_sign(value) {
            return Some(("SIGN_IS_OUTSIDE_ITS_NUMBER", message));
        }
        if let Some(message) = inspector.unwanted_radix(value) {
            return Some(("RADIX_APPLIES_TO_EVERY_GROUP", message));
        }
        if let Some(message) = inspector.never_converts(value) {
            return Some(("NO_MATCH_CAN_BE_CONVERTED", message));
        }
    }
    None
}

fn target(grammar: &Grammar, name: &str) -> Option<Target> {
    let is_width = |bits: &str| ["8", "16", "32", "64", "128", "size"].contains(&bits);
    Some(match name {
        _ if grammar.signature.generics.type_params().any(|own| own.ident == name) => {
            Target::Generic
        }
        "f32" | "f64" => Target::Float,
        "char" => Target::Char,
        "bool" => Target::Bool,
        _ if name.strip_prefix(['i', 'u']).is_some_and(is_width) => {
            Target::Integer { is_signed: name.starts_with('i') }
        }
        _ => return None,
    })
}

impl<'a> Inspector<'a> {
    fn new(grammar: &'a Grammar, automata: &'a Automata, pattern: &'a Pattern) -> Option<Self> {
        let rule = Some(grammar.rule(pattern.rule)).filter(|rule| rule.callback.is_none())?;
        let binding = automata.bindings[pattern.rule.index()].as_ref()?;
        let mut values = Vec::new();
        let mut knows_all = true;
        for (index, field) in grammar.kept_variant(rule)?.fields.iter().enumerate() {
            let (group, branches) = match (binding.fields.get(index), &pattern.groups) {
                (Some(None), _) => continue,
                (None, _) => (None, vec![pattern.head.clone()]),
                (Some(&Some(group)), tagged) => {
                    let branches = tagged.as_ref().map(|(_, regex)| regex.contents(group));
                    (Some((group, binding.names[group].as_str())), branches.unwrap_or_default())
                }
            };
            let type_name =
                simple_name(field.optional.as_ref().unwrap_or(&field.ty)).unwrap_or_default();
            // The body of a token that runs to a closer has no pattern.
            match target(grammar, &type_name).filter(|_| !branches.is_empty()) {
                Some(target) => values.push(Value {
                    type_name,
                    target,
                    group,
                    text: Regex::Alternate(branches),
                }),
                None => knows_all &= field.is_lexeme,
            }
        }
        Some(Self { rule, pattern, patterns: &automata.patterns, values, knows_all })
    }

    fn radix(&self, value: &Value) -> Option<u32> {
        self.rule.values.radix_of(value.group.map(|(_, name)| name))
    }

    /// Whether `value` is a float that the rule's one radix may pass over for an integer.
    fn may_yield_radix(&self, value: &Value) -> bool {
        let is_integer =
            |other: &Value| matches!(other.target, Target::Integer { .. } | Target::Char);
        value.target == Target::Float
            && matches!(self.rule.values.radix, Some((_, Radix::All(_))))
            && (!self.knows_all || self.values.iter().any(is_integer))
    }

    fn set_has(&self, set: SetId, byte: u8) -> bool {
        self.patterns.set_has(set, byte.into())
    }

    /// Whether `set` has nothing but some of `bytes`.
    fn set_is_within(&self, set: SetId, bytes: &[u8]) -> bool {
        let is_listed = |symbol: u32| bytes.iter().any(|&byte| symbol == byte.into());
        self.patterns.set(set).iter().all(|&(low, high)| (low..=high).all(is_listed))
    }

    fn has(&self, regex: &Regex, byte: u8) -> bool {
        self.patterns.mentions(regex, byte.into())
    }

    /// Whether a match can have two places that take any digit of `radix`.
    fn repeats_digits(&self, regex: &Regex, radix: u8) -> bool {
        let places =
            |set| (0, u64::from((b'0'..b'0' + radix).all(|digit| self.set_has(set, digit))));
        regex.measure(&places).1 > 1
    }

    /// The radix other than ten that the digits of `regex` suggest, and its name.
    fn apparent_radix(&self, regex: &Regex) -> Option<(u32, &'static str)> {
        let has = |byte| self.has(regex, byte);
        let has_letters = |first: u8| (first..first + 6).all(has) && !has(first + 6);
        if has(b'0') && has(b'1') && (has_letters(b'a') || has_letters(b'A')) {
            Some((16, "hexadecimal"))
        } else if self.repeats_digits(regex, 8) && !has(b'8') && !has(b'9') {
            Some((8, "octal"))
        } else if self.repeats_digits(regex, 2) && !(b'2'..=b'9').any(has) {
            Some((2, "binary"))
        } else {
            None
        }
    }

    fn missing_radix(&self, value: &Value) -> Option<String> {
        if self.radix(value).is_some() || self.rule.values.unescape.is_some() {
            return None;
        }
        let apparent = self.apparent_radix(&value.text);
        let option = |radix: u32| match (value.group, &self.rule.values.radix) {
            (Some((_, name)), Some(_)) => format!("`{name} = {radix}` to `radix(...)`"),
            _ => format!("`radix = {radix}`"),
        };
        if value.target == Target::Char {
            let is_decimal = self.repeats_digits(&value.text, 10) && !self.has(&value.text, b'z');
            let (radix, _) = apparent
                .or(is_decimal.then_some((10, "decimal")))
                .filter(|_| value.text.length().1 > 1)?;
            return Some(format!(
                "these digits look like the code of a character, but a `char` field gets the text itself, \
                 so \"1\" gives '1' and longer text an error: add {}",
                option(radix)
            ));
        }
        let (radix, name) = apparent?;
        let misreading = format!("is read as decimal, so \"10\" gives ten and not {radix}");
        let remedy = format!("add {}, or {} if decimal is meant", option(radix), option(10));
        Some(match value.target {
            Target::Integer { .. } => {
                format!("these digits look {name}, but an integer field {misreading}: {remedy}")
            }
            Target::Float => {
                format!("these digits look {name}, but a float field {misreading}: {remedy}")
            }
            Target::Generic => format!(
                "these digits look {name}, but if `{}` is a number it {misreading}: give the field a type \
                 that takes `radix`, or convert it in a callback",
                value.type_name
            ),
            Target::Char | Target::Bool => return None,
        })
    }

    /// For a sign that a match may or may not have, just before the number or its prefix.
    fn lost_sign(&self, value: &Value) -> Option<String> {
        let (group, name) =
            value.group.filter(|_| !matches!(value.target, Target::Char | Target::Bool))?;
        let (_, tagged) = self.pattern.groups.as_ref()?;
        let mut parts = Vec::new();
        list_parts(tagged, &mut parts);
        let opens = |part: &&Regex| matches!(part, Regex::Concat(own) if matches!(own[..], [Regex::Tag(tag), ..] if tag.index() == 2 * group));
        let mut before = &parts[..parts.iter().position(opens)?];
        // A prefix is `0x` or the like, or a single sign such as `$`.
        for prefix in [&b"xXoObB$#%&"[..], b"0"] {
            if let [rest @ .., Regex::Set(set)] = before
                && self.set_is_within(*set, prefix)
            {
                before = rest;
            }
        }
        let (sign, before) = before.split_last()?;
        let optional = if let Regex::Repeat { body, min: 0, max: Some(1), .. } = sign {
            Some(&**body)
        } else {
            None
        };
        let &Regex::Set(set) = optional.unwrap_or(sign) else { return None };
        // After a letter, a digit or another dash, a lone dash is more likely a hyphen.
        let begins_value = match before.last() {
            None => true,
            Some(Regex::Set(set)) => self.set_is_within(*set, b"=:,( "),
            Some(_) => false,
        };
        let is_sign = self.set_has(set, b'+') || optional.is_some() && begins_value;
        (is_sign && self.set_has(set, b'-') && self.set_is_within(set, b"+-") && !self.has(&value.text, b'-')).then(|| {
            format!(
                "the sign stands outside the group `{name}`, so a negative number comes out positive: move it \
                 into the group, which may hold a prefix such as `0x` too, or give it a group of its own"
            )
        })
    }

    /// For a decimal group beside one in the rule's radix.
    fn unwanted_radix(&self, value: &Value) -> Option<String> {
        let Some((_, Radix::All(radix @ (2 | 8 | 16)))) = self.rule.values.radix else {
            return None;
        };
        let (_, name) = value.group.filter(|_| matches!(value.target, Target::Integer { .. }))?;
        let looks_right =
            |own: &Value| self.apparent_radix(&own.text).is_some_and(|(own, _)| own == radix);
        let (_, other) = self.values.iter().find(|other| looks_right(other))?.group?;
        let has = |byte| self.has(&value.text, byte);
        let is_spelt_out = !value.text.has(&|part| matches!(part, Regex::Set(set) if self.set_has(*set, b'0') && self.set_has(*set, b'1')));
        let is_decimal = match radix {
            16 => !b"abcdefABCDEF".iter().any(|&letter| has(letter)),
            _ => is_spelt_out || (b'0' + radix as u8..=b'9').any(has),
        };
        (is_decimal && value.text.length().1 > 1).then(|| {
            format!(
                "the group `{name}` looks decimal, but `radix = {radix}` applies to it too, so \"10\" gives {radix}: \
                 name the groups that have the radix, as in `radix({other} = {radix})`"
            )
        })
    }

    fn never_converts(&self, value: &Value) -> Option<String> {
        let values = &self.rule.values;
        let syntax = Syntax {
            target: value.target,
            radix: self.radix(value).filter(|_| value.target != Target::Bool),
            separator: values.separator.map(|(_, separator)| separator),
        };
        let is_decimal = self.may_yield_radix(value)
            && Syntax { radix: None, ..syntax }.admits_some(&value.text, self.patterns);
        if values.unescape.is_some() || is_decimal || syntax.admits_some(&value.text, self.patterns)
        {
            return None;
        }
        let (source, remedy) = match value.group {
            Some((_, name)) => (format!("the group `{name}`"), "leave only the value in the group"),
            None => ("this rule".to_owned(), "put the value into a group, as in `(?<value>...)`"),
        };
        Some(format!(
            "no match of {source} is a valid `{}`, so each is an error: {remedy}, or convert it in a callback",
            value.type_name
        ))
    }
}

/// Lists the parts of a sequence. A group is one part.
fn list_parts<'a>(regex: &'a Regex, parts: &mut Vec<&'a Regex>) {
    if let Regex::Concat(own) = regex
        && !matches!(own[..], [Regex::Tag(_), ..])
    {
        for part in own {
            list_parts(part, parts);
        }
    } else {
        parts.push(regex);
    }
}
