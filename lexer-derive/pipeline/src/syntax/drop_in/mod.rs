//! From an enum with the attributes of logos to a [`Grammar`].

mod callback;
mod generics;
mod options;
mod rule;

use proc_macro2::TokenStream;
use syn::{Data, DeriveInput};

use super::{Callback, Grammar, RuleKind, list, variant};
use crate::diagnostics::Diagnostics;
use crate::index::VariantId;
use options::Settings;
use rule::Draft;

/// Whose rules a grammar follows where versions of logos differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Version {
    /// Those of 0.16, as `lexer-logos` has them.
    #[default]
    Any,
    /// These are for `[patch]`, where the user cannot change a dependency's source.
    Before16,
    From16,
}

/// What only the impl of `Logos` needs.
pub struct Facade {
    pub version: Version,
    /// The enum's generic arguments in that impl.
    pub arguments: Vec<TokenStream>,
    /// Makes the errors that would be `Default`.
    pub error_callback: Option<Callback>,
    /// Whether the type of the input is left to follow from the patterns.
    pub infers_source: bool,
    /// For each rule as written: what its priority follows from.
    pub priorities: Vec<Priority>,
    /// The variants of the rules that call `logos::skip`.
    pub skipped: Vec<VariantId>,
}

#[derive(Clone, Copy)]
pub enum Priority {
    Given(i64),
    /// A token of this many bytes.
    Token(usize),
    Regex,
}

/// The rules are as written, and have no priorities yet. Returns `None` if `input` is not even a type.
pub fn parse(
    input: TokenStream,
    version: Version,
    diagnostics: &mut Diagnostics,
) -> Option<(Grammar, Facade)> {
    let input: DeriveInput = list::report(syn::parse2(input), diagnostics)?;
    let mut settings = Settings::parse(&input.attrs, version, diagnostics);
    let mut drafts = std::mem::take(&mut settings.skips);
    let mut variants = Vec::new();
    match &input.data {
        Data::Enum(data) => {
            for source in &data.variants {
                add_rules(source, VariantId::new(variants.len()), &mut drafts, diagnostics);
                variants.push(variant::bare(source, &settings.options));
            }
        }
        _ => diagnostics.error(input.ident.span(), "`Logos` can be derived only for an enum"),
    }
    if version == Version::Before16 {
        let is_text = !drafts.iter().any(Draft::has_byte_string);
        settings.options.bytes = !*settings.is_text.get_or_insert(is_text);
    }
    let (signature, arguments) = generics::signature(input.generics, &mut settings, diagnostics);
    let mut rules = Vec::new();
    let mut priorities = Vec::new();
    let mut skipped = Vec::new();
    for mut draft in drafts {
        skipped.extend(draft.take_skip());
        if let Some((rule, priority)) =
            list::report(draft.finish(&settings.subpatterns, version), diagnostics)
        {
            rules.push(rule);
            priorities.push(priority);
        }
    }
    let Settings { options, error_callback, is_text, .. } = settings;
    let grammar =
        Grammar { name: input.ident, visibility: input.vis, signature, options, variants, rules };
    let infers_source = is_text.is_none();
    Some((
        grammar,
        Facade { version, arguments, error_callback, infers_source, priorities, skipped },
    ))
}

fn add_rules(
    source: &syn::Variant,
    id: VariantId,
    drafts: &mut Vec<Draft>,
    diagnostics: &mut Diagnostics,
) {
    for attribute in &source.attrs {
        let Some(name) = attribute.path().get_ident() else { continue };
        let kind = match name.to_string().as_str() {
            "token" => RuleKind::Token,
            "regex" => RuleKind::Regex,
            // With arguments, it belongs to another derive.
            "error" if attribute.meta.require_path_only().is_ok() => {
                diagnostics.error(
                    name.span(),
                    "since logos 0.13 an error is an `Err`, not a variant: remove `#[error]`",
                );
                continue;
            }
            _ => continue,
        };
        if source.fields.len() > 1 {
            diagnostics.error(
                name.span(),
                "a variant with a rule can have only one field: put the values in a tuple",
            );
            continue;
        }
        list::arguments(
            attribute,
            &format!("#[{name}(\"...\")]"),
            diagnostics,
            &mut |input, diagnostics| {
                if let Some(draft) = Draft::parse(input, kind, diagnostics) {
                    drafts.push(draft.of(id));
                }
            },
        );
    }
}
