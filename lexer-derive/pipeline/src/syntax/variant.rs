//! A variant, its fields and its attributes.

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, GenericArgument, PathArguments, Result, Type, TypeReference};

use super::list::{self, option_name, unknown_option};
use super::rule::Draft;
use super::{Field, Options, Role, Rule, RuleKind, Variant};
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
    let mut variant = Variant {
        name: source.ident.clone(),
        fields: source.fields.iter().map(|source| field(source, options)).collect(),
        role: Role::Token,
        label: source.ident.unraw().to_string(),
    };
    let mut drafts = Vec::new();
    for attribute in &source.attrs {
        let Some(name) = own_attribute(attribute) else { continue };
        if name == "lexer" {
            list::options(attribute, "#[lexer(skip)]", diagnostics, |input, _| {
                role(input, &mut variant, variants, options)
            });
        } else {
            let kind = if name == "token" { RuleKind::Token } else { RuleKind::Regex };
            let parse =
                |input: ParseStream, diagnostics: &mut _| Draft::parse(input, kind, diagnostics);
            drafts.extend(
                list::arguments(attribute, &format!("#[{name}(\"...\")]"), diagnostics, parse)
                    .flatten(),
            );
        }
    }
    for name in source.fields.iter().flat_map(|field| &field.attrs).filter_map(own_attribute) {
        diagnostics
            .error(name.span(), format!("`#[{name}]` goes on the variant, not on its field"));
    }
    let id = Some(VariantId::new(variants.len()));
    let mut own: Vec<Rule> =
        drafts.into_iter().filter_map(|draft| draft.resolve(id, options, diagnostics)).collect();
    if let Some(first) = own.first().filter(|_| own.iter().all(|rule| rule.kind == RuleKind::Token))
    {
        variant.label = first.pattern.text();
    }
    own.iter_mut().for_each(|rule| rule.is_meant = allows_warnings(&source.attrs));
    rules.append(&mut own);
    variants.push(variant);
}

/// Whether one of `attributes` is `#[allow(deprecated)]`. The compiler does not apply that to what
/// a derive generates.
pub fn allows_warnings(attributes: &[Attribute]) -> bool {
    let allowed = attributes
        .iter()
        .filter(|own| own.path().is_ident("allow"))
        .filter_map(|own| own.meta.require_list().ok());
    let mut lints = allowed.flat_map(|list| list.tokens.clone());
    lints.any(
        |lint| matches!(lint, TokenTree::Ident(name) if name == "deprecated" || name == "warnings"),
    )
}

/// The name of `attribute` if it is one of this derive's.
pub fn own_attribute(attribute: &Attribute) -> Option<&Ident> {
    attribute
        .path()
        .get_ident()
        .filter(|name| ["lexer", "token", "regex"].iter().any(|own| name == own))
}

pub fn field(source: &syn::Field, options: &Options) -> Field {
    Field {
        name: source.ident.clone(),
        ty: source.ty.clone(),
        is_lexeme: shared_reference(&source.ty).is_some_and(|ty| is_input(&ty.elem, options)),
        optional: optional(&source.ty).cloned(),
    }
}

/// Whether `ty` is spelt as one of the language's own integers.
pub fn is_integer(ty: &Type) -> bool {
    let Type::Path(ty) = unwrap(ty) else { return false };
    let name = ty.path.get_ident().map(Ident::to_string).unwrap_or_default();
    name.strip_prefix(['i', 'u'])
        .is_some_and(|bits| ["8", "16", "32", "64", "128", "size"].contains(&bits))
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

fn role(
    input: ParseStream,
    variant: &mut Variant,
    earlier: &[Variant],
    options: &Options,
) -> Result<()> {
    let name = option_name(input)?;
    let Some(&(role, _)) = Role::NAMED.iter().find(|(_, known)| name == known) else {
        return Err(unknown_option(&name, "a variant", &Role::NAMED.map(|(_, name)| name)));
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
