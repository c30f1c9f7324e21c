//! From the number of an action to its code, for both derives.
//!
//! Each action that has code is a method of a private trait. In one function, their frames would
//! add up in a debug build, and type-checking would take quadratic time.

use proc_macro2::TokenStream;

use super::construct::construct;
use super::{ident, inline_if_optimized};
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
    let inline = inline_if_optimized();
    let mut declarations = TokenStream::new();
    let mut definitions = TokenStream::new();
    let mut constant_arms = TokenStream::new();
    let mut other_arms = TokenStream::new();
    let mut has_units = false;
    for action in &plan.actions.list {
        let id = number(action.id.0);
        let rule = grammar.rule(action.rule);
        let is_constant = action.kind == ActionKind::Constant;
        if let (true, None, Some(variant)) =
            (is_constant, &rule.callback, grammar.kept_variant(rule))
        {
            let token = construct(grammar, variant, &[]);
            constant_arms.extend(code!(#id => #token,));
            has_units = true;
            continue;
        }
        let name = ident(&format!("__action_{}", action.id.0));
        let signature = |input: &TokenStream| {
            let parameters = (!is_constant).then(|| parameters(input));
            code!(fn #name(#parameters) -> #result<Self, <Self as #supertrait<#input>>::Error>)
        };
        let declared = signature(&code!('__input));
        let defined = signature(&code!(#input));
        let body = body(action);
        declarations.extend(code!(#declared;));
        definitions.extend(code!(#inline #defined { #body }));
        match is_constant {
            true => {
                constant_arms.extend(code!(#id => return <Self as __Actions<#input>>::#name(),))
            }
            false => {
                other_arms.extend(code!(#id => <Self as __Actions<#input>>::#name(#arguments),))
            }
        }
    }
    let (generics, _, predicates) = grammar.signature.lexer.split_for_impl();
    let if_constant = if_constant(grammar, plan, &rules);
    Dispatch {
        methods: code! {
            trait __Actions<'__input>: #supertrait<'__input> { #declarations }

            #[automatically_derived]
            impl #generics __Actions<#input> for #target #predicates { #definitions }
        },
        constant: match has_units {
            true => {
                code!(#result::Token(match __id { #constant_arms _ => return #result::#otherwise }))
            }
            false => code!(match __id { #constant_arms _ => #result::#otherwise }),
        },
        any: code!(#if_constant match __id { 1 => #result::Skip, #other_arms _ => #result::#otherwise }),
    }
}

/// The statement that returns the result of a constant action, which one comparison tells.
fn if_constant(grammar: &Grammar, plan: &Plan, rules: &TokenStream) -> Option<TokenStream> {
    let range = plan.actions.range(ActionKind::Constant);
    let first = number(range.start);
    let count = number(range.len());
    let mut call = code!(<Self as #rules>::constant(__runtime::tables::Action(__id)));
    // An enum without fields or layout needs no help to become a table.
    if grammar.variants.iter().any(|own| !own.fields.is_empty() || own.role.is_of_layout()) {
        call = code!(__runtime::tables::by_table(#call));
    }
    (!range.is_empty()).then(|| code!(if __id.wrapping_sub(#first) < #count { return #call; }))
}
