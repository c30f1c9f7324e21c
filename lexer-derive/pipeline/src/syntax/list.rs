//! The comma-separated lists that all attributes hold.

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseBuffer, ParseStream};
use syn::{Attribute, Error, Meta, Result, Token};

use super::Literal;
use crate::diagnostics::{Diagnostics, suggest};

/// Parses one item of a list.
pub type ItemParser<'a> = &'a mut dyn FnMut(ParseStream, &mut Diagnostics) -> Result<()>;

pub fn report<T>(result: Result<T>, diagnostics: &mut Diagnostics) -> Option<T> {
    match result {
        Ok(value) => Some(value),
        Err(error) => {
            diagnostics.error(error.span(), error.to_string());
            None
        }
    }
}

/// Runs `parser` on what is between the parentheses of `attribute`.
pub fn arguments(
    attribute: &Attribute,
    example: &str,
    diagnostics: &mut Diagnostics,
    parser: &mut dyn FnMut(ParseStream, &mut Diagnostics),
) {
    let result = match &attribute.meta {
        Meta::List(list) => list.parse_args_with(|input: ParseStream| {
            parser(input, diagnostics);
            Ok(())
        }),
        meta => Err(Error::new_spanned(meta, format!("expected parentheses, as in `{example}`"))),
    };
    report(result, diagnostics);
}

/// Parses each of the options between the parentheses of `attribute`.
pub fn options(
    attribute: &Attribute,
    example: &str,
    diagnostics: &mut Diagnostics,
    option: ItemParser,
) {
    arguments(attribute, example, diagnostics, &mut |input, diagnostics| {
        items(input, diagnostics, option)
    });
}

/// Parses each item of a list. After a mistake it goes on with the next item.
fn items(input: ParseStream, diagnostics: &mut Diagnostics, item: ItemParser) {
    while !input.is_empty() {
        let mut result = item(input, diagnostics);
        if result.is_ok() && !at_end_of_item(input) {
            result = Err(input.error("expected `,`"));
        }
        report(result, diagnostics);
        while !at_end_of_item(input) {
            _ = input.parse::<TokenTree>();
        }
        _ = input.parse::<Token![,]>();
    }
}

pub fn at_end_of_item(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![,])
}

/// Parses the arguments of a rule: `new` takes its pattern, and `option` each item after that.
/// Returns `None` after a mistake.
pub fn pattern_and_options<R>(
    input: ParseStream,
    diagnostics: &mut Diagnostics,
    new: &dyn Fn(Literal) -> R,
    option: fn(&mut R, ParseStream, &mut Diagnostics) -> Result<()>,
) -> Option<R> {
    let earlier_errors = diagnostics.errors.len();
    if input.is_empty() {
        diagnostics.error(input.span(), "expected a string literal in double quotes");
    }
    let mut rule = None;
    let mut is_first = true;
    items(input, diagnostics, &mut |input, diagnostics| {
        if std::mem::take(&mut is_first) {
            rule = Some(new(input.parse()?));
        } else if let Some(rule) = &mut rule {
            option(rule, input, diagnostics)?;
        } else {
            input.parse::<proc_macro2::TokenStream>()?;
        }
        Ok(())
    });
    if diagnostics.errors.len() == earlier_errors { rule } else { None }
}

/// Parses a list in parentheses.
pub fn nested(input: ParseStream, diagnostics: &mut Diagnostics, item: ItemParser) -> Result<()> {
    items(&parenthesized(input)?, diagnostics, item);
    Ok(())
}

pub fn parenthesized<'a>(input: &ParseBuffer<'a>) -> Result<ParseBuffer<'a>> {
    let content;
    syn::parenthesized!(content in input);
    Ok(content)
}

/// Parses the name of an option, which may be a keyword.
pub fn option_name(input: ParseStream) -> Result<Ident> {
    Ident::parse_any(input)
        .map_err(|error| Error::new(error.span(), "expected the name of an option"))
}

/// Parses `= value` after `option`.
pub fn value<T: Parse>(input: ParseStream, option: &Ident, example: &str) -> Result<T> {
    equals_sign(input, option, example)?;
    input.parse()
}

fn equals_sign(input: ParseStream, option: &Ident, example: &str) -> Result<()> {
    if input.parse::<Token![=]>().is_err() || input.is_empty() {
        let message = format!("`{option}` needs a value, as in `{option} = {example}`");
        return Err(Error::new(option.span(), message));
    }
    Ok(())
}

/// Stores the value of an option that may be given once.
pub fn set_once<T>(slot: &mut Option<T>, option: &Ident, value: T) -> Result<()> {
    if slot.is_some() {
        return Err(given_twice(option));
    }
    *slot = Some(value);
    Ok(())
}

fn given_twice(option: &Ident) -> Error {
    Error::new(option.span(), format!("`{option}` is given twice: remove one"))
}

/// Parses and stores that value.
pub fn set_value<T: Parse>(
    slot: &mut Option<T>,
    input: ParseStream,
    option: &Ident,
    example: &str,
) -> Result<()> {
    set_once(slot, option, value(input, option, example)?)
}

/// The error for an option that does not belong in `place`, which takes `known`.
pub fn unknown_option(option: &Ident, place: &str, known: &[&str]) -> Error {
    let name = option.to_string();
    let remedy = match name.as_str() {
        "ignore" => "write `ignore_case`".to_owned(),
        "allow_greedy" => "remove it, since `.*` needs no permission here".to_owned(),
        "source" | "utf8" => {
            "write `bytes` on the enum to scan `&[u8]`, and nothing to scan `&str`".to_owned()
        }
        "type" => {
            "remove it, and give the type parameter the bounds that its rules need".to_owned()
        }
        "lifetime" => {
            "remove it, since the input's lifetime is the first that holds a lexeme".to_owned()
        }
        "export_dir" => "write `inspect` on the enum, and save its constant `DOT`".to_owned(),
        "subpattern" => "write `define(name = \"regex\")` on the enum".to_owned(),
        _ => suggest(&name, known),
    };
    Error::new(option.span(), format!("unknown option `{name}` on {place}: {remedy}"))
}

/// `expression` without parentheses, or the invisible ones of a macro.
pub(super) fn unwrap(expression: &syn::Expr) -> &syn::Expr {
    match expression {
        syn::Expr::Group(group) => unwrap(&group.expr),
        syn::Expr::Paren(paren) => unwrap(&paren.expr),
        _ => expression,
    }
}
