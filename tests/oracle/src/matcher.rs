//! One rule, matched on its own.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::nfa::thompson::{self, NFA, State};
use regex_automata::util::primitives::StateID;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};

use crate::Rule;

/// The bytes of one character; none at an edge of the input.
pub type Symbol<'a> = &'a [u8];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Thread {
    Head(StateID),
    Tail(StateID),
}

/// Threads, each with the number of symbols in its head once that has ended.
type Threads = BTreeSet<(Thread, usize)>;

pub struct Matcher {
    head: NFA,
    tail: NFA,
    veto: Option<PikeVM>,
    /// For a lazy rule: the whole as one regex, with the groups `head` and `tail`.
    lazy: Option<PikeVM>,
    /// A symbol of every kind that the rule might tell apart, and the end.
    probes: Vec<Vec<u8>>,
    viable: RefCell<HashMap<(Thread, Vec<u8>), bool>>,
}

impl Matcher {
    pub fn new(rule: &Rule, first_match: bool, mut probes: Vec<Vec<u8>>) -> Self {
        let compile = |pattern: &str| {
            let mut compiler = NFA::compiler();
            compiler
                .syntax(syntax::Config::new().utf8(false))
                .configure(thompson::Config::new().utf8(false));
            compiler.build(pattern).unwrap()
        };
        let engine = |pattern: &str| PikeVM::new_from_nfa(compile(pattern)).unwrap();
        let (head, tail) = (rule.head(), rule.tail());
        let is_lazy = first_match || rule.is_lazy();
        // regex has no look-ahead, but at the very end it may as well take the character.
        let allowed = rule.not_followed_by.as_ref().map_or(String::new(), |veto| {
            assert!(!is_lazy || rule.followed_by.is_none());
            rule.with_flags(&format!(r"(?-u:[^{veto}])|\z"))
        });
        let (head_nfa, tail_nfa) = (compile(&head), compile(&tail));
        let veto_nfa = compile(&rule.veto().unwrap_or_default());
        let kind = |probe: &Vec<u8>| {
            let classes = |nfa: &NFA| {
                probe.iter().map(|&byte| nfa.byte_classes().get(byte)).collect::<Vec<_>>()
            };
            (
                [&head_nfa, &tail_nfa, &veto_nfa].map(classes),
                if probe.len() > 1 { probe.clone() } else { Vec::new() },
            )
        };
        let mut kinds = HashSet::new();
        probes.retain(|probe| kinds.insert(kind(probe)));
        Self {
            lazy: is_lazy.then(|| engine(&format!("(?<head>{head})(?<tail>{tail}){allowed}"))),
            head: head_nfa,
            tail: tail_nfa,
            veto: rule.veto().map(|veto| engine(&format!(r"\A{veto}\z"))),
            probes,
            viable: RefCell::default(),
        }
    }

    /// The length in symbols of the match with its trailing context, and of the token.
    pub fn find<'a>(&self, behind: Symbol<'a>, symbols: &[Symbol<'a>]) -> Option<(usize, usize)> {
        let mut found = None;
        self.simulate(behind, symbols, |length, split, _| {
            found = split.map(|split| (length, split)).or(found)
        });
        found.map(|found| {
            self.lazy.as_ref().map_or(found, |engine| preferred_match(engine, behind, symbols))
        })
    }

    /// The length of the longest prefix that could begin a match.
    pub fn viable<'a>(&self, behind: Symbol<'a>, symbols: &[Symbol<'a>]) -> usize {
        let mut viable = 0;
        self.simulate(behind, symbols, |length, _, next| {
            if next.iter().any(|&(thread, _)| self.can_match(thread, symbols[length])) {
                viable = length + 1;
            }
        });
        viable
    }

    /// Calls `visit` with each length and the results of the step there.
    fn simulate<'a>(
        &self,
        mut behind: Symbol<'a>,
        symbols: &[Symbol<'a>],
        mut visit: impl FnMut(usize, Option<usize>, &Threads),
    ) {
        let mut threads = Threads::from([(Thread::Head(self.head.start_anchored()), 0)]);
        for (length, &ahead) in symbols.iter().chain([&&[][..]]).enumerate() {
            let (next, split) = self.step(&threads, behind, ahead, length);
            visit(length, split, &next);
            if next.is_empty() {
                break;
            }
            (threads, behind) = (next, ahead);
        }
    }

    /// The threads after `ahead`, and the last split of a match that ends before it.
    fn step(
        &self,
        threads: &Threads,
        behind: Symbol,
        ahead: Symbol,
        length: usize,
    ) -> (Threads, Option<usize>) {
        let haystack = [behind, ahead].concat();
        let (mut next, mut last_split, mut seen) = (Threads::new(), None, Vec::new());
        let mut pending = Vec::from_iter(threads.iter().copied());
        while let Some((thread, split)) = pending.pop() {
            if seen.contains(&(thread, split)) {
                continue;
            }
            seen.push((thread, split));
            let (nfa, id, wrap): (_, _, fn(_) -> _) = match thread {
                Thread::Head(id) => (&self.head, id, Thread::Head),
                Thread::Tail(id) => (&self.tail, id, Thread::Tail),
            };
            match nfa.state(id) {
                State::Union { alternates } => {
                    pending.extend(alternates.iter().map(|&id| (wrap(id), split)))
                }
                State::BinaryUnion { alt1, alt2 } => {
                    pending.extend([(wrap(*alt1), split), (wrap(*alt2), split)])
                }
                State::Capture { next, .. } => pending.push((wrap(*next), split)),
                State::Look { look, next } => {
                    let holds = nfa.look_matcher().matches(*look, &haystack, behind.len());
                    pending.extend(holds.then_some((wrap(*next), split)));
                }
                State::Match { .. } if matches!(thread, Thread::Tail(_)) => {
                    last_split = last_split.max(Some(split))
                }
                State::Match { .. } => {
                    let vetoed = self
                        .veto
                        .as_ref()
                        .is_some_and(|veto| veto.is_match(&mut veto.create_cache(), ahead));
                    pending.extend(
                        (!vetoed).then_some((Thread::Tail(self.tail.start_anchored()), length)),
                    );
                }
                _ => next.extend(consume(nfa, id, ahead).into_iter().map(|id| (wrap(id), split))),
            }
        }
        (next, last_split)
    }

    /// Whether any input at all takes `thread` to a match.
    fn can_match(&self, thread: Thread, behind: Symbol) -> bool {
        if self.veto.is_none()
            && self.head.look_set_any().is_empty()
            && self.tail.look_set_any().is_empty()
        {
            return true;
        }
        let search = || {
            let (mut pending, mut seen) = (vec![(thread, behind)], HashSet::new());
            while let Some((thread, behind)) = pending.pop() {
                for ahead in &self.probes {
                    let (next, split) = self.step(&Threads::from([(thread, 0)]), behind, ahead, 0);
                    if split.is_some() {
                        return true;
                    }
                    pending.extend(
                        next.into_iter()
                            .map(|(thread, _)| (thread, &ahead[..]))
                            .filter(|&next| seen.insert(next)),
                    );
                }
            }
            false
        };
        *self.viable.borrow_mut().entry((thread, behind.to_vec())).or_insert_with(search)
    }
}

/// The states after all bytes of `symbol`. Within a character there may be unions.
fn consume(nfa: &NFA, id: StateID, symbol: Symbol) -> Vec<StateID> {
    let Some((&byte, rest)) = symbol.split_first() else { return Vec::new() };
    let next = match nfa.state(id) {
        State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
        State::Sparse(transitions) => transitions.matches_byte(byte),
        State::Dense(transitions) => transitions.matches_byte(byte),
        State::Union { alternates } => {
            return alternates.iter().flat_map(|&id| consume(nfa, id, symbol)).collect();
        }
        State::BinaryUnion { alt1, alt2 } => {
            return [consume(nfa, *alt1, symbol), consume(nfa, *alt2, symbol)].concat();
        }
        _ => None,
    };
    match next {
        Some(next) if !rest.is_empty() => consume(nfa, next, rest),
        next => next.into_iter().collect(),
    }
}

/// What the regex crate matches.
fn preferred_match(engine: &PikeVM, behind: Symbol, symbols: &[Symbol]) -> (usize, usize) {
    let haystack = [behind, &symbols.concat()].concat();
    let mut groups = engine.create_captures();
    let input = Input::new(&haystack).range(behind.len()..).anchored(Anchored::Yes);
    engine.search(&mut engine.create_cache(), &input, &mut groups);
    let length = |group| {
        let (end, mut at) = (groups.get_group_by_name(group).unwrap().end, behind.len());
        let fits = |symbol: &&Symbol| {
            at += symbol.len();
            at <= end
        };
        symbols.iter().take_while(fits).count()
    };
    (length("tail"), length("head"))
}
