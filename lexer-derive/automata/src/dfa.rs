//! A DFA for all rules and modes of a grammar.

use super::Side;
use crate::index::{ClassId, RuleId, StateId, VariantId};

/// The only state from which no match can be reached.
pub const DEAD: StateId = StateId(0);

/// What matches on arrival in a state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Accept<L> {
    Regardless(Option<L>),
    /// It depends on the next class, the last being the end of the input.
    Before(Vec<Option<L>>),
}

impl<L: Copy + Eq> Accept<L> {
    pub fn from_row(row: Vec<Option<L>>) -> Self {
        if row.iter().all(|label| *label == row[0]) {
            Self::Regardless(row[0])
        } else {
            Self::Before(row)
        }
    }

    #[inline(always)]
    pub fn before(&self, class: ClassId) -> Option<L> {
        match self {
            Self::Regardless(label) => *label,
            Self::Before(row) => row[class.index()],
        }
    }

    /// The label, if it matches whatever comes next.
    pub fn certain(&self) -> Option<L> {
        match self {
            Self::Regardless(label) => *label,
            Self::Before(_) => None,
        }
    }

    /// Everything that may match, with repeats.
    pub fn labels(&self) -> std::vec::IntoIter<L> {
        let row = match self {
            Self::Regardless(label) => std::slice::from_ref(label),
            Self::Before(row) => row,
        };
        let mut labels = Vec::new();
        for label in row {
            labels.extend_from_slice(label.as_slice());
        }
        labels.into_iter()
    }

    pub fn map<M: Copy + Eq>(&self, relabel: &dyn Fn(L) -> Option<M>) -> Accept<M> {
        match self {
            Self::Regardless(label) => Accept::Regardless(label.and_then(relabel)),
            Self::Before(row) => {
                let mut labels = Vec::new();
                for label in row {
                    labels.push(label.and_then(relabel));
                }
                Accept::from_row(labels)
            }
        }
    }
}

/// What the rules under way have in common, for an error to name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    Unknown,
    /// All are literals.
    Literals,
    Variant(VariantId),
    /// There is one, a literal.
    Literal(RuleId),
    /// The group with this index is being converted.
    Group(RuleId, usize),
    /// The rule is an `invalid` one.
    Message(RuleId),
}

/// Matches are labelled with `L`: first rules, and after minimization actions.
#[derive(Clone, Debug)]
pub struct Dfa<L> {
    pub classes: usize,
    /// A row of targets per state.
    pub transitions: Vec<StateId>,
    pub accepts: Vec<Accept<L>>,
    /// `Unknown` for a state that is certain to accept.
    pub goals: Vec<Goal>,
    /// For each mode, by the side behind.
    pub starts: Vec<[StateId; Side::COUNT]>,
}

impl<L> Dfa<L> {
    /// With only the dead state, and no modes yet.
    pub fn dead(classes: usize) -> Self {
        let accepts = vec![Accept::Regardless(None)];
        let goals = vec![Goal::Unknown];
        Self { classes, transitions: vec![DEAD; classes], accepts, goals, starts: Vec::new() }
    }

    /// The number of states, with the dead one.
    pub fn size(&self) -> usize {
        self.accepts.len()
    }

    /// All states but the dead one.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<L> {
        (1..self.size()).map(StateId::new)
    }

    #[inline(always)]
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.transitions[state.index() * self.classes..][..self.classes]
    }

    #[inline(always)]
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.transitions[state.index() * self.classes + class.index()]
    }

    #[inline(always)]
    pub fn accept(&self, state: StateId) -> &Accept<L> {
        &self.accepts[state.index()]
    }

    /// The transitions of `state` that do not lead to the dead state.
    pub fn edges(&self, state: StateId) -> std::vec::IntoIter<(ClassId, StateId)> {
        let row = self.row(state);
        let mut edges = Vec::new();
        let mut class = 0;
        while class < row.len() {
            if row[class].0 != DEAD.0 {
                edges.push((ClassId::new(class), row[class]));
            }
            class += 1;
        }
        edges.into_iter()
    }

    /// For each state, those with a transition to it.
    pub fn sources(&self) -> Vec<Vec<StateId>> {
        let mut sources = vec![Vec::new(); self.size()];
        for state in self.states() {
            for (_, target) in self.edges(state) {
                if sources[target.index()].last() != Some(&state) {
                    sources[target.index()].push(state);
                }
            }
        }
        sources
    }

    /// The live states that `roots` lead to, in breadth-first order.
    pub fn reachable(&self, roots: &[StateId]) -> Vec<StateId> {
        let mut order = Vec::new();
        let mut seen = vec![false; self.size()];
        seen[DEAD.index()] = true;
        let mut targets = roots;
        let mut visited = 0;
        loop {
            for &target in targets {
                if !seen[target.index()] {
                    seen[target.index()] = true;
                    order.push(target);
                }
            }
            let Some(&state) = order.get(visited) else { return order };
            targets = self.row(state);
            visited += 1;
        }
    }
}
