//! The passes, in order.

use proc_macro2::TokenStream;

use crate::diagnostics::Diagnostics;
use crate::syntax::drop_in::Version;
use crate::{analysis, emit, inspect, pattern, plan, syntax};

pub fn expand(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let items = syntax::parse(input, &mut diagnostics).map(|grammar| {
        let patterns = pattern::translate(&grammar, &mut diagnostics);
        let automata = analysis::check(&grammar, patterns, &mut diagnostics);
        let plan = plan::plan(&grammar, &automata);
        let inspection =
            grammar.options.inspect.then(|| inspect::inspect(&grammar, &automata, &plan));
        emit::items(&grammar, &automata, &plan, inspection.as_ref())
    });
    emit::diagnostics(&diagnostics).into_iter().chain(items.unwrap_or_default()).collect()
}

/// The same passes behind the attributes of logos, and before its trait.
pub fn expand_logos(input: TokenStream) -> TokenStream {
    expand_as(input, Version::Any)
}

/// The same by the rules of one version.
pub fn expand_as(input: TokenStream, version: Version) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let items =
        syntax::drop_in::parse(input, version, &mut diagnostics).map(|(mut grammar, facade)| {
            pattern::logos::settle(&mut grammar, &facade);
            let patterns = pattern::translate(&grammar, &mut diagnostics);
            let automata = analysis::check(&grammar, patterns, &mut diagnostics);
            emit::logos::items(&grammar, &facade, &automata, &plan::plan(&grammar, &automata))
        });
    emit::diagnostics(&diagnostics).into_iter().chain(items.unwrap_or_default()).collect()
}
