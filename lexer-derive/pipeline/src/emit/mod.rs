//! From the plan to tokens. Nothing here can fail.

mod actions;
mod automaton;
mod callback;
mod closers;
mod construct;
mod dispatch;
mod explain;
mod fields;
mod impls;
mod kind;
mod layout;
#[cfg(feature = "logos")]
pub mod logos;
mod modes;
mod scanning;
mod streams;
mod tags;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};

use crate::analysis::Automata;
use crate::codegen::{commas, ident, inline_if_optimized};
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
    let kind_enum = kind::definition(grammar);
    let kind_impls = kind::implementation(grammar);
    let lexer_impl = impls::lexer(grammar, automata, plan);
    let streaming_impl = impls::streaming(grammar);
    let escapes_impl = impls::escapes(grammar, plan);
    let constants = inspection.map(|inspection| impls::inspection(grammar, inspection));
    let automaton_impl = automaton::implementation(grammar, automata, plan);
    code! {
        #mode_enum
        #kind_enum
        const _: () = {
            use #core as __core;
            use __core::runtime as __runtime;
            use __runtime::actions::{Fallback as _, Infer as _, InferNested as _, OtherErrorType as _, OtherField as _, ReturnedInside as _};

            pub struct __Automaton;

            #mode_impl
            #kind_impls
            #lexer_impl
            #streaming_impl
            #escapes_impl
            #constants
            const _: () = { #automaton_impl };
        };
    }
}

pub fn diagnostics(diagnostics: &Diagnostics) -> TokenStream {
    let mut tokens = TokenStream::new();
    for Diagnostic { span, message } in &diagnostics.errors {
        tokens.extend(syn::Error::new(*span, message).into_compile_error());
    }
    // On stable Rust, using a deprecated item is a macro's only way to warn.
    for (kind, Diagnostic { span, message }) in &diagnostics.warnings {
        let kind = Ident::new(kind, *span);
        tokens.extend(quote_spanned! {*span=>
            const _: () = {
                #[deprecated(note = #message)]
                const #kind: () = ();
                #kind
            };
        });
    }
    tokens
}
