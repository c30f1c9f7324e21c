//! The patterns `until` and `nested`.

use super::Translator;
use super::error::{Mistake, Result};
use crate::automata::{BODY, CloserPattern, GroupText, Pattern, Regex};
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
            let message =
                "with `until`, `body` is the text between opener and closer: rename this group";
            self.diagnostics.error(rule.pattern.span, message);
            return None;
        }
        let parts = [Some(until), rule.nested.as_ref()].into_iter().flatten();
        let parts: Vec<_> = parts
            .map(|literal| {
                self.part(literal, |this| this.closer_part(literal, rule, names, tagged))
            })
            .collect();
        let parts: Vec<Regex> = parts.into_iter().collect::<Option<_>>()?;
        let has_tag =
            |tag| parts.iter().any(|part| part.has(&|part| *part == Regex::Tag(TagId::new(tag))));
        let groups = (0..names.len())
            .filter(|group| has_tag(2 * group) || has_tag(2 * group + 1))
            .map(|group| {
                let contents = contents(tagged, group);
                let longest = contents.iter().map(|regex| regex.length().1).max().unwrap_or(0);
                GroupText {
                    group,
                    symbols: self.lowerer.symbols(&contents, has_tag(2 * group + 1)),
                    longest,
                }
            });
        Some(CloserPattern { groups: groups.collect(), parts })
    }

    fn closer_part(
        &mut self,
        literal: &Literal,
        rule: &Rule,
        names: &[String],
        opener: &Regex,
    ) -> Result<Regex> {
        let (hir, spelling) = self.parser.regex(literal, rule.ignore_case)?;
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
        let may_be_empty = |tag: TagId| {
            !opener.requires(TagId(tag.0 & !1))
                || contents(opener, tag.index() / 2).iter().any(|regex| regex.length().0 == 0)
        };
        let is_empty = |part: &Regex| {
            matches!(part, Regex::Look(_)) || matches!(*part, Regex::Tag(tag) if may_be_empty(tag))
        };
        if rule.nested.is_some() && regex.can_consist_of(&is_empty) {
            return Err(Mistake::new(
                "with `nested`, this must not match the empty string, or the search could not advance: \
                 require at least one character",
            ));
        }
        Ok(regex)
    }
}

/// What stands in each group of that number.
fn contents(tagged: &Regex, group: usize) -> Vec<Regex> {
    let mut found = Vec::new();
    tagged.visit(&mut |part| {
        if let Regex::Concat(parts) = part
            && let [Regex::Tag(tag), inner, _] = &parts[..]
            && tag.index() == 2 * group
        {
            found.push(inner.clone());
        }
    });
    found
}
