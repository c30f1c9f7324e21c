//! Takes keywords out of the DFA that becomes code.
//!
//! A keyword is a literal that wins wherever it is the whole match, and that a
//! more general rule, an identifier, matches too. Without it every match has the
//! same length as before, so looking the identifier up in a table restores
//! exactly the original result.

use std::ops::Range;

use super::perfect_hash::Key;
use lexer_automata::index::{ActionId, ClassId, Interner, ModeId, StateId};
use lexer_automata::sorted::{Map, Set};
use lexer_automata::{
    Alphabet, Dfa, Nfa, Pattern, Patterns, Recovery, Regex, determinize, minimize,
};

/// An identifier with fewer keywords keeps them as states, and pays for no look-up.
const LEAST_KEYWORDS: usize = 3;

/// What these passes need to know of a grammar.
pub struct Rules<'a> {
    pub patterns: &'a Patterns,
    pub alphabet: &'a Alphabet,
    pub nfa: &'a Nfa,
    /// The size of the DFA before minimization.
    pub subset_states: usize,
    /// By rule.
    pub actions: &'a [ActionId],
    /// The actions that need no scanner.
    pub constants: Range<u32>,
    /// The number of modes, without their twins.
    pub declared_modes: usize,
    pub recovery: Recovery,
    /// Whether blanks may pass as part of the next match.
    pub hides_skips: bool,
    /// The actions that only skip their match and switch the mode, each with that mode.
    pub switches: Vec<(ActionId, ModeId)>,
}

pub struct Reduced {
    pub dfa: Dfa<ActionId>,
    /// By mode.
    pub keywords: Vec<Option<Keywords>>,
}

pub struct Keywords {
    pub entries: Vec<(Key, ActionId)>,
    pub identifiers: Set<ActionId>,
    /// Where a character of several bytes could spell a keyword in a way that
    /// the table lacks, as `ſ` does in `(?i)select`. The walker takes these.
    pub exceptions: Set<(StateId, ClassId)>,
}

/// A literal that may be a keyword.
struct Word<'a> {
    pattern: &'a Pattern,
    action: ActionId,
    key: Key,
    symbols: Vec<Spellings>,
}

/// The classes of one symbol of a literal.
#[derive(Default)]
struct Spellings {
    /// Those that the table knows.
    tabled: Vec<ClassId>,
    others: Vec<ClassId>,
}

/// Returns `None` if there is nothing to take out.
pub fn extract(rules: &Rules, full: &Dfa<ActionId>) -> Option<Reduced> {
    // Where the first match wins, a keyword cuts a longer identifier short.
    if rules.nfa.is_ordered {
        return None;
    }
    let mut literals = Vec::new();
    for pattern in &rules.patterns.list {
        if let Some(literal) = Word::new(pattern, rules)
            && literal.outcomes(full).iter().all(|&outcome| outcome == Some(literal.action))
        {
            literals.push(literal);
        }
    }
    if literals.len() < LEAST_KEYWORDS {
        return None;
    }
    let general = without(&literals, rules)?;
    let literals = distinct(covered(literals, &general));
    if literals.is_empty() {
        return None;
    }
    let dfa = without(&literals, rules)?;
    let mut keywords = Vec::new();
    for mode in 0..dfa.starts.len() {
        keywords.push(Keywords::new(&literals, &dfa, ModeId::new(mode)));
    }
    Some(Reduced { dfa, keywords })
}

/// The minimal DFA of the other rules, unless that is much larger than the one of all.
fn without(literals: &[Word], rules: &Rules) -> Option<Dfa<ActionId>> {
    let mut is_kept = vec![true; rules.actions.len()];
    for literal in literals {
        is_kept[literal.pattern.rule.index()] = false;
    }
    let limit = 2 * rules.subset_states;
    let subsets =
        determinize(rules.nfa, rules.alphabet, limit, |rule| is_kept[rule.index()]).ok()?;
    Some(minimize(&subsets.dfa, |rule| rules.actions[rule.index()]))
}

/// The literals whose every spelling `general` matches, as an identifier that is worth it.
fn covered<'a>(literals: Vec<Word<'a>>, general: &Dfa<ActionId>) -> Vec<Word<'a>> {
    let mut identifiers = Vec::new();
    let mut counts: Map<Option<ActionId>, usize> = Map::new();
    for literal in &literals {
        let own = literal.outcomes(general);
        for &identifier in own.iter() {
            *counts.or_insert_with(identifier, || 0) += 1;
        }
        identifiers.push(own);
    }
    let is_worth = |identifier: &Option<ActionId>| {
        !matches!(*identifier, None | Some(ActionId::SKIP)) && counts[identifier] >= LEAST_KEYWORDS
    };
    let mut covered = Vec::new();
    for (index, literal) in literals.into_iter().enumerate() {
        if identifiers[index].iter().all(is_worth) {
            covered.push(literal);
        }
    }
    covered
}

/// Drops each literal that would hash like an earlier one. Long keywords may
/// share a key, since they share its action too.
fn distinct(literals: Vec<Word>) -> Vec<Word> {
    let caseless = literals.iter().any(|literal| literal.key.is_caseless());
    let mut slots = Interner::default();
    let mut owners: Vec<Key> = Vec::new();
    let mut kept = Vec::new();
    for literal in literals {
        let key = literal.key;
        let is_taken = |&mode: &ModeId| match slots.position(&(mode, key.hashed(caseless))) {
            Some(slot) => owners[slot] != key || !key.is_partial(),
            None => false,
        };
        if literal.pattern.modes.iter().any(is_taken) {
            continue;
        }
        for &mode in &literal.pattern.modes {
            if slots.intern((mode, key.hashed(caseless))) == owners.len() {
                owners.push(key);
            }
        }
        kept.push(literal);
    }
    kept
}

impl Keywords {
    /// Those of `literals` that are in `mode`, if there are any.
    fn new(literals: &[Word], dfa: &Dfa<ActionId>, mode: ModeId) -> Option<Self> {
        let mut this =
            Self { entries: Vec::new(), identifiers: Set::new(), exceptions: Set::new() };
        let mut long = Set::new();
        for literal in literals {
            if !literal.pattern.modes.contains(&mode) {
                continue;
            }
            for end in literal.walk(dfa, mode, Some(&mut this.exceptions)) {
                if let Some(identifier) = dfa.accept(end).certain() {
                    this.identifiers.insert(identifier);
                }
            }
            if !literal.key.is_partial() {
                this.entries.push((literal.key, literal.action));
            } else if long.insert(literal.key.hashed(false)) {
                this.entries.push((literal.key, ActionId::NONE));
            }
        }
        (!this.entries.is_empty()).then_some(this)
    }
}

impl<'a> Word<'a> {
    fn new(
        pattern: &'a Pattern,
        Rules { patterns, alphabet, actions, .. }: &Rules,
    ) -> Option<Self> {
        let mut sets = Vec::new();
        if pattern.tail.is_some()
            || pattern.empty_from.is_some()
            || !flatten(&pattern.head, patterns, &mut sets)
        {
            return None;
        }
        let mut text = Vec::new();
        let mut symbols = Vec::new();
        for set in &sets {
            let tabled = match set[..] {
                [symbol] if patterns.text => {
                    for &byte in char::from_u32(symbol)?.encode_utf8(&mut [0; 4]).as_bytes() {
                        text.push((byte, false));
                    }
                    1
                }
                [byte] => {
                    text.push((byte as u8, false));
                    1
                }
                [upper @ 0x41..=0x5A, lower, ref others @ ..]
                    if lower == upper | 0x20
                        && others.iter().all(|&other| other >= alphabet.narrow_symbols()) =>
                {
                    text.push((lower as u8, true));
                    2
                }
                _ => return None,
            };
            let mut spellings = Spellings::default();
            for (index, &symbol) in set.iter().enumerate() {
                let classes =
                    if index < tabled { &mut spellings.tabled } else { &mut spellings.others };
                classes.push(alphabet.class_of(symbol));
            }
            symbols.push(spellings);
        }
        Some(Self { pattern, action: actions[pattern.rule.index()], key: Key::new(&text), symbols })
    }

    /// What is certain to match on each spelling, in each mode of the literal.
    fn outcomes(&self, dfa: &Dfa<ActionId>) -> Set<Option<ActionId>> {
        let mut outcomes = Set::new();
        for &mode in &self.pattern.modes {
            for end in self.walk(dfa, mode, None) {
                outcomes.insert(dfa.accept(end).certain());
            }
        }
        outcomes
    }

    /// The states that the tabled spellings lead to. Where another one branches off is an exception.
    fn walk(
        &self,
        dfa: &Dfa<ActionId>,
        mode: ModeId,
        mut exceptions: Option<&mut Set<(StateId, ClassId)>>,
    ) -> Vec<StateId> {
        let mut states = dfa.starts[mode.index()].to_vec();
        states.dedup();
        for Spellings { tabled, others } in &self.symbols {
            let mut next = Vec::new();
            for &state in &states {
                if let Some(exceptions) = &mut exceptions {
                    for &class in others {
                        exceptions.insert((state, class));
                    }
                }
                for &class in tabled {
                    if !next.contains(&dfa.next(state, class)) {
                        next.push(dfa.next(state, class));
                    }
                }
            }
            states = next;
        }
        states
    }
}

/// Lists the symbols of each set, if `regex` is a sequence of small sets.
fn flatten(regex: &Regex, patterns: &Patterns, sets: &mut Vec<Vec<u32>>) -> bool {
    /// No letter has more cases.
    const MOST_SPELLINGS: usize = 4;
    match regex {
        Regex::Concat(parts) => parts.iter().all(|part| flatten(part, patterns, sets)),
        Regex::Set(set) => {
            let mut symbols = Vec::new();
            for &(start, end) in patterns.set(*set) {
                if symbols.len() + (end - start) as usize >= MOST_SPELLINGS {
                    return false;
                }
                for symbol in start..end + 1 {
                    symbols.push(symbol);
                }
            }
            sets.push(symbols);
            true
        }
        Regex::Alternate(_) | Regex::Repeat { .. } | Regex::Look(_) | Regex::Tag(_) => false,
    }
}
