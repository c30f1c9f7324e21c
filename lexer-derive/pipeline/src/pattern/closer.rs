//! The patterns `until`, `up_to`, `nested` and `passing`.

use super::error::{Mistake, Result};
use super::{Translator, folding};
use crate::automata::{
    BODY, BackReference, Case, CloserPattern, GroupText, Part, Pattern, Ranges, Regex,
};
use crate::diagnostics::suggest;
use crate::index::TagId;
use crate::syntax::{Literal, Rule};

impl Translator<'_> {
    /// The closer of `rule`, whose opener is `opener`.
    pub(super) fn closer(
        &mut self,
        until: &Literal,
        rule: &Rule,
        opener: &Pattern,
    ) -> Option<CloserPattern> {
        let empty = Regex::Concat(Vec::new());
        let (names, tagged) =
            opener.groups.as_ref().map_or((&[][..], &empty), |(names, tagged)| (names, tagged));
        if names.iter().any(|name| name == BODY) {
            let message = format!(
                "with `{}`, `body` is the text between opener and closer: rename this group",
                rule.closer_option()
            );
            self.diagnostics.error(rule.pattern.span, message);
            return None;
        }
        let literals = [
            (Part::Passing, rule.passing.as_ref()),
            (Part::Closer, Some(until)),
            (Part::Nested, rule.nested.as_ref()),
        ];
        let translate = |(part, literal): (Part, Option<&Literal>)| {
            let literal = literal?;
            let regex =
                self.part(literal, |this| this.closer_part(part, literal, rule, names, tagged));
            Some(regex.map(|regex| (part, regex)))
        };
        let parts = Vec::from_iter(literals.into_iter().filter_map(translate));
        let mut closer = CloserPattern {
            parts: parts.into_iter().collect::<Option<_>>()?,
            groups: Vec::new(),
            folds: Vec::new(),
        };
        (0..names.len()).for_each(|group| self.add_group(&mut closer, tagged, group));
        Some(closer)
    }

    /// Notes what can match the group of that number, if the closer names it.
    fn add_group(&mut self, closer: &mut CloserPattern, opener: &Regex, group: usize) {
        let is_named = |&case: &Case| {
            let tag = Regex::Tag(BackReference { group, case }.tag());
            closer.parts.iter().any(|(_, regex)| regex.has(&|part| *part == tag))
        };
        let Some(widest) = [Case::Unicode, Case::Ascii, Case::Exact].into_iter().find(is_named)
        else {
            return;
        };
        let (contents, patterns, mut symbols) =
            (opener.contents(group), self.lowerer.patterns(), Ranges::new());
        for regex in &contents {
            regex.visit(&mut |part| {
                if let Regex::Set(set) = part {
                    symbols.extend(patterns.set(*set));
                }
            });
        }
        closer.folds.extend(folding::widen(&mut symbols, widest, patterns.text));
        closer.folds.sort_unstable();
        closer.folds.dedup();
        closer.groups.push(GroupText {
            group,
            symbols: self.lowerer.intern(symbols),
            may_be_empty: may_be_empty(opener, group),
            longest: contents.iter().map(|regex| regex.length().1).max().unwrap_or(0),
        });
    }

    fn closer_part(
        &mut self,
        part: Part,
        literal: &Literal,
        rule: &Rule,
        names: &[String],
        opener: &Regex,
    ) -> Result<Regex> {
        let (hir, spelling) = self.regex(literal, rule)?;
        if let Some(name) = spelling.groups.first() {
            return Err(Mistake::new(format!(
                "the group `{name}` lies after the opener, so it cannot be captured: remove its name"
            )));
        }
        if let Some(name) = spelling.back_references.iter().find(|name| !names.contains(name)) {
            let remedy = if names.is_empty() {
                format!("add `(?<{name}>...)` to it")
            } else {
                suggest(name, names)
            };
            return Err(Mistake::new(format!("the opener has no group `{name}`: {remedy}")));
        }
        let regex = self.lowerer.lower(&hir, names)?;
        let is_empty = |part: &Regex| match *part {
            Regex::Tag(tag) => may_be_empty(opener, BackReference::of(tag).group),
            _ => matches!(part, Regex::Look(_)),
        };
        if (rule.nested.is_some() || part == Part::Passing) && regex.can_consist_of(&is_empty) {
            let subject = if part == Part::Passing { "`passing`" } else { "with `nested`, this" };
            return Err(Mistake::new(format!(
                "{subject} must not match the empty string, or the search could not advance: \
                 require at least one character"
            )));
        }
        Ok(regex)
    }
}

fn may_be_empty(opener: &Regex, group: usize) -> bool {
    !opener.requires(TagId::new(2 * group))
        || opener.contents(group).iter().any(|regex| regex.length().0 == 0)
}
