//! `#[lexer(...)]` on the enum.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, LitInt, Result, Token, token};

use super::list::{self, option_name, set_once, set_value, unknown_option, value};
use super::names::EnumOption;
use super::rule::{Draft, find_mode};
use super::{Backend, Define, KindOption, Options, Recovery, RuleKind};
use crate::diagnostics::{Diagnostics, suggest};

/// The runtime holds a mode in a byte.
const MODE_LIMIT: usize = 256;
/// Keeps every index and budget that is derived from the limit within 32 bits.
const MAX_STATE_LIMIT: usize = 10_000_000;
/// The runtime's limit for the width of a block.
const MAX_TAB_WIDTH: u16 = 512;

#[derive(Default)]
struct Parser {
    options: Options,
    backend: Option<Backend>,
    recovery: Option<Recovery>,
    must_close: Option<Ident>,
    skips: Vec<Draft>,
    /// By mode.
    parents: Vec<Option<Ident>>,
}

/// Returns the options, and the rules `skip` and `invalid`.
pub fn parse(attributes: &[Attribute], diagnostics: &mut Diagnostics) -> (Options, Vec<Draft>) {
    let mut parser = Parser::default();
    for attribute in attributes {
        if attribute.path().is_ident("lexer") {
            list::options(
                attribute,
                "#[lexer(skip = \" +\")]",
                diagnostics,
                &mut |input, diagnostics| parser.option(input, diagnostics),
            );
        } else if let Some(name) = super::variant::own_attribute(attribute) {
            let message = format!(
                "`#[{name}]` goes on a variant; to discard text, write `#[lexer(skip = \"...\")]`"
            );
            diagnostics.error(name.span(), message);
        }
    }
    if let (Some(option), []) = (&parser.must_close, &parser.options.modes[..]) {
        diagnostics.error(
            option.span(),
            "`must_close` needs modes: declare them with `#[lexer(modes(A, B))]`",
        );
    }
    parser.link_modes(diagnostics);
    let options = Options {
        backend: parser.backend.unwrap_or_default(),
        recovery: parser.recovery.unwrap_or_default(),
        must_close: parser.must_close.is_some(),
        ..parser.options
    };
    (options, parser.skips)
}

impl Parser {
    /// Looks up each mode's parent, and leaves out any that would close a circle.
    fn link_modes(&mut self, diagnostics: &mut Diagnostics) {
        self.options.parents = vec![None; self.parents.len()];
        for (index, name) in self.parents.iter().enumerate() {
            let Some(name) = name else { continue };
            let parent = list::report(find_mode(name, &self.options), diagnostics);
            let mut ancestor = parent;
            while let Some(mode) = ancestor.filter(|mode| mode.index() != index) {
                ancestor = self.options.parents[mode.index()];
            }
            if ancestor.is_some() {
                let mode = &self.options.modes[index];
                diagnostics.error(
                    name.span(),
                    format!("mode `{mode}` would inherit from itself: remove `: {name}`"),
                );
            } else {
                self.options.parents[index] = parent;
            }
        }
    }

    fn option(&mut self, input: ParseStream, diagnostics: &mut Diagnostics) -> Result<()> {
        let name = option_name(input)?;
        let Some(option) = EnumOption::from_name(&name.to_string()) else {
            if name == "label" {
                let message = "`label` goes on a variant, or into a skip, as in `skip(\"regex\", label = \"comment\")`";
                return Err(Error::new(name.span(), message));
            }
            return Err(unknown_option(&name, "the enum", EnumOption::NAMES));
        };
        let options = &mut self.options;
        let has_list = input.peek(token::Paren);
        match option {
            EnumOption::Bytes => options.bytes = true,
            EnumOption::IgnoreCase => options.ignore_case = true,
            EnumOption::KeepBom => options.keep_bom = true,
            EnumOption::Escapes => options.escapes = true,
            EnumOption::FirstMatch => options.first_match = true,
            EnumOption::NoWarnings => options.no_warnings = true,
            EnumOption::Inspect => options.inspect = true,
            EnumOption::MustClose => self.must_close = Some(name),
            EnumOption::Kind => {
                set_once(&mut options.kind, &name, KindOption::parse(input, &name)?)?
            }
            EnumOption::Error if has_list => {
                let message =
                    "write `error = Type`, and make its values in an impl of `From<LexError>`";
                return Err(Error::new(name.span(), message));
            }
            EnumOption::Error => set_value(&mut options.error, input, &name, "MyError")?,
            EnumOption::Extras => set_value(&mut options.extras, input, &name, "MyState")?,
            EnumOption::Before => set_value(&mut options.before, input, &name, "my_hook")?,
            EnumOption::Crate => set_value(&mut options.runtime, input, &name, "lexer_core")?,
            EnumOption::Recover => {
                let recovery = recovery(&value(input, &name, "next_match")?)?;
                set_once(&mut self.recovery, &name, recovery)?;
            }
            EnumOption::Backend => {
                let backend = backend(&value(input, &name, "table")?)?;
                set_once(&mut self.backend, &name, backend)?;
            }
            EnumOption::StateLimit => {
                let limit = number(input, &name, "100_000", MAX_STATE_LIMIT)?;
                set_once(&mut options.state_limit, &name, limit)?;
            }
            EnumOption::TabWidth => {
                let width = number(input, &name, "4", MAX_TAB_WIDTH.into())?;
                set_once(&mut options.tab_width, &name, (name.span(), width as u16))?;
            }
            EnumOption::Modes => {
                list::nested(input, diagnostics, &mut |input, _| self.mode(input))?
            }
            EnumOption::Define => list::nested(input, diagnostics, &mut |input, _| {
                define(input, &mut options.defines)
            })?,
            EnumOption::Invalid if has_list => {
                let content = list::parenthesized(input)?;
                self.skips.extend(Draft::parse_invalid(&content, diagnostics));
            }
            EnumOption::Invalid => {
                return Err(Error::new(name.span(), "write `invalid(\"regex\", \"message\")`"));
            }
            EnumOption::Skip if has_list => {
                let content = list::parenthesized(input)?;
                self.skips.extend(Draft::parse(&content, RuleKind::Regex, diagnostics));
            }
            EnumOption::Skip => {
                self.skips.push(Draft::new(RuleKind::Regex, value(input, &name, "\" +\"")?))
            }
        }
        Ok(())
    }

    /// Parses `Mode` or `Mode: Parent`.
    fn mode(&mut self, input: ParseStream) -> Result<()> {
        let modes = &mut self.options.modes;
        let mode: Ident = input.parse()?;
        if modes.iter().any(|known| known.unraw() == mode.unraw()) {
            return Err(Error::new(
                mode.span(),
                format!("mode `{mode}` is declared twice: remove one"),
            ));
        }
        if modes.len() == MODE_LIMIT {
            return Err(Error::new(
                mode.span(),
                format!("a grammar has at most {MODE_LIMIT} modes"),
            ));
        }
        modes.push(mode);
        self.parents.push(None);
        if input.parse::<Token![:]>().is_ok() {
            self.parents[modes.len() - 1] = Some(input.parse()?);
        }
        Ok(())
    }
}

fn backend(name: &Ident) -> Result<Backend> {
    let text = name.to_string();
    Backend::from_name(&text).ok_or_else(|| {
        let remedy = suggest(&text, Backend::NAMES);
        Error::new(name.span(), format!("unknown backend `{text}`: {remedy}"))
    })
}

fn recovery(name: &Ident) -> Result<Recovery> {
    match name.to_string().as_str() {
        "prefix" => Ok(Recovery::Prefix),
        "next_match" => Ok(Recovery::NextMatch),
        other => {
            let remedy = suggest(other, &["prefix", "next_match"]);
            Err(Error::new(name.span(), format!("unknown way to recover `{other}`: {remedy}")))
        }
    }
}

/// Parses `= N` after `option`, where N is from 1 to `most`.
fn number(input: ParseStream, option: &Ident, example: &str, most: usize) -> Result<usize> {
    let literal: LitInt = value(input, option, example)?;
    match literal.base10_parse() {
        Ok(number) if 1 <= number && number <= most => Ok(number),
        _ => Err(Error::new(literal.span(), format!("`{option}` must be from 1 to {most}"))),
    }
}

fn define(input: ParseStream, defines: &mut Vec<Define>) -> Result<()> {
    let ident = Ident::parse_any(input)?;
    let name = ident.unraw().to_string();
    let pattern = value(input, &ident, "\"[0-9]\"")?;
    if defines.iter().any(|define| define.name == name) {
        return Err(Error::new(
            ident.span(),
            format!("sub-pattern `{name}` is defined twice: rename or remove one"),
        ));
    }
    defines.push(Define { name, pattern });
    Ok(())
}
