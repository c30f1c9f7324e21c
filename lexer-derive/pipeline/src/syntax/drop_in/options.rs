//! `#[logos(...)]` on the enum.

use proc_macro2::Ident;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Lifetime, LitBool, Result, Token, Type, token};

use super::Version;
use super::callback::LooseCallback;
use super::rule::{Draft, expand};
use crate::diagnostics::{Diagnostics, suggest};
use crate::syntax::list::{self, at_end_of_item, option_name, set_once, set_value, value};
use crate::syntax::{Callback, Dialect, Literal, Options, RuleKind, Text};

const NAMES: &[&str] =
    &["crate", "error", "extras", "lifetime", "skip", "source", "subpattern", "type", "utf8"];

#[derive(Default)]
pub struct Settings {
    version: Version,
    pub options: Options,
    pub skips: Vec<Draft>,
    /// Each name with its regex, in a group.
    pub subpatterns: Vec<(String, String)>,
    pub error_callback: Option<Callback>,
    pub is_text: Option<bool>,
    /// The input's lifetime, if it is given. It may be none of the enum's.
    pub lifetime: Option<Option<Lifetime>>,
    pub types: Vec<(Ident, Type)>,
}

impl Settings {
    pub fn parse(
        attributes: &[Attribute],
        version: Version,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let options = Options { dialect: Dialect::Logos, keep_bom: true, ..Options::default() };
        let mut settings = Self { version, options, ..Self::default() };
        for attribute in attributes {
            if !attribute.path().is_ident("logos") {
                continue;
            }
            list::options(
                attribute,
                "#[logos(skip \" +\")]",
                diagnostics,
                &mut |input, diagnostics| {
                    while input.peek2(token::Paren) {
                        settings.option(input, diagnostics)?;
                        // logos wants no comma after an option in parentheses.
                        if at_end_of_item(input) {
                            return Ok(());
                        }
                    }
                    settings.option(input, diagnostics)
                },
            );
        }
        settings.options.bytes = settings.is_text == Some(false);
        settings
    }

    fn option(&mut self, input: ParseStream, diagnostics: &mut Diagnostics) -> Result<()> {
        let name = option_name(input)?;
        let options = &mut self.options;
        match name.to_string().as_str() {
            "crate" => set_value(&mut options.runtime, input, &name, "logos"),
            "extras" => set_value(&mut options.extras, input, &name, "MyState"),
            "error" if input.peek(token::Paren) => self.error_with_callback(input, &name),
            "error" => set_value(&mut options.error, input, &name, "MyError"),
            "utf8" => {
                set_once(&mut self.is_text, &name, value::<LitBool>(input, &name, "false")?.value)
            }
            "source" => set_once(&mut self.is_text, &name, is_text(&value(input, &name, "[u8]")?)?),
            "lifetime" if input.peek2(Lifetime) => {
                set_once(&mut self.lifetime, &name, Some(value(input, &name, "'s")?))
            }
            "lifetime" => match value::<Ident>(input, &name, "'s")? {
                none if none == "none" => set_once(&mut self.lifetime, &name, None),
                other => Err(Error::new(other.span(), "expected a lifetime or `none`")),
            },
            "type" => {
                let parameter = input.parse()?;
                let ty = value(input, &parameter, "u32")?;
                self.types.push((parameter, ty));
                Ok(())
            }
            "subpattern" => self.subpattern(input),
            "skip" if input.peek(token::Paren) => {
                let content = list::parenthesized(input)?;
                self.skips.extend(Draft::parse(&content, RuleKind::Regex, diagnostics));
                Ok(())
            }
            "skip" => {
                self.skips.push(Draft::new(RuleKind::Regex, input.parse()?));
                Ok(())
            }
            "export_dir" if self.version != Version::Any => {
                value::<Literal>(input, &name, "\"graphs\"").map(drop)
            }
            "export_dir" => Err(Error::new(
                name.span(),
                "lexer-logos writes no files, so it cannot offer `export_dir`: remove it, \
                 or derive `lexer_core::Lexer` with `inspect` for a graph",
            )),
            other => Err(Error::new(
                name.span(),
                format!("unknown option `{other}`: {}", suggest(other, NAMES)),
            )),
        }
    }

    fn error_with_callback(&mut self, input: ParseStream, name: &Ident) -> Result<()> {
        let content = list::parenthesized(input)?;
        set_once(&mut self.options.error, name, content.parse()?)?;
        if content.parse::<Option<Token![,]>>()?.is_some() && !content.is_empty() {
            let LooseCallback(callback) = match content.peek2(Token![=]) {
                true => value(&content, &option_name(&content)?, "my_callback")?,
                false => content.parse()?,
            };
            self.error_callback = Some(callback);
            content.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    }

    fn subpattern(&mut self, input: ParseStream) -> Result<()> {
        let name = Ident::parse_any(input)?;
        let pattern: Literal = value(input, &name, "\"[0-9]\"")?;
        let flag = match pattern.value {
            _ if self.version == Version::Before16 => "",
            Text::Bytes(_) => "-u",
            Text::Str(_) => "u",
        };
        let regex = format!("(?{flag}:{})", expand(&pattern, &self.subpatterns)?);
        self.subpatterns.push((name.unraw().to_string(), regex));
        Ok(())
    }
}

fn is_text(source: &Type) -> Result<bool> {
    match source.to_token_stream().to_string().replace(' ', "").as_str() {
        "str" => Ok(true),
        "[u8]" => Ok(false),
        _ => Err(Error::new_spanned(
            source,
            "lexer-logos can scan only `str` and `[u8]`: give the lexer one of those",
        )),
    }
}
