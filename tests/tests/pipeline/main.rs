//! The passes of the macro, run as a library and checked against independent constructions.

mod brzozowski;
mod coverage;
mod followpos;
mod inspect;
mod isomorphism;
mod robustness;
mod ui;

use lexer_pipeline::analysis::{self, Automata};
use lexer_pipeline::diagnostics::Diagnostics;
use lexer_pipeline::syntax::{self, Grammar};
use lexer_pipeline::{inspect::Inspection, pattern, plan};

/// Runs the passes up to the automata, and returns the error messages too.
fn analyze(source: &str) -> (Grammar, Automata, Vec<String>) {
    let mut diagnostics = Diagnostics::default();
    let grammar = syntax::parse(source.parse().unwrap(), &mut diagnostics).unwrap();
    let patterns = pattern::translate(&grammar, &mut diagnostics);
    let automata = analysis::check(&grammar, patterns, &mut diagnostics);
    (grammar, automata, diagnostics.errors.into_iter().map(|error| error.message).collect())
}

fn inspection(source: &str) -> Inspection {
    let (grammar, automata, errors) = analyze(source);
    assert_eq!(errors, [""; 0], "{source}");
    lexer_pipeline::inspect::inspect(&grammar, &automata, &plan::plan(&grammar, &automata))
}

/// The number after `name` in a report.
fn figure(report: &str, name: &str) -> usize {
    let line = report.lines().find_map(|line| line.trim().strip_prefix(name)?.strip_prefix(": "));
    line.unwrap_or_else(|| panic!("no `{name}` in {report}")).parse().unwrap()
}

/// An enum with a variant for each regex.
fn enum_of(patterns: &[&str]) -> String {
    let variants = patterns
        .iter()
        .enumerate()
        .map(|(index, pattern)| format!("#[regex({pattern:?})] V{index},"));
    format!("enum Token {{ {} }}", variants.collect::<String>())
}

/// The enum in a source file.
fn enum_in(file: &str) -> String {
    let item = syn::parse_file(file)
        .unwrap()
        .items
        .into_iter()
        .find(|item| matches!(item, syn::Item::Enum(_)));
    quote::ToTokens::into_token_stream(item).to_string()
}

macro_rules! language {
    ($file:literal) => {
        crate::enum_in(include_str!(concat!(
            "../../../lexer-core/examples/tokenize/languages/",
            $file
        )))
    };
}
use language;
