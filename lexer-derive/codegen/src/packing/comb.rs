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

impl Comb {
    pub fn new(mapping: &Mapping, mut number_goal: impl FnMut(Goal) -> u32) -> Self {
        let (dfa, unbounded) = (mapping.dfa, &mapping.fall_back.unbounded);
        let (first, rest): (Vec<StateId>, _) =
            dfa.states().partition(|state| unbounded[state.index()]);
        let failure_words = if first.is_empty() { 0 } else { (first.len() + 1).div_ceil(32) };
        let exits =
            [0].into_iter().chain(first.iter().map(|&state| exits(mapping, state))).collect();
        let order = [vec![DEAD], first, rest].concat();
        let mut numbers = vec![0; dfa.size()];
        order.iter().zip(0..).for_each(|(state, number)| numbers[state.index()] = number);

        let favourites = favourite_targets(dfa);
        let (defaults, rows): (Vec<StateId>, Vec<SparseRow>) =
            order.iter().map(|&state| sparse_row(dfa, state, &favourites)).unzip();
        let (base, slots) = pack(&rows);
        let (accept, first_conditional, conditional) = accepts(dfa, &order);
        Self {
            starts: dfa.starts.iter().flatten().map(|start| numbers[start.index()]).collect(),
            base: Column::new(&base),
            default: defaults.iter().map(|default| numbers[default.index()]).collect(),
            next: slots
                .iter()
                .map(|slot| slot.map_or(0, |(_, target)| numbers[target.index()]))
                .collect(),
            check: slots.iter().map(|slot| slot.map_or(0, |(owner, _)| owner)).collect(),
            accept,
            first_conditional,
            conditional,
            goals: order.iter().map(|state| number_goal(dfa.goals[state.index()])).collect(),
            exits,
            failure_words,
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
    let exits: Vec<u8> = widths.bytes_where(leaves).bytes().collect();
    let is_simple = *dfa.accept(state) == Accept::Regardless(None)
        && !widths.wide.iter().any(|&class| leaves(class));
    if !is_simple || !(1..=4).contains(&exits.len()) {
        return 0;
    }
    // A byte that is no exit does no harm, and keeps the result from being 0.
    let filler = exits[exits.len() - 1].max(1);
    u32::from_le_bytes(std::array::from_fn(|index| exits.get(index).copied().unwrap_or(filler)))
}

/// The most frequent live target of each state.
fn favourite_targets(dfa: &Dfa<ActionId>) -> Vec<StateId> {
    let mut counts = vec![(DEAD, 0); dfa.size()];
    let favourite = |state| {
        let mut best = (0, DEAD);
        for &target in dfa.row(state) {
            let (counted_for, count) = &mut counts[target.index()];
            *count = if counted_for.0 == state.0 { *count + 1 } else { 1 };
            *counted_for = state;
            if *count > best.0 && target.0 != DEAD.0 {
                best = (*count, target);
            }
        }
        best.1
    };
    (0..dfa.size()).map(StateId::new).map(favourite).collect()
}

/// The default of `state`, and where its row differs from the default's. Only a
/// state that is its own favourite serves as a default, so chains never form.
fn sparse_row(dfa: &Dfa<ActionId>, state: StateId, favourites: &[StateId]) -> (StateId, SparseRow) {
    let favourite = favourites[state.index()];
    let default = if favourite != state && favourites[favourite.index()] == favourite {
        favourite
    } else {
        DEAD
    };
    let (row, default_row) = (dfa.row(state), dfa.row(default));
    let (mut differences, mut live) = (Vec::new(), 0);
    for class in 0..row.len() {
        live += usize::from(row[class].0 != DEAD.0);
        if row[class].0 != default_row[class].0 {
            differences.push((class, row[class]));
        }
    }
    if differences.len() <= live {
        (default, differences)
    } else {
        (DEAD, dfa.edges(state).map(|(class, target)| (class.index(), target)).collect())
    }
}

/// First fit, longest rows first. Returns each row's base, and each slot's row and target.
fn pack(rows: &[SparseRow]) -> (Vec<u32>, Vec<Option<(u32, StateId)>>) {
    /// After this many tries a row goes to the end, which keeps packing linear.
    const TRIES: usize = 200;
    let mut order: Vec<usize> = (0..rows.len()).filter(|&row| !rows[row].is_empty()).collect();
    sort_by_rank(&mut order, |&row| -(rows[row].len() as i64));
    let (mut bases, mut slots) = (vec![0; rows.len()], Vec::new());
    let mut first_free: usize = 0;
    for owner in order {
        let row = &rows[owner];
        let (first, last) = (row[0].0, row[row.len() - 1].0);
        let is_free = |slot: usize| slots.get(slot).is_none_or(Option::is_none);
        let fits = |&base: &usize| row.iter().all(|&(class, _)| is_free(base + class));
        let from = first_free.saturating_sub(first);
        let near = (from..from + TRIES).find(fits);
        let base =
            near.or_else(|| (slots.len().saturating_sub(last)..).find(fits)).unwrap_or(slots.len());
        slots.resize(slots.len().max(base + last + 1), None);
        row.iter().for_each(|&(class, target)| slots[base + class] = Some((owner as u32, target)));
        bases[owner] = base as u32;
        if row.len() == 1 {
            // Gaps that a single entry has passed over are hard to fill.
            first_free = first_free.max((base + first).saturating_sub(TRIES / 8));
        }
        while slots.get(first_free).is_some_and(Option::is_some) {
            first_free += 1;
        }
    }
    (bases, slots)
}

fn accepts(dfa: &Dfa<ActionId>, order: &[StateId]) -> (Column, u32, Column) {
    let first_conditional =
        dfa.accepts.iter().flat_map(Accept::labels).max().map_or(1, |action| action.0 + 1);
    let number = |action: &Option<ActionId>| action.unwrap_or(ActionId::NONE).0;
    let mut rows = Interner::default();
    let accept = order.iter().map(|&state| match dfa.accept(state) {
        Accept::Regardless(action) => number(action),
        Accept::Before(row) => first_conditional + (rows.intern(row) * row.len()) as u32,
    });
    (
        accept.collect(),
        first_conditional,
        rows.values().iter().copied().flatten().map(number).collect(),
    )
}
