//! The functions that run tagged DFAs. Each returns the position of every tag in a lexeme.

use proc_macro2::{Ident, TokenStream};

use super::{commas, ident};
use crate::automata::{Command, Value};
use crate::codegen::goto_code::{Emitter, any_class};
use crate::codegen::packing::number;
use crate::index::{ActionId, RuleId};
use crate::plan::{Comb, Exit, Plan, Split, TagForm, TagPlan};

pub fn groups_name(rule: RuleId) -> Ident {
    ident(&format!("groups_{}", rule.0))
}

pub fn split_name(rule: RuleId) -> Ident {
    ident(&format!("split_{}", rule.0))
}

pub fn functions(plan: &Plan) -> TokenStream {
    let mut functions = TokenStream::new();
    for &rule in plan.tags.keys() {
        functions.extend(function(&groups_name(rule), &plan.tags[&rule]));
    }
    for action in &plan.actions.list {
        if let Some(Split::Tag(tags)) = &action.split {
            functions.extend(function(&split_name(action.rule), tags));
        }
    }
    code!(impl __Automaton { #functions })
}

fn function(name: &Ident, plan: &TagPlan) -> TokenStream {
    let tags = number(plan.tags);
    let registers = number(plan.registers);
    let body = match &plan.form {
        TagForm::Code(nodes, code) => {
            let code_of = |label: ActionId| command(&plan.commands[label.index() - 1]);
            let exit = |exit: &Exit| match *exit {
                Exit::Accept(label) => code_of(label),
                Exit::Word(_) | Exit::FallBack | Exit::Defer => code!(return None;),
            };
            let body = Emitter { nodes, save: &code_of, exit: &exit, shortcuts: None }.body(code);
            code!(let (start, mut at) = (input.start, input.start); #body)
        }
        TagForm::Tables(tables) => walk(tables, &plan.commands),
    };
    code! {
        #[inline]
        fn #name(input: __runtime::lexeme::Lexeme<'_>) -> Option<[usize; #tags]> {
            let mut registers = [0_usize; #registers];
            #body
        }
    }
}

/// Steps through `tables`, whose labels number the `commands` from 1.
fn walk(tables: &Comb, commands: &[Command]) -> TokenStream {
    let mut assignments = TokenStream::new();
    let mut results = TokenStream::new();
    for (index, own) in commands.iter().enumerate() {
        let arms = match own {
            Command::Assign(_) => &mut assignments,
            Command::Finish(_) => &mut results,
        };
        let label = index as u32 + 1;
        let body = command(own);
        arms.extend(code!(#label => { #body }));
    }
    code! {
        let action = input.walk::<__Automaton>(&const { #tables }, |action, at| match action.0 { #assignments _ => {} });
        match action.0 { #results _ => None }
    }
}

fn command(command: &Command) -> TokenStream {
    match command {
        Command::Assign(assignments) => {
            let mut targets = Vec::new();
            let mut sources = Vec::new();
            for &(target, source) in assignments {
                targets.push(Value::Register(target));
                sources.push(source);
            }
            let targets = array(&targets, &code!(at));
            let sources = array(&sources, &code!(at));
            code!(#targets = #sources;)
        }
        Command::Finish(cases) => {
            let mut statements = TokenStream::new();
            for (classes, values) in cases {
                let values = array(values, &code!(input.end));
                let result = code!(return Some(#values););
                let pattern = any_class(classes);
                statements.extend(match classes.is_empty() {
                    true => result,
                    false => code!(if let #pattern = input.ahead::<__Automaton>().0 { #result }),
                });
            }
            statements
        }
    }
}

/// The array of `values`, where `here` is the current offset.
fn array(values: &[Value], here: &TokenStream) -> TokenStream {
    let mut elements = Vec::new();
    for &value in values {
        elements.push(match value {
            Value::Unset => code!(__runtime::lexeme::Lexeme::UNSET),
            Value::Here => here.clone(),
            Value::Register(index) => {
                let index = number(index);
                code!(registers[#index])
            }
        });
    }
    let elements = commas(&elements);
    code!([#elements])
}
