//! First longest match, by trying every rule at every token.

use std::cmp::Reverse;
use std::ops::Range;

use crate::closers::Closers;
use crate::layout::Layout;
use crate::matcher::{Matcher, Symbol};
use crate::sample::CHARACTERS;
use crate::{Change, Spec};

/// A token or an error, as a scanner reports it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    /// The variant, or the kind of error, as `Debug` prints it.
    pub what: String,
    pub span: Range<usize>,
    pub line: usize,
    pub column: usize,
    pub mode_depth: usize,
}

pub struct Oracle {
    spec: Spec,
    matchers: Vec<Matcher>,
    closers: Closers,
}

impl Oracle {
    pub fn new(spec: &Spec) -> Self {
        let mut probes: Vec<Vec<u8>> = match spec.bytes {
            true => (0..=255).map(|byte| vec![byte]).collect(),
            false => CHARACTERS.chars().map(|c| c.to_string().into_bytes()).collect(),
        };
        probes.insert(0, Vec::new());
        Self {
            spec: spec.clone(),
            closers: Closers::default(),
            matchers: spec.rules.iter().map(|rule| Matcher::new(rule, probes.clone())).collect(),
        }
    }

    pub fn scan(&self, input: &[u8]) -> Vec<Event> {
        let skips_bom =
            !self.spec.bytes && !self.spec.keep_bom && input.starts_with("\u{feff}".as_bytes());
        let origin = if skips_bom { 3 } else { 0 };
        let symbols = self.symbols(&input[origin..]);
        let offset = |index: usize| {
            origin + symbols[..index].iter().map(|symbol| symbol.len()).sum::<usize>()
        };
        let event = |what, span: Range<usize>, modes: &Vec<usize>| {
            let (line, column) = locate(&symbols, span.start, self.spec.keep_bom);
            Event {
                what,
                span: offset(span.start)..offset(span.end),
                line,
                column,
                mode_depth: modes.len() - 1,
            }
        };
        let (mut events, mut modes, mut at, mut outermost) = (Vec::new(), vec![0], 0, (0, 0));
        let mut layout = self.spec.tab_width.map(Layout::new);
        loop {
            let (mode, is_nested) = (*modes.last().unwrap(), modes.len() > 1);
            let best = |at| self.best(&symbols, at, mode, is_nested);
            let (before, mut role) = (modes.clone(), None);
            let (length, mut what) = match best(at) {
                Some((index, length)) => {
                    let rule = &self.spec.rules[index];
                    let opener = || offset(at) - origin..offset(at + length) - origin;
                    role = rule.role;
                    match rule
                        .until
                        .as_ref()
                        .map(|_| self.closers.end(rule, &input[origin..], opener()))
                    {
                        None => (length, self.perform(index, &mut modes)),
                        Some(Some(end)) => (
                            self.symbols(&input[offset(at)..origin + end]).len(),
                            self.perform(index, &mut modes),
                        ),
                        Some(None) => {
                            (symbols.len() - at, Some(format!("Unterminated(Some(\"V{index}\"))")))
                        }
                    }
                }
                None if at == symbols.len() => break,
                None if self.spec.next_match => {
                    let end = (at + 1..symbols.len())
                        .find(|&at| best(at).is_some())
                        .unwrap_or(symbols.len());
                    (end - at, self.error(&symbols, at, mode).1)
                }
                None => self.error(&symbols, at, mode),
            };
            if let (false, [_, entered]) = (is_nested, &modes[..]) {
                outermost = (*entered, at);
            }
            match (&mut layout, role) {
                (None, _) | (_, Some("trivia")) => {}
                (Some(layout), Some("newline")) => {
                    what =
                        what.filter(|_| layout.line_break(at + length)).or(Some("VSoft".to_owned()))
                }
                (Some(layout), _) if what.is_some() => {
                    events.extend(
                        layout
                            .token(role, &symbols)
                            .into_iter()
                            .map(|what| event(what.to_owned(), at..at, &before)),
                    );
                }
                _ => {}
            }
            events.extend(what.map(|what| event(what, at..at + length, &modes)));
            at += length;
        }
        let newline = self.spec.rules.iter().position(|rule| rule.role == Some("newline"));
        if let Some((layout, newline)) = layout.zip(newline) {
            events.extend(
                layout.finish(format!("V{newline}")).map(|what| event(what, at..at, &modes)),
            );
        }
        if self.spec.must_close && modes.len() > 1 {
            events.push(event(format!("Unclosed(\"M{}\")", outermost.0), outermost.1..at, &modes));
        }
        events
    }

    /// The rule that wins at each position of `input`, in `mode`.
    pub(crate) fn winners(&self, input: &[u8], mode: usize) -> Vec<usize> {
        let symbols = self.symbols(input);
        (0..=symbols.len().min(1))
            .filter_map(|at| Some(self.best(&symbols, at, mode, true)?.0))
            .collect()
    }

    fn symbols<'a>(&self, input: &'a [u8]) -> Vec<Symbol<'a>> {
        input.chunk_by(|_, next| !self.spec.bytes && next & 0xC0 == 0x80).collect()
    }

    fn active(&self, mode: usize) -> impl Iterator<Item = (usize, &Matcher)> {
        self.matchers
            .iter()
            .enumerate()
            .filter(move |&(rule, _)| self.distance(rule, mode).is_some())
    }

    /// How many modes up from `mode` the rule is inherited from.
    fn distance(&self, rule: usize, mode: usize) -> Option<usize> {
        self.spec.lineage(mode).position(|mode| self.spec.rules[rule].is_active(mode))
    }

    /// The winning rule and the length of its token, which may be empty if it switches, or in a nested mode.
    fn best(
        &self,
        symbols: &[Symbol],
        at: usize,
        mode: usize,
        is_nested: bool,
    ) -> Option<(usize, usize)> {
        let found = self.active(mode).filter_map(|(rule, matcher)| {
            Some((rule, matcher.find(behind(symbols, at), &symbols[at..])?))
        });
        let switches =
            |rule: usize| matches!(self.spec.rules[rule].change, Some(Change::Switch(_)));
        let best = found
            .filter(|&(rule, (_, token))| is_nested || token > 0 || switches(rule))
            .max_by_key(|&(rule, (total, _))| {
                (total, self.spec.rules[rule].priority, Reverse((self.distance(rule, mode), rule)))
            });
        best.map(|(rule, (_, token))| (rule, token))
    }

    fn perform(&self, rule: usize, modes: &mut Vec<usize>) -> Option<String> {
        match self.spec.rules[rule].change {
            Some(Change::Push(_)) if modes.len() > 256 => return Some("NestingTooDeep".to_owned()),
            Some(Change::Pop) if modes.len() == 1 => return Some("NothingToPop".to_owned()),
            Some(Change::Push(mode)) => modes.push(mode),
            Some(Change::Pop) => modes.truncate(modes.len() - 1),
            Some(Change::Switch(mode)) => *modes.last_mut().unwrap() = mode,
            None => {}
        }
        (!self.spec.rules[rule].skip).then(|| format!("V{rule}"))
    }

    fn error(&self, symbols: &[Symbol], at: usize, mode: usize) -> (usize, Option<String>) {
        let lengths = self
            .active(mode)
            .map(|(rule, matcher)| (rule, matcher.viable(behind(symbols, at), &symbols[at..])));
        let (lengths, first) = (lengths.collect::<Vec<_>>(), symbols[at]);
        let longest = lengths.iter().map(|&(_, length)| length).max().unwrap_or(0);
        let viable = lengths.iter().filter(|&&(_, length)| length == longest).map(|(rule, _)| rule);
        let what = match viable.collect::<Vec<_>>()[..] {
            _ if longest == 0 && self.spec.bytes => format!("UnexpectedByte({})", first[0]),
            _ if longest == 0 => format!(
                "UnexpectedCharacter({:?})",
                str::from_utf8(first).unwrap().parse::<char>().unwrap()
            ),
            [rule] => format!("Unterminated(Some(\"V{rule}\"))"),
            _ => "Unterminated(None)".to_owned(),
        };
        (longest.max(1), Some(what))
    }
}

fn behind<'a>(symbols: &[Symbol<'a>], at: usize) -> Symbol<'a> {
    symbols[..at].last().copied().unwrap_or_default()
}

fn locate(symbols: &[Symbol], at: usize, keeps_bom: bool) -> (usize, usize) {
    (0..at).fold((1, 1), |(line, column), index| {
        match (symbols[index], symbols.get(index + 1).copied()) {
            (b"\xEF\xBB\xBF", _) if index == 0 && keeps_bom => (line, column),
            (b"\r", Some(b"\n")) => (line, column + 1),
            (b"\r" | b"\n", _) => (line + 1, 1),
            _ => (line, column + 1),
        }
    })
}
