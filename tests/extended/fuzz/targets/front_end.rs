//! The whole macro on arbitrary attributes and patterns. It must neither panic nor hang.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut parts = text.split('\u{1}');
    let [first, second, tail, rule_options, options] =
        [(); 5].map(|()| parts.next().unwrap_or_default());
    let source = format!(
        "#[lexer(state_limit = 300, inspect, modes(A), define(a = {tail:?}), {options})]
        enum Token {{
            #[regex({first:?}, {rule_options})] First,
            #[regex({second:?}, followed_by = {tail:?})] Second(u8),
            #[token({second:?}, ignore_case)] Third,
        }}"
    );
    if let Ok(tokens) = source.parse() {
        assert!(!lexer_pipeline::pipeline::expand(tokens).is_empty());
    }
});
