//! Takes keywords out of the DFA that becomes code.
//!
//! A keyword is a literal that wins wherever it is the whole match, and that a
//! more general rule, an identifier, matches too. Without it every match has the
//! same length as before, so looking the identifier up in a table restores
//! exactly the original result.

use std::collections::HashMap;
use std::ops::Range;

use super::perfect_hash::Key;
use lexer_automata::index::{ActionId, ClassId, ModeId, RuleId, StateId};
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
    /// For each symbol: the classes of the spellings in the table, and of any others.
    symbols: Vec<(Vec<ClassId>, Vec<ClassId>)>,
}

/// Returns `None` if there is nothing to take out.
pub fn extract(rules: &Rules, full: &Dfa<ActionId>) -> Option<Reduced> {
    // Where the first match wins, a keyword cuts a longer identifier short.
    if rules.nfa.is_ordered {
        return None;
    }
    let without = |literals: &[Word]| {
        let removed: Set<RuleId> = literals.iter().map(|literal| literal.pattern.rule).collect();
        let limit = 2 * rules.subset_states;
        let subsets =
            determinize(rules.nfa, rules.alphabet, limit, |rule| !removed.contains(&rule));
        Some(minimize(&subsets.ok()?.dfa, |rule| rules.actions[rule.index()]))
    };
    let literals = rules.patterns.list.iter().filter_map(|pattern| Word::new(pattern, rules));
    let mut literals: Vec<Word> = literals.collect();
    literals.retain(|literal| {
        literal.outcomes(full).iter().all(|&outcome| outcome == Some(literal.action))
    });
    if literals.len() < LEAST_KEYWORDS {
        return None;
    }
    let general = without(&literals)?;
    let literals = distinct(covered(literals, &general));
    if literals.is_empty() {
        return None;
    }
    let dfa = without(&literals)?;
    let mut keywords = Vec::new();
    for mode in (0..dfa.starts.len()).map(ModeId::new) {
        let own: Vec<&Word> =
            literals.iter().filter(|literal| literal.pattern.modes.contains(&mode)).collect();
        keywords.push(if own.is_empty() { None } else { Some(Keywords::new(&own, &dfa, mode)) });
    }
    Some(Reduced { dfa, keywords })
}

/// The literals whose every spelling `general` matches, as an identifier that is worth it.
fn covered<'a>(literals: Vec<Word<'a>>, general: &Dfa<ActionId>) -> Vec<Word<'a>> {
    let identifiers: Vec<Set<Option<ActionId>>> =
        literals.iter().map(|literal| literal.outcomes(general)).collect();
    let mut counts: Map<Option<ActionId>, usize> = Map::new();
    for &identifier in identifiers.iter().flat_map(|own| own.iter()) {
        *counts.or_insert_with(identifier, || 0) += 1;
    }
    let is_worth = |identifier: &Option<ActionId>| {
        identifier.is_some_and(|identifier| identifier != ActionId::SKIP)
            && counts[identifier] >= LEAST_KEYWORDS
    };
    literals
        .into_iter()
        .zip(identifiers.iter())
        .filter(|(_, identifiers)| identifiers.iter().all(is_worth))
        .map(|(literal, _)| literal)
        .collect()
}

/// Drops each literal that would hash like an earlier one. Long keywords may
/// share a key, since they share its action too.
fn distinct(mut literals: Vec<Word>) -> Vec<Word> {
    let caseless = literals.iter().any(|literal| literal.key.is_caseless());
    let mut taken = HashMap::new();
    literals.retain(|Word { pattern, key, .. }| {
        let slots = || pattern.modes.iter().map(|&mode| (mode, key.hashed(caseless)));
        let is_free = slots()
            .all(|slot| taken.get(&slot).is_none_or(|other| other == key && key.is_partial()));
        if is_free {
            taken.extend(slots().map(|slot| (slot, *key)));
        }
        is_free
    });
    literals
}

impl Keywords {
    fn new(literals: &[&Word], dfa: &Dfa<ActionId>, mode: ModeId) -> Self {
        let (mut identifiers, mut exceptions, mut entries) = (Set::new(), Set::new(), Vec::new());
        for literal in literals {
            let ends =
                literal.walk(dfa, mode, |state, class| _ = exceptions.insert((state, class)));
            identifiers.extend(ends.into_iter().filter_map(|end| dfa.accept(end).certain()));
            entries.push((
                literal.key,
                if literal.key.is_partial() { ActionId::NONE } else { literal.action },
            ));
        }
        // Long keywords may share a key.
        let mut long = Set::new();
        entries.retain(|(key, _)| !key.is_partial() || long.insert(key.hashed(false)));
        Self { entries, identifiers, exceptions }
    }
}

impl<'a> Word<'a> {
    fn new(
        pattern: &'a Pattern,
        Rules { patterns, alphabet, actions, .. }: &Rules,
    ) -> Option<Self> {
        let mut spellings = Vec::new();
        if pattern.tail.is_some()
            || pattern.empty_from.is_some()
            || !flatten(&pattern.head, patterns, &mut spellings)
        {
            return None;
        }
        let (mut text, mut symbols) = (Vec::new(), Vec::new());
        for spellings in &spellings {
            let tabled = match spellings[..] {
                [symbol] if patterns.text => {
                    text.extend(
                        char::from_u32(symbol)?.to_string().bytes().map(|byte| (byte, false)),
                    );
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
            let classes =
                |symbols: &[u32]| symbols.iter().map(|&symbol| alphabet.class_of(symbol)).collect();
            symbols.push((classes(&spellings[..tabled]), classes(&spellings[tabled..])));
        }
        Some(Self { pattern, action: actions[pattern.rule.index()], key: Key::new(&text), symbols })
    }

    /// What is certain to match on each spelling, in each mode of the literal.
    fn outcomes(&self, dfa: &Dfa<ActionId>) -> Set<Option<ActionId>> {
        let ends = self.pattern.modes.iter().flat_map(|&mode| self.walk(dfa, mode, |_, _| {}));
        ends.map(|end| dfa.accept(end).certain()).collect()
    }

    /// The states that the tabled spellings lead to. Calls `exception` where another one branches off.
    fn walk(
        &self,
        dfa: &Dfa<ActionId>,
        mode: ModeId,
        mut exception: impl FnMut(StateId, ClassId),
    ) -> Vec<StateId> {
        let mut states = dfa.starts[mode.index()].to_vec();
        states.dedup();
        for (tabled, others) in &self.symbols {
            let mut next = Vec::new();
            for &state in &states {
                others.iter().for_each(|&class| exception(state, class));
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
fn flatten(regex: &Regex, patterns: &Patterns, spellings: &mut Vec<Vec<u32>>) -> bool {
    /// No letter has more cases.
    const MOST_SPELLINGS: usize = 4;
    match regex {
        Regex::Concat(parts) => parts.iter().all(|part| flatten(part, patterns, spellings)),
        Regex::Set(set) => {
            let symbols = patterns.set(*set).iter().flat_map(|&(start, end)| start..=end);
            spellings.push(symbols.take(MOST_SPELLINGS + 1).collect());
            spellings.last().is_some_and(|symbols| symbols.len() <= MOST_SPELLINGS)
        }
        _ => false,
    }
}
