//! A scan in progress: modes, closers and layout around the matches of the rules.

use std::ops::Range;

use crate::layout::Layout;
use crate::matcher::Symbol;
use crate::{Change, Oracle};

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

#[derive(Clone)]
pub(crate) struct State {
    /// The current one is last.
    modes: Vec<usize>,
    /// The mode that the outermost push has entered, and where.
    outermost: (usize, usize),
    pub layout: Option<Layout>,
}

/// Positions count symbols, after any byte order mark that is skipped.
#[derive(Clone)]
pub struct Scan<'a> {
    oracle: &'a Oracle,
    origin: usize,
    text: &'a [u8],
    symbols: Vec<Symbol<'a>>,
    /// The last item.
    pub(crate) span: Range<usize>,
    pub(crate) state: State,
    /// If that item's text matters to the layout: its role, and the layout before it.
    measured: Option<(Option<&'static str>, Layout)>,
    pub(crate) has_ended: bool,
}

impl Oracle {
    pub fn scan(&self, input: &[u8]) -> Vec<Event> {
        Scan::new(self, input).collect()
    }
}

impl<'a> Scan<'a> {
    pub fn new(oracle: &'a Oracle, input: &'a [u8]) -> Self {
        let spec = &oracle.spec;
        let skips_bom = !spec.bytes && !spec.keep_bom && input.starts_with("\u{feff}".as_bytes());
        let origin = if skips_bom { 3 } else { 0 };
        let text = &input[origin..];
        let state = State {
            modes: vec![0],
            outermost: (0, 0),
            layout: spec.tab_width.map(|tab| Layout::new(tab, &[])),
        };
        Self {
            oracle,
            origin,
            text,
            symbols: oracle.symbols(text),
            span: 0..0,
            state,
            measured: None,
            has_ended: false,
        }
    }

    pub(crate) fn event(&self, what: String) -> Event {
        let (line, column) = locate(&self.symbols, self.span.start, self.oracle.spec.keep_bom);
        let span =
            self.origin + self.offset(self.span.start)..self.origin + self.offset(self.span.end);
        Event { what, span, line, column, mode_depth: self.state.modes.len() - 1 }
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        if !self.has_ended {
            self.span.end =
                self.span.end.min(self.index_of(self.offset(self.span.start) + len.max(1)));
            if let Some((role, before)) = self.measured.take() {
                self.state.layout = Some(before);
                self.lay_out(role, String::new());
            }
        }
    }

    pub(crate) fn seek(&mut self, offset: usize) {
        let at = self.index_of(offset.saturating_sub(self.origin));
        (self.span, self.measured, self.has_ended) = (at..at, None, false);
    }

    pub(crate) fn set_state(&mut self, state: State) {
        (self.state, self.measured) = (state, None);
    }

    pub(crate) fn morph(&mut self) {
        let layout =
            self.oracle.spec.tab_width.map(|tab| Layout::new(tab, self.bytes(0..self.span.end)));
        self.set_state(State { modes: vec![0], outermost: (0, 0), layout });
        self.has_ended = false;
    }

    /// Returns the kind of error if it fails.
    pub(crate) fn change(&mut self, change: Change) -> Result<(), &'static str> {
        let State { modes, outermost, .. } = &mut self.state;
        match change {
            Change::Push(_) if modes.len() > 256 => return Err("NestingTooDeep"),
            Change::Pop if modes.len() == 1 => return Err("NothingToPop"),
            Change::Push(mode) => {
                if modes.len() == 1 {
                    *outermost = (mode, self.span.start);
                }
                modes.push(mode);
            }
            Change::Pop => modes.truncate(modes.len() - 1),
            Change::Switch(mode) => *modes.last_mut().unwrap() = mode,
        }
        Ok(())
    }

    fn offset(&self, position: usize) -> usize {
        self.symbols
            .get(position)
            .map_or(self.text.len(), |symbol| symbol.as_ptr().addr() - self.text.as_ptr().addr())
    }

    /// The first symbol from `offset` on.
    fn index_of(&self, offset: usize) -> usize {
        (0..self.symbols.len()).find(|&at| self.offset(at) >= offset).unwrap_or(self.symbols.len())
    }

    fn bytes(&self, span: Range<usize>) -> &'a [u8] {
        &self.text[self.offset(span.start)..self.offset(span.end)]
    }

    /// The end of what comes at `at`, and its rule or error. `None` at the end of the input.
    fn best_match(&self, at: usize) -> Option<(usize, Result<usize, String>)> {
        let (oracle, modes, len) = (self.oracle, &self.state.modes, self.symbols.len());
        let best = |at| oracle.best(&self.symbols, at, modes[modes.len() - 1], modes.len() > 1);
        let Some((index, length)) = best(at) else {
            let (length, error) =
                (at < len).then(|| oracle.error(&self.symbols, at, modes[modes.len() - 1]))?;
            let next_match = || (at + 1..len).find(|&at| best(at).is_some()).unwrap_or(len);
            return Some((
                if oracle.spec.next_match { next_match() } else { at + length },
                Err(error?),
            ));
        };
        let rule = &oracle.spec.rules[index];
        if rule.until.is_none() {
            return Some((at + length, Ok(index)));
        }
        Some(match oracle.closers.end(rule, self.text, self.offset(at)..self.offset(at + length)) {
            Some(end) => (self.index_of(end), Ok(index)),
            None => (len, Err(format!("Unterminated(Some(\"V{index}\"))"))),
        })
    }

    /// Shows the last item to the layout, and returns what is yielded for it.
    fn lay_out(&mut self, role: Option<&'static str>, what: String) -> String {
        let text = self.bytes(self.span.clone());
        let Some(layout) = &mut self.state.layout else { return what };
        self.measured = (matches!(role, Some("trivia" | "newline")) || is_all_blank(text))
            .then(|| (role, layout.clone()));
        match role {
            Some("trivia") => layout.pass(text),
            Some("newline") if !layout.line_break(text) => return "VSoft".to_owned(),
            Some("newline") => {}
            _ => layout.token(role, text),
        }
        what
    }

    fn finish(&mut self) -> Option<Event> {
        if self.has_ended {
            return None;
        }
        let spec = &self.oracle.spec;
        let newline = spec.rules.iter().position(|rule| rule.role == Some("newline")).unwrap_or(0);
        if let Some(what) =
            self.state.layout.as_mut().and_then(|layout| layout.finish(format!("V{newline}")))
        {
            return Some(self.event(what));
        }
        self.has_ended = true;
        (spec.must_close && self.state.modes.len() > 1).then(|| {
            self.span.start = self.state.outermost.1;
            self.event(format!("Unclosed(\"M{}\")", self.state.outermost.0))
        })
    }
}

fn is_all_blank(text: &[u8]) -> bool {
    text.iter().all(|byte| b" \t\x0C".contains(byte))
}

impl Iterator for Scan<'_> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        loop {
            let at = self.span.end;
            (self.span.start, self.measured) = (at, None);
            if let Some(edge) = self.state.layout.as_mut().and_then(Layout::edge) {
                return Some(self.event(edge.to_owned()));
            }
            let Some((end, found)) = self.best_match(at) else { return self.finish() };
            let rule = found.as_ref().ok().map(|&index| &self.oracle.spec.rules[index]);
            let makes_token = rule
                .is_none_or(|rule| !rule.skip && !matches!(rule.role, Some("trivia" | "newline")));
            let rest = self.bytes(at..self.symbols.len());
            if let Some(layout) = self.state.layout.as_mut().filter(|_| makes_token) {
                layout.measure(rest);
                if let Some(edge) = layout.edge() {
                    return Some(self.event(edge.to_owned()));
                }
            }
            self.span.end = end;
            let changed =
                rule.and_then(|rule| rule.change).map_or(Ok(()), |change| self.change(change));
            let what = match (found, changed) {
                (Err(error), _) => self.lay_out(None, error),
                (_, Err(error)) => self.lay_out(None, error.to_owned()),
                _ if rule?.skip => {
                    let text = self.bytes(at..end);
                    self.state.layout.iter_mut().for_each(|layout| layout.pass(text));
                    continue;
                }
                (Ok(index), _) => self.lay_out(rule?.role, format!("V{index}")),
            };
            return Some(self.event(what));
        }
    }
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
