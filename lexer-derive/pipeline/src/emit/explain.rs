//! The tables with which a scanner explains its tokens.

use proc_macro2::TokenStream;

use crate::analysis::Automata;
use crate::codegen::packing::number;
use crate::plan::NfaTables;
use crate::syntax::Grammar;

pub fn implementation(grammar: &Grammar, Automata { nfa, alphabet, .. }: &Automata) -> TokenStream {
    let mut rules = Vec::new();
    for own in &nfa.rules {
        let rule = grammar.rule(own.id);
        let name = grammar.rule_name(own.id);
        let pattern = rule.spelling();
        let priority = rule.priority;
        let distance = own.distance;
        let is_invalid = rule.message.is_some();
        rules.push(code!(__runtime::RuleText { name: #name, pattern: #pattern, priority: #priority, distance: #distance, is_invalid: #is_invalid }));
    }
    let rules = super::commas(&rules);
    let tables = NfaTables::bare(nfa, alphabet);
    let nodes = number(nfa.nodes.len());
    code! {
        impl __runtime::Explain for __Automaton {
            #[inline]
            fn explain(__query: &__runtime::walker::Query<'_>, __base: usize, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                static RULES: &[__runtime::RuleText] = &[#rules];
                <Self as __runtime::Explain>::write::<#nodes>((&const { #tables }, RULES), __query, __base, __f)
            }
        }
    }
}
