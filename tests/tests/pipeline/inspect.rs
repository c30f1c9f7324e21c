//! The report and the graph.

use std::collections::HashSet;

use lexer_pipeline::automata::{Nfa, NfaRule, Node, determinize, minimize};
use lexer_pipeline::index::{ModeId, NodeId, RuleId, SetId};
use lexer_pipeline::inspect::{arden, symbols::Symbols};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, MatchKind, util::start};

use crate::{analyze, enum_of, figure, inspection, language};

/// Checks that `pattern` matches exactly the strings that all of `parts` match.
fn check_intersection(pattern: &str, parts: &[&str]) {
    let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
    let compile =
        |pattern: &&str| dense::Builder::new().configure(config.clone()).build(pattern).unwrap();
    let dfas: Vec<_> = [pattern].iter().chain(parts).map(compile).collect();
    let starts = dfas
        .iter()
        .map(|dfa| dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap());
    let (mut pending, mut seen) = (vec![starts.collect::<Vec<_>>()], HashSet::new());
    while let Some(states) = pending.pop() {
        let matches: Vec<bool> = dfas
            .iter()
            .zip(&states)
            .map(|(dfa, &state)| dfa.is_match_state(dfa.next_eoi_state(state)))
            .collect();
        assert_eq!(
            matches[0],
            !matches[1..].contains(&false),
            "`{pattern}` is not the overlap of {parts:?}"
        );
        let after = |byte| {
            dfas.iter()
                .zip(&states)
                .map(|(dfa, &state)| dfa.next_state(state, byte))
                .collect::<Vec<_>>()
        };
        pending.extend((0..=255).map(after).filter(|next| seen.insert(next.clone())));
    }
}

#[test]
fn ardens_rule_solves_the_textbook_equations() {
    let (_, automata, _) = analyze(&enum_of(&["ab"]));
    let (a, b, node) = (SetId(0), SetId(1), NodeId);
    let nodes = vec![
        Node::Step(a, node(1)),        // A = aB
        Node::Split(node(2), node(3)), // B = bD | bC
        Node::Step(b, node(5)),
        Node::Step(b, node(4)),
        Node::Step(a, node(5)),        // C = aD
        Node::Split(node(0), node(6)), // D = aB | ε
        Node::Match,
    ];
    let rule = NfaRule {
        id: RuleId(0),
        variant: None,
        modes: vec![ModeId(0)],
        distance: 0,
        lazy: false,
        is_literal: false,
        non_empty: None,
        start: node(0),
        nodes: 0..7,
        first_head: node(0),
    };
    let nfa = Nfa {
        nodes,
        rules: vec![rule],
        owners: vec![0; 7],
        live: vec![u8::MAX; 7],
        mode_count: 1,
        is_ordered: false,
    };
    let dfa =
        minimize(&determinize(&nfa, &automata.alphabet, 99, |_| true).unwrap().dfa, |rule| rule);
    check_intersection(
        &arden::pattern(&dfa, dfa.starts[0][0], &Symbols::new(&automata.alphabet)).unwrap(),
        &["(ab|aba)+"],
    );
}

#[test]
fn the_pattern_of_an_overlap_is_the_intersection() {
    let patterns = [
        "(ab|aba)+",
        "(a|b)*abb",
        "[a-c]+",
        "a[^b]*",
        "(..)+",
        r"[\]\[^&~\\-]+a?",
        r".\.?\*?",
        "(?s).*[é\n\u{d7ff}].*",
        "(a?b){1,3}c?",
        r"[^\x00-a]+",
    ];
    let mut checked = 0;
    for (first, second) in
        patterns.iter().flat_map(|first| patterns.iter().map(move |second| (*first, *second)))
    {
        let report = inspection(&enum_of(&[first, &format!("{second}|<<>>=")])).report;
        if let Some(pattern) = report.lines().find_map(|line| line.strip_prefix("    pattern: ")) {
            check_intersection(pattern, &[first, &format!("{second}|<<>>=")]);
            checked += 1;
        }
    }
    assert!(checked > 50, "only {checked} overlaps");
}

#[test]
fn the_report_names_winners_examples_and_fall_backs() {
    let report = inspection(&enum_of(&["if", "[0-9a-f]+", "[a-z]+", "[0-9]+:+x"])).report;
    for expected in [
        "`V0` (\"if\") wins over `V2` (\"[a-z]+\")\n    example: \"if\"\n    pattern: if\n",
        "`V1` (\"[0-9a-f]+\") wins over `V2` (\"[a-z]+\")\n    example: \"a\"\n    pattern: [a-f]+\n",
        "as after \"0:\": any distance, in linear time\n",
    ] {
        assert!(report.contains(expected), "no {expected} in {report}");
    }
    assert!(inspection(&enum_of(&[r"\p{L}+", r"\w+"])).report.contains("too long"));
}

#[test]
fn sql_has_hashed_keywords_and_small_tables() {
    let report = inspection(&language!("sql.rs")).report;
    assert_eq!(figure(&report, "hashed keywords"), 150);
    let line = |title| report.lines().find(|line| line.trim().starts_with(title)).unwrap();
    assert!(
        line("left to the goto code:").contains("closer") && report.contains("one byte a step"),
        "{report}"
    );
    assert!(
        line("150 keywords win over `Identifier`").len() < 120
            && !report.contains("`Select` (\"select\") wins")
    );
    assert!(figure(&report, "states as code") * 8 < figure(&report, "minimal states"));
    assert!(figure(&report, "transition table bytes") * 4 <= figure(&report, "dense matrix bytes"));
}

#[test]
fn every_mode_has_its_own_runs_and_keywords() {
    let source = r#"#[lexer(modes(A, B))] enum Token {
        #[token("if", mode(*))] #[token("do", mode(*))] #[token("on")] #[token("to", mode = B)] Keyword,
        #[regex("[a-z]+")] #[regex("[a-z_]+", mode = B)] Name,
    }"#;
    let report = inspection(source).report;
    let figures = ["A: hashed keywords", "B: hashed keywords", "A: vector runs", "B: vector runs"]
        .map(|name| figure(&report, name));
    assert_eq!(figures, [3, 3, 1, 1]);
    assert_eq!(inspection(source).dot.matches("subgraph cluster_").count(), 2);
}

#[test]
fn a_start_is_labelled_with_what_may_precede_it() {
    assert!(inspection(&enum_of(&["(?m)^a"])).dot.contains("[label=\"after the start, LF\"]"));
}

#[test]
fn labels_are_short_and_stay_text() {
    let dot = inspection(&enum_of(&[r#""\\\n\x00&"#, r"[\p{L}_]", "[^\\w\"]"])).dot;
    for label in [r#""\"""#, r#""\\""#, r#""\\n""#, r#""\\x00""#, r#""&amp;""#, r#""V0""#] {
        assert!(dot.contains(&format!("label={label}]")), "no {label} in {dot}");
    }
    assert!(
        dot.contains("label=\"A-Z _ a-z (") && dot.lines().all(|line| line.len() < 120),
        "{dot}"
    );
}
