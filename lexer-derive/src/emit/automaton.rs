//! The impls of `__Automaton`: the grammar apart from its token type.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;

use super::tables::number;
use super::{ident, scan, tags};
use crate::analysis::Automata;
use crate::automata::Goal;
use crate::plan::{ActionKind, Machine, Plan};
use crate::syntax::{Callback, Grammar, Reach, Role};

/// Every name that this code binds.
const BINDINGS: &[&str] = &[
    "action",
    "at",
    "chunk",
    "class",
    "end",
    "entry",
    "from",
    "input",
    "mode",
    "registers",
    "saved",
    "start",
    "width",
    "word",
    "words",
];

pub fn implementation(grammar: &Grammar, automata: &Automata, plan: &Plan) -> TokenStream {
    let (machine, tables) = match &plan.machine {
        Machine::Dfa(comb) => {
            let words = number(comb.failure_words);
            (code!(__runtime::walker::DfaMachine<#words>), comb.to_token_stream())
        }
        Machine::Nfa(nfa) => {
            let (nodes, words) = (number(nfa.nodes), number(nfa.nodes.div_ceil(32)));
            (code!(__runtime::walker::NfaMachine<#nodes, #words>), nfa.to_token_stream())
        }
    };
    let goals = plan.goals.iter().map(|&own| goal(grammar, automata, own));
    let scanning = scanning(grammar, plan, &machine, &tables, code!(#(#goals),*));
    let (batching, tags, automaton) =
        (scan::batching(&plan.scans), tags::functions(plan), automaton(grammar, automata, plan));
    code!(#scanning #batching #tags #automaton)
}

/// All that it takes to find a match. It holds none of the user's code, so it is free to import
/// names, and to hide any constant that would capture one of its bindings behind a function.
pub fn scanning(
    grammar: &Grammar,
    plan: &Plan,
    machine: &TokenStream,
    tables: &TokenStream,
    goals: TokenStream,
) -> TokenStream {
    let (alphabet, behind) = (&plan.alphabet, ident(&format!("{:?}", plan.behind)));
    let recovery = ident(&format!("{:?}", grammar.options.recovery));
    let (bindings, goto_code) = (BINDINGS.iter().copied().map(ident), scan::goto_code(&plan.scans));
    code! {
        use ::core::option::Option::{self, None, Some};
        use ::core::primitive::{bool, str, u16, u32, usize};
        use __runtime::tables::{Action, Match};
        use __runtime::walker::Goal;

        #(fn #bindings() {})*

        impl __runtime::tables::Classify for __Automaton {
            const ALPHABET: &'static __runtime::tables::Alphabet = &#alphabet;
            const BEHIND: __runtime::tables::Behind = __runtime::tables::Behind::#behind;
        }

        impl __runtime::walker::Walk for __Automaton {
            type Machine = #machine;

            const TABLES: &'static <Self::Machine as __runtime::walker::Machine>::Tables = &#tables;
            const GOALS: &'static [Goal] = &[#goals];
            const RECOVERY: __runtime::walker::Recovery = __runtime::walker::Recovery::#recovery;
        }

        #goto_code
    }
}

fn goal(grammar: &Grammar, automata: &Automata, goal: Goal) -> TokenStream {
    match goal {
        Goal::Unknown => code!(Goal::Unknown),
        Goal::Literals => code!(Goal::Literals),
        Goal::Variant(variant) => {
            let name = grammar.variant(variant).text();
            code!(Goal::Variant(#name))
        }
        Goal::Literal(rule) => {
            let name = grammar.rule(rule).variant.map(|variant| grammar.variant(variant).text());
            let name = name.map_or(code!(None), |name| code!(Some(#name)));
            let text = automata
                .patterns
                .of(rule)
                .and_then(|pattern| pattern.literal.as_deref())
                .unwrap_or_default();
            code!(Goal::Literal(#name, #text))
        }
    }
}

fn automaton(grammar: &Grammar, automata: &Automata, plan: &Plan) -> TokenStream {
    let (options, declared) = (&grammar.options, grammar.mode_count());
    // Each of 256 saved modes takes 1, 2, 4 or 8 bits.
    let bits = (declared.next_power_of_two().ilog2() as usize).next_power_of_two();
    let (stack_bytes, opener_bytes) = (
        if options.modes.is_empty() { 0 } else { 32 * bits },
        if options.must_close { 8_usize } else { 0 },
    );
    let names =
        options.modes.iter().filter(|_| options.must_close).map(|mode| mode.unraw().to_string());
    let (twins, first_steering) = (
        number(automata.patterns.mode_count - declared),
        plan.actions.range(ActionKind::Steering).start,
    );
    let has_fallback = grammar.variant_with(Role::Fallback).is_some();
    let (skips_bom, has_hook) = (grammar.skips_bom(), options.before.is_some());

    let arm = |action: TokenStream, callback: &Option<Callback>| {
        let reach = callback
            .as_ref()
            .map(|callback| callback.usage.reach)
            .filter(|&reach| reach != Reach::Nothing)?;
        let reach = ident(&format!("{reach:?}"));
        Some(code!(#action => __runtime::cursor::Reach::#reach,))
    };
    let rule_arms =
        plan.actions.list.iter().filter_map(|action| {
            arm(action.id.to_token_stream(), &grammar.rule(action.rule).callback)
        });
    let hook_arm = arm(code!(Action::HOOK), &options.before);
    code! {
        impl __runtime::cursor::Automaton for __Automaton {
            type Modes = __runtime::cursor::ModeStack<#stack_bytes, #opener_bytes>;

            const MODE_NAMES: &'static [&'static str] = &[#(#names),*];
            const TWIN_MODES: u16 = #twins;
            const SKIPS_BOM: bool = #skips_bom;
            const HAS_HOOK: bool = #has_hook;
            const HAS_FALLBACK: bool = #has_fallback;
            const FIRST_STEERING: u32 = #first_steering;

            #[inline(always)]
            fn reach(action: Action) -> __runtime::cursor::Reach {
                match action {
                    #(#rule_arms)*
                    #hook_arm
                    _ => __runtime::cursor::Reach::Nothing,
                }
            }
        }
    }
}
