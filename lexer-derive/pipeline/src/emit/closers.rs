//! The items of `impl Automaton` for rules with `until`.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::actions::{end_of_head, ends, find_tags};
use crate::analysis::Automata;
use crate::automata::Goal;
use crate::codegen::packing::number;
use crate::index::NodeId;
use crate::plan::{Action, ActionKind, CloserNode, CloserPlan, Plan, Stops};
use crate::syntax::Grammar;

pub fn items(grammar: &Grammar, automata: &Automata, plan: &Plan) -> TokenStream {
    let closers = automata.closers.values();
    let Some(threads) = closers.iter().map(|closer| closer.threads).max() else {
        return code!(
            type Pursuit = ();
        );
    };
    let groups = closers.iter().map(|closer| closer.groups.len()).max().unwrap_or(0);
    let first = plan.actions.range(ActionKind::Closing).start;
    let arms = plan.actions.list.iter().filter_map(|action| arm(grammar, automata, plan, action));
    code! {
        type Pursuit = __runtime::closer::Pursuit<#threads, #groups>;

        const FIRST_CLOSING: Option<u32> = Some(#first);

        #[inline]
        fn pursue(action: Action, __lexeme: __runtime::lexeme::Lexeme<'_>) -> Option<Self::Pursuit> {
            use __runtime::closer::{Closer, Node, Pursuit, Stops};
            match action.0 { #(#arms)* _ => None }
        }
    }
}

fn arm(
    grammar: &Grammar,
    automata: &Automata,
    plan: &Plan,
    action: &Action,
) -> Option<TokenStream> {
    let (CloserPlan { nodes, start, stops }, rule) = (plan.closers.get(&action.rule)?, action.rule);
    let groups: Vec<_> = automata.closers[&rule]
        .groups
        .iter()
        .map(|text| ends(automata, rule, text.group))
        .collect();
    let split = action.split.iter().map(|split| end_of_head(split, rule, &code!(__lexeme)));
    let tags = find_tags(automata, rule).filter(|_| !groups.is_empty()).into_iter();
    let goal = plan.goals.of(grammar.rule(rule).variant.map_or(Goal::Unknown, Goal::Variant));
    let stops = match stops {
        Stops::Anywhere => code!(Anywhere),
        Stops::At(bytes) => code!(At([#(#bytes),*])),
        Stops::After(bytes) => code!(After([#(#bytes),*])),
    };
    let (id, start) = (number(action.id.0), number(start.0));
    Some(code! {
        #id => {
            static CLOSER: Closer = Closer { nodes: &[#(#nodes),*], start: #start, stops: Stops::#stops, goal: #goal };
            #(let __lexeme = __lexeme.to(#split);)*
            #(let __tags = #tags?;)*
            Some(Pursuit::new(&CLOSER, __lexeme, &[#([#groups]),*]))
        }
    })
}

impl ToTokens for CloserNode {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Step(set, NodeId(next)) => code!(Node::Step(#set, #next as u16)),
            Self::Split(NodeId(first), NodeId(second)) => {
                code!(Node::Split(#first as u16, #second as u16))
            }
            Self::Look(sets, NodeId(next)) => code!(Node::Look(&[#(#sets),*], #next as u16)),
            Self::Group { index, is_caseless, next } => {
                let (index, next) = (number(*index), number(next.0));
                code!(Node::Group(#index, #is_caseless, #next))
            }
            Self::Closer => code!(Node::Closer),
            Self::Opener => code!(Node::Opener),
        });
    }
}
