//! From the literals of a grammar to regular expressions over symbols.

mod assertion;
mod closer;
mod error;
mod folding;
mod lint;
#[cfg(feature = "logos")]
pub mod logos;
mod lower;
mod members;
mod modes;
mod parse;
mod references;
mod spelling;

use regex_syntax::hir::{Hir, HirKind};

use crate::automata::{Look, Pattern, Patterns, Regex};
use crate::diagnostics::{Diagnostics, excerpt};
use crate::index::{ModeId, RuleId};
use crate::syntax::{Dialect, Grammar, Literal, ModeChange, Rule, RuleKind, Text};
use error::{Mistake, Result};
pub use folding::cases;
use lower::Lowerer;
pub use lower::words;
use parse::Parser;
use spelling::{BOM, Spelling};

/// Leaves out the rules that have mistakes.
pub fn translate(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Patterns {
    let mut translator = Translator {
        grammar,
        parser: Parser::new(&grammar.options, diagnostics),
        lowerer: Lowerer::new(Patterns { text: !grammar.options.bytes, ..Patterns::default() }),
        diagnostics,
    };
    let mut list = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        translator.diagnostics.is_rule_meant = rule.is_meant;
        if let Some(pattern) = translator.rule(RuleId::new(index), rule) {
            list.push(pattern);
        }
    }
    modes::report_cycle(&list, grammar, translator.diagnostics);
    let mode_count = modes::add_twins(&mut list, grammar);
    Patterns { list, mode_count, ..translator.lowerer.finish() }
}

struct Translator<'a> {
    grammar: &'a Grammar,
    parser: Parser<'a>,
    lowerer: Lowerer,
    diagnostics: &'a mut Diagnostics,
}

impl Translator<'_> {
    fn rule(&mut self, id: RuleId, rule: &Rule) -> Option<Pattern> {
        // All three parts are translated before any is used, so that each mistake is reported.
        let pattern = self.part(&rule.pattern, |this| this.head(id, rule));
        let tail =
            rule.followed_by.as_ref().map(|tail| self.part(tail, |this| this.tail(tail, rule)));
        let veto =
            rule.not_followed_by.as_ref().map(|veto| self.part(veto, |this| this.veto(veto, rule)));
        let mut pattern = pattern?;
        if let Some(veto) = veto {
            let veto = veto?;
            if let Some((_, tagged)) = &mut pattern.groups {
                *tagged = Regex::Concat(vec![tagged.clone(), veto.clone()]);
            }
            pattern.head = Regex::Concat(vec![pattern.head, veto]);
            pattern.literal = None;
        }
        if let Some(tail) = tail {
            let (tail, is_lazy) = tail?;
            pattern.tail = Some(tail);
            pattern.literal = None;
            pattern.lazy |= is_lazy;
        }
        // A lazy rule could prefer the empty token to one with which the whole is as long.
        let first_match = self.grammar.options.first_match;
        let may_be_refused = pattern.empty_from > Some(ModeId(0)) && pattern.head.length().1 > 0;
        if pattern.tail.is_some()
            && (pattern.lazy && pattern.empty_from.is_some() || first_match && may_be_refused)
        {
            empty_match().report(&rule.pattern, self.diagnostics);
            return None;
        }
        let ends_lazily = pattern.lazy && pattern.tail.is_none() && pattern.head.ends_lazily();
        match self.grammar.options.dialect {
            Dialect::Own if ends_lazily => lint::lazy_end(&rule.pattern, self.diagnostics),
            Dialect::Own => {}
            Dialect::Logos => pattern.lazy &= !ends_lazily,
        }
        if first_match {
            pattern.lazy = true;
            // Any match of the context will do, so the shortest is read.
            if let Some(tail) = &mut pattern.tail {
                tail.make_lazy();
            }
        }
        if let Some(until) = &rule.until {
            pattern.closer = Some(self.closer(until, rule, &pattern)?);
        }
        Some(pattern)
    }

    /// Reports a mistake of `translate` at `literal`.
    fn part<T>(
        &mut self,
        literal: &Literal,
        translate: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Option<T> {
        translate(self).map_err(|mistake| mistake.report(literal, self.diagnostics)).ok()
    }

    fn head(&mut self, id: RuleId, rule: &Rule) -> Result<Pattern> {
        let is_own = self.grammar.options.dialect == Dialect::Own;
        self.lowerer.ignore_ascii_case = rule.ignore_ascii_case;
        let (hir, spelling) = match rule.kind {
            RuleKind::Regex => self
                .regular(&rule.pattern, rule)
                .map_err(|mistake| mistake.in_pattern(&rule.pattern))?,
            RuleKind::Token => {
                if is_own {
                    lint::token(&rule.pattern, self.diagnostics);
                }
                let has_bom = matches!(&rule.pattern.value, Text::Str(text) if text.contains(BOM));
                (
                    self.parser.token(&rule.pattern, rule.ignore_case)?,
                    Spelling { has_bom, ..Spelling::default() },
                )
            }
        };
        let head = self.lowerer.lower(&hir, &[])?;
        if spelling.has_bom
            && self.grammar.skips_bom()
            && self.lowerer.patterns().mentions(&head, BOM.into())
        {
            lint::byte_order_mark(&rule.pattern, self.diagnostics);
        }
        let can_be_empty = head.length().0 == 0;
        let empty_from = if can_be_empty { Some(self.first_empty_mode(rule)?) } else { None };
        let (modes, distances) = modes::of(rule, self.grammar);
        let groups = match spelling.groups {
            names if names.is_empty() || !is_own => None,
            names => self.lowerer.lower(&hir, &names).map(|tagged| Some((names, tagged)))?,
        };
        let literal = match (rule.kind, hir.kind()) {
            (RuleKind::Token, _) => Some(excerpt(&rule.pattern.text())),
            (_, HirKind::Literal(literal)) => Some(match std::str::from_utf8(&literal.0) {
                Ok(text) => excerpt(text),
                Err(_) => excerpt(&literal.0.escape_ascii().to_string()),
            }),
            _ => None,
        };
        Ok(Pattern {
            rule: id,
            variant: self.grammar.subject(rule),
            priority: rule.priority,
            loses_ties: rule.message.is_some(),
            modes,
            distances,
            closer: None,
            head,
            tail: None,
            lazy: spelling.is_lazy,
            literal,
            empty_from,
            groups,
        })
    }

    /// From which mode on `rule` may match the empty string. A pop may do so only in the twins.
    fn first_empty_mode(&self, rule: &Rule) -> Result<ModeId> {
        let is_own = self.grammar.options.dialect == Dialect::Own;
        match rule.mode_change.filter(|_| rule.until.is_none()) {
            Some(ModeChange::Switch(_)) => Ok(ModeId(0)),
            Some(ModeChange::Push(_)) | None if is_own => Err(empty_match()),
            Some(ModeChange::Push(_) | ModeChange::Pop) | None => {
                Ok(ModeId::new(self.grammar.mode_count()))
            }
        }
    }

    /// Trailing context, and whether it is lazy.
    fn tail(&mut self, literal: &Literal, rule: &Rule) -> Result<(Regex, bool)> {
        let (hir, spelling) = self.lookahead(literal, rule)?;
        Ok((self.lowerer.lower(&hir, &[])?, spelling.is_lazy))
    }

    /// Any regex of `rule`.
    fn regex(&mut self, literal: &Literal, rule: &Rule) -> Result<(Hir, Spelling)> {
        let (hir, spelling) = self.parser.regex(literal, rule.ignore_case)?;
        if let (Some(repetition), Dialect::Own) =
            (&spelling.possessive, self.grammar.options.dialect)
        {
            lint::possessive(literal, repetition, self.diagnostics);
        }
        Ok((hir, spelling))
    }

    /// A pattern that must be a regular one.
    fn regular(&mut self, literal: &Literal, rule: &Rule) -> Result<(Hir, Spelling)> {
        let (hir, spelling) = self.regex(literal, rule)?;
        match spelling.back_references.first() {
            Some(name) => Err(Mistake::new(format!(
                "`\\k<{name}>` can stand only in a closer: match the opener alone, and write the rest as `until = \"regex\"`"
            ))),
            None => Ok((hir, spelling)),
        }
    }

    fn lookahead(&mut self, literal: &Literal, rule: &Rule) -> Result<(Hir, Spelling)> {
        let (hir, spelling) = self.regular(literal, rule)?;
        match spelling.groups.first() {
            Some(name) => Err(Mistake::new(format!(
                "the group `{name}` lies after the token, so it cannot be captured: remove its name, or move it into the rule's pattern"
            ))),
            None => Ok((hir, spelling)),
        }
    }

    /// The assertion for `not_followed_by`.
    fn veto(&mut self, literal: &Literal, rule: &Rule) -> Result<Regex> {
        let (hir, _) = self.lookahead(literal, rule)?;
        let regex = self.lowerer.lower(&hir, &[])?;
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

fn empty_match() -> Mistake {
    Mistake::new(
        "this rule matches the empty string, so the scanner could not advance: \
         require at least one character, as `+` does in place of `*`",
    )
}

fn is_class(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Class(_))
}
