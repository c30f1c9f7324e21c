//! The methods of `impl Automaton` that tell streams and parallel scans about an action without
//! performing it.

use proc_macro2::TokenStream;

use super::actions::end_of_head;
use crate::automata::Command;
use crate::codegen::packing;
use crate::index::ModeId;
use crate::plan::{Action, ActionKind, Plan, Split, TagPlan};
use crate::syntax::{Callback, Grammar, ModeChange, Reach};

/// How much input must follow a match before its action may run.
pub fn need(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let mut arms = TokenStream::new();
    for action in &plan.actions.list {
        let of_rule = rule_sees_ahead(plan, action).then(|| code!(Character));
        if let Some(need) = need_of(&grammar.rule(action.rule).callback).or(of_rule) {
            let id = packing::action(action.id);
            arms.extend(code!(#id => __runtime::cursor::Need::#need,));
        }
    }
    if let Some(need) = need_of(&grammar.options.before) {
        arms.extend(code!(Action::HOOK => __runtime::cursor::Need::#need,));
    }
    code! {
        #[inline(always)]
        fn need(action: Action) -> __runtime::cursor::Need {
            match action { #arms _ => __runtime::cursor::Need::Nothing, }
        }
    }
}

/// The variant of the runtime's `Need`, unless that is `Nothing`.
fn need_of(callback: &Option<Callback>) -> Option<TokenStream> {
    let usage = callback.as_ref()?.usage;
    match usage.reach {
        Reach::Window if usage.has_extras => Some(code!(WindowAndExtras)),
        Reach::Window => Some(code!(Window)),
        Reach::Byte => Some(code!(Character)),
        Reach::Nothing => None,
    }
}

/// Whether an assertion at the end of the match can decide a group or the end of the token, though
/// the match itself is certain.
fn rule_sees_ahead(plan: &Plan, action: &Action) -> bool {
    let split_sees_ahead = match &action.split {
        Some(Split::Search { .. }) => true,
        Some(Split::Tag(tags)) => tags_see_ahead(tags),
        Some(Split::TrimTail(_)) | None => false,
    };
    action.kind != ActionKind::Closing
        && (split_sees_ahead || plan.tags.get(&action.rule).is_some_and(tags_see_ahead))
}

fn tags_see_ahead(tags: &TagPlan) -> bool {
    tags.commands.iter().any(|command| match command {
        Command::Finish(cases) => cases.iter().any(|(classes, _)| !classes.is_empty()),
        Command::Assign(_) => false,
    })
}

/// Where the scan goes on after a match, and in which mode, if no user code steers it.
pub fn guess(grammar: &Grammar, plan: &Plan) -> Option<TokenStream> {
    let mut arms = TokenStream::new();
    for action in &plan.actions.list {
        let change = grammar.rule(action.rule).mode_change.map(change_mode);
        let end = match &action.split {
            Some(split) if action.kind != ActionKind::Closing => {
                end_of_head(split, action.rule, &code!(__lexeme))
            }
            _ if change.is_some() => code!(__lexeme.end),
            _ => continue,
        };
        let id = packing::action(action.id);
        arms.extend(code!(#id => { #change #end }));
    }
    if arms.is_empty() {
        return None;
    }
    Some(code! {
        #[inline]
        fn guess(action: Action, __lexeme: __runtime::lexeme::Lexeme<'_>, __modes: &mut Self::Modes) -> Option<usize> {
            Some(match action { #arms _ => __lexeme.end })
        }
    })
}

fn change_mode(change: ModeChange) -> TokenStream {
    match change {
        ModeChange::Push(ModeId(mode)) => {
            code!(__runtime::cursor::Stack::push(__modes, #mode as _, __lexeme.start).ok()?;)
        }
        ModeChange::Switch(ModeId(mode)) => {
            code!(__runtime::cursor::Stack::switch(__modes, #mode as _);)
        }
        ModeChange::Pop => code!(__runtime::cursor::Stack::pop(__modes).ok()?;),
    }
}
