//! The generics of the impls: which lifetime is the input's.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{
    DeriveInput, GenericParam, Generics, Lifetime, LifetimeParam, Type, TypeParamBound,
    WherePredicate, parse_quote,
};

use super::variant::shared_reference;
use super::{Options, Role, Rule, Variant};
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
        let declared: Vec<Lifetime> =
            generics.lifetimes().map(|param| param.lifetime.clone()).collect();
        let in_extras = |lifetime: &Lifetime| mentions(options.extras.to_token_stream(), lifetime);
        let mut borrowers = lexeme_lifetimes(variants, rules);
        sort_by_rank(&mut borrowers, |lifetime| (lifetime.ident != "static").into());
        let tied: Vec<&Lifetime> = declared
            .iter()
            .filter(|lifetime| may_hold_lexeme(lifetime, options, variants, rules))
            .collect();
        borrowers.extend(tied.iter().copied().filter(|lifetime| !in_extras(lifetime)).cloned());

        let mut lexer = generics.clone();
        let input = borrowers.first().or(tied.first().copied()).cloned().unwrap_or_else(|| {
            let input = Lifetime::new(
                if declared.is_empty() { "'s" } else { "'__input" },
                Span::call_site(),
            );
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
    let fields = filled.flat_map(|variant| &variants[variant.index()].fields);
    fields
        .filter(|field| field.is_lexeme)
        .filter_map(|field| shared_reference(&field.ty)?.lifetime.clone())
        .collect()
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
    let mut filled = (rules.iter().filter(|rule| rule.callback.is_none()))
        .filter_map(|rule| Some(&variants[rule.variant?.index()]))
        .chain(variants.iter().filter(|variant| {
            matches!(variant.role, Role::Fallback | Role::Newline | Role::SoftNewline)
        }));
    // Nothing can be stored in the lifetime of a reference to the extras.
    let store = options.extras.as_ref().map(|extras| match extras {
        Type::Reference(reference) => &*reference.elem,
        extras => extras,
    });
    let is_stored = mentions(store.to_token_stream(), lifetime);
    let mut callbacks =
        rules.iter().filter_map(|rule| rule.callback.as_ref()).chain(&options.before);
    filled.any(names_it)
        || mentions(options.error.to_token_stream(), lifetime)
        || callbacks.any(|callback| {
            callback.usage.keeps_text || is_stored && callback.usage.gives_text_to_extras
        })
}

/// Replaces `Self` by the enum with its generics, whose lifetimes can then be seen.
pub(super) fn spell_out_self(ty: &mut Type, input: &DeriveInput) {
    fn replace(tokens: TokenStream, own: &TokenStream) -> TokenStream {
        let replace_one = |token| match token {
            TokenTree::Ident(name) if name == "Self" => own.clone(),
            TokenTree::Group(group) => {
                let mut new = Group::new(group.delimiter(), replace(group.stream(), own));
                new.set_span(group.span());
                new.into_token_stream()
            }
            token => token.into(),
        };
        tokens.into_iter().map(replace_one).collect()
    }
    let (name, arguments) = (&input.ident, input.generics.split_for_impl().1);
    let arguments = arguments.as_turbofish();
    if let Ok(spelt) = syn::parse2(replace(ty.to_token_stream(), &quote::quote!(#name #arguments)))
    {
        *ty = spelt;
    }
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

pub(super) fn mentions(tokens: TokenStream, lifetime: &Lifetime) -> bool {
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
