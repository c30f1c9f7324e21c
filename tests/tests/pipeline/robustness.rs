//! The macro never panics, and refuses what is too large.

use fastrand::Rng;
use lexer_pipeline::pipeline::expand;

use crate::{analyze, enum_of, language};

const ATTRIBUTE_PIECES: &[&str] = &[
    ",",
    "=",
    "()",
    "(*)",
    "*",
    "-",
    "-1",
    "1e9",
    "99999999999999999999",
    "'a'",
    "\"\"",
    "b\"\\xff\"",
    "|s|",
    "::",
    "r#fn",
    "pop",
    "mode",
    "push = M0",
    "priority",
    "ignore_case",
    "skip",
    "bytes",
    "define(a = \"(?&a)\")",
    "followed_by = \"a*?\"",
    "crate",
    "inspect",
    "#[lexer(eof)]",
    "#[lexer(fallback)]",
    "#[token]",
    "(u8, u8)",
    "(&'static str)",
    "<'s, T>",
    "state_limit = 1",
    "before = f",
];
const PATTERN_PIECES: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "{9}",
    "{0}",
    "*",
    "?",
    "|",
    "^",
    "$",
    "\\\\",
    "\\\\b",
    "\\\\B",
    "(?&",
    "(?&a)",
    "(?x)#",
    "(?i)",
    "(?-u)",
    "\\\\xFF",
    "\\\\p{",
    "(?<",
    "(?=",
    "&&",
    "é",
    "𝄞",
    "\\n",
    "\\0",
    "[^\\\\s\\\\S]",
    "(?U)",
];

fn mangle(source: &str, rng: &mut Rng) -> String {
    let mut source = source.to_owned();
    for _ in 0..rng.usize(1..4) {
        let boundaries: Vec<usize> = source.char_indices().map(|(at, _)| at).collect();
        let at = *rng.choice(&boundaries).unwrap();
        let in_pattern = source[..at].replace("\\\"", "").matches('"').count() % 2 == 1;
        match rng.u8(..4) {
            0 => drop(source.remove(at)),
            _ if in_pattern => source.insert_str(at, rng.choice(PATTERN_PIECES).unwrap()),
            _ => {
                let gap = source[at..].find([',', ')', ' ']).map_or(at, |offset| at + offset);
                source.insert_str(
                    gap,
                    &format!(
                        "{} {} ",
                        rng.choice(["", ","]).unwrap(),
                        rng.choice(ATTRIBUTE_PIECES).unwrap()
                    ),
                );
            }
        }
    }
    source
}

#[test]
fn mangled_grammars_expand_to_valid_syntax() {
    // Unoptimized, syn needs more stack to parse an expansion than a test has.
    std::thread::Builder::new()
        .stack_size(64 << 20)
        .spawn(expand_mangled_grammars)
        .unwrap()
        .join()
        .unwrap();
}

fn expand_mangled_grammars() {
    let (mut rng, mut accepted, mut refused) = (Rng::with_seed(0), 0, 0);
    for seed in 0..900 {
        let mut spec = lexer_oracle::draft(seed);
        spec.rules.drain(..spec.rules.len().saturating_sub(spec.modes + 4));
        let source =
            mangle(&spec.source(["goto", "table", "nfa"][seed as usize % 7 % 3]), &mut rng);
        let Ok(tokens) = source.parse() else { continue };
        let output = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| expand(tokens)))
            .unwrap_or_else(|_| panic!("{source}"));
        let file = syn::parse2::<syn::File>(output)
            .unwrap_or_else(|error| panic!("{error} in the expansion of {source}"));
        *if matches!(file.items[0], syn::Item::Macro(_)) { &mut refused } else { &mut accepted } +=
            1;
    }
    assert!(accepted > 50 && refused > 300, "{accepted} accepted and {refused} refused");
}

#[test]
fn the_expansion_is_repeatable_and_safe() {
    for source in [language!("rust.rs"), language!("python.rs")] {
        let [first, second] = [(); 2].map(|()| expand(source.parse().unwrap()).to_string());
        assert!(first == second && !first.replace("\"unsafe\"", "").contains(" unsafe "));
    }
}

#[test]
fn what_is_too_large_is_refused_once() {
    let chain = |link: fn(usize) -> String| {
        let defines: String = (0..200).map(|n| format!("d{n} = {:?}, ", link(n + 1))).collect();
        format!("#[lexer(define({defines} d200 = \"a\"))] {}", enum_of(&["(?&d0)"]))
    };
    let cases = [
        (chain(|n| format!("(?&d{n})")), "nest past the limit"),
        (
            chain(|n| if n > 170 { format!("(?&d{n})(?&d{n})") } else { "(?&d170)".to_owned() }),
            "expand past the limit",
        ),
        (enum_of(&[&format!("{}a{}", "(".repeat(300), ")".repeat(300))]), "nested"),
        (enum_of(&["a{4294967295}"]), "NFA nodes"),
        (enum_of(&["(a?){30000}b"]), "50000 states"),
        (format!("#[lexer(state_limit = 5)] {}", enum_of(&["abcde"])), "limit of 5 states"),
    ];
    for (source, expected) in cases {
        let errors = analyze(&source).2;
        assert!(errors.len() == 1 && errors[0].contains(expected), "{errors:?}");
    }
    assert_eq!(analyze(&format!("#[lexer(state_limit = 6)] {}", enum_of(&["abcde"]))).2, [""; 0]);
}

#[test]
fn one_priority_mends_all_hidden_keywords() {
    let hidden = |option| {
        language!("sql.rs").replacen(
            "Sql {",
            &format!("Sql {{ #[regex(\"[a-zA-Z_]+\"{option})] First,"),
            1,
        )
    };
    let errors = analyze(&hidden("")).2;
    assert!(
        errors.len() == 1
            && errors[0].contains("hides 150 rules")
            && errors[0].contains("`priority = -1`"),
        "{errors:?}"
    );
    let mended = hidden(", priority = -1").replace("XID_Start}_", "XID_Start}");
    assert_eq!(analyze(&mended).2, [""; 0]);
}

/// A check that went through all states once for each would take minutes here.
#[test]
fn a_long_chain_before_an_assertion_is_checked_in_one_pass() {
    let (_, automata, errors) =
        crate::analyze(&crate::enum_of(&["(?s)a.{1,20000}$", r"b(?-u:\B)"]));
    assert_eq!((errors.len(), automata.subsets.unwrap().dfa.size() > 20_000), (0, true));
}

/// A search that lost one state of each chain in a round would take minutes here.
#[test]
fn blanks_are_found_beside_long_chains_of_skips() {
    let (grammar, automata, errors) = analyze(
        r#"#[lexer(skip = " +", skip = "a{1,10000}|b{1,10000}")]
        enum Token { #[regex("a{10000}c")] A, #[regex("b{10000}d")] B }"#,
    );
    let blanks = lexer_pipeline::plan::plan(&grammar, &automata).scans[0].shortcuts.blanks;
    assert_eq!((errors.len(), Vec::from_iter(blanks.bytes())), (0, vec![b' ']));
}
