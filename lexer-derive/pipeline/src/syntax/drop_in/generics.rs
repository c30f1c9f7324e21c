//! The generics of `impl Logos`.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parse;
use syn::{GenericParam, Generics, Lifetime, LifetimeParam};

use super::options::Settings;
use crate::diagnostics::Diagnostics;
use crate::syntax::Signature;
use crate::syntax::signature::lifetimes;

/// Returns the enum's generic arguments too. Unless the input's lifetime is given, it is called
/// `'s`, and takes the place of the enum's own.
pub fn signature(
    generics: Generics,
    settings: &mut Settings,
    diagnostics: &mut Diagnostics,
) -> (Signature, Vec<TokenStream>) {
    let declared = lifetimes(&generics);
    let fresh = |name| Lifetime::new(name, Span::call_site());
    let (input, renamed) = match (&settings.lifetime, &declared[..]) {
        (Some(Some(given)), _) => (given.clone(), &[][..]),
        (Some(None), _) => {
            (fresh(if declared.contains(&fresh("'s")) { "'__input" } else { "'s" }), &[][..])
        }
        (None, _) => (fresh("'s"), &declared[..]),
    };
    if let [_, second, ..] = renamed {
        diagnostics.error(
            second.span(),
            "say which lifetime is the input's, with `#[logos(lifetime = 'name)]`",
        );
    }
    let rename = Renaming { input: &input, renamed, is_implicit: settings.lifetime.is_none() };
    let options = &mut settings.options;
    options.extras = options.extras.as_ref().map(|ty| rename.apply(ty));
    options.error = options.error.as_ref().map(|ty| rename.apply(ty));
    for (name, _) in &settings.types {
        if generics.type_params().all(|own| own.ident != *name) {
            diagnostics.error(name.span(), format!("the enum has no type parameter `{name}`"));
        }
    }

    let mut lexer = Generics::default();
    let mut arguments = Vec::new();
    if renamed.len() == declared.len() || !declared.contains(&input) {
        lexer.params.push(GenericParam::Lifetime(LifetimeParam::new(input.clone())));
    }
    for parameter in &generics.params {
        let (argument, is_generic) = match parameter {
            GenericParam::Lifetime(own) => {
                (rename.apply(&own.lifetime).into_token_stream(), renamed.is_empty())
            }
            GenericParam::Const(own) => (own.ident.to_token_stream(), true),
            GenericParam::Type(own) => {
                match settings.types.iter().find(|(name, _)| *name == own.ident) {
                    Some((_, ty)) => (rename.tokens(ty.to_token_stream(), true), false),
                    None => (own.ident.to_token_stream(), true),
                }
            }
        };
        arguments.push(argument);
        if is_generic {
            lexer.params.push(rename.apply(parameter));
        }
    }
    // The bounds of a parameter that has become a type hold or fail by themselves.
    if settings.types.is_empty() {
        lexer.where_clause = generics.where_clause.as_ref().map(|clause| rename.apply(clause));
    }
    (Signature { generics, input: input.clone(), lexer, streaming: None }, arguments)
}

struct Renaming<'a> {
    input: &'a Lifetime,
    renamed: &'a [Lifetime],
    /// Whether the input's lifetime is not given. Each in a parameter's type then stands for it.
    is_implicit: bool,
}

impl Renaming<'_> {
    fn apply<T: Clone + Parse + ToTokens>(&self, syntax: &T) -> T {
        syn::parse2(self.tokens(syntax.to_token_stream(), false)).unwrap_or_else(|_| syntax.clone())
    }

    /// If `fills_elided`, the input's lifetime also goes where none is named.
    fn tokens(&self, tokens: TokenStream, fills_elided: bool) -> TokenStream {
        let is = |token: Option<&TokenTree>, c| matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c);
        let is_renamed = |name: &Ident| {
            fills_elided && (self.is_implicit || name == "_")
                || self.renamed.iter().any(|own| own.ident == *name)
        };
        let tokens = Vec::from_iter(tokens);
        let mut result = TokenStream::new();
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Ident(name) if is(tokens[..index].last(), '\'') && is_renamed(name) => {
                    self.input.ident.to_tokens(&mut result)
                }
                TokenTree::Group(group) => {
                    Group::new(group.delimiter(), self.tokens(group.stream(), fills_elided))
                        .to_tokens(&mut result)
                }
                token => token.to_tokens(&mut result),
            }
            if fills_elided && is(Some(token), '&') && !is(tokens.get(index + 1), '\'') {
                self.input.to_tokens(&mut result);
            }
        }
        result
    }
}
