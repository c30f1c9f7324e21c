//! From the number of an action to its code, for both derives.
//!
//! Each action that has code is a method of a private trait. In one function, their frames would
//! add up in a debug build, and type-checking would take quadratic time.

use proc_macro2::TokenStream;

use super::construct::construct;
use super::ident;
use crate::codegen::packing::number;
use crate::plan::{Action, ActionKind, Plan};
use crate::syntax::Grammar;

/// What the derives do differently.
pub struct Dialect<'a> {
    /// The trait that the enum implements, and the enum with its arguments.
    pub supertrait: TokenStream,
    pub target: TokenStream,
    /// The trait that has `constant`. An enum may have both derives.
    pub rules: TokenStream,
    /// The parameters of an action that is not constant, given the input's lifetime, and its arguments.
    pub parameters: &'a dyn Fn(&TokenStream) -> TokenStream,
    pub arguments: TokenStream,
    /// The enum that an action returns, and its variant for no action.
    pub result: TokenStream,
    pub otherwise: TokenStream,
    pub body: &'a dyn Fn(&Action) -> TokenStream,
}

pub struct Dispatch {
    /// The private trait and its impl.
    pub methods: TokenStream,
    /// Expressions in `__id`, the number of an action: for a constant one, and for any.
    pub constant: TokenStream,
    pub any: TokenStream,
}

pub fn dispatch(grammar: &Grammar, plan: &Plan, dialect: Dialect) -> Dispatch {
    let Dialect { supertrait, target, rules, parameters, arguments, result, otherwise, body } =
        dialect;
    let input = &grammar.signature.input;
    let [mut declarations, mut signatures, mut bodies, mut constants, mut others] =
        [const { Vec::new() }; 5];
    for action in &plan.actions.list {
        let (id, rule, is_constant) =
            (number(action.id.0), grammar.rule(action.rule), action.kind == ActionKind::Constant);
        if let Some(variant) =
            grammar.kept_variant(rule).filter(|_| is_constant && rule.callback.is_none())
        {
            let token = construct(grammar, variant, []);
            constants.push(code!(#id => #token,));
            continue;
        }
        let name = ident(&format!("__action_{id}"));
        let signature = |input: &TokenStream| {
            let parameters = (!is_constant).then(|| parameters(input));
            code!(fn #name(#parameters) -> #result<Self, <Self as #supertrait<#input>>::Error>)
        };
        declarations.push(signature(&code!('__input)));
        signatures.push(signature(&code!(#input)));
        bodies.push(body(action));
        match is_constant {
            true => constants.push(code!(#id => return <Self as __Actions<#input>>::#name(),)),
            false => others.push(code!(#id => <Self as __Actions<#input>>::#name(#arguments),)),
        }
    }
    let (generics, _, predicates) = grammar.signature.lexer.split_for_impl();
    let range = plan.actions.range(ActionKind::Constant);
    let (first, count) = (number(range.start), number(range.len()));
    let has_units = constants.len() + others.len() > signatures.len();
    let constant = match has_units {
        true => {
            code!(#result::Token(match __id { #(#constants)* _ => return #result::#otherwise }))
        }
        false => code!(match __id { #(#constants)* _ => #result::#otherwise }),
    };
    // A plain enum needs no help to become a table.
    let is_plain =
        grammar.variants.iter().all(|own| own.fields.is_empty() && !own.role.is_of_layout());
    let call = code!(<Self as #rules>::constant(__runtime::tables::Action(__id)));
    let call = if is_plain { call } else { code!(__runtime::tables::by_table(#call)) };
    let if_constant =
        (!range.is_empty()).then(|| code!(if __id.wrapping_sub(#first) < #count { return #call; }));
    Dispatch {
        methods: code! {
            trait __Actions<'__input>: #supertrait<'__input> { #(#declarations;)* }

            #[automatically_derived]
            impl #generics __Actions<#input> for #target #predicates {
                #(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))] #signatures { #bodies })*
            }
        },
        constant,
        any: code!(#if_constant match __id { 1 => #result::Skip, #(#others)* _ => #result::#otherwise }),
    }
}
