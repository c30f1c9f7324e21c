//! The functions that run tagged DFAs. Each returns the position of every tag in a lexeme.

use proc_macro2::{Ident, TokenStream};

use super::ident;
use crate::automata::{Command, Value};
use crate::codegen::goto_code::Emitter;
use crate::codegen::packing::number;
use crate::index::{ActionId, ClassId, RuleId};
use crate::plan::{Exit, Plan, Split, TagForm, TagPlan};

pub fn groups_name(rule: RuleId) -> Ident {
    ident(&format!("groups_{}", rule.0))
}

pub fn split_name(rule: RuleId) -> Ident {
    ident(&format!("split_{}", rule.0))
}

pub fn functions(plan: &Plan) -> TokenStream {
    let groups = plan.tags.iter().map(|(&rule, tags)| function(&groups_name(rule), tags));
    let splits = plan.actions.list.iter().filter_map(|action| match &action.split {
        Some(Split::Tag(tags)) => Some(function(&split_name(action.rule), tags)),
        _ => None,
    });
    code!(impl __Automaton { #(#groups)* #(#splits)* })
}

fn function(name: &Ident, plan: &TagPlan) -> TokenStream {
    let (tags, registers) = (number(plan.tags), number(plan.registers));
    let code_of = |label: ActionId| command(&plan.commands[label.index() - 1]);
    let body = match &plan.form {
        TagForm::Code(nodes, code) => {
            let exit = |exit: &Exit| match *exit {
                Exit::Accept(label) => code_of(label),
                _ => code!(return None;),
            };
            let body = Emitter { nodes, save: &code_of, exit: &exit, shortcuts: None }.body(code);
            code!(let (start, mut at) = (input.start, input.start); #body)
        }
        TagForm::Tables(tables) => {
            let arms = |is_last: bool| {
                let own = plan
                    .commands
                    .iter()
                    .zip(1..)
                    .filter(move |(own, _)| matches!(own, Command::Finish(_)) == is_last);
                own.map(|(own, label): (_, u32)| {
                    let body = command(own);
                    code!(#label => { #body })
                })
            };
            let (assignments, results) = (arms(false), arms(true));
            code! {
                let action = input.walk::<__Automaton>(&const { #tables }, |action, at| match action.0 {
                    #(#assignments)*
                    _ => {}
                });
                match action.0 { #(#results)* _ => None }
            }
        }
    };
    code! {
        #[inline]
        fn #name(input: __runtime::lexeme::Lexeme<'_>) -> Option<[usize; #tags]> {
            let mut registers = [0_usize; #registers];
            #body
        }
    }
}

fn command(command: &Command) -> TokenStream {
    let register = |index: usize| {
        let index = number(index);
        code!(registers[#index])
    };
    let value = |value: Value, here: &TokenStream| match value {
        Value::Unset => code!(__runtime::lexeme::Lexeme::UNSET),
        Value::Here => here.clone(),
        Value::Register(index) => register(index),
    };
    match command {
        Command::Assign(assignments) => {
            let targets = assignments.iter().map(|&(target, _)| register(target));
            let sources = assignments.iter().map(|&(_, source)| value(source, &code!(at)));
            code!([#(#targets),*] = [#(#sources),*];)
        }
        Command::Finish(cases) => {
            let case = |(classes, values): &(Vec<_>, Vec<Value>)| {
                let values = values.iter().map(|&own| value(own, &code!(input.end)));
                let result = code!(return Some([#(#values),*]););
                let classes: Vec<_> = classes.iter().map(|&ClassId(class)| number(class)).collect();
                if classes.is_empty() {
                    result
                } else {
                    code!(if let #(#classes)|* = input.ahead::<__Automaton>().0 { #result })
                }
            };
            cases.iter().map(case).collect()
        }
    }
}
