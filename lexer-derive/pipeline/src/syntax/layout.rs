//! Whether the roles of layout fit together.

use super::{Grammar, Role};
use crate::diagnostics::Diagnostics;
use crate::index::VariantId;

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let lacks = |role| grammar.variant_with(role).is_none();
    let mut reported = Vec::new();
    for (index, variant) in
        grammar.variants.iter().enumerate().filter(|(_, own)| own.role.is_of_layout())
    {
        let (role, id) = (variant.role.name(), Some(VariantId::new(index)));
        let partner = match variant.role {
            _ if lacks(Role::Newline) => Role::Newline,
            Role::Indent => Role::Dedent,
            Role::Dedent => Role::Indent,
            Role::Open => Role::Close,
            Role::Close => Role::Open,
            _ => Role::Newline,
        };
        let has_rules = || grammar.rules.iter().any(|rule| rule.variant == id);
        let message = match variant.role {
            _ if lacks(partner) && !reported.contains(&partner) => {
                reported.push(partner);
                format!("the role `{role}` needs a variant with `#[lexer({})]`: add one", partner.name())
            }
            Role::Newline if !has_rules() => {
                "the `newline` variant needs a rule for line breaks, such as `#[regex(r\"\\r?\\n\")]`".to_owned()
            }
            Role::Indent | Role::Dedent if has_rules() => {
                format!("the scanner itself yields the `{role}` variant: remove its rules")
            }
            _ => continue,
        };
        diagnostics.error(variant.name.span(), message);
    }
    if let Some((span, _)) = grammar.options.tab_width.filter(|_| lacks(Role::Indent)) {
        diagnostics.error(
            span,
            "`tab_width` needs variants with `#[lexer(indent)]` and `#[lexer(dedent)]`",
        );
    }
}
