//! Whether some match of a regex could be converted to a field.
//!
//! The texts of a type are the language of a small automaton. The regex is run on a set of its
//! states. Assertions are left aside, so any doubt goes to the grammar.

use crate::automata::{Patterns, Regex};

/// The types whose text the macro knows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Integer {
        is_signed: bool,
    },
    Float,
    Char,
    Bool,
    /// A type parameter of the enum.
    Generic,
}

pub struct Syntax {
    pub target: Target,
    pub radix: Option<u32>,
    pub separator: Option<char>,
}

/// A bit for each state.
type States = u16;

const START: u8 = 0;
const SIGN: u8 = 1;
const ZERO: u8 = 2;
const PREFIX: u8 = 3;
const DIGITS: u8 = 4;
/// Anything may follow, as far as this automaton can tell.
const ANY: u8 = 5;

impl Syntax {
    pub fn admits_some(&self, regex: &Regex, patterns: &Patterns) -> bool {
        match (self.target, self.radix) {
            (Target::Generic, _) => true,
            // Over bytes, a character may have four symbols.
            (Target::Char, None) => {
                self.separator.is_some() || regex.length().0 <= if patterns.text { 1 } else { 4 }
            }
            (Target::Integer { .. } | Target::Float | Target::Char | Target::Bool, _) => {
                self.run(regex, 1 << START, patterns) & (1 << ZERO | 1 << DIGITS | 1 << ANY) != 0
            }
        }
    }

    fn run(&self, regex: &Regex, states: States, patterns: &Patterns) -> States {
        match regex {
            Regex::Look(_) | Regex::Tag(_) => states,
            Regex::Set(set) => {
                let mut next = states & 1 << ANY;
                for &(low, high) in patterns.set(*set) {
                    // A separator past ASCII is not followed.
                    if high >= 0x80 && self.separator.is_some_and(|c| !c.is_ascii()) {
                        return if states == 0 { 0 } else { 1 << ANY };
                    }
                    for byte in low..=high.min(0x7F) {
                        for state in (START..ANY).filter(|state| states >> state & 1 == 1) {
                            next |=
                                self.step(state, char::from(byte as u8)).map_or(0, |to| 1 << to);
                        }
                    }
                }
                next
            }
            Regex::Concat(parts) => {
                parts.iter().fold(states, |states, part| self.run(part, states, patterns))
            }
            Regex::Alternate(branches) => {
                branches.iter().fold(0, |all, branch| all | self.run(branch, states, patterns))
            }
            // Any number of rounds is allowed. The body is run twice at most, so that nesting stays cheap.
            Regex::Repeat { body, min, .. } => {
                let once = self.run(body, states, patterns);
                let more = match body.has(&|part| matches!(part, Regex::Repeat { .. })) {
                    true if once != 0 => 1 << ANY,
                    true => 0,
                    false => (0..ANY).fold(once, |all, _| all | self.run(body, all, patterns)),
                };
                once | more | if *min == 0 { states } else { 0 }
            }
        }
    }

    fn step(&self, state: u8, c: char) -> Option<u8> {
        let radix = self.radix.unwrap_or(10);
        let is_float = self.target == Target::Float;
        let is_signed = is_float || self.target == Target::Integer { is_signed: true };
        Some(match (state, c.to_ascii_lowercase(), radix) {
            _ if Some(c) == self.separator => state,
            (START, ..) if self.target == Target::Bool => return "tf".contains(c).then_some(ANY),
            (START, '+', _) => SIGN,
            (START, '-', _) if is_signed => SIGN,
            (START | SIGN, '0', _) => ZERO,
            (ZERO, 'b', 2) | (ZERO, 'o', 8) | (ZERO, 'x', 16) => PREFIX,
            _ if c.is_digit(radix) => DIGITS,
            (START | SIGN, 'i' | 'n', 10) | (ZERO | DIGITS, 'p', 2 | 8 | 16) if is_float => ANY,
            // Points and exponents are not counted, but what follows them must still be digits.
            (_, '.', _) | (ZERO | DIGITS, 'e' | '+' | '-', 10) if is_float => DIGITS,
            _ => return None,
        })
    }
}
