//! Whether the roles of layout fit together.

use super::{Grammar, Role};
use crate::diagnostics::Diagnostics;
use crate::index::VariantId;

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let lacks = |role| grammar.variant_with(role).is_none();
    let mut reported = Vec::new();
    for (index, variant) in grammar.variants.iter().enumerate() {
        let partner = match variant.role {
            Role::Token | Role::Skip | Role::Fallback | Role::Eof => continue,
            Role::Newline | Role::SoftNewline | Role::Trivia => Role::Newline,
            Role::Indent => Role::Dedent,
            Role::Dedent => Role::Indent,
            Role::Open => Role::Close,
            Role::Close => Role::Open,
        };
        let partner = if lacks(Role::Newline) { Role::Newline } else { partner };
        let role = variant.role.name();
        let has_rules =
            grammar.rules.iter().any(|rule| rule.variant == Some(VariantId::new(index)));
        let message = if lacks(partner) && !reported.contains(&partner) {
            reported.push(partner);
            format!(
                "the role `{role}` needs a variant with `#[lexer({})]`: add one",
                partner.name()
            )
        } else if variant.role == Role::Newline && !has_rules {
            "the `newline` variant needs a rule for line breaks, such as `#[regex(r\"\\r?\\n\")]`"
                .to_owned()
        } else if matches!(variant.role, Role::Indent | Role::Dedent) && has_rules {
            format!("the scanner itself yields the `{role}` variant: remove its rules")
        } else {
            continue;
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
