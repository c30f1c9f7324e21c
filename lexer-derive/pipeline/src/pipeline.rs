//! The passes, in order.

use proc_macro2::TokenStream;

use crate::diagnostics::Diagnostics;
#[cfg(feature = "logos")]
use crate::syntax::drop_in::Version;
use crate::{analysis, emit, inspect, pattern, plan, syntax};

pub fn expand(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let Some(grammar) = syntax::parse(input, &mut diagnostics) else {
        return emit::diagnostics(&diagnostics);
    };
    let patterns = pattern::translate(&grammar, &mut diagnostics);
    let automata = analysis::check(&grammar, patterns, &mut diagnostics);
    let plan = plan::plan(&grammar, &automata);
    let inspection = grammar.options.inspect.then(|| inspect::inspect(&grammar, &automata, &plan));
    let mut output = emit::diagnostics(&diagnostics);
    output.extend(emit::items(&grammar, &automata, &plan, inspection.as_ref()));
    output
}

/// The same passes behind the attributes of logos, and before its trait.
#[cfg(feature = "logos")]
pub fn expand_logos(input: TokenStream) -> TokenStream {
    expand_as(input, Version::Any)
}

/// The same by the rules of one version.
#[cfg(feature = "logos")]
pub fn expand_as(input: TokenStream, version: Version) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let Some((mut grammar, facade)) = syntax::drop_in::parse(input, version, &mut diagnostics)
    else {
        return emit::diagnostics(&diagnostics);
    };
    pattern::logos::settle(&mut grammar, &facade);
    let patterns = pattern::translate(&grammar, &mut diagnostics);
    let automata = analysis::check(&grammar, patterns, &mut diagnostics);
    let plan = plan::plan(&grammar, &automata);
    let mut output = emit::diagnostics(&diagnostics);
    output.extend(emit::logos::items(&grammar, &facade, &automata, &plan));
    output
}
