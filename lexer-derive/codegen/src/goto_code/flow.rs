//! The control-flow graph of one mode: from classes back to bytes.

use super::Run;
use super::keywords::Keywords;
use crate::ByteSet;
use crate::packing::WideSet;
use lexer_automata::FallBack;
use lexer_automata::index::{ActionId, ClassId, StateId};
use lexer_automata::sorted::{Map, Set};
use lexer_automata::{Alphabet, DEAD, Dfa, Side};

/// A test, and an edge for each of its results. Node 0 is the entry.
#[derive(Clone, Debug)]
pub struct Node {
    /// Bytes to pass over first.
    pub run: Option<Run>,
    pub test: Test,
    pub edges: Vec<Edge>,
}

/// The last edge is taken when none of the listed cases holds.
#[derive(Clone, Debug)]
pub enum Test {
    /// On the next byte. At the end of the input no case holds.
    Byte(Vec<ByteSet>),
    /// On the class of the next character, which has several bytes.
    Class(Vec<Vec<ClassId>>),
    /// Passes over such characters of these classes. The one case is that there were some.
    WideRun(WideSet),
    /// On what comes before the token.
    Behind(Vec<Vec<Side>>),
    /// On the entry of an irreducible loop that the last edge selected.
    Entry(Vec<usize>),
}

/// What is done on an edge, in this order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    /// Defer if the scan could repeat one that has failed.
    pub is_guarded: bool,
    /// Note a match to fall back to, or in a tagged DFA carry out a command.
    pub save: Option<ActionId>,
    pub advance: Advance,
    /// Select an entry for the [`Test::Entry`] at the target.
    pub entry: Option<usize>,
    pub target: Target,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advance {
    Stay,
    Byte,
    /// Over a character of several bytes, known only by its first.
    Character,
    /// Over the character that a [`Test::Class`] decoded.
    Classified,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Node(usize),
    Exit(Exit),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exit {
    Accept(ActionId),
    /// Accept, unless the lexeme is a keyword.
    Word(ActionId),
    /// Take the saved match, if there is one.
    FallBack,
    /// Leave the token to the walker.
    Defer,
}

impl Edge {
    pub fn to(target: Target) -> Self {
        Self { is_guarded: false, save: None, advance: Advance::Stay, entry: None, target }
    }
}

impl Node {
    /// The node that a scan begins at where assertions see nothing special, if none comes back to it.
    pub fn usual_start(nodes: &[Self]) -> Option<usize> {
        let Test::Behind(cases) = &nodes[0].test else { return None };
        let case = cases.iter().position(|sides| sides.contains(&Side::Other));
        let Target::Node(start) = nodes[0].edges[case.unwrap_or(cases.len())].target else {
            return None;
        };
        (!nodes[1..].iter().flat_map(Self::successors).any(|next| next == start)).then_some(start)
    }

    pub fn successors(&self) -> impl Iterator<Item = usize> {
        self.edges.iter().filter_map(|edge| match edge.target {
            Target::Node(node) => Some(node),
            Target::Exit(_) => None,
        })
    }
}

/// What code is made from: a DFA, and how its classes are spelt in bytes.
#[derive(Clone, Copy)]
pub struct Mapping<'a> {
    pub dfa: &'a Dfa<ActionId>,
    pub alphabet: &'a Alphabet,
    pub widths: &'a Widths,
    pub fall_back: &'a FallBack,
    pub keywords: Option<&'a Keywords>,
    /// Whether the labels are commands, as in a tagged DFA or that of a closer.
    pub is_tagged: bool,
}

impl Mapping<'_> {
    /// Whether a match with this action may be a keyword.
    pub fn is_identifier(&self, action: ActionId) -> bool {
        self.keywords.is_some_and(|keywords| keywords.identifiers.contains(&action))
    }

    pub fn is_exception(&self, state: StateId, class: ClassId) -> bool {
        self.keywords.is_some_and(|keywords| keywords.exceptions.contains(&(state, class)))
    }
}

pub struct Widths {
    /// The one-byte symbols of each class that has some.
    pub narrow: Vec<(ByteSet, ClassId)>,
    /// The classes that have characters of several bytes.
    pub wide: Vec<ClassId>,
}

impl Widths {
    pub fn new(alphabet: &Alphabet) -> Self {
        let narrow = group(
            (0..alphabet.narrow_symbols()).map(|symbol| (symbol as u8, alphabet.class_of(symbol))),
        );
        let wide = alphabet.ranges().filter(|&((_, end), _)| end >= alphabet.narrow_symbols());
        let wide: Set<ClassId> = wide.map(|(_, class)| class).collect();
        Self {
            narrow: narrow
                .into_iter()
                .map(|(bytes, class)| (bytes.into_iter().collect(), class))
                .collect(),
            wide: wide.into_vec(),
        }
    }

    /// The one-byte symbols of the classes that pass `test`.
    pub fn bytes_where(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        let passing = self.narrow.iter().filter(|&&(_, class)| test(class));
        passing.fold(ByteSet::default(), |all, &(bytes, _)| all.union(bytes))
    }
}

/// The graph for `states`. An edge to any other state defers.
pub fn build(mapping: &Mapping, starts: &[StateId; Side::COUNT], states: &[StateId]) -> Vec<Node> {
    let inner: Vec<StateId> = states
        .iter()
        .copied()
        .filter(|&state| final_action(mapping.dfa, state).is_none())
        .collect();
    let mut builder = Builder {
        mapping,
        starts,
        indices: inner.iter().copied().zip(1..).collect(),
        helpers: Vec::new(),
    };
    let (cases, edges) =
        cases(group(Side::ALL.map(|side| (side, builder.entry(starts[side as usize])))));
    let mut nodes = vec![Node { run: None, test: Test::Behind(cases), edges }];
    nodes.extend(inner.iter().map(|&state| builder.node(state)));
    nodes.append(&mut builder.helpers);
    nodes
}

/// The action of a state that accepts and leads nowhere, and so needs no code.
fn final_action(dfa: &Dfa<ActionId>, state: StateId) -> Option<ActionId> {
    dfa.accept(state).certain().filter(|_| dfa.edges(state).next().is_none())
}

struct Builder<'a> {
    mapping: &'a Mapping<'a>,
    starts: &'a [StateId],
    indices: Map<StateId, usize>,
    /// The nodes for characters of several bytes. They come after the states' nodes.
    helpers: Vec<Node>,
}

impl Builder<'_> {
    /// The edge into a start state. Its own loop has no guard, so this has one in its place.
    fn entry(&self, start: StateId) -> Edge {
        let is_guarded = self.mapping.fall_back.unbounded[start.index()]
            && self.mapping.dfa.row(start).contains(&start);
        Edge { is_guarded, ..Edge::to(self.target(start)) }
    }

    fn node(&mut self, state: StateId) -> Node {
        let otherwise = self.stop(state, self.mapping.alphabet.end());
        let edges = self
            .mapping
            .widths
            .narrow
            .iter()
            .map(|&(bytes, class)| (bytes, self.edge(state, class, Advance::Byte)));
        let mut edges: Vec<(ByteSet, Edge)> = edges.collect();
        edges.extend(self.wide_edge(state).map(|edge| (ByteSet::NON_ASCII, edge)));
        let merge = |(sets, edge): (Vec<ByteSet>, Edge)| {
            (sets.into_iter().fold(ByteSet::default(), ByteSet::union), edge)
        };
        let mut arms: Vec<(ByteSet, Edge)> = group(edges).into_iter().map(merge).collect();
        let ends_run =
            |(_, edge): &&(_, Edge)| !self.is_loop(state, edge) && !self.is_impossible(edge);
        let exits = arms
            .iter()
            .filter(ends_run)
            .fold(ByteSet::default(), |all, &(bytes, _)| all.union(bytes));
        arms.retain(|(_, edge)| *edge != otherwise && !self.is_impossible(edge));

        let loops = |edge: &Edge| self.is_loop(state, edge);
        let looping = arms
            .iter()
            .filter(|(_, edge)| loops(edge))
            .map(|&(bytes, _)| bytes)
            .reduce(ByteSet::union);
        let goes_on = |byte| arms.iter().any(|(bytes, _)| bytes.contains(byte));
        let run = looping
            .filter(|&set| !Run::is_short(set, goes_on))
            .and_then(|set| Run::cheapest([set, exits.complement()]));
        arms.retain(|(_, edge)| run.is_none() || !loops(edge));

        let (mut cases, mut edges): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        if edges.len() == 1 && self.is_impossible(&otherwise) {
            cases.clear();
        } else {
            edges.push(otherwise);
        }
        Node { run, test: Test::Byte(cases), edges }
    }

    /// The edge for all characters of several bytes. If the state treats them
    /// alike, as the body of a string does, they are never decoded.
    fn wide_edge(&mut self, state: StateId) -> Option<Edge> {
        let edge = |class| {
            if self.mapping.is_exception(state, class) {
                Edge::to(Target::Exit(Exit::Defer))
            } else {
                self.edge(state, class, Advance::Classified)
            }
        };
        let mut arms = group(self.mapping.widths.wide.iter().map(|&class| (class, edge(class))));
        arms.retain(|(_, edge)| !self.is_impossible(edge));
        let looping =
            arms.iter().position(|(_, edge)| self.is_loop(state, edge)).filter(|_| arms.len() > 1);
        let looping = looping.map(|index| arms.remove(index));
        let rest = if arms.len() > 1 {
            let (cases, edges) = cases(arms);
            self.helper(Test::Class(cases), edges)
        } else {
            let (_, edge) = arms.pop()?;
            let advance =
                if edge.advance == Advance::Stay { Advance::Stay } else { Advance::Character };
            Edge { advance, ..edge }
        };
        Some(match looping {
            Some((classes, again)) => self.helper(
                Test::WideRun(WideSet::new(&classes, self.mapping.alphabet)),
                vec![Edge::to(again.target), rest],
            ),
            None => rest,
        })
    }

    fn helper(&mut self, test: Test, edges: Vec<Edge>) -> Edge {
        self.helpers.push(Node { run: None, test, edges });
        Edge::to(Target::Node(self.indices.keys().len() + self.helpers.len()))
    }

    /// A tagged DFA reads text that is known to match, so it need not test for anything else.
    fn is_impossible(&self, edge: &Edge) -> bool {
        self.mapping.is_tagged && *edge == Edge::to(Target::Exit(Exit::Defer))
    }

    fn is_loop(&self, state: StateId, edge: &Edge) -> bool {
        edge.save.is_none()
            && edge.advance != Advance::Stay
            && edge.target == Target::Node(self.indices[&state])
    }

    fn edge(&self, state: StateId, class: ClassId, advance: Advance) -> Edge {
        let dfa = self.mapping.dfa;
        let next = dfa.next(state, class);
        if next == DEAD {
            return self.stop(state, class);
        }
        let save = dfa
            .accept(state)
            .before(class)
            .filter(|_| self.mapping.is_tagged || dfa.accept(next).certain().is_none());
        let may_come_back = save.is_some() || next != state && self.starts.contains(&state);
        let is_guarded = may_come_back && self.mapping.fall_back.unbounded[next.index()];
        Edge { is_guarded, save, advance, entry: None, target: self.target(next) }
    }

    /// The edge for a class that no match includes.
    fn stop(&self, state: StateId, class: ClassId) -> Edge {
        Edge::to(Target::Exit(match self.mapping.dfa.accept(state).before(class) {
            Some(action) => self.accept(action),
            None if self.mapping.fall_back.possible[state.index()] => Exit::FallBack,
            None => Exit::Defer,
        }))
    }

    fn target(&self, state: StateId) -> Target {
        match self.indices.get(&state) {
            Some(&node) => Target::Node(node),
            None => Target::Exit(
                final_action(self.mapping.dfa, state)
                    .map_or(Exit::Defer, |action| self.accept(action)),
            ),
        }
    }

    fn accept(&self, action: ActionId) -> Exit {
        if self.mapping.is_identifier(action) { Exit::Word(action) } else { Exit::Accept(action) }
    }
}

/// Collects the keys that have equal values, in the order of first appearance.
fn group<K, V: PartialEq>(pairs: impl IntoIterator<Item = (K, V)>) -> Vec<(Vec<K>, V)> {
    let mut groups: Vec<(Vec<K>, V)> = Vec::new();
    for (key, value) in pairs {
        match groups.iter_mut().rfind(|(_, known)| *known == value) {
            Some((keys, _)) => keys.push(key),
            None => groups.push((vec![key], value)),
        }
    }
    groups
}

/// Splits arms that cover everything into cases and edges, with the last arm as the default.
fn cases<K>(arms: Vec<(Vec<K>, Edge)>) -> (Vec<Vec<K>>, Vec<Edge>) {
    let (mut cases, edges): (Vec<_>, _) = arms.into_iter().unzip();
    cases.pop();
    (cases, edges)
}
