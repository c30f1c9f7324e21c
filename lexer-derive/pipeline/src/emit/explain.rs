//! The tables with which a scanner explains its tokens.

use proc_macro2::TokenStream;

use crate::analysis::Automata;
use crate::codegen::packing::number;
use crate::index::ActionId;
use crate::plan::NfaTables;
use crate::syntax::Grammar;

pub fn implementation(grammar: &Grammar, Automata { nfa, alphabet, .. }: &Automata) -> TokenStream {
    let rules = nfa.rules.iter().map(|own| {
        let (rule, name, distance) = (grammar.rule(own.id), grammar.rule_name(own.id), own.distance);
        let (pattern, priority, is_invalid) = (rule.spelling(), rule.priority, rule.message.is_some());
        code!(__runtime::RuleText { name: #name, pattern: #pattern, priority: #priority, distance: #distance, is_invalid: #is_invalid })
    });
    let (tables, nodes) =
        (NfaTables::new(nfa, alphabet, |_| ActionId::NONE, |_| 0), number(nfa.nodes.len()));
    code! {
        impl __runtime::Explain for __Automaton {
            #[inline]
            fn explain(__query: &__runtime::walker::Query<'_>, __base: usize, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                static RULES: &[__runtime::RuleText] = &[#(#rules),*];
                <Self as __runtime::Explain>::write::<#nodes>((&const { #tables }, RULES), __query, __base, __f)
            }
        }
    }
}
