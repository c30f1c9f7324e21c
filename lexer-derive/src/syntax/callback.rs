//! Callbacks, and whether one may scan by hand.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, Pat, Result};

use super::Callback;

/// The members of `Scanner` that do not expose the input after the match.
const NEAR_MEMBERS: &[&str] = &[
    "slice",
    "span",
    "location",
    "extras",
    "mode",
    "mode_depth",
    "push_mode",
    "pop_mode",
    "switch_mode",
];

impl Parse for Callback {
    fn parse(input: ParseStream) -> Result<Self> {
        Ok(Self::new(&input.parse()?))
    }
}

impl Callback {
    /// Parses a callback that comes without `callback =`.
    pub(super) fn parse_positional(input: ParseStream) -> Result<Self> {
        let span = input.span();
        let expression = input.parse()?;
        match unwrap(&expression) {
            Expr::Closure(_) | Expr::Path(_) => Ok(Self::new(&expression)),
            _ => Err(Error::new(span, "expected an option, a closure or the path of a function")),
        }
    }

    fn new(expression: &Expr) -> Self {
        Self { expression: expression.to_token_stream(), looks_ahead: looks_ahead(expression) }
    }
}

fn unwrap(expression: &Expr) -> &Expr {
    match expression {
        Expr::Group(group) => unwrap(&group.expr),
        Expr::Paren(paren) => unwrap(&paren.expr),
        _ => expression,
    }
}

fn looks_ahead(expression: &Expr) -> bool {
    let Expr::Closure(closure) = unwrap(expression) else { return true };
    let parameter = match closure.inputs.first() {
        Some(Pat::Type(typed)) => Some(&*typed.pat),
        parameter => parameter,
    };
    match parameter {
        Some(Pat::Wild(_)) => false,
        Some(Pat::Ident(scanner)) => escapes(&scanner.ident, closure.body.to_token_stream()),
        _ => true,
    }
}

/// Whether `scanner` occurs in `body` other than before one of the near members.
fn escapes(scanner: &Ident, body: TokenStream) -> bool {
    let tokens: Vec<TokenTree> = body.into_iter().collect();
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => escapes(scanner, group.stream()),
        TokenTree::Ident(name) if name == scanner => !matches!(
            &tokens[index + 1..],
            [TokenTree::Punct(dot), TokenTree::Ident(member), ..]
                if dot.as_char() == '.' && NEAR_MEMBERS.iter().any(|near| member == near)
        ),
        _ => false,
    })
}
