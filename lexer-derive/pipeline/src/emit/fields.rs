//! Filling the fields of a variant from text.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::Type;

use super::construct::construct;
use crate::analysis::Binding;
use crate::automata::Goal;
use crate::index::{RuleId, VariantId};
use crate::plan::Plan;
use crate::syntax::{Field, Grammar, Values};

/// Builds the variant from the groups, or if there are none from the lexeme.
pub fn fill(
    grammar: &Grammar,
    plan: &Plan,
    rule: RuleId,
    id: VariantId,
    binding: &Binding,
    groups: &[Ident],
) -> TokenStream {
    let values = &grammar.rule(rule).values;
    let value = |(index, field): (usize, &Field)| {
        let group = match binding.fields.get(index) {
            Some(Some(group)) => *group,
            Some(None) => return code!(::core::option::Option::None),
            None if field.is_lexeme => return code!(__scanner.slice()),
            None => {
                return convert(
                    values,
                    &field.ty,
                    &code!(__scanner.slice()),
                    plan.goals.of(Goal::Variant(id)),
                );
            }
        };
        let (text, goal) =
            (groups[group].to_token_stream(), plan.goals.of(Goal::Group(rule, group)));
        let Some(inner) = &field.optional else { return convert(values, &field.ty, &text, goal) };
        let value = convert(values, inner, &text, goal);
        let value = code!(::core::option::Option::Some(#value));
        match binding.is_optional[group] {
            true => {
                code!(if let ::core::option::Option::Some(#text) = #text { #value } else { ::core::option::Option::None })
            }
            false => value,
        }
    };
    let variant = grammar.variant(id);
    let token = construct(grammar, variant, variant.fields.iter().enumerate().map(value));
    let checks = checks(values, &variant.fields);
    code!(#checks __runtime::actions::Outcome::Token(#token))
}

fn convert(values: &Values, ty: &Type, text: &TokenStream, goal: u16) -> TokenStream {
    if values.given().next().is_none() {
        return code! {
            match __runtime::actions::convert::<#ty, _, _>(#text) {
                ::core::option::Option::Some(__value) => __value,
                ::core::option::Option::None => return __runtime::actions::Outcome::Error(__runtime::Fault::InvalidValue(#goal)),
            }
        };
    }
    let radix = values.radix.map_or(10, |(_, radix)| radix);
    let separator =
        values.separator.map(|(_, separator)| separator.to_string()).unwrap_or_default();
    let conversion =
        values.given().fold(code!(__runtime::actions::AsWritten), |otherwise, (option, _)| {
            let own = match &values.unescape {
                Some((_, escapes)) if option == "unescape" => {
                    code!(__runtime::escapes::Unescape::<#escapes>::NEW)
                }
                _ => code!(__runtime::actions::Notation { radix: #radix, separator: #separator }),
            };
            let applies = applies(option, ty);
            code!(#applies.choose(#own, #otherwise))
        });
    code!({
        let __text = #text;
        match __runtime::actions::Conversion::<Self, #ty, _>::convert(#conversion, __scanner, __text, #goal) {
            ::core::result::Result::Ok(__value) => __value,
            ::core::result::Result::Err(__fault) => return __runtime::actions::Outcome::Error(__fault),
        }
    })
}

/// The runtime's `Yes` if `option` applies to a field of type `ty`, and otherwise its `No`.
fn applies(option: &str, ty: &Type) -> TokenStream {
    let question = match option {
        "radix" => code!(is_integer),
        "separator" => code!(is_number),
        _ => code!(is_owner),
    };
    code!(__runtime::actions::Field::<#ty>::NEW.#question())
}

/// Statements that compile only if each option applies to one of `fields`.
fn checks(values: &Values, fields: &[Field]) -> TokenStream {
    let check = |(option, span): (&str, Span)| {
        let function = quote::format_ident!("{option}_applies");
        // With a radix, a `char` is a number too.
        let option = if option == "separator" && values.radix.is_some() { "radix" } else { option };
        let any = fields.iter().fold(code!(__runtime::actions::No), |others, field| {
            let applies = applies(option, field.optional.as_ref().unwrap_or(&field.ty));
            code!(#applies.choose(__runtime::actions::Yes, #others))
        });
        let answer = Ident::new("__applies", Span::mixed_site().located_at(span));
        quote_spanned!(answer.span()=> let #answer = #any; __runtime::actions::#function(#answer);)
    };
    values.given().map(check).collect()
}
