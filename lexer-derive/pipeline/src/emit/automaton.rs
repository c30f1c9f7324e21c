//! The impls of `__Automaton`: the grammar apart from its token type.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;

use super::actions::{can_be_empty, end_of_head};
use super::construct::layout_role;
use super::{closers, explain, ident, tags};
use crate::analysis::Automata;
use crate::automata::{Command, Goal};
use crate::codegen::packing::{self, number};
use crate::codegen::{goto_code, lanes};
use crate::index::{ActionId, ModeId};
use crate::plan::{Action, ActionKind, Machine, Plan, Sieve, Split, TagPlan};
use crate::syntax::{Callback, Grammar, ModeChange, Reach, Role, Rule, Variant};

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
    let goals = plan.goals.list().iter().map(|&own| goal(grammar, automata, own));
    let scanning = scanning(grammar, plan, &machine, &tables, &Vec::from_iter(goals));
    let batching = lanes::batching(plan.lanes.as_deref().unwrap_or_default(), &automata.alphabet);
    let tags = tags::functions(plan);
    let automaton = automaton(grammar, automata, plan);
    let explain = grammar.options.inspect.then(|| explain::implementation(grammar, automata));
    code!(#scanning #batching #tags #automaton #explain)
}

/// All that it takes to find a match. It holds none of the user's code, so it is free to import
/// names, and to hide any constant that would capture one of its bindings behind a function.
pub fn scanning(
    grammar: &Grammar,
    plan: &Plan,
    machine: &TokenStream,
    tables: &TokenStream,
    goals: &[TokenStream],
) -> TokenStream {
    let goal_count = number(goals.len());
    let (alphabet, behind) = (&plan.alphabet, ident(&format!("{:?}", plan.behind)));
    let recovery = ident(&format!("{:?}", grammar.options.recovery));
    let extensions = goto_code::Extensions {
        closer: &|action| closers::closing_function(plan, action),
        steps_tables: matches!(plan.machine, Machine::Dfa(_)),
        reports_errors: !plan.sieves.is_empty(),
    };
    let (bindings, goto_code) =
        (BINDINGS.iter().copied().map(ident), goto_code::goto_code(&plan.scans, &extensions));
    let next_start = next_start(plan);
    code! {
        use ::core::option::Option::{self, None, Some};
        use ::core::primitive::{bool, str, u16, u32, usize};
        use __runtime::goto::Peek::{Byte, Unknown};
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
            const GOALS: &'static [Goal] = { static GOALS: [Goal; #goal_count] = [#(#goals),*]; &GOALS };
            const RECOVERY: __runtime::walker::Recovery = __runtime::walker::Recovery::#recovery;

            #next_start
        }

        #goto_code
    }
}

/// The search for where a match can begin, with `recover = next_match`.
fn next_start(plan: &Plan) -> Option<TokenStream> {
    let (last, others) = plan.sieves.split_last()?;
    let (modes, searches, last) =
        ((0..others.len()).map(number), others.iter().map(Sieve::search), last.search());
    Some(code! {
        #[inline]
        fn next_start(mode: u16, input: &__runtime::goto::Input<'_>, at: usize) -> Option<usize> {
            match mode { #(#modes => #searches,)* _ => #last }
        }
    })
}

fn goal(grammar: &Grammar, automata: &Automata, goal: Goal) -> TokenStream {
    let subject = match goal {
        Goal::Variant(subject) => Some(subject),
        Goal::Group(rule, _) => grammar.rule(rule).variant,
        Goal::Unknown | Goal::Literals | Goal::Literal(_) | Goal::Message(_) => None,
    };
    if let Some((subject, label)) = subject.and_then(|own| Some((own, grammar.label(own)?))) {
        let name = grammar.variants.get(subject.index()).map(Variant::text);
        let name = name.map_or(code!(None), |name| code!(Some(#name)));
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
            let names =
                automata.bindings[rule.index()].as_ref().map(|binding| &binding.names[group]);
            let variant = grammar.rule_name(rule);
            code!(Goal::Field([#variant, #names]))
        }
        Goal::Message(rule) => {
            let message = &grammar.rule(rule).message;
            code!(Goal::Message(#message))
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
    let names = options
        .modes
        .iter()
        .filter(|_| options.must_close || options.inspect)
        .map(|mode| mode.unraw().to_string());
    let (twins, first_steering) = (
        number(automata.patterns.mode_count - declared),
        plan.actions.range(ActionKind::Steering).start,
    );
    let is_unit = |error: &syn::Type| error.to_token_stream().to_string() == "()";
    let shows_errors = grammar.variant_with(Role::Fallback).is_none()
        && !options.error.as_ref().is_some_and(is_unit);
    let (skips_bom, has_hook) = (grammar.skips_bom(), options.before.is_some());
    let has_calls = has_hook
        || grammar.rules.iter().any(|rule| rule.values.unescape.is_some())
        || grammar.callbacks().any(|callback| callback.constant.is_none());
    let call = if has_calls { code!(__runtime::cursor::Call) } else { code!(()) };
    let can_be_empty = |action: &&Action| can_be_empty(automata, action.rule);
    let mut empty_rules =
        plan.actions.list.iter().filter(can_be_empty).map(|action| grammar.rule(action.rule));
    let may_stall = has_hook
        || empty_rules
            .any(|rule| rule.callback.as_ref().is_some_and(|callback| callback.usage.steers));
    let standstill = if may_stall { code!(__runtime::cursor::Standstill) } else { code!(()) };
    let skips =
        actions_where(grammar, plan, |rule| rule.callback.is_none() && !grammar.yields(rule));
    let reaches_extras = |callback: &Option<Callback>| {
        options.extras.is_some() && callback.as_ref().is_some_and(|own| own.usage.has_extras)
    };
    let (with_extras, hook_has_extras) = (
        actions_where(grammar, plan, |rule| reaches_extras(&rule.callback)),
        reaches_extras(&options.before),
    );
    let (layout, [closers, closer_code]) =
        (layout(grammar, plan), closers::items(grammar, automata, plan));
    let (need, guess) = (need(grammar, plan), guess(grammar, plan));
    code! {
        #closer_code

        impl __runtime::cursor::Automaton for __Automaton {
            type Modes = __runtime::cursor::ModeStack<#stack_bytes, #opener_bytes>;
            type Call = #call;
            type Standstill = #standstill;

            const MODE_NAMES: &'static [&'static str] = &[#(#names),*];
            const TWIN_MODES: u16 = #twins;
            const SKIPS_BOM: bool = #skips_bom;
            const HAS_HOOK: bool = #has_hook;
            const SHOWS_ERRORS: bool = #shows_errors;
            const FIRST_STEERING: u32 = #first_steering;

            #[inline]
            fn skips(action: Action) -> bool {
                ::core::matches!(action, Action::SKIP #(| #skips)*)
            }

            #[inline]
            fn uses_extras(action: Action) -> bool {
                match action { Action::HOOK => #hook_has_extras, #(#with_extras => true,)* _ => false }
            }

            #layout
            #closers
            #need
            #guess
        }
    }
}

fn layout(grammar: &Grammar, plan: &Plan) -> TokenStream {
    const DEFAULT_TAB_WIDTH: u16 = 8;
    if grammar.variant_with(Role::Newline).is_none() {
        return code!(
            type Layout = ();
        );
    }
    let width = grammar.options.tab_width.map_or(DEFAULT_TAB_WIDTH, |(_, width)| width);
    let width = grammar.variant_with(Role::Indent).map_or(code!(None), |_| code!(Some(#width)));
    let role_of = |rule: &Rule| grammar.kept_variant(rule).map(|variant| variant.role);
    let others = actions_where(grammar, plan, |rule| {
        rule.message.is_none()
            && matches!(
                role_of(rule),
                None | Some(Role::Trivia | Role::Newline | Role::SoftNewline)
            )
    });
    let callbacks = actions_where(grammar, plan, |rule| rule.callback.is_some());
    // Tokens come unpredictably, and a `match` would be a jump. The mask spares a bounds check.
    let mut roles = vec![layout_role(Role::Token); ActionId::FIRST_OWN as usize];
    roles.extend(
        plan.actions
            .list
            .iter()
            .map(|action| layout_role(role_of(grammar.rule(action.rule)).unwrap_or(Role::Token))),
    );
    roles.resize(roles.len().next_power_of_two(), layout_role(Role::Token));
    let (count, hook) =
        (roles.len(), grammar.options.before.as_ref().map(|_| code!(Action::HOOK => None,)));
    code! {
        type Layout = __runtime::cursor::Layout;

        const TAB_WIDTH: Option<u16> = #width;

        #[inline(always)]
        fn makes_token(action: Action) -> bool {
            !::core::matches!(action, Action::SKIP | Action::END | Action::WAIT #(| #others)*)
        }

        #[inline(always)]
        fn role(action: Action) -> Option<__runtime::cursor::Role> {
            static ROLES: [__runtime::cursor::Role; #count] = [#(#roles),*];
            match action { #hook #(#callbacks => None,)* _ => Some(ROLES[action.0 as usize % #count]) }
        }
    }
}

/// The pattern for the actions whose rules pass `test`, if there are any.
fn actions_where(grammar: &Grammar, plan: &Plan, test: impl Fn(&Rule) -> bool) -> Vec<TokenStream> {
    let actions = plan.actions.list.iter().filter(|action| test(grammar.rule(action.rule)));
    let ids = Vec::from_iter(actions.map(|action| number(action.id.0)));
    Vec::from_iter((!ids.is_empty()).then(|| code!(Action(#(#ids)|*))))
}

fn need(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let of_callback = |callback: &Option<Callback>| match callback.as_ref()?.usage {
        usage if usage.reach == Reach::Window && usage.has_extras => Some(code!(WindowAndExtras)),
        usage if usage.reach == Reach::Window => Some(code!(Window)),
        usage => (usage.reach == Reach::Byte).then(|| code!(Character)),
    };
    // An assertion at the end of a match can decide a group, or the split, though not the match.
    let sees_ahead = |tags: &TagPlan| {
        let is_conditional =
            |cases: &[(Vec<_>, _)]| cases.iter().any(|(classes, _)| !classes.is_empty());
        tags.commands
            .iter()
            .any(|command| matches!(command, Command::Finish(cases) if is_conditional(cases)))
    };
    let of_rule = |action: &Action| {
        let is_needed = match &action.split {
            Some(Split::Search { .. }) => true,
            Some(Split::Tag(tags)) if sees_ahead(tags) => true,
            _ => plan.tags.get(&action.rule).is_some_and(sees_ahead),
        };
        (is_needed && action.kind != ActionKind::Closing).then(|| code!(Character))
    };
    let arms = plan.actions.list.iter().filter_map(|action| {
        let (id, need) = (
            packing::action(action.id),
            of_callback(&grammar.rule(action.rule).callback).or_else(|| of_rule(action))?,
        );
        Some(code!(#id => __runtime::cursor::Need::#need,))
    });
    let hook = of_callback(&grammar.options.before).into_iter();
    code! {
        #[inline(always)]
        fn need(action: Action) -> __runtime::cursor::Need {
            match action {
                #(#arms)*
                #(Action::HOOK => __runtime::cursor::Need::#hook,)*
                _ => __runtime::cursor::Need::Nothing,
            }
        }
    }
}

fn guess(grammar: &Grammar, plan: &Plan) -> Option<TokenStream> {
    let arm = |action: &Action| {
        let split = action.split.as_ref().filter(|_| action.kind != ActionKind::Closing);
        let change = grammar.rule(action.rule).mode_change.map(|change| match change {
            ModeChange::Push(ModeId(mode)) => {
                code!(__runtime::cursor::Stack::push(__modes, #mode as _, __lexeme.start).ok()?;)
            }
            ModeChange::Switch(ModeId(mode)) => {
                code!(__runtime::cursor::Stack::switch(__modes, #mode as _);)
            }
            ModeChange::Pop => code!(__runtime::cursor::Stack::pop(__modes).ok()?;),
        });
        let (id, end) = (
            packing::action(action.id),
            split.map_or(code!(__lexeme.end), |split| {
                end_of_head(split, action.rule, &code!(__lexeme))
            }),
        );
        (change.is_some() || split.is_some()).then(|| code!(#id => { #change #end }))
    };
    let arms: Vec<TokenStream> = plan.actions.list.iter().filter_map(arm).collect();
    (!arms.is_empty()).then(|| {
        code! {
            #[inline]
            fn guess(action: Action, __lexeme: __runtime::lexeme::Lexeme<'_>, __modes: &mut Self::Modes) -> Option<usize> {
                Some(match action { #(#arms)* _ => __lexeme.end })
            }
        }
    })
}
