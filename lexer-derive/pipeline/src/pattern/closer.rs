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
        let mut closer = CloserPattern { parts: Vec::new(), groups: Vec::new(), folds: Vec::new() };
        let mut has_mistake = false;
        for &(part, literal) in &literals {
            let Some(literal) = literal else { continue };
            match self.part(literal, |this| this.closer_part(part, literal, rule, names, tagged)) {
                Some(regex) => closer.parts.push((part, regex)),
                None => has_mistake = true,
            }
        }
        if has_mistake {
            return None;
        }
        for group in 0..names.len() {
            self.add_group(&mut closer, tagged, group);
        }
        Some(closer)
    }

    /// Notes what can match the group of that number, if the closer names it.
    fn add_group(&mut self, closer: &mut CloserPattern, opener: &Regex, group: usize) {
        let is_named = |&&case: &&Case| {
            let tag = Regex::Tag(BackReference { group, case }.tag());
            closer.parts.iter().any(|(_, regex)| regex.has(&|part| *part == tag))
        };
        let Some(&widest) = [Case::Unicode, Case::Ascii, Case::Exact].iter().find(is_named) else {
            return;
        };
        let patterns = self.lowerer.patterns();
        let mut symbols = Ranges::new();
        let mut longest = 0;
        for regex in &opener.contents(group) {
            longest = longest.max(regex.length().1);
            for set in regex.sets() {
                symbols.extend_from_slice(patterns.set(set));
            }
        }
        closer.folds.append(&mut folding::widen(&mut symbols, widest, patterns.text));
        closer.folds.sort_unstable();
        closer.folds.dedup();
        let symbols = self.lowerer.intern(symbols);
        closer.groups.push(GroupText {
            group,
            symbols,
            may_be_empty: may_be_empty(opener, group),
            longest,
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
            Regex::Look(_) => true,
            Regex::Set(_) | Regex::Concat(_) | Regex::Alternate(_) | Regex::Repeat { .. } => false,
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
