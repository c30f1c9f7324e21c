//! The impls of `__Automaton` that find a match: its classes, its tables and its goto code.

use proc_macro2::TokenStream;

use super::{closers, commas, ident};
use crate::analysis::Automata;
use crate::automata::Goal;
use crate::codegen::goto_code;
use crate::codegen::packing::number;
use crate::index::VariantId;
use crate::plan::{Machine, Plan};
use crate::syntax::Grammar;

/// Every name that this code binds.
const BINDINGS: &[&str] = &[
    "action",
    "at",
    "chunk",
    "class",
    "end",
    "entry",
    "found",
    "from",
    "groups",
    "input",
    "mode",
    "place",
    "registers",
    "saved",
    "segment",
    "start",
    "to",
    "width",
    "word",
    "words",
];

/// These impls hold none of the user's code, so they are free to import names. A constant of the
/// user's would capture a binding of the same name, so each binding's name is shadowed by a function.
pub fn impls(
    grammar: &Grammar,
    plan: &Plan,
    machine: &TokenStream,
    tables: &TokenStream,
    goals: &[TokenStream],
) -> TokenStream {
    let goal_count = number(goals.len());
    let goals = commas(goals);
    let alphabet = &plan.alphabet;
    let behind = ident(&format!("{:?}", plan.behind));
    let recovery = ident(&format!("{:?}", grammar.options.recovery));
    let extensions = goto_code::Extensions {
        closer: &|action| closers::closing_function(plan, action),
        steps_tables: matches!(plan.machine, Machine::Dfa(_)),
        reports_errors: !plan.sieves.is_empty(),
    };
    let goto_code = goto_code::goto_code(&plan.scans, &extensions);
    let mut shields = TokenStream::new();
    for name in BINDINGS {
        let name = ident(name);
        shields.extend(code!(fn #name() {}));
    }
    let next_start = next_start(plan);
    code! {
        use ::core::option::Option::{self, None, Some};
        use ::core::primitive::{bool, str, u16, u32, usize};
        use __runtime::goto::Peek::{Byte, Unknown};
        use __runtime::tables::{Action, Match};
        use __runtime::walker::Goal;

        #shields

        impl __runtime::tables::Classify for __Automaton {
            const ALPHABET: &'static __runtime::tables::Alphabet = &#alphabet;
            const BEHIND: __runtime::tables::Behind = __runtime::tables::Behind::#behind;
        }

        impl __runtime::walker::Walk for __Automaton {
            type Machine = #machine;

            const TABLES: &'static <Self::Machine as __runtime::walker::Machine>::Tables = &#tables;
            const GOALS: &'static [Goal] = { static GOALS: [Goal; #goal_count] = [#goals]; &GOALS };
            const RECOVERY: __runtime::walker::Recovery = __runtime::walker::Recovery::#recovery;

            #next_start
        }

        #goto_code
    }
}

/// The search for where a match can begin, with `recover = next_match`.
fn next_start(plan: &Plan) -> Option<TokenStream> {
    let (last, others) = plan.sieves.split_last()?;
    let mut arms = TokenStream::new();
    for (mode, sieve) in others.iter().enumerate() {
        let mode = number(mode);
        let search = sieve.search();
        arms.extend(code!(#mode => #search,));
    }
    let last = last.search();
    Some(code! {
        #[inline]
        fn next_start(mode: u16, input: &__runtime::goto::Input<'_>, at: usize) -> Option<usize> {
            match mode { #arms _ => #last }
        }
    })
}

/// The runtime's `Goal`, by which an error names what it is about.
pub fn goal(grammar: &Grammar, automata: &Automata, goal: Goal) -> TokenStream {
    let name_of = |subject: Option<VariantId>| match subject
        .and_then(|own| grammar.variants.get(own.index()))
    {
        Some(variant) => {
            let name = variant.text();
            code!(Some(#name))
        }
        None => code!(None),
    };
    let subject = match goal {
        Goal::Variant(subject) => Some(subject),
        Goal::Group(rule, _) => grammar.rule(rule).variant,
        Goal::Unknown | Goal::Literals | Goal::Literal(_) | Goal::Message(_) => None,
    };
    if let Some(label) = subject.and_then(|own| grammar.label(own)) {
        let name = name_of(subject);
        return code!(Goal::Labelled(#name, #label));
    }
    match goal {
        Goal::Unknown => code!(Goal::Unknown),
        Goal::Literals => code!(Goal::Literals),
        Goal::Variant(variant) => {
            let name = grammar.variant(variant).text();
            code!(Goal::Variant(#name))
        }
        Goal::Group(rule, group) => {
            let variant = grammar.rule_name(rule);
            let field =
                automata.bindings[rule.index()].as_ref().map(|binding| &binding.names[group]);
            code!(Goal::Field([#variant, #field]))
        }
        Goal::Message(rule) => {
            let message = &grammar.rule(rule).message;
            code!(Goal::Message(#message))
        }
        Goal::Literal(rule) => {
            let name = name_of(grammar.rule(rule).variant);
            let text = automata
                .patterns
                .of(rule)
                .and_then(|pattern| pattern.literal.as_deref())
                .unwrap_or_default();
            code!(Goal::Literal(#name, #text))
        }
    }
}
