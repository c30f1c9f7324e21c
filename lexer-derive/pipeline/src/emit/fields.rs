//! Filling the fields of a variant from text.
//!
//! Which option applies to a field depends on its type, which the macro cannot see through an alias.
//! So each *question* here is an expression whose type is the runtime's `Yes` or its `No`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;
use syn::Type;

use super::actions::group_name;
use super::construct::construct;
use super::ident;
use crate::analysis::Binding;
use crate::automata::Goal;
use crate::index::{RuleId, VariantId};
use crate::plan::Plan;
use crate::syntax::{Grammar, Radix, Values};

/// Builds the variant from the groups, or if there are none from the lexeme.
pub fn fill(
    grammar: &Grammar,
    plan: &Plan,
    rule: RuleId,
    id: VariantId,
    binding: &Binding,
) -> TokenStream {
    let variant = grammar.variant(id);
    let mut filler = Filler {
        values: &grammar.rule(rule).values,
        is_labelled: variant.label.is_some(),
        slots: Vec::new(),
        unfilled: Vec::new(),
    };
    for (index, field) in variant.fields.iter().enumerate() {
        let inner = field.optional.as_ref().unwrap_or(&field.ty);
        match binding.fields.get(index) {
            Some(&Some(group)) => {
                filler.slots.push(Slot { ty: inner, group: Some(&binding.names[group]) })
            }
            Some(None) => filler.unfilled.push(Slot { ty: inner, group: None }),
            None => filler.slots.push(Slot { ty: &field.ty, group: None }),
        }
    }

    let mut slots = filler.slots.iter();
    let mut values = Vec::new();
    for (index, field) in variant.fields.iter().enumerate() {
        let source = binding.fields.get(index);
        let slot = if source == Some(&None) { None } else { slots.next() };
        values.push(match (slot, source) {
            (None, _) => code!(::core::option::Option::None),
            (Some(slot), Some(&Some(group))) => {
                let text = group_name(group);
                let value = filler.convert(slot, &text, plan.goals.of(Goal::Group(rule, group)));
                match (&field.optional, binding.is_optional[group]) {
                    (None, _) => value,
                    (Some(_), false) => code!(::core::option::Option::Some(#value)),
                    (Some(_), true) => code! {
                        if let ::core::option::Option::Some(#text) = #text { ::core::option::Option::Some(#value) } else { ::core::option::Option::None }
                    },
                }
            }
            (Some(_), _) if field.is_lexeme => code!(__scanner.slice()),
            (Some(slot), _) => {
                filler.convert(slot, &code!(__scanner.slice()), plan.goals.of(Goal::Variant(id)))
            }
        });
    }
    let token = construct(grammar, variant, &values);
    let checks = filler.checks();
    code!(#checks __runtime::actions::Outcome::Token(#token))
}

/// A field, without the `Option` around it.
struct Slot<'a> {
    ty: &'a Type,
    group: Option<&'a str>,
}

impl Slot<'_> {
    fn asks(&self, question: &str) -> TokenStream {
        let ty = self.ty;
        let question = ident(question);
        code!(__runtime::actions::Field::<#ty>::NEW.#question())
    }
}

struct Filler<'a> {
    values: &'a Values,
    is_labelled: bool,
    /// The fields that the rule fills.
    slots: Vec<Slot<'a>>,
    /// Those that it leaves `None`. An option may be given for their sake, to no effect.
    unfilled: Vec<Slot<'a>>,
}

fn no() -> TokenStream {
    code!(__runtime::actions::No)
}

fn either(one: &TokenStream, other: &TokenStream) -> TokenStream {
    code!(#one.choose(__runtime::actions::Yes, #other))
}

fn unless(obstacle: &TokenStream, question: &TokenStream) -> TokenStream {
    code!(#obstacle.choose(__runtime::actions::No, #question))
}

fn any(slots: &[Slot], question: &dyn Fn(&Slot) -> TokenStream) -> TokenStream {
    let mut any = no();
    for slot in slots {
        any = either(&question(slot), &any);
    }
    any
}

impl Filler<'_> {
    /// The value of `slot` for `text`. It returns from the action if there is none.
    fn convert(&self, slot: &Slot, text: &TokenStream, goal: u16) -> TokenStream {
        let ty = slot.ty;
        if self.values.given().is_empty() && !self.is_labelled {
            return code! {
                match __runtime::actions::convert::<#ty, _, _>(#text) {
                    ::core::option::Option::Some(__value) => __value,
                    ::core::option::Option::None => return __runtime::actions::Outcome::Error(__runtime::Fault::InvalidValue(#goal)),
                }
            };
        }
        let radix = self.values.radix_of(slot.group);
        let notation = self.notation(radix.unwrap_or(10));
        let mut fault = code!(__fault);
        if self.is_labelled {
            let is_whole = slot.asks(if radix.is_some() { "is_integer" } else { "is_whole" });
            fault = code!(#notation.explain(#is_whole.choose(true, false), __text, __fault));
        }
        let value = match self.values.given().is_empty() {
            true => {
                code!(__runtime::actions::convert::<#ty, _, _>(__text).ok_or(__runtime::Fault::InvalidValue(#goal)))
            }
            false => {
                let conversion = self.conversion(slot);
                code!(__runtime::actions::Conversion::<Self, #ty, _>::convert(#conversion, __scanner, __text, #goal))
            }
        };
        code!({
            let __text = #text;
            match #value {
                ::core::result::Result::Ok(__value) => __value,
                ::core::result::Result::Err(__fault) => return __runtime::actions::Outcome::Error(#fault),
            }
        })
    }

    fn notation(&self, radix: u32) -> TokenStream {
        let separator = self.values.separator.map(|(_, c)| c.to_string()).unwrap_or_default();
        code!((__runtime::actions::Notation { radix: #radix, separator: #separator }))
    }

    /// The runtime's `Conversion` for `slot`. Of those that apply, the last one here is taken.
    fn conversion(&self, slot: &Slot) -> TokenStream {
        let mut conversion = code!(__runtime::actions::AsWritten);
        let mut prefer = |applies: TokenStream, own: TokenStream| {
            conversion = code!(#applies.choose(#own, #conversion));
        };
        let decimal = self.notation(10);
        if self.values.separator.is_some() {
            prefer(self.drops_separators(slot), code!(__runtime::actions::Unseparated(#decimal)));
            prefer(slot.asks("is_number"), decimal);
        }
        if let Some((_, escapes)) = &self.values.unescape {
            let value = code!(__runtime::escapes::UnescapeValue::<#escapes>::NEW);
            let byte = code!(__runtime::escapes::UnescapeByte::<#escapes>::NEW);
            let is_byte = slot.asks("is_byte");
            prefer(self.unescapes_value(slot), code!(#is_byte.choose(#byte, #value)));
            prefer(slot.asks("is_owner"), code!(__runtime::escapes::Unescape::<#escapes>::NEW));
        }
        if let Some(radix) = self.values.radix_of(slot.group) {
            prefer(self.takes_radix(slot), self.notation(radix));
        }
        conversion
    }

    fn takes_radix(&self, slot: &Slot) -> TokenStream {
        let is_integer = slot.asks("is_integer");
        match (&self.values.radix, self.values.radix_of(slot.group)) {
            (None, _) | (_, None) => no(),
            (Some((_, Radix::Groups(_))), Some(2 | 8 | 10 | 16)) => {
                either(&is_integer, &slot.asks("is_float"))
            }
            (Some((_, Radix::All(_))), Some(2 | 8 | 10 | 16)) => {
                let has_integer = any(&self.slots, &|other| other.asks("is_integer"));
                either(&is_integer, &unless(&has_integer, &slot.asks("is_float")))
            }
            (Some(_), Some(_)) => is_integer,
        }
    }

    /// Whether `slot` is a number, for `radix` or `separator`.
    fn takes_notation(&self, slot: &Slot) -> TokenStream {
        let is_separated =
            if self.values.separator.is_some() { slot.asks("is_number") } else { no() };
        either(&self.takes_radix(slot), &is_separated)
    }

    /// Whether `separator` applies to `slot` for want of a number.
    fn drops_separators(&self, slot: &Slot) -> TokenStream {
        let has_number = any(&self.slots, &|other| self.takes_notation(other));
        let mut applies = unless(&has_number, &slot.asks("is_parsed"));
        if self.values.unescape.is_some() {
            applies = unless(&slot.asks("is_owner"), &applies);
        }
        applies
    }

    /// Whether `unescape` applies to `slot` for want of a field of text.
    fn unescapes_value(&self, slot: &Slot) -> TokenStream {
        let has_text = any(&self.slots, &|other| other.asks("is_owner"));
        let mut is_taken = self.takes_notation(slot);
        if self.values.separator.is_some() {
            is_taken = either(&is_taken, &self.drops_separators(slot));
        }
        unless(&either(&has_text, &is_taken), &slot.asks("is_parsed"))
    }

    /// Statements that compile only if each option applies to a field.
    fn checks(&self) -> TokenStream {
        let Values { radix, separator, unescape } = self.values;
        let mut checks = TokenStream::new();
        let mut check = |function: &str, span: Span, applies: TokenStream| {
            let function = quote::format_ident!("{function}");
            let answer = Ident::new("__applies", Span::mixed_site().located_at(span));
            checks.extend(quote_spanned!(answer.span()=> let #answer = #applies; __runtime::actions::#function(#answer);));
        };
        let unfilled = |question: &str| any(&self.unfilled, &|slot| slot.asks(question));
        match radix {
            None => {}
            Some((span, Radix::All(_))) => {
                let applies = any(&self.slots, &|slot| self.takes_radix(slot));
                check("radix_applies", *span, either(&applies, &unfilled("is_integer")));
            }
            Some((_, Radix::Groups(groups))) => {
                for slot in &self.slots {
                    if let Some(group) = groups.iter().find(|own| slot.group == Some(&own.name)) {
                        check("radix_fits", group.span, self.takes_radix(slot));
                    }
                }
            }
        }
        if let Some((span, _)) = separator {
            let takes =
                |slot: &Slot| either(&self.takes_notation(slot), &self.drops_separators(slot));
            let spare = unfilled(if radix.is_some() { "is_integer" } else { "is_number" });
            check("separator_applies", *span, either(&any(&self.slots, &takes), &spare));
        }
        if let Some((span, _)) = unescape {
            let takes = |slot: &Slot| either(&slot.asks("is_owner"), &self.unescapes_value(slot));
            check(
                "unescape_applies",
                *span,
                either(&any(&self.slots, &takes), &unfilled("is_owner")),
            );
        }
        checks
    }
}
