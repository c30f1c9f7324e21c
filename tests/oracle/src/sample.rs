//! Inputs that exercise a grammar: matches of its rules, whole, cut and damaged.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::spec::parse;
use crate::{Rule, Spec};

/// One of each kind of character that a generated pattern can tell apart.
pub(crate) const CHARACTERS: &str =
    "abcABCksKSzZ019_ -\"\\/*=#\t\n\r\0éÉжЖſ\u{212a}€𝄞日٣\u{a0}\u{301}\u{feff}";

pub struct Sampler {
    bytes: bool,
    /// Each rule with its trailing context.
    rules: Vec<Hir>,
    characters: Vec<char>,
    pub rng: Rng,
}

impl Sampler {
    pub fn new(spec: &Spec, seed: u64) -> Self {
        // A closer is written with the tag, or with a near miss. A line is indented.
        let rest = |rule: &Rule| match (&rule.until, rule.role) {
            (Some(until), _) => {
                let [nested, passing] =
                    [&rule.nested, &rule.passing].map(|own| own.as_deref().unwrap_or("[ab]"));
                format!("(?:{until}|{nested}|{passing}|[ a\\n'\"\\\\]){{0,5}}")
                    .replace(r"\k<tag>", "(?:=|#|a|A|é|É|\u{212a}|){1,2}")
            }
            (_, Some("newline")) => r"(?:\n? {0,3}\t?a?\)?){0,2}".to_owned(),
            _ => String::new(),
        };
        let rules = spec
            .rules
            .iter()
            .map(|rule| parse(&(rule.head() + &rule.tail() + &rest(rule))))
            .collect();
        Self {
            bytes: spec.bytes,
            rules,
            characters: CHARACTERS.chars().collect(),
            rng: Rng::with_seed(seed),
        }
    }

    /// Up to `pieces` matches and strays. It is UTF-8 unless the grammar is over bytes.
    pub fn input(&mut self, pieces: usize) -> Vec<u8> {
        let mut input = if self.rng.u8(..12) == 0 { "\u{feff}".into() } else { Vec::new() };
        for _ in 0..self.rng.usize(1..=pieces) {
            let rule = self.rng.usize(..self.rules.len());
            let mut piece = self.matching(rule);
            match self.rng.u8(..8) {
                0 => piece = self.stray(),
                1 => piece.extend(self.stray()),
                2 | 3 => piece.truncate(self.boundary(&piece)),
                _ => {}
            }
            input.extend(piece);
        }
        input
    }

    /// At least `len` bytes.
    pub fn long_input(&mut self, len: usize) -> Vec<u8> {
        let mut input = Vec::new();
        while input.len() < len {
            input.extend(self.input(20));
        }
        input
    }

    /// Text that the rule matches if its assertions happen to hold.
    pub fn matching(&mut self, rule: usize) -> Vec<u8> {
        let mut text = Vec::new();
        self.write(&self.rules[rule].clone(), &mut text);
        text
    }

    pub fn stray(&mut self) -> Vec<u8> {
        if self.bytes && self.rng.bool() {
            return vec![self.rng.u8(..)];
        }
        self.rng.choice(&self.characters).unwrap().to_string().into_bytes()
    }

    fn boundary(&mut self, text: &[u8]) -> usize {
        let from = self.rng.usize(..=text.len());
        (from..text.len()).find(|&at| self.bytes || text[at] & 0xC0 != 0x80).unwrap_or(text.len())
    }

    fn write(&mut self, hir: &Hir, text: &mut Vec<u8>) {
        match hir.kind() {
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(Class::Bytes(class)) => {
                text.extend(
                    self.rng
                        .choice(class.ranges())
                        .map(|range| self.rng.u8(range.start()..=range.end())),
                );
            }
            HirKind::Class(Class::Unicode(class)) => {
                let holds = |c: &&char| {
                    class.ranges().iter().any(|range| (range.start()..=range.end()).contains(c))
                };
                let first = self.rng.usize(..self.characters.len());
                let member = self.characters[first..].iter().chain(&self.characters).find(holds);
                text.extend(member.map(char::to_string).unwrap_or_default().bytes());
            }
            HirKind::Repetition(repetition) => {
                // Long runs end at every offset around the first two vector boundaries.
                let extra = if text.len() < 20 && self.rng.u8(..5) == 0 {
                    self.rng.u32(10..40)
                } else {
                    self.rng.u32(..3)
                };
                for _ in 0..(repetition.min + extra).min(repetition.max.unwrap_or(u32::MAX)) {
                    self.write(&repetition.sub, text);
                }
            }
            HirKind::Alternation(branches) => {
                let branch = self.rng.choice(branches).unwrap();
                self.write(branch, text);
            }
            kind => kind.subs().iter().for_each(|part| self.write(part, text)),
        }
    }
}

/// An input as the source type of a grammar.
pub trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}
