//! Callbacks as logos reads them.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Result, Token};

use crate::syntax::Callback;

/// Any expression, or a closure with the inside of a block as its body: `|lexer| lexer.extras += 1;`.
pub struct LooseCallback(pub Callback);

impl Parse for LooseCallback {
    fn parse(input: ParseStream) -> Result<Self> {
        let ahead = input.fork();
        let is_expression =
            ahead.parse::<Expr>().is_ok() && (ahead.is_empty() || ahead.peek(Token![,]));
        if is_expression || !input.peek(Token![|]) {
            return input.parse().map(Self);
        }
        input.parse::<Token![|]>()?;
        let parameter = Ident::parse_any(input)?;
        input.parse::<Token![|]>()?;
        let (span, mut body) = (input.span(), Vec::<TokenTree>::new());
        while !(input.is_empty() || input.peek(Token![,])) {
            body.push(input.parse()?);
        }
        let statements = match &body[..] {
            [TokenTree::Group(group)] => group.stream(),
            _ => TokenStream::from_iter(body.clone()),
        };
        let mut block = Group::new(Delimiter::Brace, statements);
        block.set_span(span);
        // An unfinished body stays as it is written, which lets an editor complete it.
        let closure =
            syn::parse2(quote!(|#parameter| #block)).map(|closure| Callback::new(&closure));
        closure.or_else(|_| syn::parse2(quote!(|#parameter| #(#body)*))).map(Self)
    }
}
