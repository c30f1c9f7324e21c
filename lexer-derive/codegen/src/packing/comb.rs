//! A DFA as comb-vector tables: base, next, check and default.
//!
//! A state inside a keyword differs from the identifier state in a class or
//! two. It stores only those, with the identifier state as its default, and the
//! sparse rows that remain are slid into each other's gaps.

use super::Column;
use crate::goto_code::Mapping;
use lexer_automata::index::{ActionId, Interner, StateId};
use lexer_automata::sorted::sort_by_rank;
use lexer_automata::{Accept, DEAD, Dfa, Goal};

pub struct Comb {
    pub starts: Column,
    pub base: Column,
    pub default: Column,
    pub next: Column,
    pub check: Column,
    pub accept: Column,
    pub first_conditional: u32,
    pub conditional: Column,
    pub goals: Column,
    pub exits: Column,
    /// The size of a bit set of the states whose failure is remembered. They come first.
    pub failure_words: usize,
}

/// Classes and their targets, in order.
type SparseRow = Vec<(usize, StateId)>;

/// The entry of a row in the shared array.
#[derive(Clone, Copy)]
struct Slot {
    owner: u32,
    target: StateId,
}

impl Comb {
    pub fn new(mapping: &Mapping, number_goal: &mut dyn FnMut(Goal) -> u32) -> Self {
        let dfa = mapping.dfa;
        let mut order = vec![DEAD];
        let mut others = Vec::new();
        for state in dfa.states() {
            match mapping.fall_back.unbounded[state.index()] {
                true => order.push(state),
                false => others.push(state),
            }
        }
        let failing = order.len();
        order.append(&mut others);

        let favourites = favourite_targets(dfa);
        let mut numbers = vec![0; dfa.size()];
        let mut defaults = Vec::new();
        let mut rows = Vec::new();
        for &state in &order {
            numbers[state.index()] = rows.len() as u32;
            let (default, row) = sparse_row(dfa, state, &favourites);
            defaults.push(default);
            rows.push(row);
        }
        let number = |state: StateId| numbers[state.index()];
        let (bases, slots) = pack(&rows);
        let slot = |index: usize| slots[index].unwrap_or(Slot { owner: 0, target: DEAD });
        let starts = dfa.starts.as_flattened();
        let (accept, first_conditional, conditional) = accepts(dfa, &order);
        Self {
            starts: Column::from_fn(starts.len(), &mut |index| number(starts[index])),
            base: Column::new(&bases),
            default: Column::from_fn(order.len(), &mut |index| number(defaults[index])),
            next: Column::from_fn(slots.len(), &mut |index| number(slot(index).target)),
            check: Column::from_fn(slots.len(), &mut |index| slot(index).owner),
            accept,
            first_conditional,
            conditional,
            goals: Column::from_fn(order.len(), &mut |index| {
                number_goal(dfa.goals[order[index].index()])
            }),
            exits: Column::from_fn(failing, &mut |index| exits(mapping, order[index])),
            failure_words: if failing == 1 { 0 } else { failing.div_ceil(32) },
        }
    }

    pub fn columns(&self) -> [(&'static str, &Column); 9] {
        [
            ("starts", &self.starts),
            ("base", &self.base),
            ("default", &self.default),
            ("next", &self.next),
            ("check", &self.check),
            ("accept", &self.accept),
            ("conditional", &self.conditional),
            ("goals", &self.goals),
            ("exits", &self.exits),
        ]
    }
}

/// If `state` matches nothing and loops on all but four bytes at most: those, and otherwise 0.
fn exits(Mapping { dfa, widths, .. }: &Mapping, state: StateId) -> u32 {
    let leaves = |class| dfa.next(state, class) != state;
    let exits = widths.bytes_where(&leaves);
    let is_simple = *dfa.accept(state) == Accept::Regardless(None) && !widths.has_wide(&leaves);
    if !is_simple || !(1..=4).contains(&exits.count()) {
        return 0;
    }
    let exits = exits.bytes();
    let exits = exits.as_slice();
    // A byte that is no exit does no harm, and keeps the result from being 0.
    let mut bytes = [exits[exits.len() - 1].max(1); 4];
    bytes[..exits.len()].copy_from_slice(exits);
    u32::from_le_bytes(bytes)
}

/// The most frequent live target of each state.
fn favourite_targets(dfa: &Dfa<ActionId>) -> Vec<StateId> {
    let mut counts = vec![0_usize; dfa.size()];
    let mut counted_for = vec![DEAD; dfa.size()];
    let mut favourites = vec![DEAD; dfa.size()];
    for state in dfa.states() {
        let mut most = 0;
        for &target in dfa.row(state) {
            let count = &mut counts[target.index()];
            *count = if counted_for[target.index()].0 == state.0 { *count + 1 } else { 1 };
            counted_for[target.index()] = state;
            if *count > most && target.0 != DEAD.0 {
                most = *count;
                favourites[state.index()] = target;
            }
        }
    }
    favourites
}

/// The default of `state`, and where its row differs from the default's. Only a
/// state that is its own favourite serves as a default, so chains never form.
fn sparse_row(dfa: &Dfa<ActionId>, state: StateId, favourites: &[StateId]) -> (StateId, SparseRow) {
    let favourite = favourites[state.index()];
    let own = differences(dfa, state, DEAD);
    if favourite != state && favourites[favourite.index()] == favourite {
        let shared = differences(dfa, state, favourite);
        if shared.len() <= own.len() {
            return (favourite, shared);
        }
    }
    (DEAD, own)
}

fn differences(dfa: &Dfa<ActionId>, state: StateId, default: StateId) -> SparseRow {
    let row = dfa.row(state);
    let default_row = dfa.row(default);
    let mut differences = Vec::new();
    let mut class = 0;
    while class < row.len() {
        if row[class].0 != default_row[class].0 {
            differences.push((class, row[class]));
        }
        class += 1;
    }
    differences
}

/// First fit, longest rows first. Returns each row's base, and the shared array.
fn pack(rows: &[SparseRow]) -> (Vec<u32>, Vec<Option<Slot>>) {
    /// After this many tries a row goes to the end, which keeps packing linear.
    const TRIES: usize = 200;
    let mut order = Vec::from_iter(0..rows.len());
    sort_by_rank(&mut order, |&row| -(rows[row].len() as i64));
    let mut bases = vec![0; rows.len()];
    let mut slots = Vec::new();
    let mut first_free: usize = 0;
    for owner in order {
        let row = &rows[owner];
        let (Some(&(first, _)), Some(&(last, _))) = (row.first(), row.last()) else { break };
        let mut base = first_free.saturating_sub(first);
        let mut tries = 0;
        while !fits(row, base, &slots) {
            tries += 1;
            base = if tries == TRIES { slots.len().saturating_sub(last) } else { base + 1 };
        }
        slots.resize(slots.len().max(base + last + 1), None);
        for &(class, target) in row {
            slots[base + class] = Some(Slot { owner: owner as u32, target });
        }
        bases[owner] = base as u32;
        if row.len() == 1 {
            // Gaps that a single entry has passed over are hard to fill.
            first_free = first_free.max((base + first).saturating_sub(TRIES / 8));
        }
        while let Some(Some(_)) = slots.get(first_free) {
            first_free += 1;
        }
    }
    (bases, slots)
}

fn fits(row: &SparseRow, base: usize, slots: &[Option<Slot>]) -> bool {
    for &(class, _) in row {
        if let Some(Some(_)) = slots.get(base + class) {
            return false;
        }
    }
    true
}

/// The runtime's `accept`, `first_conditional` and `conditional`.
fn accepts(dfa: &Dfa<ActionId>, order: &[StateId]) -> (Column, u32, Column) {
    let mut first_conditional = 1;
    for accept in &dfa.accepts {
        for action in accept.labels() {
            first_conditional = first_conditional.max(action.0 + 1);
        }
    }
    let number = |action: &Option<ActionId>| action.unwrap_or(ActionId::NONE).0;
    let mut rows = Interner::default();
    let accept = Column::from_fn(order.len(), &mut |index| match dfa.accept(order[index]) {
        Accept::Regardless(action) => number(action),
        Accept::Before(row) => first_conditional + (rows.intern(row) * row.len()) as u32,
    });
    let mut conditional = Vec::new();
    for &row in rows.values() {
        for action in row {
            conditional.push(number(action));
        }
    }
    (accept, first_conditional, Column::new(&conditional))
}
