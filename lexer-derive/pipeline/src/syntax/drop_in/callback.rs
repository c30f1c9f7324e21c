//! Callbacks as logos reads them.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Result, Token};

use crate::syntax::Callback;
use crate::syntax::list::at_end_of_item;

/// Any expression, or a closure with the inside of a block as its body: `|lexer| lexer.extras += 1;`.
pub struct LooseCallback(pub Callback);

impl Parse for LooseCallback {
    fn parse(input: ParseStream) -> Result<Self> {
        let ahead = input.fork();
        let is_expression = ahead.parse::<Expr>().is_ok() && at_end_of_item(&ahead);
        if is_expression || !input.peek(Token![|]) {
            return input.parse().map(Self);
        }
        input.parse::<Token![|]>()?;
        let parameter = Ident::parse_any(input)?;
        input.parse::<Token![|]>()?;
        let span = input.span();
        let mut body = TokenStream::new();
        while !at_end_of_item(input) {
            input.parse::<TokenTree>()?.to_tokens(&mut body);
        }
        let mut tokens = body.clone().into_iter();
        let statements = match (tokens.next(), tokens.next()) {
            (Some(TokenTree::Group(group)), None) => group.stream(),
            _ => body.clone(),
        };
        let mut block = Group::new(Delimiter::Brace, statements);
        block.set_span(span);
        // An unfinished body stays as it is written, which lets an editor complete it.
        let closure =
            syn::parse2(quote!(|#parameter| #block)).map(|closure| Callback::new(&closure));
        closure.or_else(|_| syn::parse2(quote!(|#parameter| #body))).map(Self)
    }
}
