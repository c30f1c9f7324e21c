//! The text of a pattern: a literal, or a macro that makes one of literals.

use proc_macro2::Span;
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprUnary, Lit, Macro, Result, Token, UnOp};

use super::list::unwrap;
use crate::diagnostics::excerpt;

#[derive(Clone)]
pub struct Literal {
    pub value: Text,
    pub span: Span,
}

#[derive(Clone)]
pub enum Text {
    Str(String),
    Bytes(Vec<u8>),
}

impl Literal {
    /// The value, with the bytes that are not printable ASCII escaped if it is a byte string.
    pub fn text(&self) -> String {
        let bytes = match &self.value {
            Text::Str(text) => return text.clone(),
            Text::Bytes(bytes) => bytes,
        };
        let mut text = String::new();
        for &byte in bytes {
            match byte {
                b' '..=b'~' => text.push(byte.into()),
                _ => text += &byte.escape_ascii().to_string(),
            }
        }
        text
    }

    /// The value as the text of a regex, with `\xNN` for the bytes above ASCII of a byte string.
    pub fn regex(&self) -> String {
        let bytes = match &self.value {
            Text::Str(text) => return text.clone(),
            Text::Bytes(bytes) => bytes,
        };
        let mut pattern = String::new();
        let mut escaped = false;
        for &byte in bytes {
            match byte {
                0..0x80 => pattern.push(byte.into()),
                _ => pattern += &format!("{}x{byte:02X}", if escaped { "" } else { "\\" }),
            }
            escaped = byte == b'\\' && !escaped;
        }
        pattern
    }

    pub fn quoted(&self) -> String {
        format!("\"{}\"", excerpt(&self.text()))
    }
}

impl Parse for Literal {
    fn parse(input: ParseStream) -> Result<Self> {
        let span = input.span();
        let expression = match input.peek(Lit) {
            true => input.parse().map(Expr::Lit),
            false => input.parse(),
        };
        let expected = || Error::new(span, "expected a string literal in double quotes");
        match unwrap(&expression.map_err(|_| expected())?) {
            Expr::Lit(literal) if literal.lit.suffix().is_empty() => match &literal.lit {
                Lit::Str(text) => Ok(Self { value: Text::Str(text.value()), span: text.span() }),
                Lit::ByteStr(bytes) => {
                    Ok(Self { value: Text::Bytes(bytes.value()), span: bytes.span() })
                }
                _ => Err(expected()),
            },
            Expr::Macro(call) => Ok(Self { value: Text::Str(expand(&call.mac)?), span }),
            Expr::Path(path) => Err(unseen(path, "a constant")),
            _ => Err(expected()),
        }
    }
}

fn expand(call: &Macro) -> Result<String> {
    match call.path.segments.last().map(|last| last.ident.to_string()).as_deref() {
        Some("stringify") => Ok(call.tokens.to_string()),
        Some("concat") => {
            let mut text = String::new();
            for argument in
                &call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)?
            {
                text += &part(argument)?;
            }
            Ok(text)
        }
        _ => Err(unseen(&call.path, "a macro other than `concat!` and `stringify!`")),
    }
}

/// An argument of `concat!`.
fn part(expression: &Expr) -> Result<String> {
    let not_text = || {
        Error::new(
            expression.span(),
            "`concat!` takes literals of text, characters, numbers and `bool`",
        )
    };
    match unwrap(expression) {
        Expr::Lit(literal) => match &literal.lit {
            Lit::Str(text) => Ok(text.value()),
            Lit::Char(c) => Ok(c.value().into()),
            Lit::Int(number) => Ok(number.base10_digits().to_owned()),
            Lit::Float(number) => Ok(number.base10_digits().to_owned()),
            Lit::Bool(value) => Ok(value.value.to_string()),
            _ => Err(not_text()),
        },
        Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => Ok(format!("-{}", part(expr)?)),
        Expr::Macro(call) => expand(&call.mac),
        Expr::Path(path) => Err(unseen(path, "a constant")),
        _ => Err(not_text()),
    }
}

fn unseen(place: &dyn ToTokens, what: &str) -> Error {
    let message = format!(
        "a derive cannot see the value of {what}: name the text with `#[lexer(define(name = \"regex\"))]`, \
         and write `(?&name)` in a `#[regex]`"
    );
    Error::new(place.span(), message)
}

/// The name in the `(?&name)` that starts at `offset`.
pub fn reference_at(source: &str, offset: usize) -> Option<&str> {
    let rest = source.get(offset..)?.strip_prefix("(?&")?;
    let (name, after) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_')?);
    (!name.is_empty() && after.starts_with(')')).then_some(name)
}
