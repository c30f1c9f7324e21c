//! The options that turn text into values, and whether they fit their grammar.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Lit, LitInt, Result, token};

use super::list::{self, value};
use super::{Grammar, GroupRadix, Options, Radix, Recovery, Role};
use crate::diagnostics::Diagnostics;

/// Parses `= 16` or `(group = 16, ...)` after `option`.
pub fn radix(input: ParseStream, option: &Ident, diagnostics: &mut Diagnostics) -> Result<Radix> {
    if !input.peek(token::Paren) {
        return Ok(Radix::All(base(&value(input, option, "16")?)?));
    }
    let mut groups: Vec<GroupRadix> = Vec::new();
    let earlier_errors = diagnostics.errors.len();
    list::nested(input, diagnostics, &mut |input, _| {
        let group =
            Ident::parse_any(input).map_err(|error| Error::new(error.span(), GROUP_USAGE))?;
        let name = group.unraw().to_string();
        if groups.iter().any(|known| known.name == name) {
            return Err(Error::new(
                group.span(),
                format!("`{name}` is given a radix twice: remove one"),
            ));
        }
        groups.push(GroupRadix {
            name,
            span: group.span(),
            radix: base(&value(input, &group, "16")?)?,
        });
        Ok(())
    })?;
    match groups.is_empty() && diagnostics.errors.len() == earlier_errors {
        true => Err(Error::new(option.span(), GROUP_USAGE)),
        false => Ok(Radix::Groups(groups)),
    }
}

const GROUP_USAGE: &str = "write `radix = 16`, or name groups, as in `radix(value = 16)`";

fn base(literal: &LitInt) -> Result<u32> {
    let radix = literal.base10_parse().ok().filter(|radix| (2..=36).contains(radix));
    radix.ok_or_else(|| Error::new(literal.span(), "`radix` must be from 2 to 36"))
}

pub fn separator(literal: &Lit) -> Result<char> {
    let separator = match literal {
        Lit::Str(text) => text.value().parse().ok(),
        Lit::Char(c) => Some(c.value()),
        _ => None,
    };
    separator.ok_or_else(|| {
        Error::new(literal.span(), "`separator` takes one character, as in `separator = \"_\"`")
    })
}

/// Whether the types of the fields fit is left to the compiler.
pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for rule in &grammar.rules {
        let has_fields =
            grammar.kept_variant(rule).is_some_and(|variant| !variant.fields.is_empty());
        for (option, span) in rule.values.given() {
            if !has_fields {
                diagnostics.error(span, format!("`{option}` says how to fill a field, but this rule fills none: add a field, or remove the option"));
            } else if rule.callback.is_some() {
                diagnostics.error(span, format!("`{option}` has no effect, since the callback makes the value: remove one of them"));
            }
        }
        let radix = match &rule.values.radix {
            None => 10,
            Some((_, Radix::All(radix))) => *radix,
            Some((_, Radix::Groups(groups))) => {
                groups.iter().fold(10, |most, own| most.max(own.radix))
            }
        };
        if let Some((span, digit)) = rule.values.separator.filter(|(_, c)| c.is_digit(radix)) {
            diagnostics
                .error(span, format!("`{digit}` is a digit, so it cannot be the `separator`"));
        }
    }
    if grammar.options.escapes {
        check_escapes(grammar, diagnostics);
    }
}

fn check_escapes(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    // Every option is named here, so that a new one must be judged too.
    #[rustfmt::skip]
    let Options {
        modes, before, extras, error, recovery,
        dialect: _, bytes: _, ignore_case: _, keep_bom: _, first_match: _, inspect: _, must_close: _,
        escapes: _, backend: _, state_limit: _, parents: _, tab_width: _, defines: _, runtime: _,
        kind: _, inherited: _, no_warnings: _,
    } = &grammar.options;
    let unfit = [
        ("modes", !modes.is_empty()),
        ("before", before.is_some()),
        ("extras", extras.is_some()),
        ("error", error.is_some()),
        ("recover", *recovery != Recovery::Prefix),
    ];
    for &(option, is_given) in &unfit {
        if !is_given {
            continue;
        }
        let message = format!(
            "an enum with `escapes` cannot have `{option}`, since each escape is matched by itself: remove it"
        );
        diagnostics.error(grammar.name.span(), message);
    }
    if grammar.signature.streaming.is_none() && extras.is_none() {
        let message = "escapes are taken from text of any lifetime: give a field that holds its match a lifetime parameter, such as `&'s str`";
        diagnostics.error(grammar.name.span(), message);
    }
    for variant in &grammar.variants {
        let message = match (variant.role, variant.fields.len()) {
            (Role::Skip, _) | (Role::Token, 1) => continue,
            (Role::Token, _) => "an escape needs one field, which replaces it: give it a `char`, a `&str` or a `u16`, \
                                 or drop it with `#[lexer(skip)]`".to_owned(),
            (role, _) => format!("an escape cannot have the role `{}`: remove it", role.name()),
        };
        diagnostics.error(variant.name.span(), message);
    }
}
