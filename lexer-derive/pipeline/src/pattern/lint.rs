//! Warnings about rules that probably mean something else.

use regex_syntax::ast::{self, Ast, ClassSetItem};

use crate::diagnostics::{Diagnostics, excerpt};
use crate::syntax::{Literal, Text};

/// For a rule that spells out U+FEFF.
pub fn byte_order_mark(literal: &Literal, diagnostics: &mut Diagnostics) {
    let message = "this rule matches U+FEFF, but one at the start of the input is skipped before any \
                   rule sees it: add `#[lexer(keep_bom)]`";
    diagnostics.warn("BYTE_ORDER_MARK_IS_SKIPPED", literal.span, message.to_owned());
}

/// For a rule with a lazy repetition that nothing must follow.
pub fn lazy_end(literal: &Literal, diagnostics: &mut Diagnostics) {
    let message = "nothing is required after this rule's lazy repetition, so it matches as little as it can: \
                   remove its `?`, or add what must follow";
    diagnostics.warn("LAZY_REPETITION_AT_THE_END", literal.span, message.to_owned());
}

/// For `repetition` with a `+` after it, which other regex engines take for possessive.
pub fn possessive(literal: &Literal, repetition: &str, diagnostics: &mut Diagnostics) {
    let own = excerpt(repetition);
    let message = format!(
        "`{own}+` is not possessive: it means `(?:{own})+`, so `a?+` matches \"aaa\", and `a++a` matches \"aa\"; \
         remove the last `+`, and use `not_followed_by` if a token must not end early, \
         or write `(?:{own})+` if that is meant"
    );
    diagnostics.warn("REPETITION_IS_NOT_POSSESSIVE", literal.span, message);
}

/// For a `#[token]` that was meant as a `#[regex]`.
pub fn token(literal: &Literal, diagnostics: &mut Diagnostics) {
    let Text::Str(text) = &literal.value else { return };
    let is_plainly_regex = text.contains(['[', '\\'])
        && ast::parse::Parser::new()
            .parse(text)
            .is_ok_and(|ast| ast::visit(&ast, Evidence).is_err());
    if is_plainly_regex {
        let message = format!(
            "`#[token]` matches the text {} literally: write `#[regex]` for a pattern, \
             or escape it in a `#[regex]` if the text is meant",
            literal.quoted()
        );
        diagnostics.warn("TOKEN_LOOKS_LIKE_A_REGEX", literal.span, message);
    }
}

/// Stops at a range of letters or digits, or a repeated class of them. Real
/// tokens such as `[]`, `.*`, `[*]` and `\section` have neither.
struct Evidence;

impl ast::Visitor for Evidence {
    type Output = ();
    type Err = ();

    fn finish(self) -> Result<(), ()> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), ()> {
        let Ast::Repetition(repetition) = ast else { return Ok(()) };
        match &*repetition.ast {
            Ast::ClassPerl(_) | Ast::ClassUnicode(_) => Err(()),
            Ast::ClassBracketed(_) if repetition.op.kind == ast::RepetitionKind::OneOrMore => {
                Err(())
            }
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        let is_usual = |start, end| {
            matches!((start, end), ('a', 'f' | 'z') | ('A', 'F' | 'Z') | ('0' | '1', '0'..='9'))
        };
        match item {
            ClassSetItem::Range(range) if is_usual(range.start.c, range.end.c) => Err(()),
            _ => Ok(()),
        }
    }
}
