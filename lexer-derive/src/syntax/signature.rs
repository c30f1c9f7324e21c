//! The generics of the impls: which lifetime is the input's.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{
    GenericParam, Generics, Lifetime, LifetimeParam, TypeParamBound, WherePredicate, parse_quote,
};

use super::variant::shared_reference;
use super::{Fields, Options, Rule, Variant};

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
    /// The input's lifetime is the first that holds a lexeme, or else the first
    /// that the extras do not name, or else the first. An enum without
    /// lifetimes gets `'s`. The input outlives each other lifetime that the
    /// extras do not name.
    pub(super) fn new(
        generics: Generics,
        options: &Options,
        variants: &[Variant],
        rules: &[Rule],
    ) -> Self {
        let declared: Vec<Lifetime> =
            generics.lifetimes().map(|param| param.lifetime.clone()).collect();
        let in_extras = |lifetime: &Lifetime| mentions(options.extras.to_token_stream(), lifetime);
        let mut borrowers = lexeme_lifetimes(variants, rules);
        borrowers.sort_by_key(|lifetime| lifetime.ident != "static");
        borrowers.extend(declared.iter().filter(|lifetime| !in_extras(lifetime)).cloned());

        let mut lexer = generics.clone();
        let input = borrowers.first().or(declared.first()).cloned().unwrap_or_else(|| {
            let input = Lifetime::new("'s", Span::call_site());
            lexer.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(input.clone())));
            input
        });
        for other in declared.iter().filter(|&other| *other != input && borrowers.contains(other)) {
            lexer.make_where_clause().predicates.push(parse_quote!(#input: #other));
        }

        let is_pinned =
            |lifetime| in_extras(lifetime) || mentions(trait_bounds(&generics), lifetime);
        let is_free = input.ident != "static" && !declared.iter().chain([&input]).any(is_pinned);
        let streaming = is_free.then(|| with_static_types(&generics, !declared.is_empty()));
        Self { generics, input, lexer, streaming }
    }
}

/// The lifetimes of the fields that some rule fills with its lexeme.
fn lexeme_lifetimes(variants: &[Variant], rules: &[Rule]) -> Vec<Lifetime> {
    let filled =
        rules.iter().filter(|rule| rule.callback.is_none()).filter_map(|rule| rule.variant);
    let lifetime = |variant: &Variant| match &variant.fields {
        Fields::One(field) if field.is_lexeme => shared_reference(&field.ty)?.lifetime.clone(),
        _ => None,
    };
    filled.filter_map(|variant| lifetime(&variants[variant.index()])).collect()
}

/// Every trait bound and bounded type. Bounds like `T: 'a` are left out, as `T: 'static` meets them.
fn trait_bounds(generics: &Generics) -> TokenStream {
    let mut tokens = TokenStream::new();
    let mut bounds: Vec<&TypeParamBound> =
        generics.type_params().flat_map(|param| &param.bounds).collect();
    for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        if let WherePredicate::Type(predicate) = predicate {
            predicate.bounded_ty.to_tokens(&mut tokens);
            bounds.extend(&predicate.bounds);
        }
    }
    bounds.retain(|bound| !matches!(bound, TypeParamBound::Lifetime(_)));
    bounds.iter().for_each(|bound| bound.to_tokens(&mut tokens));
    tokens
}

fn with_static_types(generics: &Generics, is_needed: bool) -> Generics {
    let mut bounded = generics.clone();
    for name in generics.type_params().map(|param| &param.ident).filter(|_| is_needed) {
        bounded.make_where_clause().predicates.push(parse_quote!(#name: 'static));
    }
    bounded
}

fn mentions(tokens: TokenStream, lifetime: &Lifetime) -> bool {
    let mut after_tick = false;
    tokens.into_iter().any(|token| {
        let is_tick = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        let is_lifetime = std::mem::replace(&mut after_tick, is_tick);
        match token {
            TokenTree::Group(group) => mentions(group.stream(), lifetime),
            TokenTree::Ident(name) => is_lifetime && name == lifetime.ident,
            _ => false,
        }
    })
}
