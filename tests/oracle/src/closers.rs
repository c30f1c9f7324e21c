//! The closer of a token, as regex-automata finds it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use regex_automata::Input;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::captures::Captures;
use regex_automata::util::syntax;

use crate::Rule;

#[derive(Default)]
pub struct Closers(RefCell<HashMap<String, PikeVM>>);

impl Closers {
    /// The end of the token of `rule` that begins with `opener`, if it is closed.
    pub fn end(&self, rule: &Rule, input: &[u8], opener: Range<usize>) -> Option<usize> {
        let text = &input[opener.clone()];
        let groups = self.search(format!(r"\A{}\z", rule.head()), text, 0);
        let tag = groups.get_group_by_name("tag").map_or(&[][..], |span| &text[span.range()]);
        let tag = format!("(?:{})", regex_syntax::escape(str::from_utf8(tag).unwrap()));
        let [passing, until, nested] = [&rule.passing, &rule.until, &rule.nested].map(|pattern| {
            rule.with_flags(&pattern.as_deref().unwrap_or("[a&&b]").replace(r"\k<tag>", &tag))
        });
        let (mut at, mut depth) = (opener.end, 1);
        loop {
            let found =
                self.search(format!("{passing}|(?<closer>{until})|(?<nested>{nested})"), input, at);
            let [closes, opens] =
                ["closer", "nested"].map(|name| i32::from(found.get_group_by_name(name).is_some()));
            (at, depth) = (found.get_match()?.end(), depth + opens - closes);
            if depth == 0 {
                return Some(if rule.stops_short { found.get_match()?.start() } else { at });
            }
        }
    }

    fn search(&self, pattern: String, input: &[u8], from: usize) -> Captures {
        let mut engines = self.0.borrow_mut();
        let engine = engines.entry(pattern).or_insert_with_key(|pattern| {
            let mut builder = PikeVM::builder();
            builder
                .syntax(syntax::Config::new().utf8(false))
                .thompson(thompson::Config::new().utf8(false));
            builder.build(pattern).unwrap()
        });
        let mut groups = engine.create_captures();
        engine.search(&mut engine.create_cache(), &Input::new(input).range(from..), &mut groups);
        groups
    }
}
