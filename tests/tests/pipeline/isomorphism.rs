//! Our minimal DFA against the direct construction, which shows both its language and its minimality.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use lexer_oracle::{Rule, Spec};
use lexer_pipeline::automata::{DEAD, Goal, minimize};

use crate::followpos::{Dfa, Output, Tree};
use crate::{analyze, enum_of, figure, inspection};

fn direct(spec: &Spec) -> Dfa {
    let active =
        |mode| (0..spec.rules.len()).filter(|&rule| spec.rules[rule].is_active(mode)).collect();
    let mut tree = Tree::new(&spec.rules.iter().map(Rule::head).collect::<Vec<_>>());
    let is_literal = |rule: &Rule| {
        rule.is_token || regex_syntax::parse(&rule.head()).unwrap().properties().is_literal()
    };
    tree.literals = (0..spec.rules.len()).filter(|&rule| is_literal(&spec.rules[rule])).collect();
    tree.dfa(&(0..spec.modes.max(1)).map(active).collect::<Vec<_>>())
}

fn check_isomorphic(spec: &Spec) {
    let (source, theirs) = (spec.source("table"), direct(spec));
    let (_, automata, errors) = analyze(&source);
    assert_eq!(errors, [""; 0], "{source}");
    let (ours, representatives) =
        (minimize(&automata.subsets.unwrap().dfa, |rule| rule), theirs.representatives());
    let mut pending: Vec<_> = ours
        .starts
        .iter()
        .map(|starts| starts[0])
        .zip(theirs.starts.clone())
        .chain([(DEAD, 0)])
        .collect();
    let mut mapping = BTreeMap::new();
    while let Some((our, their)) = pending.pop() {
        if let Some(known) = mapping.insert(our, representatives[their]) {
            assert_eq!(known, representatives[their], "we merge too much in {source}");
            continue;
        }
        let output = match ours.accept(our).certain() {
            _ if our == DEAD => Output::Dead,
            Some(rule) => Output::Accepts(rule.index()),
            None => match ours.goals[our.index()] {
                Goal::Unknown => Output::Pending(None),
                Goal::Literals => Output::Literals,
                Goal::Variant(variant) => Output::Pending(Some(variant.index())),
                Goal::Literal(rule) | Goal::Group(rule, _) | Goal::Message(rule) => {
                    Output::Pending(Some(rule.index()))
                }
            },
        };
        assert_eq!(output, theirs.outputs[their], "{source}");
        let targets =
            theirs.symbols.iter().map(|&c| ours.next(our, automata.alphabet.class_of(c.into())));
        pending.extend(targets.zip(theirs.rows[their].clone()));
    }
    let distinct: BTreeSet<usize> = representatives.into_iter().collect();
    assert_eq!(
        [mapping.len(), ours.size()],
        [distinct.len(); 2],
        "we merge too little in {source}"
    );
}

#[test]
fn random_grammars_have_the_same_minimal_dfa_and_dead_rules() {
    // The even seeds have no assertions, lookahead or lazy rules.
    for mut spec in (0..240).step_by(2).map(lexer_oracle::draft).filter(|spec| !spec.bytes) {
        spec.rules.retain(|rule| !rule.can_be_empty());
        spec.rules.sort_by_key(|rule| Reverse(rule.priority));
        let accepted = |output| if let Output::Accepts(rule) = output { Some(rule) } else { None };
        let winners = Vec::from_iter(
            direct(&spec).outputs.into_iter().filter_map(accepted).collect::<BTreeSet<_>>(),
        );
        let source = spec.source("table");
        assert_eq!(analyze(&source).2.is_empty(), winners.len() == spec.rules.len(), "{source}");
        check_isomorphic(&spec.select(&winners));
    }
}

#[test]
fn textbook_patterns_have_their_known_numbers_of_states() {
    let list = r"(v|v\((v|c)(,(v|c))*\))(,(v|v\((v|c)(,(v|c))*\)))*";
    for (pattern, states) in [
        ("(a|b)*abb", 4),
        ("(b|a)*ab", 3),
        ("ba+b+", 4),
        ("a(b|c)*", 2),
        ("1(0|1)*0", 3),
        (list, 5),
    ] {
        assert_eq!(
            figure(&inspection(&enum_of(&[pattern])).report, "minimal states"),
            states,
            "{pattern}"
        );
    }
}

#[test]
fn a_lazy_comment_has_the_automaton_of_the_unrolled_one() {
    let [lazy, unrolled] = [r"(?s)/\*.*?\*/", r"/\*[^*]*\*+([^/*][^*]*\*+)*/"]
        .map(|pattern| inspection(&enum_of(&[pattern])));
    assert_eq!(lazy.dot, unrolled.dot);
    assert_eq!(figure(&lazy.report, "vector runs"), figure(&unrolled.report, "vector runs"));
}
