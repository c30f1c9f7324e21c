//! The named groups of a lexeme, as regex-automata finds them.

use std::collections::HashMap;
use std::ops::Range;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};

use crate::Spec;

pub struct Groups {
    head: String,
    is_text: bool,
    /// By the number of bytes after the lexeme.
    engines: HashMap<usize, PikeVM>,
}

impl Groups {
    /// For the first rule of `spec`.
    pub fn new(spec: &Spec) -> Self {
        Self { head: spec.rules[0].head(), is_text: !spec.bytes, engines: HashMap::new() }
    }

    /// The spans of `g0`, `g1` and so on, in the preferred way to match exactly `lexeme` of `input`.
    pub fn find(&mut self, input: &[u8], lexeme: Range<usize>) -> Vec<Option<Range<usize>>> {
        // Assertions take the end of a skipped byte order mark for the start.
        let origin = if self.is_text && input.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        let engine = self.engines.entry(input.len() - lexeme.end).or_insert_with_key(|rest| {
            let mut builder = PikeVM::builder();
            builder
                .syntax(syntax::Config::new().utf8(false))
                .thompson(thompson::Config::new().utf8(false));
            builder.build(&format!(r"{}(?s-u:.{{{rest}}})\z", self.head)).unwrap()
        });
        let (mut groups, search) =
            (engine.create_captures(), Input::new(&input[origin..]).range(lexeme.start - origin..));
        engine.search(&mut engine.create_cache(), &search.anchored(Anchored::Yes), &mut groups);
        assert!(groups.is_match(), "{} does not match", self.head);
        let span = |group| {
            groups
                .get_group_by_name(&format!("g{group}"))
                .map(|span| origin + span.start..origin + span.end)
        };
        (0..self.head.matches("(?<").count()).map(span).collect()
    }
}
