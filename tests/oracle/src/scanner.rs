//! First longest match, or the first match, by trying every rule at every token.

use std::cmp::Reverse;

use crate::closers::Closers;
use crate::matcher::{Matcher, Symbol};
use crate::sample::CHARACTERS;
use crate::{Change, Spec};

pub struct Oracle {
    pub(crate) spec: Spec,
    matchers: Vec<Matcher>,
    pub(crate) closers: Closers,
}

impl Oracle {
    pub fn new(spec: &Spec) -> Self {
        let mut probes: Vec<Vec<u8>> = match spec.bytes {
            true => (0..=255).map(|byte| vec![byte]).collect(),
            false => CHARACTERS.chars().map(|c| c.to_string().into_bytes()).collect(),
        };
        probes.insert(0, Vec::new());
        Self {
            spec: spec.clone(),
            closers: Closers::default(),
            matchers: spec
                .rules
                .iter()
                .map(|rule| Matcher::new(rule, spec.first_match, probes.clone()))
                .collect(),
        }
    }

    /// The rule that wins at each position of `input`, in `mode`.
    pub(crate) fn winners(&self, input: &[u8], mode: usize) -> Vec<usize> {
        let symbols = self.symbols(input);
        (0..=symbols.len().min(1))
            .filter_map(|at| Some(self.best(&symbols, at, mode, true)?.0))
            .collect()
    }

    pub(crate) fn symbols<'a>(&self, input: &'a [u8]) -> Vec<Symbol<'a>> {
        input.chunk_by(|_, next| !self.spec.bytes && next & 0xC0 == 0x80).collect()
    }

    fn active(&self, mode: usize) -> impl Iterator<Item = (usize, &Matcher)> {
        self.matchers
            .iter()
            .enumerate()
            .filter(move |&(rule, _)| self.distance(rule, mode).is_some())
    }

    /// How many modes up from `mode` the rule is inherited from.
    fn distance(&self, rule: usize, mode: usize) -> Option<usize> {
        self.spec.lineage(mode).position(|mode| self.spec.rules[rule].is_active(mode))
    }

    /// The winning rule and the length of its token, which may be empty if it switches, or in a nested mode.
    pub(crate) fn best(
        &self,
        symbols: &[Symbol],
        at: usize,
        mode: usize,
        is_nested: bool,
    ) -> Option<(usize, usize)> {
        let found = self.active(mode).filter_map(|(rule, matcher)| {
            Some((rule, matcher.find(behind(symbols, at), &symbols[at..])?))
        });
        let switches =
            |rule: usize| matches!(self.spec.rules[rule].change, Some(Change::Switch(_)));
        let best = found
            .filter(|&(rule, (_, token))| is_nested || token > 0 || switches(rule))
            .max_by_key(|&(rule, (total, _))| {
                let length = if self.spec.first_match { 0 } else { total };
                (length, self.spec.rules[rule].priority, Reverse((self.distance(rule, mode), rule)))
            });
        best.map(|(rule, (_, token))| (rule, token))
    }

    pub(crate) fn error(
        &self,
        symbols: &[Symbol],
        at: usize,
        mode: usize,
    ) -> (usize, Option<String>) {
        let lengths = self
            .active(mode)
            .map(|(rule, matcher)| (rule, matcher.viable(behind(symbols, at), &symbols[at..])));
        let (lengths, first) = (lengths.collect::<Vec<_>>(), symbols[at]);
        let longest = lengths.iter().map(|&(_, length)| length).max().unwrap_or(0);
        let viable = lengths.iter().filter(|&&(_, length)| length == longest).map(|(rule, _)| rule);
        let what = match viable.collect::<Vec<_>>()[..] {
            _ if longest == 0 && self.spec.bytes => format!("UnexpectedByte({})", first[0]),
            _ if longest == 0 => format!(
                "UnexpectedCharacter({:?})",
                str::from_utf8(first).unwrap().parse::<char>().unwrap()
            ),
            [rule] => format!("Unterminated(Some(\"V{rule}\"))"),
            _ => "Unterminated(None)".to_owned(),
        };
        (longest.max(1), Some(what))
    }
}

fn behind<'a>(symbols: &[Symbol<'a>], at: usize) -> Symbol<'a> {
    symbols[..at].last().copied().unwrap_or_default()
}
