//! Runs each language's generated scanner over every transition of its unoptimized DFA.

use std::fmt::Debug;

use lexer_core::Lexer;
use lexer_core::runtime::Mode;
use lexer_pipeline::analysis::{Automata, Witnesses};
use lexer_pipeline::automata::{DEAD, Side};
use lexer_pipeline::index::{ModeId, RuleId};
use lexer_tests::languages::{C, Json, Lua, Python, Rust, Sql};
use lexer_tests::name;

use crate::{analyze, language};

/// The winning rule and the end of its match, or else the end of the error.
fn longest_match(
    Automata { alphabet, subsets, .. }: &Automata,
    mode: ModeId,
    behind: Side,
    input: &str,
) -> (Option<RuleId>, usize) {
    let dfa = &subsets.as_ref().unwrap().dfa;
    let (mut state, mut best) = (dfa.starts[mode.index()][behind as usize], None);
    for (at, class) in input
        .char_indices()
        .map(|(at, c)| (at, alphabet.class_of(c.into())))
        .chain([(input.len(), alphabet.end())])
    {
        best = dfa.accept(state).before(class).map(|rule| (Some(rule), at)).or(best);
        if class == alphabet.end() || dfa.next(state, class) == DEAD {
            return best.unwrap_or((None, at.max(input.chars().next().unwrap().len_utf8())));
        }
        state = dfa.next(state, class);
    }
    unreachable!()
}

/// `opener` is one-byte tokens to put first, which keep the layout quiet.
fn cover<T: Debug + for<'s> Lexer<'s, Source = str, Extras: Default>>(source: &str, opener: &str) {
    let (grammar, automata, _) = analyze(source);
    let dfa = &automata.subsets.as_ref().unwrap().dfa;
    let behind = match opener.bytes().last() {
        None => Side::Edge,
        Some(b'\n') => Side::Lf,
        Some(_) => Side::Other,
    };
    let (witnesses, padding) = (Witnesses::new(dfa, &automata.alphabet), " ;".repeat(45));
    for (state, class) in
        dfa.states().flat_map(|state| automata.alphabet.classes().map(move |class| (state, class)))
    {
        let (mode, mut symbols) = witnesses.symbols(state);
        // Where a mode has a twin, that is the one which a push enters.
        let declared = mode.index() % grammar.mode_count();
        let twins = automata.patterns.mode_count - grammar.mode_count();
        let mode = if mode == ModeId(0) { mode } else { ModeId::new(declared + twins) };
        symbols.push(witnesses.example(class));
        let text: String =
            symbols.into_iter().map(|symbol| char::from_u32(symbol).unwrap()).collect();
        // With padding the input is long enough for vectors.
        for input in [format!("{opener}{text}"), format!("{opener}{text}{padding}")] {
            let (rule, end) = longest_match(&automata, mode, behind, &input[opener.len()..]);
            let (mut scanner, expected) = (T::lex(&input), opener.len()..opener.len() + end);
            scanner.by_ref().take(opener.len()).for_each(drop);
            if mode != ModeId(0) {
                scanner.push_mode(Mode::from_index(declared as u8)).unwrap();
            }
            let (found, span) = (scanner.next().map(|item| name(&item)), scanner.span());
            match rule.map(|id| (grammar.rule(id), grammar.rule_name(id))) {
                Some((rule, _)) if rule.message.is_some() => {
                    let end =
                        if rule.followed_by.is_some() { expected.start } else { expected.end };
                    assert_eq!(
                        (found.unwrap(), span),
                        ("ERR".to_owned(), expected.start..end),
                        "{input:?}"
                    )
                }
                // An open comment is an error, and the text that follows a skip is not skipped.
                Some((rule, _)) if rule.variant.is_none() => {
                    let is_whole = rule.until.is_none() && rule.followed_by.is_none();
                    assert!(
                        if is_whole {
                            span.start >= expected.end
                        } else {
                            span.end > expected.start
                        },
                        "{input:?}"
                    )
                }
                Some((rule, _)) if rule.until.is_some() => {
                    assert!(span.start == expected.start && span.end >= expected.end, "{input:?}")
                }
                Some((rule, name)) if rule.followed_by.is_some() || name == "Newline" => {
                    assert!(
                        found.unwrap().ends_with(&name) && span.end <= expected.end,
                        "{input:?}"
                    )
                }
                rule => assert_eq!(
                    (found.unwrap(), span),
                    (rule.map_or("ERR".to_owned(), |(_, name)| name), expected),
                    "{input:?}"
                ),
            }
        }
    }
}

#[test]
fn c() {
    cover::<C>(&language!("c.rs"), "");
}

#[test]
fn rust() {
    cover::<Rust>(&language!("rust.rs"), "");
}

#[test]
fn sql() {
    cover::<Sql>(&language!("sql.rs"), "");
}

#[test]
fn json() {
    cover::<Json>(&language!("json.rs"), "");
}

#[test]
fn python() {
    cover::<Python>(&language!("python.rs"), "(");
}

#[test]
fn lua() {
    cover::<Lua>(&language!("lua.rs"), "");
}
