//! The whole macro on arbitrary attributes and patterns. It must neither panic nor hang.

#![no_main]

use lexer_pipeline::pipeline::{expand, expand_as};
use lexer_pipeline::syntax::drop_in::Version;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut parts = text.split('\u{1}');
    let [first, second, tail, rule_options, options, role] =
        [(); 6].map(|()| parts.next().unwrap_or_default());
    let head = format!(
        "#[lexer(state_limit = 300, inspect, modes(A, B: A), define(a = {tail:?}), {options})]"
    );
    let source = match text.len() % 4 {
        0 => format!(
            "{head} enum Token {{
                #[regex({first:?}, {rule_options})] First,
                #[regex({second:?}, followed_by = {tail:?})] Second(u8),
                #[token({second:?}, ignore_case, mode = B)] Third,
            }}"
        ),
        1 => format!(
            "{head} enum Token {{ #[regex({first:?}, until = {second:?}, {rule_options})] First }}"
        ),
        2 => format!(
            "{head} enum Token {{
                #[lexer({role})] #[token(\"a\", until = {first:?}, nested = {second:?}, {rule_options})] First,
                #[lexer(newline)] #[regex({tail:?})] Newline,
                #[lexer(indent)] Indent,
                #[lexer(dedent)] Dedent,
            }}"
        ),
        _ => format!(
            "#[logos(subpattern a = {tail:?}, {options})]
            enum Token {{ #[regex({first:?}, {rule_options})] First, #[token({second:?})] Second }}"
        ),
    };
    let Ok(tokens) = source.parse() else { return };
    let code = match text.len() % 8 {
        3 => expand_as(tokens, Version::Before16),
        7 => expand_as(tokens, Version::From16),
        _ => expand(tokens),
    };
    assert!(!code.is_empty());
});
