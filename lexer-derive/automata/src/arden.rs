//! From a DFA back to a pattern, by Arden's rule: `X = aX | b` has the solution `X = a*b`.
//!
//! Each state has an equation, with a term per transition and ε if it accepts.
//! Solving for one state and substituting it removes that state, until only the
//! start is left.

use super::symbols::Symbols;
use crate::Dfa;
use crate::index::{ClassId, StateId};
use crate::sorted::Map;

/// The search gives up on a term longer than this, in bytes.
const MOST_LENGTH: usize = 200;

/// How tightly the outermost operator of a term binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Alternation,
    Sequence,
    Atom,
}

/// A pattern as a sequence of factors; ε has none.
#[derive(Clone, PartialEq)]
struct Term(Vec<(Binding, String)>);

impl Term {
    fn text(&self, at_least: Binding) -> String {
        let (binding, text) = match &self.0[..] {
            [factor] => factor.clone(),
            factors => {
                let mut text = String::new();
                for (binding, factor) in factors {
                    text += &bracketed(*binding, factor, Binding::Sequence);
                }
                (Binding::Sequence, text)
            }
        };
        bracketed(binding, &text, at_least)
    }

    fn repeated(&self, operator: char) -> Self {
        Self(vec![(Binding::Sequence, format!("{}{operator}", self.text(Binding::Atom)))])
    }

    fn or(&self, other: &Self) -> Self {
        match (self.0.is_empty(), other.0.is_empty()) {
            _ if self == other => self.clone(),
            (true, _) => other.repeated('?'),
            (_, true) => self.repeated('?'),
            _ => {
                let first = self.text(Binding::Alternation);
                let second = other.text(Binding::Alternation);
                Self(vec![(Binding::Alternation, format!("{first}|{second}"))])
            }
        }
    }

    /// This, any number of `round`, and `rest`. Writes `xx*` as `x+`.
    fn through(&self, round: Option<&Self>, rest: &Self) -> Self {
        let (before, repeat) = match round {
            None => (&self.0[..], Vec::new()),
            Some(round) => match self.0.strip_suffix(&round.0[..]) {
                Some(before) => (before, round.repeated('+').0),
                None => (&self.0[..], round.repeated('*').0),
            },
        };
        let mut factors = before.to_vec();
        factors.extend_from_slice(&repeat);
        factors.extend_from_slice(&rest.0);
        Self(factors)
    }
}

/// `text`, in brackets if it binds less tightly than `at_least`.
fn bracketed(binding: Binding, text: &str, at_least: Binding) -> String {
    if binding < at_least { format!("({text})") } else { text.to_owned() }
}

/// The terms of an equation, by the state that follows each, or `None` for the constant.
type Equation = Map<Option<StateId>, Term>;

/// A pattern for what leads from `start` to an accepting state. `None` if it would be too long.
pub fn pattern<L: Copy + Eq>(dfa: &Dfa<L>, start: StateId, symbols: &Symbols) -> Option<String> {
    // The equation at `None` is the answer's.
    let mut answer = Equation::new();
    answer.insert(Some(start), Term(Vec::new()));
    let mut equations = Map::new();
    equations.insert(None, answer);
    let states = dfa.reachable(&[start]);
    if states.len() > MOST_LENGTH {
        return None;
    }
    for state in states {
        equations.insert(Some(state), equation(dfa, state, symbols));
    }
    while let Some(state) = cheapest(&equations) {
        let mut solved = equations.remove(&Some(state))?;
        let round = solved.remove(&Some(state));
        for equation in equations.values_mut() {
            let Some(prefix) = equation.remove(&Some(state)) else { continue };
            for (&next, rest) in solved.iter() {
                let term = prefix.through(round.as_ref(), rest);
                let sum = equation.get(&next).map_or(term.clone(), |known| known.or(&term));
                if sum.text(Binding::Alternation).len() > MOST_LENGTH {
                    return None;
                }
                equation.insert(next, sum);
            }
        }
    }
    Some(equations.get(&None)?.get(&None)?.text(Binding::Alternation))
}

fn equation<L: Copy + Eq>(dfa: &Dfa<L>, state: StateId, symbols: &Symbols) -> Equation {
    let mut classes: Map<StateId, Vec<ClassId>> = Map::new();
    for (class, target) in dfa.edges(state) {
        classes.or_insert_with(target, Vec::new).push(class);
    }
    let mut equation = Equation::new();
    for (&target, classes) in classes.iter() {
        equation.insert(Some(target), Term(vec![(Binding::Atom, symbols.pattern(classes))]));
    }
    if dfa.accept(state).certain().is_some() {
        equation.insert(None, Term(Vec::new()));
    }
    equation
}

/// The state whose removal makes the fewest terms.
fn cheapest(equations: &Map<Option<StateId>, Equation>) -> Option<StateId> {
    let mut uses: Map<Option<StateId>, usize> = Map::new();
    for equation in equations.values() {
        for &next in equation.keys() {
            *uses.or_insert_with(next, || 0) += 1;
        }
    }
    let mut cheapest = None;
    let mut least = usize::MAX;
    for (state, uses) in uses.iter() {
        let terms = uses * equations.get(state).map_or(0, |own| own.keys().len());
        if state.is_some() && terms < least {
            cheapest = *state;
            least = terms;
        }
    }
    cheapest
}
