//! The impls of `__Automaton`: the grammar apart from its token type. This file has the impl that
//! tells the scanner's loop which features the grammar uses.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;

use super::actions::{can_be_empty, pattern_for};
use super::{closers, commas, explain, layout, scanning, streams, tags};
use crate::analysis::Automata;
use crate::codegen::lanes;
use crate::codegen::packing::number;
use crate::plan::{ActionKind, Machine, Plan};
use crate::syntax::{Callback, Grammar, Role};

pub fn implementation(grammar: &Grammar, automata: &Automata, plan: &Plan) -> TokenStream {
    let (machine, tables) = machine(plan);
    let mut goals = Vec::new();
    for &goal in plan.goals.list() {
        goals.push(scanning::goal(grammar, automata, goal));
    }
    let scanning = scanning::impls(grammar, plan, &machine, &tables, &goals);
    let batching = lanes::batching(plan.lanes.as_deref().unwrap_or_default(), &automata.alphabet);
    let tags = tags::functions(plan);
    let closers = closers::functions(grammar, automata, plan);
    let automaton = automaton(grammar, automata, plan);
    let explain = grammar.options.inspect.then(|| explain::implementation(grammar, automata));
    code!(#scanning #batching #tags #closers #automaton #explain)
}

/// The type of the walker's machine, and its tables.
fn machine(plan: &Plan) -> (TokenStream, TokenStream) {
    match &plan.machine {
        Machine::Dfa(comb) => {
            let words = number(comb.failure_words);
            (code!(__runtime::walker::DfaMachine<#words>), comb.to_token_stream())
        }
        Machine::Nfa(nfa) => {
            let nodes = number(nfa.nodes);
            let words = number(nfa.nodes.div_ceil(32));
            (code!(__runtime::walker::NfaMachine<#nodes, #words>), nfa.to_token_stream())
        }
    }
}

fn automaton(grammar: &Grammar, automata: &Automata, plan: &Plan) -> TokenStream {
    let modes = mode_stack(grammar);
    let call = call(grammar);
    let standstill = standstill(grammar, automata, plan);
    let mode_names = mode_names(grammar);
    let twins = number(automata.patterns.mode_count - grammar.mode_count());
    let skips_bom = grammar.skips_bom();
    let has_hook = grammar.options.before.is_some();
    let shows_errors = shows_errors(grammar);
    let first_steering = plan.actions.range(ActionKind::Steering).start;
    let skips = skips(grammar, plan);
    let uses_extras = uses_extras(grammar, plan);
    let layout = layout::items(grammar, plan);
    let closers = closers::items(grammar, automata, plan);
    let need = streams::need(grammar, plan);
    let guess = streams::guess(grammar, plan);
    code! {
        impl __runtime::cursor::Automaton for __Automaton {
            type Modes = #modes;
            type Call = #call;
            type Standstill = #standstill;

            const MODE_NAMES: &'static [&'static str] = &[#mode_names];
            const TWIN_MODES: u16 = #twins;
            const SKIPS_BOM: bool = #skips_bom;
            const HAS_HOOK: bool = #has_hook;
            const SHOWS_ERRORS: bool = #shows_errors;
            const FIRST_STEERING: u32 = #first_steering;

            #skips
            #uses_extras
            #layout
            #closers
            #need
            #guess
        }
    }
}

fn mode_stack(grammar: &Grammar) -> TokenStream {
    // Each of 256 saved modes takes 1, 2, 4 or 8 bits.
    let bits = (grammar.mode_count().next_power_of_two().ilog2() as usize).next_power_of_two();
    let stack_bytes = if grammar.options.modes.is_empty() { 0 } else { 32 * bits };
    let opener_bytes: usize = if grammar.options.must_close { 8 } else { 0 };
    code!(__runtime::cursor::ModeStack<#stack_bytes, #opener_bytes>)
}

/// The room for a call of user code in progress, if there is any.
fn call(grammar: &Grammar) -> TokenStream {
    let has_calls = grammar.options.before.is_some()
        || grammar.rules.iter().any(|rule| rule.values.unescape.is_some())
        || grammar.callbacks().iter().any(|callback| callback.constant.is_none());
    if has_calls { code!(__runtime::cursor::Call) } else { code!(()) }
}

/// The guard against user code that runs again and again at one offset, if there can be any.
fn standstill(grammar: &Grammar, automata: &Automata, plan: &Plan) -> TokenStream {
    let mut may_stall = grammar.options.before.is_some();
    for action in &plan.actions.list {
        let steers =
            grammar.rule(action.rule).callback.as_ref().is_some_and(|own| own.usage.steers);
        may_stall |= steers && can_be_empty(automata, action.rule);
    }
    if may_stall { code!(__runtime::cursor::Standstill) } else { code!(()) }
}

/// The names of the modes, if a message can name one.
fn mode_names(grammar: &Grammar) -> TokenStream {
    let mut names = Vec::new();
    if grammar.options.must_close || grammar.options.inspect {
        for mode in &grammar.options.modes {
            names.push(mode.unraw().to_string().into_token_stream());
        }
    }
    commas(&names)
}

/// Whether the user can see what an error says.
fn shows_errors(grammar: &Grammar) -> bool {
    grammar.variant_with(Role::Fallback).is_none()
        && grammar.options.error.to_token_stream().to_string() != "()"
}

fn skips(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let others =
        pattern_for(grammar, plan, &|rule| rule.callback.is_none() && !grammar.yields(rule));
    let others = others.map(|actions| code!(| #actions));
    code! {
        #[inline]
        fn skips(action: Action) -> bool {
            ::core::matches!(action, Action::SKIP #others)
        }
    }
}

fn uses_extras(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let reaches_extras = |callback: &Option<Callback>| {
        grammar.options.extras.is_some()
            && callback.as_ref().is_some_and(|own| own.usage.has_extras)
    };
    let of_hook = reaches_extras(&grammar.options.before);
    let arm = pattern_for(grammar, plan, &|rule| reaches_extras(&rule.callback))
        .map(|actions| code!(#actions => true,));
    code! {
        #[inline]
        fn uses_extras(action: Action) -> bool {
            match action { Action::HOOK => #of_hook, #arm _ => false }
        }
    }
}
