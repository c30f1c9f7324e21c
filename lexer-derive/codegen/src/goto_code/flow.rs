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
        for node in &nodes[1..] {
            if node.successors().contains(&start) {
                return None;
            }
        }
        Some(start)
    }

    pub fn successors(&self) -> Vec<usize> {
        let mut successors = Vec::new();
        for edge in &self.edges {
            if let Target::Node(node) = edge.target {
                successors.push(node);
            }
        }
        successors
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
        let mut narrow: Vec<(ByteSet, ClassId)> = Vec::new();
        for symbol in 0..alphabet.narrow_symbols() {
            let class = alphabet.class_of(symbol);
            // Classes are numbered by their first symbol.
            if class.index() == narrow.len() {
                narrow.push((ByteSet::default(), class));
            }
            narrow[class.index()].0.insert(symbol as u8);
        }
        let mut wide = Set::new();
        for ((_, end), class) in alphabet.ranges() {
            if end >= alphabet.narrow_symbols() {
                wide.insert(class);
            }
        }
        Self { narrow, wide: wide.into_vec() }
    }

    /// The one-byte symbols of the classes that pass `test`.
    pub fn bytes_where(&self, test: &dyn Fn(ClassId) -> bool) -> ByteSet {
        let mut all = ByteSet::default();
        for &(bytes, class) in &self.narrow {
            if test(class) {
                all = all.union(bytes);
            }
        }
        all
    }

    /// Whether the class of some character of several bytes passes `test`.
    pub fn has_wide(&self, test: &dyn Fn(ClassId) -> bool) -> bool {
        self.wide.iter().any(|&class| test(class))
    }
}

/// The graph for `states`. An edge to any other state defers.
pub fn build(mapping: &Mapping, starts: &[StateId; Side::COUNT], states: &[StateId]) -> Vec<Node> {
    let mut builder = Builder { mapping, starts, indices: Map::new(), helpers: Vec::new() };
    let mut inner = Vec::new();
    for &state in states {
        if final_action(mapping.dfa, state).is_none() {
            inner.push(state);
            builder.indices.insert(state, inner.len());
        }
    }
    let mut entries = Arms::new();
    for &side in &Side::ALL {
        entries.add(side, builder.entry(starts[side as usize]));
    }
    let (cases, edges) = entries.with_default();
    let mut nodes = vec![Node { run: None, test: Test::Behind(cases), edges }];
    for &state in &inner {
        nodes.push(builder.node(state));
    }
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
        let arms = self.byte_arms(state);
        let run = self.run(state, &arms, &otherwise);
        let mut cases = Vec::new();
        let mut edges = Vec::new();
        for (bytes, edge) in arms {
            if edge != otherwise && !(run.is_some() && self.is_loop(state, &edge)) {
                cases.push(bytes);
                edges.push(edge);
            }
        }
        if edges.len() == 1 && self.is_impossible(&otherwise) {
            cases.clear();
        } else {
            edges.push(otherwise);
        }
        Node { run, test: Test::Byte(cases), edges }
    }

    /// Each edge that can be taken, with the bytes that lead to it.
    fn byte_arms(&mut self, state: StateId) -> Vec<(ByteSet, Edge)> {
        let mut arms = Arms::new();
        for &(bytes, class) in &self.mapping.widths.narrow {
            arms.add(bytes, self.edge(state, class, Advance::Byte));
        }
        if let Some(edge) = self.wide_edge(state) {
            arms.add(ByteSet::NON_ASCII, edge);
        }
        let mut merged = Vec::new();
        for (sets, edge) in arms.0 {
            let mut bytes = ByteSet::default();
            for &set in &sets {
                bytes = bytes.union(set);
            }
            if !self.is_impossible(&edge) {
                merged.push((bytes, edge));
            }
        }
        merged
    }

    /// The vector test that takes the place of the state's loop, if one pays.
    fn run(&self, state: StateId, arms: &[(ByteSet, Edge)], otherwise: &Edge) -> Option<Run> {
        let mut looping = ByteSet::default();
        let mut exits = ByteSet::default();
        let mut goes_on = ByteSet::default();
        for (bytes, edge) in arms {
            let own = if self.is_loop(state, edge) { &mut looping } else { &mut exits };
            *own = own.union(*bytes);
            if edge != otherwise {
                goes_on = goes_on.union(*bytes);
            }
        }
        if looping.is_empty() || Run::is_short(looping, goes_on) {
            return None;
        }
        Run::cheaper(looping, exits.complement())
    }

    /// The edge for all characters of several bytes. If the state treats them
    /// alike, as the body of a string does, they are never decoded.
    fn wide_edge(&mut self, state: StateId) -> Option<Edge> {
        let mut arms = Arms::new();
        for &class in &self.mapping.widths.wide {
            let edge = match self.mapping.is_exception(state, class) {
                true => Edge::to(Target::Exit(Exit::Defer)),
                false => self.edge(state, class, Advance::Classified),
            };
            if !self.is_impossible(&edge) {
                arms.add(class, edge);
            }
        }
        let looping = match arms.0.iter().position(|(_, edge)| self.is_loop(state, edge)) {
            Some(index) if arms.0.len() > 1 => Some(arms.0.remove(index)),
            _ => None,
        };
        let rest = if arms.0.len() > 1 {
            let (cases, edges) = arms.with_default();
            self.helper(Test::Class(cases), edges)
        } else {
            let (_, edge) = arms.0.pop()?;
            let advance =
                if edge.advance == Advance::Stay { Advance::Stay } else { Advance::Character };
            Edge { advance, ..edge }
        };
        let Some((classes, again)) = looping else { return Some(rest) };
        let run = Test::WideRun(WideSet::new(&classes, self.mapping.alphabet));
        Some(self.helper(run, vec![Edge::to(again.target), rest]))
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

/// Each distinct edge with the keys that lead to it, in the order of first appearance.
struct Arms<K>(Vec<(Vec<K>, Edge)>);

impl<K> Arms<K> {
    fn new() -> Self {
        Self(Vec::new())
    }

    fn add(&mut self, key: K, edge: Edge) {
        for (keys, known) in &mut self.0 {
            if *known == edge {
                return keys.push(key);
            }
        }
        self.0.push((vec![key], edge));
    }

    /// The cases and edges of arms that cover everything, with the last arm as the default.
    fn with_default(self) -> (Vec<Vec<K>>, Vec<Edge>) {
        let mut cases = Vec::new();
        let mut edges = Vec::new();
        for (keys, edge) in self.0 {
            cases.push(keys);
            edges.push(edge);
        }
        cases.pop();
        (cases, edges)
    }
}
