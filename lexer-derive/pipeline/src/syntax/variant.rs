//! A variant, its fields and its attributes.

use proc_macro2::{Ident, TokenTree};
use syn::{Attribute, Error, GenericArgument, PathArguments, Result, Type, TypeReference};

use super::list::{self, option_name, set_once, unknown_option};
use super::rule::{Draft, resolve_all};
use super::{Field, Options, Role, Rule, RuleKind, Spelling, Variant, kind};
use crate::diagnostics::Diagnostics;
use crate::index::VariantId;

/// Appends `source` to `variants`, and its rules to `rules`.
pub fn parse(
    source: &syn::Variant,
    options: &Options,
    variants: &mut Vec<Variant>,
    rules: &mut Vec<Rule>,
    diagnostics: &mut Diagnostics,
) {
    let mut variant = bare(source, options);
    if options.kind.is_some() {
        variant.inherited = kind::inherited(&source.attrs);
    }
    let mut no_warnings = false;
    let mut drafts = Vec::new();
    for attribute in &source.attrs {
        let Some(name) = own_attribute(attribute) else { continue };
        if name == "lexer" {
            list::options(attribute, "#[lexer(skip)]", diagnostics, &mut |input, _| {
                let name = option_name(input)?;
                match name.to_string().as_str() {
                    "label" => set_once(&mut variant.label, &name, kind::label(input, &name)?)?,
                    "no_warnings" => no_warnings = true,
                    _ => role(&name, &mut variant, variants, options)?,
                }
                Ok(())
            });
        } else {
            let kind = if name == "token" { RuleKind::Token } else { RuleKind::Regex };
            list::arguments(
                attribute,
                &format!("#[{name}(\"...\")]"),
                diagnostics,
                &mut |input, diagnostics| {
                    drafts.extend(Draft::parse(input, kind, diagnostics));
                },
            );
        }
    }
    for field in &source.fields {
        for attribute in &field.attrs {
            if let Some(name) = own_attribute(attribute) {
                diagnostics.error(
                    name.span(),
                    format!("`#[{name}]` goes on the variant, not on its field"),
                );
            }
        }
    }
    let mut own = resolve_all(drafts, Some(VariantId::new(variants.len())), options, diagnostics);
    if let Some(first) = own.first().filter(|_| own.iter().all(|rule| rule.kind == RuleKind::Token))
    {
        variant.plain_label = first.pattern.text();
    }
    let is_meant = no_warnings || allows_warnings(&source.attrs);
    for rule in &mut own {
        rule.is_meant = is_meant;
        variant.spellings.extend(Spelling::of(rule));
    }
    variant.is_spelt = variant.spellings.len() == own.len();
    rules.append(&mut own);
    variants.push(variant);
}

/// Whether one of `attributes` allows or expects the lint `deprecated`. The compiler does not apply
/// that to what a derive generates.
pub fn allows_warnings(attributes: &[Attribute]) -> bool {
    let is_ours =
        |lint| matches!(lint, TokenTree::Ident(name) if name == "deprecated" || name == "warnings");
    attributes.iter().any(|attribute| {
        attribute.meta.require_list().is_ok_and(|list| {
            (list.path.is_ident("allow") || list.path.is_ident("expect"))
                && list.tokens.clone().into_iter().any(is_ours)
        })
    })
}

/// The name of `attribute` if it is one of this derive's.
pub fn own_attribute(attribute: &Attribute) -> Option<&Ident> {
    let name = attribute.path().get_ident()?;
    (name == "lexer" || name == "token" || name == "regex").then_some(name)
}

/// The variant with its fields, and nothing that attributes say.
pub fn bare(source: &syn::Variant, options: &Options) -> Variant {
    let mut fields = Vec::new();
    for syn::Field { ident, ty, .. } in &source.fields {
        fields.push(Field {
            name: ident.clone(),
            ty: ty.clone(),
            is_lexeme: shared_reference(ty).is_some_and(|ty| is_input(&ty.elem, options)),
            optional: optional(ty).cloned(),
        });
    }
    Variant::new(source.ident.clone(), fields)
}

/// The name of `ty`, if it is spelt as one word.
pub fn simple_name(ty: &Type) -> Option<String> {
    let Type::Path(ty) = unwrap(ty) else { return None };
    ty.path.get_ident().map(Ident::to_string)
}

fn optional(ty: &Type) -> Option<&Type> {
    let Type::Path(ty) = unwrap(ty) else { return None };
    let last = ty.path.segments.last().filter(|last| last.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    match arguments.args.first()? {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    }
}

pub fn shared_reference(ty: &Type) -> Option<&TypeReference> {
    match unwrap(ty) {
        Type::Reference(reference) if reference.mutability.is_none() => Some(reference),
        _ => None,
    }
}

fn is_input(ty: &Type, options: &Options) -> bool {
    let is_named = |ty, name| matches!(unwrap(ty), Type::Path(ty) if ty.path.is_ident(name));
    match unwrap(ty) {
        Type::Slice(slice) => options.bytes && is_named(&slice.elem, "u8"),
        ty => !options.bytes && is_named(ty, "str"),
    }
}

fn unwrap(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => unwrap(&group.elem),
        Type::Paren(paren) => unwrap(&paren.elem),
        _ => ty,
    }
}

fn role(name: &Ident, variant: &mut Variant, earlier: &[Variant], options: &Options) -> Result<()> {
    let Some(&(role, _)) = Role::NAMED.iter().find(|(_, known)| name == known) else {
        let mut known = Vec::new();
        for &(_, name) in &Role::NAMED {
            known.push(name);
        }
        known.extend_from_slice(&["label", "no_warnings"]);
        return Err(unknown_option(name, "a variant", &known));
    };
    let is_shared = matches!(role, Role::Skip | Role::Open | Role::Close | Role::Trivia);
    let rival = earlier.iter().find(|other| other.role == role && !is_shared);
    let mistake = match (role, variant.fields.len(), rival) {
        _ if variant.role != Role::Token => {
            format!("a variant takes only one role: keep `{}` or `{name}`", variant.role.name())
        }
        (_, _, Some(rival)) => {
            format!("`{}` is already the `{name}` variant: keep one", rival.name)
        }
        (Role::Eof | Role::Indent | Role::Dedent, 1.., _) => {
            format!("the `{name}` variant cannot have fields: remove them")
        }
        (Role::Fallback | Role::Newline | Role::SoftNewline, 2.., _) => {
            format!("the `{name}` variant can have only one field, which gets the text")
        }
        (Role::Fallback, ..) if options.error.is_some() => {
            "with a `fallback` variant there are no errors: remove either it or `error = ...`"
                .to_owned()
        }
        _ => {
            variant.role = role;
            return Ok(());
        }
    };
    Err(Error::new(name.span(), mistake))
}
