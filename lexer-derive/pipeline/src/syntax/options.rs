//! `#[lexer(...)]` on the enum.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, LitInt, Result, Token, token};

use super::list::{self, option_name, set_once, unknown_option, value};
use super::rule::{Draft, find_mode};
use super::{Backend, Define, KindOption, Options, Recovery, RuleKind};
use crate::diagnostics::{Diagnostics, suggest};

const NAMES: &[&str] = &[
    "skip",
    "invalid",
    "define",
    "ignore_case",
    "bytes",
    "error",
    "extras",
    "modes",
    "before",
    "recover",
    "must_close",
    "tab_width",
    "keep_bom",
    "backend",
    "state_limit",
    "inspect",
    "crate",
    "escapes",
    "first_match",
    "kind",
    "no_warnings",
];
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
                |input, diagnostics| parser.option(input, diagnostics),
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
    let (backend, recovery) =
        (parser.backend.unwrap_or_default(), parser.recovery.unwrap_or_default());
    (
        Options { backend, recovery, must_close: parser.must_close.is_some(), ..parser.options },
        parser.skips,
    )
}

impl Parser {
    /// Looks up each mode's parent, and leaves out any that would close a circle.
    fn link_modes(&mut self, diagnostics: &mut Diagnostics) {
        self.options.parents = vec![None; self.parents.len()];
        for (index, name) in self.parents.iter().enumerate() {
            let Some(name) = name else { continue };
            let parent = list::report(find_mode(name, &self.options), diagnostics);
            let mut lineage =
                std::iter::successors(parent, |mode| self.options.parents[mode.index()]);
            if lineage.any(|mode| mode.index() == index) {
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
        let options = &mut self.options;
        match name.to_string().as_str() {
            "bytes" => options.bytes = true,
            "ignore_case" => options.ignore_case = true,
            "keep_bom" => options.keep_bom = true,
            "escapes" => options.escapes = true,
            "first_match" => options.first_match = true,
            "no_warnings" => options.no_warnings = true,
            "kind" => set_once(&mut options.kind, &name, KindOption::parse(input, &name)?)?,
            "label" => {
                let message = "`label` goes on a variant, or into a skip, as in `skip(\"regex\", label = \"comment\")`";
                return Err(Error::new(name.span(), message));
            }
            "inspect" => options.inspect = true,
            "must_close" => self.must_close = Some(name),
            "recover" => {
                set_once(&mut self.recovery, &name, recovery(&value(input, &name, "next_match")?)?)?
            }
            "error" if input.peek(token::Paren) => {
                let message =
                    "write `error = Type`, and make its values in an impl of `From<LexError>`";
                return Err(Error::new(name.span(), message));
            }
            "error" => set_once(&mut options.error, &name, value(input, &name, "MyError")?)?,
            "extras" => set_once(&mut options.extras, &name, value(input, &name, "MyState")?)?,
            "before" => set_once(&mut options.before, &name, value(input, &name, "my_hook")?)?,
            "crate" => set_once(&mut options.runtime, &name, value(input, &name, "lexer_core")?)?,
            "backend" => {
                set_once(&mut self.backend, &name, backend(&value(input, &name, "table")?)?)?
            }
            "state_limit" => {
                set_once(
                    &mut options.state_limit,
                    &name,
                    state_limit(&value(input, &name, "100_000")?)?,
                )?;
            }
            "tab_width" => set_once(
                &mut options.tab_width,
                &name,
                (name.span(), tab_width(&value(input, &name, "4")?)?),
            )?,
            "modes" => list::nested(input, diagnostics, |input, _| {
                mode(input, &mut options.modes)?;
                self.parents.resize(options.modes.len(), None);
                if input.parse::<Option<Token![:]>>()?.is_some() {
                    self.parents[options.modes.len() - 1] = Some(input.parse()?);
                }
                Ok(())
            })?,
            "define" => {
                list::nested(input, diagnostics, |input, _| define(input, &mut options.defines))?
            }
            "invalid" if input.peek(token::Paren) => {
                let content;
                syn::parenthesized!(content in input);
                self.skips.extend(Draft::parse_invalid(&content, diagnostics));
            }
            "invalid" => {
                return Err(Error::new(name.span(), "write `invalid(\"regex\", \"message\")`"));
            }
            "skip" if input.peek(token::Paren) => {
                let content;
                syn::parenthesized!(content in input);
                self.skips.extend(Draft::parse(&content, RuleKind::Regex, diagnostics));
            }
            "skip" => self.skips.push(Draft::new(RuleKind::Regex, value(input, &name, "\" +\"")?)),
            _ => return Err(unknown_option(&name, "the enum", NAMES)),
        }
        Ok(())
    }
}

fn backend(name: &Ident) -> Result<Backend> {
    match name.to_string().as_str() {
        "goto" => Ok(Backend::Goto),
        "table" => Ok(Backend::Table),
        "nfa" => Ok(Backend::Nfa),
        other => {
            let remedy = suggest(other, &["goto", "table", "nfa"]);
            Err(Error::new(name.span(), format!("unknown backend `{other}`: {remedy}")))
        }
    }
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

fn state_limit(literal: &LitInt) -> Result<usize> {
    let limit = literal.base10_parse().ok().filter(|limit| (1..=MAX_STATE_LIMIT).contains(limit));
    limit.ok_or_else(|| {
        Error::new(literal.span(), format!("`state_limit` must be from 1 to {MAX_STATE_LIMIT}"))
    })
}

fn tab_width(literal: &LitInt) -> Result<u16> {
    let width = literal.base10_parse().ok().filter(|width| (1..=MAX_TAB_WIDTH).contains(width));
    width.ok_or_else(|| {
        Error::new(literal.span(), format!("`tab_width` must be from 1 to {MAX_TAB_WIDTH}"))
    })
}

fn mode(input: ParseStream, modes: &mut Vec<Ident>) -> Result<()> {
    let mode: Ident = input.parse()?;
    if modes.iter().any(|known| known.unraw() == mode.unraw()) {
        return Err(Error::new(
            mode.span(),
            format!("mode `{mode}` is declared twice: remove one"),
        ));
    }
    if modes.len() == MODE_LIMIT {
        return Err(Error::new(mode.span(), format!("a grammar has at most {MODE_LIMIT} modes")));
    }
    modes.push(mode);
    Ok(())
}

fn define(input: ParseStream, defines: &mut Vec<Define>) -> Result<()> {
    let ident = Ident::parse_any(input)?;
    let (name, pattern) = (ident.unraw().to_string(), value(input, &ident, "\"[0-9]\"")?);
    if defines.iter().any(|define| define.name == name) {
        return Err(Error::new(
            ident.span(),
            format!("sub-pattern `{name}` is defined twice: rename or remove one"),
        ));
    }
    defines.push(Define { name, pattern });
    Ok(())
}
