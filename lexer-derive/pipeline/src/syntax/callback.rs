//! Callbacks.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, ExprClosure, Pat, Result, ReturnType};

use super::list::unwrap;
use super::usage::Usage;

pub struct Callback {
    pub expression: TokenStream,
    /// If it is a closure: the name of each parameter, or an empty one for another pattern.
    pub parameters: Option<Vec<String>>,
    /// Its result, if that is a path or a literal, as in `|_| Kind::Plus`.
    pub constant: Option<TokenStream>,
    pub usage: Usage,
}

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

    pub(super) fn new(expression: &Expr) -> Self {
        let closure = match unwrap(expression) {
            Expr::Closure(closure) => Some(closure),
            _ => None,
        };
        Self {
            expression: expression.to_token_stream(),
            parameters: closure.map(|closure| closure.inputs.iter().map(name).collect()),
            constant: closure.and_then(constant),
            usage: closure.map_or(Usage::ANY, Usage::of),
        }
    }
}

fn constant(closure: &ExprClosure) -> Option<TokenStream> {
    let is_plain = closure.inputs.len() == 1
        && matches!((&closure.inputs[0], &closure.output), (Pat::Wild(_), ReturnType::Default))
        && closure.asyncness.is_none();
    (is_plain && matches!(unwrap(&closure.body), Expr::Path(_) | Expr::Lit(_)))
        .then(|| closure.body.to_token_stream())
}

fn name(parameter: &Pat) -> String {
    match parameter {
        Pat::Type(typed) => name(&typed.pat),
        Pat::Ident(name) => name.ident.unraw().to_string(),
        _ => String::new(),
    }
}
