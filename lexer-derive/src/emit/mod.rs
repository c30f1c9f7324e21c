//! From the plan to tokens. Nothing here can fail.

/// `quote!` with hygiene, so that locals and labels are invisible to callbacks. That does not
/// keep a constant in scope from capturing a binding, so near the user's code names begin with `__`.
macro_rules! code {
    ($($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

mod actions;
mod automaton;
mod callback;
mod closers;
mod construct;
mod dispatch;
mod explain;
mod impls;
pub mod logos;
mod modes;
mod scan;
mod states;
mod tables;
mod tags;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

use crate::analysis::Automata;
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::inspect::Inspection;
use crate::plan::Plan;
use crate::syntax::Grammar;

pub fn items(
    grammar: &Grammar,
    automata: &Automata,
    plan: &Plan,
    inspection: Option<&Inspection>,
) -> TokenStream {
    let core = grammar
        .options
        .runtime
        .as_ref()
        .map_or_else(|| code!(::lexer_core), ToTokens::to_token_stream);
    let mode_enum = modes::definition(grammar);
    let mode_impl = modes::implementation(grammar);
    let lexer_impl = impls::lexer(grammar, automata, plan);
    let streaming_impl = impls::streaming(grammar);
    let constants = inspection.map(|inspection| impls::inspection(grammar, inspection));
    let automaton_impl = automaton::implementation(grammar, automata, plan);
    code! {
        #mode_enum
        const _: () = {
            use #core as __core;
            use #core::runtime as __runtime;
            use #core::runtime::actions::{Fallback as _, Infer as _, InferNested as _, OtherErrorType as _, ReturnedInside as _};

            pub struct __Automaton;

            #mode_impl
            #lexer_impl
            #streaming_impl
            #constants
            const _: () = { #automaton_impl };
        };
    }
}

pub fn diagnostics(Diagnostics { errors, warnings }: &Diagnostics) -> TokenStream {
    let error = |Diagnostic { span, message }: &Diagnostic| {
        syn::Error::new(*span, message).into_compile_error()
    };
    // On stable Rust, using a deprecated item is a macro's only way to warn.
    let warning = |(kind, Diagnostic { span, message }): &(&str, Diagnostic)| {
        let kind = Ident::new(kind, *span);
        quote_spanned! {*span=>
            const _: () = {
                #[deprecated(note = #message)]
                const #kind: () = ();
                #kind
            };
        }
    };
    errors.iter().map(error).chain(warnings.iter().map(warning)).collect()
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}
