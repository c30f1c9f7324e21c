//! Tagged DFAs, which find positions in a text that is known to match (Laurikari, 2000; with the
//! lookahead of Borsotti and Trofimovich, 2022).
//!
//! A state is a list of threads in order of preference, and each thread says in which register it
//! has each tag. A tag's registers are numbered as the list first uses them, so equal lists are
//! one state. Tags are set on leaving a state, only for the threads that survive the next
//! symbol: the loop in `(?<key>[a-z]+)=` has no command at all.

use super::subset_construction::{meets_look, work_limit};
use super::{Accept, Alphabet, DEAD, Dfa, Goal, Nfa, Node, Side, minimize};
use crate::index::{ActionId, ClassId, Interner, NodeId, SetId, StateId};
use crate::sorted::sort_by_rank;

/// Which of two ways to match wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// The one that the `regex` crate prefers.
    Leftmost,
    /// The one that sets the only tag later.
    LatestTag,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Unset,
    /// The current position.
    Here,
    Register(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Command {
    /// Sets these registers, all at once.
    Assign(Vec<(usize, Value)>),
    /// The value of each tag at the end. It may depend on the class after the match: each case
    /// lists its classes, and the last holds for all others.
    Finish(Vec<(Vec<ClassId>, Vec<Value>)>),
}

pub struct Tagged {
    /// Its label before a class is the command of that transition, or if there is none, `Finish`.
    /// Label `i + 1` is command `i`.
    pub dfa: Dfa<ActionId>,
    pub commands: Vec<Command>,
    pub tags: usize,
    pub registers: usize,
}

impl Tagged {
    /// Returns `None` if it needs more than `limit` states, or the work allowed for that many.
    pub fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        tags: usize,
        preference: Preference,
        limit: usize,
    ) -> Option<Self> {
        /// Commands become code, so they have a limit of their own.
        const MOST_ASSIGNMENTS: usize = 5_000;
        let mut builder = Builder::new(nfa, alphabet, tags, preference);
        let first = Thread { node: nfa.rules.first()?.start, values: vec![Value::Unset; tags] };
        let starts = Side::each(|side| builder.intern(vec![first.clone()], side));
        builder.dfa.starts.push(starts);
        while builder.dfa.size() < builder.states.values().len() {
            if builder.dfa.size() > limit
                || builder.work > work_limit(limit)
                || builder.assignments > MOST_ASSIGNMENTS
            {
                return None;
            }
            builder.add_row();
        }
        let Builder { mut dfa, commands, registers, .. } = builder;
        cut_short(&mut dfa);
        let commands = commands.values().to_vec();
        let registers = registers.values().len();
        Some(Self { dfa: minimize(&dfa, |label| label), commands, tags, registers })
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Thread {
    node: NodeId,
    /// By tag.
    values: Vec<Value>,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    tags: usize,
    preference: Preference,
    meets_look: Vec<bool>,
    /// The threads, and the side behind if they can see it.
    states: Interner<(Vec<Thread>, Option<Side>)>,
    dfa: Dfa<ActionId>,
    commands: Interner<Command>,
    /// A tag, and which of its registers.
    registers: Interner<(usize, usize)>,
    /// A node has been seen in the current search if its mark equals `searches`.
    marks: Vec<usize>,
    searches: usize,
    work: usize,
    assignments: usize,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a Alphabet, tags: usize, preference: Preference) -> Self {
        let mut states = Interner::default();
        states.intern((Vec::new(), None));
        Self {
            nfa,
            alphabet,
            tags,
            preference,
            meets_look: meets_look(nfa),
            states,
            dfa: Dfa::dead(alphabet.count()),
            commands: Interner::default(),
            registers: Interner::default(),
            marks: vec![0; nfa.nodes.len()],
            searches: 0,
            work: 0,
            assignments: 0,
        }
    }

    fn add_row(&mut self) {
        let alphabet = self.alphabet;
        let (threads, behind) = self.states.values()[self.dfa.size()].clone();
        let all = [Vec::from_iter((0..alphabet.count() + 1).map(ClassId::new))];
        let mut row = vec![(DEAD, None); alphabet.count() + 1];
        let mut results = Vec::new();
        for group in if behind.is_some() { &alphabet.look_groups[..] } else { &all } {
            let (steps, result) = self.closure(&threads, behind.unwrap_or(Side::Other), group[0]);
            if let Some(values) = result {
                results.push((group.clone(), values));
            }
            self.add_transitions(&steps, group, &mut row);
        }
        let finish = self.finish(results);
        let mut labels = Vec::new();
        for &(target, label) in &row {
            labels.push(if target == DEAD { finish } else { label });
        }
        for &(target, _) in &row[..alphabet.count()] {
            self.dfa.transitions.push(target);
        }
        self.dfa.accepts.push(Accept::from_row(labels));
        self.dfa.goals.push(Goal::Unknown);
        self.work += row.len();
    }

    /// Fills in `row` for the classes of `group`, which all have these `steps` to choose from.
    fn add_transitions(
        &mut self,
        steps: &[(SetId, Thread)],
        group: &[ClassId],
        row: &mut [(StateId, Option<ActionId>)],
    ) {
        let alphabet = self.alphabet;
        let mut taken = vec![Vec::new(); alphabet.count() + 1];
        for (index, (set, thread)) in steps.iter().enumerate() {
            self.work += alphabet.members(*set).len();
            for class in alphabet.members(*set) {
                if self.nfa.is_live(thread.node, alphabet.sides[class.index()]) {
                    taken[class.index()].push(index as u32);
                }
            }
        }
        // Classes that take the same steps share a transition.
        let mut known = Interner::default();
        let mut transitions = Vec::new();
        for class in group {
            let own = &taken[class.index()];
            if own.is_empty() {
                continue;
            }
            let side = alphabet.sides[class.index()];
            let mut key = own.clone();
            key.push(side as u32);
            let number = known.intern(key);
            if number == transitions.len() {
                let mut threads = Vec::new();
                for &index in own {
                    threads.push(steps[index as usize].1.clone());
                }
                transitions.push(self.transition(threads, side));
            }
            row[class.index()] = transitions[number];
        }
    }

    /// The command that gives `results`: the values of the tags before each group of classes.
    fn finish(&mut self, mut results: Vec<(Vec<ClassId>, Vec<Value>)>) -> Option<ActionId> {
        if results.iter().all(|(_, values)| *values == results[0].1) {
            results.truncate(1);
        }
        results.last_mut()?.0.clear();
        Some(self.label(Command::Finish(results)))
    }

    /// The steps in the ε-closure, each with the thread after it, and the values of the first match.
    fn closure(
        &mut self,
        threads: &[Thread],
        behind: Side,
        ahead: ClassId,
    ) -> (Vec<(SetId, Thread)>, Option<Vec<Value>>) {
        let mut steps = Vec::new();
        let mut result = None;
        let mut stack = threads.to_vec();
        stack.reverse();
        self.searches += 1;
        while let Some(Thread { node, mut values }) = stack.pop() {
            if std::mem::replace(&mut self.marks[node.index()], self.searches) == self.searches {
                continue;
            }
            self.work += 2 + self.tags / 4;
            match self.nfa.nodes[node.index()] {
                Node::Step(set, node) => steps.push((set, Thread { node, values })),
                Node::Split(first, second) => {
                    stack.push(Thread { node: second, values: values.clone() });
                    stack.push(Thread { node: first, values });
                }
                Node::Look(look, node) if self.alphabet.holds(look, behind, ahead) => {
                    stack.push(Thread { node, values })
                }
                Node::Look(..) => {}
                Node::Tag(tag, node) => {
                    values[tag.index()] = Value::Here;
                    stack.push(Thread { node, values });
                }
                Node::Match => result = Some(values),
            }
        }
        (steps, result)
    }

    /// The state of `threads`, and the command that moves their values into its registers.
    fn transition(
        &mut self,
        mut threads: Vec<Thread>,
        behind: Side,
    ) -> (StateId, Option<ActionId>) {
        self.searches += 1;
        threads.retain(|thread| {
            std::mem::replace(&mut self.marks[thread.node.index()], self.searches) != self.searches
        });
        if self.preference == Preference::LatestTag {
            // Threads that have yet to set the tag will set it later than all others.
            sort_by_rank(&mut threads, |thread| (thread.values[0] != Value::Unset).into());
            for equals in threads.chunk_by_mut(|a, b| a.values == b.values) {
                sort_by_rank(equals, |thread| thread.node.0.into());
            }
        }
        let mut assignments = Vec::new();
        for tag in 0..self.tags {
            let mut sources = Vec::new();
            for thread in &mut threads {
                let value = &mut thread.values[tag];
                if *value == Value::Unset {
                    continue;
                }
                let rank =
                    sources.iter().position(|source| source == value).unwrap_or(sources.len());
                let register = self.registers.intern((tag, rank));
                if rank == sources.len() {
                    sources.push(*value);
                    if *value != Value::Register(register) {
                        assignments.push((register, *value));
                    }
                }
                *value = Value::Register(register);
                self.work += 1 + rank / 4;
            }
        }
        let state = self.intern(threads, behind);
        let command = (!assignments.is_empty()).then(|| self.label(Command::Assign(assignments)));
        (state, command)
    }

    fn intern(&mut self, threads: Vec<Thread>, behind: Side) -> StateId {
        self.work += 4 * threads.len() * self.tags;
        let sees_behind = threads.iter().any(|thread| self.meets_look[thread.node.index()]);
        StateId::new(self.states.intern((threads, sees_behind.then_some(behind))))
    }

    fn label(&mut self, command: Command) -> ActionId {
        let size = match &command {
            Command::Assign(assignments) => assignments.len(),
            Command::Finish(cases) => cases.len() * self.tags,
        };
        let known = self.commands.values().len();
        let index = self.commands.intern(command);
        self.assignments += if index == known { size } else { 0 };
        ActionId::new(index + 1)
    }
}

/// Takes the transitions from each state whose result is already certain.
fn cut_short(dfa: &mut Dfa<ActionId>) {
    #[derive(Clone, Copy, PartialEq)]
    enum Results {
        None,
        One(ActionId),
        Many,
    }
    let end = ClassId::new(dfa.classes);
    let own = |state: StateId| match dfa.accept(state).before(end) {
        _ if dfa.edges(state).any(|(class, _)| dfa.accept(state).before(class).is_some()) => {
            Results::Many
        }
        label => label.map_or(Results::None, Results::One),
    };
    let mut results = Vec::new();
    for state in 0..dfa.size() {
        results.push(own(StateId::new(state)));
    }
    let sources = dfa.sources();
    let mut pending = Vec::from_iter(dfa.states());
    while let Some(state) = pending.pop() {
        for &source in &sources[state.index()] {
            let joined = match (results[source.index()], results[state.index()]) {
                (known, Results::None) | (Results::None, known) => known,
                (known, other) if known == other => known,
                _ => Results::Many,
            };
            if std::mem::replace(&mut results[source.index()], joined) != joined {
                pending.push(source);
            }
        }
    }
    for (state, &results) in results.iter().enumerate() {
        if let Results::One(label) = results {
            dfa.accepts[state] = Accept::Regardless(Some(label));
            dfa.transitions[state * dfa.classes..][..dfa.classes].fill(DEAD);
        }
    }
}
