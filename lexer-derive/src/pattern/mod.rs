//! From the literals of a grammar to regular expressions over symbols.

mod assertion;
mod error;
mod lint;
mod lower;
mod parse;

use regex_syntax::hir::{Hir, HirKind};

use crate::automata::{Look, Pattern, Patterns, Regex};
use crate::diagnostics::Diagnostics;
use crate::index::RuleId;
use crate::syntax::{Grammar, Literal, Rule, RuleKind};
use error::{Mistake, Result};
use lower::Lowerer;
use parse::Parser;

/// Leaves out the rules that have mistakes.
pub fn translate(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Patterns {
    let text = !grammar.options.bytes;
    let mut translator = Translator {
        parser: Parser::new(&grammar.options, diagnostics),
        lowerer: Lowerer::new(Patterns {
            text,
            mode_count: grammar.mode_count(),
            ..Patterns::default()
        }),
        diagnostics,
    };
    let rules = grammar.rules.iter().enumerate();
    let list =
        rules.filter_map(|(index, rule)| translator.rule(RuleId::new(index), rule)).collect();
    Patterns { list, ..translator.lowerer.finish() }
}

struct Translator<'a> {
    parser: Parser<'a>,
    lowerer: Lowerer,
    diagnostics: &'a mut Diagnostics,
}

impl Translator<'_> {
    fn rule(&mut self, id: RuleId, rule: &Rule) -> Option<Pattern> {
        let head = self.part(&rule.pattern, |this| this.head(rule));
        let tail =
            rule.followed_by.as_ref().map(|tail| self.part(tail, |this| this.regex(tail, rule)));
        let veto =
            rule.not_followed_by.as_ref().map(|veto| self.part(veto, |this| this.veto(veto, rule)));
        let head = match veto {
            Some(veto) => Regex::Concat(vec![head?, veto?]),
            None => head?,
        };
        let tail = match tail {
            Some(tail) => Some(tail?),
            None => None,
        };
        let mut lazy = false;
        for part in [&head].into_iter().chain(&tail) {
            part.visit(&mut |regex| lazy |= matches!(regex, Regex::Repeat { greedy: false, .. }));
        }
        Some(Pattern {
            rule: id,
            variant: rule.variant,
            modes: rule.modes.clone(),
            head,
            tail,
            lazy,
        })
    }

    /// Reports a mistake of `translate` at `literal`.
    fn part(
        &mut self,
        literal: &Literal,
        translate: impl FnOnce(&mut Self) -> Result<Regex>,
    ) -> Option<Regex> {
        translate(self).map_err(|mistake| mistake.report(literal, self.diagnostics)).ok()
    }

    fn head(&mut self, rule: &Rule) -> Result<Regex> {
        let regex = match rule.kind {
            RuleKind::Regex => self.regex(&rule.pattern, rule)?,
            RuleKind::Token => {
                lint::token(&rule.pattern, self.diagnostics);
                self.lowerer.lower(&self.parser.token(&rule.pattern, rule.ignore_case)?)?
            }
        };
        if regex.length().0 == 0 {
            return Err(Mistake::new(
                "this rule matches the empty string, so the scanner could not advance: \
                 require at least one character, as `+` does in place of `*`",
            ));
        }
        Ok(regex)
    }

    fn regex(&mut self, literal: &Literal, rule: &Rule) -> Result<Regex> {
        self.lowerer.lower(&self.parser.regex(literal, rule.ignore_case)?)
    }

    /// The assertion for `not_followed_by`.
    fn veto(&mut self, literal: &Literal, rule: &Rule) -> Result<Regex> {
        let hir = self.parser.regex(literal, rule.ignore_case)?;
        let regex = self.lowerer.lower(&hir)?;
        match self.lowerer.as_set(&regex) {
            Some(set) => Ok(self.lowerer.look(Look::NotBefore(set))),
            None if is_class(&hir) => Err(Mistake::new(
                "with `bytes`, `not_followed_by` sees one byte, and this class has longer characters: \
                 put `(?-u)` before it",
            )),
            None => Err(Mistake::new(
                "`not_followed_by` takes a class of one character, such as \"[a-z_]\"",
            )),
        }
    }
}

fn is_class(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Class(_))
}
