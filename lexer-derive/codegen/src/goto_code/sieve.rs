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
use crate::ByteSet;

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

impl Sieve {
    pub fn new(sought: &Sought) -> Self {
        let mut cases: Vec<Case> = Vec::new();
        for case in sought.cases() {
            match cases
                .iter_mut()
                .find(|known| (known.before, known.after) == (case.before, case.after))
            {
                Some(known) => known.here = union(known.here, case.here),
                None => cases.push(case),
            }
        }
        let is_cheap = |set: &ByteSet| !set.is_empty() && tests(*set).len() <= MOST_TESTS / 2;
        for case in &mut cases {
            case.after = case.after.filter(is_cheap);
            case.here = case.here.filter(|here| case.before.is_none() || is_cheap(here));
        }
        if cases.len() > MOST_CASES {
            let here = cases.iter().map(|case| case.here).reduce(union).flatten();
            cases = vec![Case { before: None, here, after: None }];
        }
        let passes_all = cases.iter().any(|case| case.before.is_none() && case.here.is_none());
        Self(if passes_all { Vec::new() } else { cases })
    }

    /// The expression for the next offset from `at` on in `input`, as an `Option`.
    pub fn search(&self) -> TokenStream {
        if self.0.is_empty() {
            return code!(Some(input.boundary_from::<__Automaton>(at)));
        }
        let conditions = |case: &Case| {
            let sets = [
                (code!(before), case.before),
                (code!(here), case.here),
                (code!(after), case.after),
            ];
            Vec::from_iter(sets.into_iter().filter_map(|(place, set)| {
                let test = vector_test(&code!(chunk.#place()), &few_tests(set?));
                Some(code!((#test)))
            }))
        };
        let cases = Vec::from_iter(self.0.iter().map(conditions));
        let (coarse, fine) =
            (cases.iter().map(|own| &own[0]), cases.iter().map(|own| code!(#(#own)&*)));
        code!(input.sift::<__Automaton>(at, #[inline(always)] |chunk| #(#coarse)|*, #[inline(always)] |chunk| #(#fine)|*))
    }

    /// Whether it stops only at the starts of lines.
    pub fn seeks_lines(&self) -> bool {
        !self.0.is_empty() && self.0.iter().all(|case| case.before.is_some())
    }

    /// Where it stops, for the report.
    pub fn describe(&self) -> String {
        let show = |set: ByteSet| Vec::from_iter(set.bytes()).escape_ascii().to_string();
        let case = |case: &Case| {
            let sets = [("after", case.before), ("at", case.here), ("before", case.after)];
            let words =
                sets.map(|(word, set)| set.map(|set| format!("{word} each of \"{}\"", show(set))));
            Vec::from_iter(words.into_iter().flatten()).join(" and ")
        };
        match self.0.is_empty() {
            true => "at every character".to_owned(),
            false => Vec::from_iter(self.0.iter().map(case)).join(", or "),
        }
    }
}

/// The bytes with which a match can begin, whatever is around them.
pub struct FirstBytes(ByteSet);

impl FirstBytes {
    pub fn new(sought: &Sought) -> Self {
        let classes = Vec::from_iter(
            sought.reach(sought.starts, None).steps.into_iter().flat_map(|step| step.0),
        );
        Self(sought.first_bytes(&classes))
    }

    /// The lanes of `chunk` that may hold one. The test needs some byte, even if no rule has any.
    pub fn test(&self, chunk: &TokenStream) -> TokenStream {
        vector_test(
            chunk,
            &few_tests(if self.0.is_empty() { ByteSet::from_iter([0]) } else { self.0 }),
        )
    }
}

fn union(one: Option<ByteSet>, other: Option<ByteSet>) -> Option<ByteSet> {
    Some(one?.union(other?))
}

/// Tests that `set` passes. While they are too many, it fills the narrowest gap between two ranges,
/// but never one with the bytes that continue a character.
fn few_tests(mut set: ByteSet) -> Vec<RunTest> {
    loop {
        let (own, ranges) = (tests(set), set.ranges());
        let gaps = ranges.windows(2).map(|pair| pair[0].1 + 1..pair[1].0);
        match gaps.filter(|gap| !gap.contains(&0x80)).min_by_key(|gap| gap.len()) {
            Some(gap) if own.len() > MOST_TESTS => set = set.union(gap.collect()),
            _ if set.complement().is_empty() => {
                return tests((0..0x80).collect())
                    .into_iter()
                    .chain(tests(ByteSet::NON_ASCII))
                    .collect();
            }
            _ => return own,
        }
    }
}

/// What a set of threads can do next.
struct Reach {
    /// The classes that they can consume, and the threads after each step.
    steps: Vec<(Vec<ClassId>, NodeId)>,
    can_match: bool,
}

impl Sought<'_> {
    /// A case for each class that can begin a match.
    fn cases(&self) -> Vec<Case> {
        let alphabet = self.alphabet;
        let sides = alphabet.used_sides();
        let mut cases = Vec::new();
        for group in &alphabet.look_groups {
            let reach = |&side: &Side| self.reach(self.starts, Some((side, group[0])));
            let by_side = Vec::from_iter(sides.iter().map(reach));
            for &class in group.iter().filter(|&&class| class != alphabet.end()) {
                let (mut next, mut before, mut is_empty) =
                    (Vec::new(), Some(ByteSet::default()), false);
                for (side, Reach { steps, can_match }) in sides.iter().zip(&by_side) {
                    let count = next.len();
                    next.extend(
                        steps
                            .iter()
                            .filter(|(own, _)| own.binary_search(&class).is_ok())
                            .map(|step| step.1),
                    );
                    is_empty |= can_match;
                    before = match side {
                        _ if next.len() == count && !can_match => before,
                        // No search begins at the start of the input.
                        Side::Edge => before,
                        Side::Lf => union(before, Some(ByteSet::from_iter([b'\n']))),
                        Side::Cr => union(before, Some(ByteSet::from_iter([b'\r']))),
                        _ => None,
                    };
                }
                if before.is_some_and(ByteSet::is_empty) {
                    continue;
                }
                let (second, is_wide) =
                    (self.reach(&next, None), self.widths.wide.contains(&class));
                let seconds = Vec::from_iter(second.steps.into_iter().flat_map(|step| step.0));
                let has_second = !(is_empty || second.can_match || is_wide || before.is_some());
                cases.push(Case {
                    before,
                    here: Some(self.first_bytes(&[class])),
                    after: has_second.then(|| self.first_bytes(&seconds)),
                });
            }
        }
        cases
    }

    fn first_bytes(&self, classes: &[ClassId]) -> ByteSet {
        let has_wide = self.widths.wide.iter().any(|class| classes.contains(class));
        let leads = (0xC0..=u8::MAX).filter(|_| has_wide).collect();
        self.widths.bytes_where(|class| classes.contains(&class)).union(leads)
    }

    /// Follows `threads` between a side and a class, or past every assertion.
    fn reach(&self, threads: &[NodeId], between: Option<(Side, ClassId)>) -> Reach {
        let (mut pending, mut seen) = (threads.to_vec(), Set::new());
        let mut reach = Reach { steps: Vec::new(), can_match: false };
        while let Some(node) = pending.pop() {
            match self.nfa.nodes[node.index()] {
                _ if !seen.insert(node) => {}
                Node::Step(set, next) => {
                    reach.steps.push((self.alphabet.members(set).to_vec(), next))
                }
                Node::Split(first, second) => pending.extend([first, second]),
                Node::Look(look, next) => {
                    let holds = |(behind, ahead)| self.alphabet.holds(look, behind, ahead);
                    pending.extend(between.is_none_or(holds).then_some(next));
                }
                Node::Tag(tag, next) => {
                    let text = &self.groups[GroupText::position(self.groups, tag)];
                    let symbols = self.alphabet.members(text.symbols);
                    reach.steps.extend([(symbols.to_vec(), node), (symbols.to_vec(), next)]);
                    pending.extend(text.may_be_empty.then_some(next));
                }
                Node::Match => reach.can_match = true,
            }
        }
        reach
    }
}
