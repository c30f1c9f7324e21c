//! The generics of the impls: which lifetime is the input's.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{
    DeriveInput, GenericParam, Generics, Lifetime, LifetimeParam, Type, TypeParam, TypeParamBound,
    TypeReference, WherePredicate, parse_quote,
};

use super::grammar::callbacks;
use super::variant::shared_reference;
use super::{Options, Rule, Variant};
use crate::automata::sorted::sort_by_rank;

pub struct Signature {
    /// As declared on the enum.
    pub generics: Generics,
    /// The lifetime of the input.
    pub input: Lifetime,
    /// For `impl Lexer`.
    pub lexer: Generics,
    /// For `impl Streaming`, if the enum is free to borrow for any lifetime.
    pub streaming: Option<Generics>,
}

impl Signature {
    /// Of the lifetimes that may hold a lexeme, the input's is the first that is certain to, or
    /// else the first that the extras do not name, or else the first. The input outlives each
    /// other one that the extras do not name. If there is none, the impl gets one of its own.
    pub(super) fn new(
        generics: Generics,
        options: &Options,
        variants: &[Variant],
        rules: &[Rule],
    ) -> Self {
        let declared = lifetimes(&generics);
        let in_extras = |lifetime: &Lifetime| mentions(options.extras.to_token_stream(), lifetime);
        let mut borrowers = lexeme_lifetimes(variants, rules);
        sort_by_rank(&mut borrowers, |lifetime| (lifetime.ident != "static").into());
        let mut first_tied = None;
        for lifetime in &declared {
            if may_hold_lexeme(lifetime, options, variants, rules) {
                first_tied.get_or_insert(lifetime);
                if !in_extras(lifetime) {
                    borrowers.push(lifetime.clone());
                }
            }
        }

        let mut lexer = generics.clone();
        let input = borrowers.first().or(first_tied).cloned().unwrap_or_else(|| {
            let name = if declared.is_empty() { "'s" } else { "'__input" };
            let input = Lifetime::new(name, Span::call_site());
            lexer.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(input.clone())));
            input
        });
        for other in &declared {
            if *other != input && borrowers.contains(other) {
                lexer.make_where_clause().predicates.push(parse_quote!(#input: #other));
            }
        }

        let is_pinned = |lifetime: &Lifetime| {
            in_extras(lifetime) || mentions(trait_bounds(&generics), lifetime)
        };
        let is_free =
            input.ident != "static" && !is_pinned(&input) && !declared.iter().any(is_pinned);
        let streaming = is_free.then(|| with_static_types(&generics, !declared.is_empty()));
        Self { generics, input, lexer, streaming }
    }
}

pub(super) fn lifetimes(generics: &Generics) -> Vec<Lifetime> {
    let mut lifetimes = Vec::new();
    for parameter in generics.lifetimes() {
        lifetimes.push(parameter.lifetime.clone());
    }
    lifetimes
}

/// The variants whose fields some rule fills, as opposed to a callback.
fn filled<'a>(variants: &'a [Variant], rules: &[Rule]) -> Vec<&'a Variant> {
    let mut filled = Vec::new();
    for rule in rules {
        if let (Some(variant), None) = (rule.variant, &rule.callback) {
            filled.push(&variants[variant.index()]);
        }
    }
    filled
}

/// The lifetimes of the fields that some rule fills with its lexeme.
fn lexeme_lifetimes(variants: &[Variant], rules: &[Rule]) -> Vec<Lifetime> {
    let mut lifetimes = Vec::new();
    for variant in filled(variants, rules) {
        for field in &variant.fields {
            if field.is_lexeme
                && let Some(TypeReference { lifetime: Some(lifetime), .. }) =
                    shared_reference(&field.ty)
            {
                lifetimes.push(lifetime.clone());
            }
        }
    }
    lifetimes
}

/// False only if no field, callback or extras can get a part of the input with this lifetime.
fn may_hold_lexeme(
    lifetime: &Lifetime,
    options: &Options,
    variants: &[Variant],
    rules: &[Rule],
) -> bool {
    let names_it = |variant: &Variant| {
        variant.fields.iter().any(|field| mentions(field.ty.to_token_stream(), lifetime))
    };
    // Nothing can be stored in the lifetime of a reference to the extras.
    let store = match &options.extras {
        Some(Type::Reference(reference)) => reference.elem.to_token_stream(),
        extras => extras.to_token_stream(),
    };
    let is_stored = mentions(store, lifetime);
    filled(variants, rules).iter().any(|variant| names_it(variant))
        || variants.iter().any(|variant| variant.role.gets_text() && names_it(variant))
        || mentions(options.error.to_token_stream(), lifetime)
        || callbacks(rules, options).iter().any(|callback| {
            callback.usage.keeps_text || is_stored && callback.usage.gives_text_to_extras
        })
}

/// Replaces `Self` by the enum with its generics, whose lifetimes can then be seen.
pub(super) fn spell_out_self(ty: &mut Option<Type>, input: &DeriveInput) {
    let name = &input.ident;
    let (_, arguments, _) = input.generics.split_for_impl();
    let arguments = arguments.as_turbofish();
    if let Ok(spelt) =
        syn::parse2(replace_self(ty.to_token_stream(), &quote::quote!(#name #arguments)))
    {
        *ty = Some(spelt);
    }
}

fn replace_self(tokens: TokenStream, own: &TokenStream) -> TokenStream {
    let mut replaced = TokenStream::new();
    for token in tokens {
        match token {
            TokenTree::Ident(name) if name == "Self" => own.to_tokens(&mut replaced),
            TokenTree::Group(group) => {
                let mut new = Group::new(group.delimiter(), replace_self(group.stream(), own));
                new.set_span(group.span());
                new.to_tokens(&mut replaced);
            }
            token => token.to_tokens(&mut replaced),
        }
    }
    replaced
}

/// Every trait bound and bounded type. Bounds like `T: 'a` are left out, as `T: 'static` meets them.
fn trait_bounds(generics: &Generics) -> TokenStream {
    let mut tokens = TokenStream::new();
    let mut lists = Vec::new();
    for parameter in generics.type_params() {
        lists.push(&parameter.bounds);
    }
    if let Some(clause) = &generics.where_clause {
        for predicate in &clause.predicates {
            if let WherePredicate::Type(predicate) = predicate {
                predicate.bounded_ty.to_tokens(&mut tokens);
                lists.push(&predicate.bounds);
            }
        }
    }
    for list in lists {
        for bound in list {
            if !matches!(bound, TypeParamBound::Lifetime(_)) {
                bound.to_tokens(&mut tokens);
            }
        }
    }
    tokens
}

fn with_static_types(generics: &Generics, is_needed: bool) -> Generics {
    let mut bounded = generics.clone();
    if is_needed {
        for TypeParam { ident, .. } in generics.type_params() {
            bounded.make_where_clause().predicates.push(parse_quote!(#ident: 'static));
        }
    }
    bounded
}

fn mentions(tokens: TokenStream, lifetime: &Lifetime) -> bool {
    let mut after_tick = false;
    for token in tokens {
        match &token {
            TokenTree::Group(group) if mentions(group.stream(), lifetime) => return true,
            TokenTree::Ident(name) if after_tick && *name == lifetime.ident => return true,
            _ => after_tick = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\''),
        }
    }
    false
}
