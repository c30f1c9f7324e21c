//! Seeded random grammars. The seed's low digits choose the features.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::{Change, Oracle, Rule, STRUCTURED, Sampler, Spec, structure};

const ATOMS: &[&str] = &[
    "a",
    "a",
    "a",
    "b",
    "b",
    "c",
    "[ab]",
    "[bc]",
    "[a-c]",
    "[^a]",
    "[^b\\n]",
    ".",
    "[0-9]",
    "[a-zA-Z_]",
    "0",
    " ",
    "\\n",
    "\\r",
    "\"",
    "\\*",
    "/",
    "é",
    "ж",
    "€",
    "𝄞",
    "[éж]",
    "[^é]",
    "(?i:k)",
    "(?s:.)",
];
const TEXT_ATOMS: &[&str] = &["\\w", "\\s", "\\p{L}", "\\d"];
const BYTE_ATOMS: &[&str] = &["(?-u:\\xFF)", "(?-u:[^a])", "(?-u:[\\x80-\\xBF])", "(?s-u:.)"];
const LOOKS: &[&str] =
    &["^", "$", "(?m:^)", "(?m:$)", "(?Rm:^)", "(?Rm:$)", "(?-u:\\b)", "(?-u:\\B)", "(?:\\n|$)"];
const TEXT_LOOKS: &[&str] = &["\\b", "\\B", "\\b{start}", "\\b{end}"];
const WORDS: &[&str] = &["[a-zA-Z_][a-zA-Z0-9_]*", "[a-cks]+", "[^ \\n\"]+", "[a-zA-Zжé_0-9]+"];
const IDIOMS: &[&str] = &[
    r#""(?:[^"\\]|\\.)*""#,
    r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/",
    r#""(?:[^"\\\n]|\\.)+""#,
    "[ \\t\\n]+",
    "#[^\\n]*",
    "[0-9]+(?:-[0-9]+)?",
    "a*b",
    "(?:aaa)*c",
];
const OPERATORS: &[&str] =
    &["-", "=", "*", "/", "#", "\\", "-=", "==", "*=", "--", "/=", "##", "===", "-=-", "**"];

/// Keywords that are numbers, hold quotes or signs, or go past ASCII, and rules that overlap them.
const ODD_KEYWORDS: &[&str] = &[
    "01", "02", "007", "0", "1.", "\"a\"", "\"", "a\"", "é", "жé", "€1", "a-b", "-1", "a b", "..",
    "a.", "\\\"",
];
const ODD_RULES: &[&str] = &[
    "0[0-9]+",
    "0[0-9]+-[0-9]+",
    "0|[1-9][0-9]*",
    r"[0-9]+(?:\.[0-9]+)?",
    r#""[^"]*""#,
    r#""(?:[^"]|"")*""#,
    r#""(?:[^"\\]|\\.)*""#,
    r"[a-céж]+(?:[.-][a-céж]+)*",
    "[a-c0-9]+",
    "[0-9]{1,3}",
    "[€𝄞]+",
    r"[-.,\\]",
];

/// The seeds from this one on, up to `ORDERED`, have odd rules. Both are multiples of all that
/// chooses features.
pub const ODD: u64 = STRUCTURED / 4;
/// Those from this one on, up to `STRUCTURED`, have `first_match`.
pub const ORDERED: u64 = STRUCTURED / 2;

/// A grammar whose rules need not all be able to win.
pub fn draft(seed: u64) -> Spec {
    let bytes = seed % 5 == 4;
    let mut generator = Generator { rng: Rng::with_seed(seed), bytes, context: seed % 2 == 1 };
    let modes = if seed % 3 == 2 { generator.rng.usize(2..4) } else { 0 };
    let mut rules = if seed % 4 < 2 { generator.language() } else { Vec::new() };
    for _ in 0..generator.rng.usize(2..8) {
        rules.insert(generator.rng.usize(..=rules.len()), generator.rule());
    }
    if (ODD..ORDERED).contains(&seed) {
        rules = generator.odd_language();
    }
    let first_match = (ORDERED..STRUCTURED).contains(&seed);
    for rule in rules.iter_mut().filter(|rule| first_match && rule.not_followed_by.is_some()) {
        rule.followed_by = None;
    }
    if first_match && seed.is_multiple_of(2) {
        let veto = Some(generator.pick(&["[a-c]", "[0-9 ]"]));
        let pattern = generator.pick(&["[ \\n]+", "[ab]+", "a|ab|abc"]);
        rules.insert(0, Rule { pattern, not_followed_by: veto, priority: 1, ..Rule::default() });
    }
    rules.retain(|rule| !rule.can_be_empty());
    for rule in rules.iter_mut().filter(|_| modes > 0) {
        generator.add_modes(rule, modes);
    }
    // Keeps each mode from being empty, and able to leave.
    let exit = |mode| Rule {
        pattern: "9_".to_owned(),
        priority: 9,
        modes: vec![mode],
        change: Some(Change::Switch((mode + 1) % modes)),
        ..Rule::default()
    };
    rules.extend((0..modes).map(exit));
    rules.push(Rule { pattern: "1_".to_owned(), priority: 9, ..Rule::default() });
    if modes > 0 && seed % 9 != 8 {
        let pattern = generator.pick(&["", "#*", r"\n|\z", "(?m:$)", r"(?-u:\b)0?"]);
        let modes = vec![generator.rng.usize(..modes)];
        rules.push(Rule {
            pattern,
            modes,
            skip: generator.one_in(2),
            change: Some(Change::Pop),
            ..Rule::default()
        });
    }
    let (keep_bom, next_match, must_close) =
        (!bytes && seed % 7 == 6, seed % 7 < 2, modes > 0 && seed % 4 != 3);
    let mut spec = Spec {
        bytes,
        keep_bom,
        next_match,
        first_match,
        must_close,
        modes,
        rules,
        ..Spec::default()
    };
    if seed >= STRUCTURED {
        structure::add(&mut spec, seed);
    }
    spec
}

/// A rule with named groups that are ambiguous, nested, repeated, optional or empty.
pub fn with_groups(seed: u64) -> Spec {
    let bytes = seed % 5 == 4;
    let mut generator = Generator { rng: Rng::with_seed(seed), bytes, context: seed % 2 == 1 };
    loop {
        let mut groups = 0;
        let pattern: String =
            (0..generator.rng.u8(1..4)).map(|_| generator.grouped(3, &mut groups)).collect();
        let followed_by = (seed % 6 == 3).then(|| generator.regex(1));
        let rule =
            Rule { pattern, followed_by, ignore_case: generator.one_in(8), ..Rule::default() };
        let spec = Spec { bytes, rules: vec![rule], ..Spec::default() };
        if (1..9).contains(&groups) && !spec.rules[0].can_be_empty() && winning(&spec) == [0] {
            return spec;
        }
    }
}

/// The rules that the oracle has seen win. The macro must accept a grammar of just these.
pub fn winning(spec: &Spec) -> Vec<usize> {
    let (oracle, mut sampler, mut winners) =
        (Oracle::new(spec), Sampler::new(spec, 0), BTreeSet::new());
    for (index, rule) in spec.rules.iter().enumerate() {
        for round in 0..12 {
            if winners.contains(&index) {
                break;
            }
            let [before, after] =
                [1, 2].map(|bit| if round & bit == 0 { Vec::new() } else { sampler.stray() });
            let input = [before, sampler.matching(index), after].concat();
            winners.extend(
                oracle.winners(&input, sampler.rng.choice(&rule.modes).copied().unwrap_or(0)),
            );
        }
    }
    winners.into_iter().collect()
}

struct Generator {
    rng: Rng,
    bytes: bool,
    /// Whether to use assertions, lookahead and lazy repetition.
    context: bool,
}

impl Generator {
    fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    fn pick(&mut self, choices: &[&str]) -> String {
        (*self.rng.choice(choices).unwrap()).to_owned()
    }

    /// Keywords under a general rule, operators, and blanks.
    fn language(&mut self) -> Vec<Rule> {
        let caseless = self.rng.u8(..3);
        let mut rules: Vec<Rule> =
            (0..self.rng.usize(4..14)).map(|_| self.keyword(caseless)).collect();
        for _ in 0..self.rng.usize(..14) {
            rules.push(Rule { pattern: self.pick(OPERATORS), is_token: true, ..Rule::default() });
        }
        let word = if !self.bytes && self.one_in(3) {
            r"[\p{XID_Start}_]\p{XID_Continue}*".to_owned()
        } else {
            self.pick(WORDS)
        };
        rules.push(Rule { pattern: word, ..Rule::default() });
        rules.push(Rule {
            pattern: self.pick(&[" +", "[ \\t\\r\\n]+", " "]),
            skip: true,
            priority: 1,
            ..Rule::default()
        });
        rules
    }

    fn odd_language(&mut self) -> Vec<Rule> {
        let mut rules = Vec::new();
        for _ in 0..self.rng.usize(..7) {
            rules.push(Rule {
                pattern: self.pick(ODD_KEYWORDS),
                is_token: true,
                ..Rule::default()
            });
        }
        for _ in 0..self.rng.usize(3..8) {
            rules.push(Rule { pattern: self.pick(ODD_RULES), ..Rule::default() });
        }
        rules.push(Rule {
            pattern: "[ \\n]+".to_owned(),
            skip: self.rng.bool(),
            ..Rule::default()
        });
        rules
    }

    fn keyword(&mut self, caseless: u8) -> Rule {
        let length = if self.one_in(4) { self.rng.usize(13..19) } else { self.rng.usize(1..5) };
        let letters = if self.one_in(4) {
            &["a", "A", "_", "é", "ж", "0", "\0", " "][..]
        } else {
            &["a", "b", "k", "s"]
        };
        let pattern = (0..length)
            .map(|at| if length > 12 && at < 12 { "a".to_owned() } else { self.pick(letters) })
            .collect();
        Rule {
            pattern,
            is_token: !self.one_in(5),
            ignore_case: self.rng.u8(..2) < caseless,
            ..Rule::default()
        }
    }

    fn rule(&mut self) -> Rule {
        let mut rule = Rule {
            pattern: if self.one_in(4) { self.pick(IDIOMS) } else { self.regex(3) },
            priority: self.rng.i32(-2..=2) / 2,
            skip: self.one_in(7),
            ignore_case: self.one_in(12),
            ..Rule::default()
        };
        if self.context {
            let [before, after] =
                [(); 2].map(|()| if self.one_in(5) { self.look() } else { String::new() });
            rule.pattern = format!("{before}(?:{}){after}", rule.pattern);
            rule.followed_by = self.one_in(3).then(|| self.regex(2));
            rule.not_followed_by = (self.one_in(5) && !rule.is_lazy())
                .then(|| self.pick(&["a", "[a-c]", "[0-9 ]", "\\n"]));
        }
        rule
    }

    fn look(&mut self) -> String {
        if !self.bytes && self.one_in(3) { self.pick(TEXT_LOOKS) } else { self.pick(LOOKS) }
    }

    fn regex(&mut self, depth: u8) -> String {
        match if depth == 0 { 0 } else { self.rng.u8(..10) } {
            0 | 1 if self.context && self.one_in(16) => self.look(),
            0 | 1 if self.one_in(8) => self.pick(if self.bytes { BYTE_ATOMS } else { TEXT_ATOMS }),
            0 | 1 => self.pick(ATOMS),
            2..=4 => (0..self.rng.u8(2..4)).map(|_| self.regex(depth - 1)).collect(),
            5 => format!("(?:{}|{})", self.regex(depth - 1), self.regex(depth - 1)),
            _ => {
                let operator = self.pick(&["*", "*", "+", "+", "?", "{2}", "{1,3}", "{2,}"]);
                let lazy = if self.context && self.one_in(4) { "?" } else { "" };
                format!("(?:{}){operator}{lazy}", self.regex(depth - 1))
            }
        }
    }

    /// The groups are named `g0`, `g1` and so on.
    fn grouped(&mut self, depth: u8, groups: &mut usize) -> String {
        match if depth == 0 { 0 } else { self.rng.u8(..10) } {
            0 if self.context && self.one_in(8) => self.look(),
            0 => self.pick(&["a", "a", "b", "[ab]", "[^b]", ".", "é", "[aé€]", "a*", "ab?", ""]),
            1..=3 => {
                *groups += 1;
                format!("(?<g{}>{})", *groups - 1, self.grouped(depth - 1, groups))
            }
            4 | 5 => self.grouped(depth - 1, groups) + &self.grouped(depth - 1, groups),
            6 => format!(
                "(?:{}|{})",
                self.grouped(depth - 1, groups),
                self.grouped(depth - 1, groups)
            ),
            _ => {
                let operator = self.pick(&["*", "*", "+", "?", "?", "{2}", "{0,2}"]);
                let lazy = if self.context && self.one_in(4) { "?" } else { "" };
                format!("(?:{}){operator}{lazy}", self.grouped(depth - 1, groups))
            }
        }
    }

    fn add_modes(&mut self, rule: &mut Rule, modes: usize) {
        rule.modes = (0..modes).filter(|_| !self.one_in(4)).collect();
        let target = self.rng.usize(..modes);
        rule.change = [Change::Push(target), Change::Pop, Change::Switch(target)]
            .get(self.rng.usize(..10))
            .copied();
    }
}
