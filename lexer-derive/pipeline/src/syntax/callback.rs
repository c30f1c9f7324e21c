//! Callbacks.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, ExprClosure, Pat, Result, ReturnType, Token};

use super::list::unwrap;
use super::usage::Usage;
use crate::editor::IS_IN_EDITOR;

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
        match Self::unfinished(input) {
            Some(closure) => Ok(closure),
            None => Ok(Self::new(&input.parse()?)),
        }
    }
}

impl Callback {
    /// Parses a callback that comes without `callback =`.
    pub(super) fn parse_positional(input: ParseStream) -> Result<Self> {
        if let Some(closure) = Self::unfinished(input) {
            return Ok(closure);
        }
        let span = input.span();
        let expression = input.parse()?;
        match unwrap(&expression) {
            Expr::Closure(_) | Expr::Path(_) => Ok(Self::new(&expression)),
            _ => Err(Error::new(span, "expected an option, a closure or the path of a function")),
        }
    }

    /// A closure whose body does not parse, as while it is being typed. It goes into the generated
    /// code all the same, so that an editor can complete it, and rustc reports the mistake.
    fn unfinished(input: ParseStream) -> Option<Self> {
        if !input.peek(Token![|]) || input.fork().parse::<Expr>().is_ok() {
            return None;
        }
        let mut expression = TokenStream::new();
        let mut bars = 0;
        while !(input.is_empty() || bars >= 2 && input.peek(Token![,])) {
            bars += usize::from(input.peek(Token![|]));
            input.parse::<TokenTree>().ok()?.to_tokens(&mut expression);
        }
        let head = expression.to_string();
        let count = head.split('|').nth(1).map_or(1, |parameters| parameters.split(',').count());
        Some(Self {
            expression,
            parameters: Some(vec![String::new(); count]),
            constant: None,
            usage: Usage::ANY,
        })
    }

    pub(super) fn new(expression: &Expr) -> Self {
        let closure = match unwrap(expression) {
            Expr::Closure(closure) => Some(closure),
            _ => None,
        };
        let mut usage = closure.map_or(Usage::ANY, Usage::of);
        if *IS_IN_EDITOR {
            // To complete a name, the editor expands the macro with another name there, and expects the same code around it.
            let Usage { keeps_text, gives_text_to_extras, .. } = usage;
            usage = Usage { keeps_text, gives_text_to_extras, ..Usage::ANY };
        }
        Self {
            expression: expression.to_token_stream(),
            parameters: closure.map(parameters),
            constant: closure.and_then(constant),
            usage,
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

fn parameters(closure: &ExprClosure) -> Vec<String> {
    let mut names = Vec::new();
    for parameter in &closure.inputs {
        names.push(name(parameter));
    }
    names
}

fn name(parameter: &Pat) -> String {
    match parameter {
        Pat::Type(typed) => name(&typed.pat),
        Pat::Ident(name) => name.ident.unraw().to_string(),
        _ => String::new(),
    }
}
