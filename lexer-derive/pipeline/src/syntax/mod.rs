//! From the tokens of an enum to a [`Grammar`].

mod callback;
#[cfg(feature = "logos")]
pub mod drop_in;
mod grammar;
mod kind;
mod layout;
mod list;
mod literal;
mod names;
mod options;
mod rule;
mod signature;
mod usage;
mod values;
mod variant;

pub use callback::Callback;
pub use grammar::*;
pub use kind::{KindOption, Spelling};
pub use literal::{Literal, Text, reference_at};
pub use names::Backend;
use proc_macro2::TokenStream;
pub use signature::Signature;
use syn::{Data, DeriveInput};
pub use usage::Reach;
pub use variant::simple_name;

use crate::automata::sorted::sort_by_rank;
use crate::diagnostics::Diagnostics;
use crate::index::ModeId;

/// Leaves out the rules that have mistakes. Returns `None` if `input` is not even a type.
pub fn parse(input: TokenStream, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let input: DeriveInput = list::report(syn::parse2(input), diagnostics)?;
    let (mut options, skips) = options::parse(&input.attrs, diagnostics);
    signature::spell_out_self(&mut options.extras, &input);
    signature::spell_out_self(&mut options.error, &input);
    let mut rules = rule::resolve_all(skips, None, &options, diagnostics);
    let mut variants = Vec::new();
    if let Data::Enum(data) = &input.data {
        for variant in &data.variants {
            variant::parse(variant, &options, &mut variants, &mut rules, diagnostics);
        }
    } else {
        let message = "`Lexer` can be derived only for an enum: give each kind of token a variant";
        diagnostics.error(input.ident.span(), message);
    }
    options.inherited = kind::inherited(&input.attrs);
    diagnostics.is_enum_meant = options.no_warnings || variant::allows_warnings(&input.attrs);
    sort_by_rank(&mut rules, |rule| rule.message.is_some().into());
    sort_by_rank(&mut rules, |rule| !rule.priority);
    let signature = Signature::new(input.generics, &options, &variants, &rules);
    let mut grammar =
        Grammar { name: input.ident, visibility: input.vis, signature, options, variants, rules };
    kind::check(&mut grammar, diagnostics);
    // A rule that was left out may have been the only one of its mode or role.
    if diagnostics.errors.is_empty() {
        report_empty_modes(&grammar, diagnostics);
        layout::check(&grammar, diagnostics);
        values::check(&grammar, diagnostics);
    }
    Some(grammar)
}

fn report_empty_modes(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for (index, mode) in grammar.options.modes.iter().enumerate() {
        if grammar.rules.iter().all(|rule| grammar.distance(ModeId::new(index), rule).is_none()) {
            let message = format!(
                "mode `{mode}` has no rules: add `mode = {mode}` to a rule, or remove the mode"
            );
            diagnostics.error(mode.span(), message);
        }
    }
}
