//! The vector test for where a match can begin, which the runtime's `Input::sift` runs.
//!
//! It is made from the NFA, so that every backend has one. It may pass too much, which costs only time.

use lexer_automata::index::{ClassId, NodeId};
use lexer_automata::sorted::Set;
use lexer_automata::{Alphabet, GroupText, Nfa, Node, Side};
use proc_macro2::TokenStream;

use super::emit_states::vector_test;
use super::flow::Widths;
use super::run::{RunTest, tests};
use crate::{ByteSet, any_of, ident};

/// With more cases or tests than these, they are merged.
const MOST_CASES: usize = 3;
const MOST_TESTS: usize = 6;

/// A match may begin where the byte is in `here`, and its neighbours are in the other two sets.
#[derive(Clone, Copy, PartialEq)]
struct Case {
    before: Option<ByteSet>,
    here: Option<ByteSet>,
    after: Option<ByteSet>,
}

/// No cases at all stand for the sieve that passes every character.
pub struct Sieve(Vec<Case>);

/// The patterns whose matches are sought.
pub struct Sought<'a> {
    pub nfa: &'a Nfa,
    pub starts: &'a [NodeId],
    /// Those that a closer names.
    pub groups: &'a [GroupText],
    pub alphabet: &'a Alphabet,
    pub widths: &'a Widths,
}

impl Case {
    /// The sets that it has, each with the name of the runtime's method, and a word for the report.
    fn sets(&self) -> Vec<(ByteSet, &'static str, &'static str)> {
        let mut sets = Vec::new();
        for &(set, method, word) in &[
            (self.before, "before", "after"),
            (self.here, "here", "at"),
            (self.after, "after", "before"),
        ] {
            if let Some(set) = set {
                sets.push((set, method, word));
            }
        }
        sets
    }
}

impl Sieve {
    pub fn new(sought: &Sought) -> Self {
        let mut cases: Vec<Case> = Vec::new();
        for case in sought.cases() {
            match cases
                .iter()
                .position(|known| known.before == case.before && known.after == case.after)
            {
                Some(known) => cases[known].here = union(cases[known].here, case.here),
                None => cases.push(case),
            }
        }
        let is_cheap = |set: &ByteSet| !set.is_empty() && tests(*set).len() <= MOST_TESTS / 2;
        let mut anywhere = Some(ByteSet::default());
        for case in &mut cases {
            case.after = case.after.filter(is_cheap);
            if case.before.is_some() {
                case.here = case.here.filter(is_cheap);
            }
            anywhere = union(anywhere, case.here);
        }
        if cases.len() > MOST_CASES {
            cases = vec![Case { before: None, here: anywhere, after: None }];
        }
        let passes_all = cases.iter().any(|case| case.before.is_none() && case.here.is_none());
        Self(if passes_all { Vec::new() } else { cases })
    }

    /// The expression for the next offset from `at` on in `input`, as an `Option`.
    pub fn search(&self) -> TokenStream {
        if self.0.is_empty() {
            return code!(Some(input.boundary_from::<__Automaton>(at)));
        }
        let mut coarse = Vec::new();
        let mut fine = Vec::new();
        for case in &self.0 {
            let mut conditions = Vec::new();
            for (set, method, _) in case.sets() {
                let method = ident(method);
                let test = vector_test(&code!(chunk.#method()), &few_tests(set));
                conditions.push(code!((#test)));
            }
            coarse.push(conditions[0].clone());
            fine.push(code!(#(#conditions)&*));
        }
        let coarse = any_of(&coarse);
        let fine = any_of(&fine);
        code!(input.sift::<__Automaton>(at, #[inline(always)] |chunk| #coarse, #[inline(always)] |chunk| #fine))
    }

    /// Whether it stops only at the starts of lines.
    pub fn seeks_lines(&self) -> bool {
        !self.0.is_empty() && self.0.iter().all(|case| case.before.is_some())
    }

    /// Where it stops, for the report.
    pub fn describe(&self) -> String {
        let mut cases = Vec::new();
        for case in &self.0 {
            let mut conditions = Vec::new();
            for (set, _, word) in case.sets() {
                conditions
                    .push(format!("{word} each of \"{}\"", set.bytes().as_slice().escape_ascii()));
            }
            cases.push(conditions.join(" and "));
        }
        if cases.is_empty() { "at every character".to_owned() } else { cases.join(", or ") }
    }
}

/// The bytes with which a match can begin, whatever is around them.
pub struct FirstBytes(ByteSet);

impl FirstBytes {
    pub fn new(sought: &Sought) -> Self {
        Self(sought.first_bytes(&sought.reach(sought.starts, None).classes()))
    }

    /// The lanes of `chunk` that may hold one. The test needs some byte, even if no rule has any.
    pub fn test(&self, chunk: &TokenStream) -> TokenStream {
        vector_test(chunk, &few_tests(if self.0.is_empty() { ByteSet::of(0) } else { self.0 }))
    }
}

fn union(one: Option<ByteSet>, other: Option<ByteSet>) -> Option<ByteSet> {
    Some(one?.union(other?))
}

/// Tests that `set` passes. While they are too many, it fills a gap between two ranges.
fn few_tests(mut set: ByteSet) -> Vec<RunTest> {
    while tests(set).len() > MOST_TESTS
        && let Some(gap) = narrowest_gap(set)
    {
        set = set.union(gap);
    }
    if !set.complement().is_empty() {
        return tests(set);
    }
    // No single test passes every byte.
    let mut halves = tests(ByteSet::NON_ASCII.complement());
    halves.append(&mut tests(ByteSet::NON_ASCII));
    halves
}

/// The gap with the bytes that continue a character does not count, since no match begins at those.
fn narrowest_gap(set: ByteSet) -> Option<ByteSet> {
    let ranges = set.ranges();
    let mut narrowest: Option<ByteSet> = None;
    for index in 1..ranges.len() {
        let gap = ByteSet::range(ranges[index - 1].1 + 1, ranges[index].0 - 1);
        if !gap.contains(0x80) && narrowest.is_none_or(|known| gap.count() < known.count()) {
            narrowest = Some(gap);
        }
    }
    narrowest
}

/// What a set of threads can do next.
struct Reach<'a> {
    /// The classes that they can consume, and the threads after each step.
    steps: Vec<(&'a [ClassId], NodeId)>,
    can_match: bool,
}

impl Reach<'_> {
    /// All that can be consumed, with repeats.
    fn classes(&self) -> Vec<ClassId> {
        let mut all = Vec::new();
        for (classes, _) in &self.steps {
            all.extend_from_slice(classes);
        }
        all
    }
}

impl Sought<'_> {
    /// A case for each class that can begin a match.
    fn cases(&self) -> Vec<Case> {
        let mut cases = Vec::new();
        for group in &self.alphabet.look_groups {
            let mut by_side = Vec::new();
            for side in self.alphabet.used_sides() {
                by_side.push((side, self.reach(self.starts, Some((side, group[0])))));
            }
            for &class in group {
                if class != self.alphabet.end()
                    && let Some(case) = self.case(class, &by_side)
                {
                    cases.push(case);
                }
            }
        }
        cases
    }

    /// The case for `class`, given what the threads can do before it after each side.
    fn case(&self, class: ClassId, by_side: &[(Side, Reach)]) -> Option<Case> {
        let mut threads = Vec::new();
        let mut before = Some(ByteSet::default());
        let mut can_be_empty = false;
        for (side, Reach { steps, can_match }) in by_side {
            let count = threads.len();
            for &(classes, next) in steps {
                if classes.binary_search(&class).is_ok() {
                    threads.push(next);
                }
            }
            can_be_empty |= can_match;
            if threads.len() > count || *can_match {
                before = match side {
                    // No search begins at the start of the input.
                    Side::Edge => before,
                    Side::Lf => union(before, Some(ByteSet::of(b'\n'))),
                    Side::Cr => union(before, Some(ByteSet::of(b'\r'))),
                    Side::AsciiWord | Side::WideWord | Side::Other => None,
                };
            }
        }
        if before.is_some_and(ByteSet::is_empty) {
            return None;
        }
        let second = self.reach(&threads, None);
        let is_wide = self.widths.wide.contains(&class);
        let has_second = !(can_be_empty || second.can_match || is_wide || before.is_some());
        let after = if has_second { Some(self.first_bytes(&second.classes())) } else { None };
        Some(Case { before, here: Some(self.first_bytes(&[class])), after })
    }

    fn first_bytes(&self, classes: &[ClassId]) -> ByteSet {
        let is_listed = |class| classes.contains(&class);
        let narrow = self.widths.bytes_where(&is_listed);
        if self.widths.has_wide(&is_listed) {
            narrow.union(ByteSet::range(0xC0, 0xFF))
        } else {
            narrow
        }
    }

    /// Follows `threads` between a side and a class, or past every assertion.
    fn reach(&self, threads: &[NodeId], between: Option<(Side, ClassId)>) -> Reach<'_> {
        let mut pending = threads.to_vec();
        let mut seen = Set::new();
        let mut reach = Reach { steps: Vec::new(), can_match: false };
        while let Some(node) = pending.pop() {
            if !seen.insert(node) {
                continue;
            }
            match self.nfa.nodes[node.index()] {
                Node::Step(set, next) => reach.steps.push((self.alphabet.members(set), next)),
                Node::Split(first, second) => pending.extend_from_slice(&[first, second]),
                Node::Look(look, next) => {
                    if between
                        .is_none_or(|(behind, ahead)| self.alphabet.holds(look, behind, ahead))
                    {
                        pending.push(next);
                    }
                }
                Node::Tag(tag, next) => {
                    let text = &self.groups[GroupText::position(self.groups, tag)];
                    let symbols = self.alphabet.members(text.symbols);
                    reach.steps.push((symbols, node));
                    reach.steps.push((symbols, next));
                    if text.may_be_empty {
                        pending.push(next);
                    }
                }
                Node::Match => reach.can_match = true,
            }
        }
        reach
    }
}
