//! `impl Automaton`: the tables, and the scan function.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::tables::number;
use super::{scan, sieve};
use crate::plan::{Machine, Plan};
use crate::syntax::{Grammar, Variant};

/// It holds none of the user's code, so it is free to import names.
pub fn implementation(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let options = &grammar.options;
    let (machine, tables_type, tables) = match &plan.machine {
        Machine::Dfa(comb) => {
            let words = number(comb.failure_words);
            (code!(DfaMachine<#words>), code!(Dfa), comb.to_token_stream())
        }
        Machine::Nfa(nfa) => {
            let (nodes, words) = (number(nfa.nodes), number(nfa.nodes.div_ceil(64)));
            (code!(NfaMachine<#nodes, #words>), code!(Nfa), nfa.to_token_stream())
        }
    };
    let depth =
        if options.modes.is_empty() { code!(0) } else { code!(__runtime::MODE_DEPTH_LIMIT) };
    let (alphabet, looks_behind) = (&plan.alphabet, plan.looks_behind);
    let names = grammar.variants.iter().map(Variant::text);
    let plain_actions = number(plan.actions.plain.len());
    let skips_bom = !options.bytes && !options.keep_bom;
    let has_hook = options.before.is_some();
    let hook_looks_ahead = options.before.as_ref().is_some_and(|hook| hook.looks_ahead);
    let looks_ahead =
        |rule| grammar.rule(rule).callback.as_ref().is_some_and(|callback| callback.looks_ahead);
    let far_sighted = plan
        .actions
        .others
        .iter()
        .filter(|action| looks_ahead(action.rule))
        .map(|action| action.id);

    let (keywords, scan, sieve) =
        (scan::keywords(&plan.scans), scan::method(&plan.scans), sieve::methods(&plan.scans));
    code! {
        use ::core::option::Option::{None, Some};
        use ::core::primitive::{bool, str, u8, u32, usize};
        use __runtime::{Action, Match};

        #keywords

        impl __runtime::Automaton for __Automaton {
            type Machine = __runtime::#machine;
            type SavedModes = [u8; #depth];

            const NO_SAVED_MODES: Self::SavedModes = [0; #depth];
            const ALPHABET: &'static __runtime::Alphabet = &#alphabet;
            const TABLES: &'static __runtime::#tables_type = &#tables;
            const NAMES: &'static [&'static str] = &[#(#names),*];
            const PLAIN_ACTIONS: u32 = #plain_actions;

            const SKIPS_BOM: bool = #skips_bom;
            const LOOKS_BEHIND: bool = #looks_behind;
            const HAS_HOOK: bool = #has_hook;
            const HOOK_LOOKS_AHEAD: bool = #hook_looks_ahead;

            #[inline]
            fn looks_ahead(action: Action) -> bool {
                match action {
                    #(#far_sighted => true,)*
                    _ => false,
                }
            }

            #scan
            #sieve
        }
    }
}
