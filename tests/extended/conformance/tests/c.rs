//! The example's C lexer against gcc.

use std::collections::HashSet;
use std::fs;
use std::process::Command;

use lexer_conformance::{compare_short, run, short_texts};
use lexer_core::{ErrorKind, Lexer};
use lexer_tests::languages::C;

const GCC: &[&str] = &["-std=c99", "-pedantic", "-fno-diagnostics-show-caret"];

fn squeezed(text: &str) -> String {
    text.replace("\\\r\n", "")
        .replace("\\\n", "")
        .replace("\\\r", "")
        .replace(char::is_whitespace, "")
}

/// What the preprocessor leaves of `text` if `a` is a macro for `@`, unless a token is broken.
fn preprocessed(text: &str) -> Option<String> {
    let mut output = String::new();
    for (item, span) in C::lex(text).spanned() {
        match item.map_err(|error| error.kind()) {
            Ok(C::Identifier) if &text[span.clone()] == "a" => output.push('@'),
            Err(ErrorKind::Unterminated(_)) if !text[span.clone()].starts_with('\\') => {
                return None;
            }
            _ => output += &squeezed(&text[span]),
        }
    }
    Some(output)
}

/// Each text is a file, so that a comment which is not closed ends there.
#[test]
fn comments_strings_and_names_of_every_short_text() {
    const ALPHABETS: &[&str] =
        &["/|*|\\\n|a;|\n", "\"|'|\\|a;|\n|/*", "//|\\|\r|\n|a;", "1|.|e|+|a|L|'0'"];
    const BUDGET: usize = 17_000;
    let folder = format!("{}/c", env!("CARGO_TARGET_TMPDIR"));
    fs::create_dir_all(&folder).unwrap();
    // The last line keeps a backslash from standing at the end of the file.
    let file = |text: &str| format!("{text}\n\n");
    let mut all = String::new();
    for (index, text) in short_texts(ALPHABETS, BUDGET).iter().enumerate() {
        fs::write(format!("{folder}/{index}.h"), file(text)).unwrap();
        all += &format!("#include \"{index}.h\"\n~\n");
    }
    fs::write(format!("{folder}/all.c"), all).unwrap();
    let output = run(Command::new("gcc").args(GCC).args(["-E", "-P", "-Da=@", "all.c"]), &folder);
    fs::remove_dir_all(&folder).unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    let is_broken =
        |line: &&str| line.contains("unterminated") || line.contains("missing terminating");
    let broken: HashSet<usize> = messages
        .lines()
        .filter(is_broken)
        .filter_map(|line| line.split_once(".h")?.0.parse().ok())
        .collect();
    let mut results = str::from_utf8(&output.stdout).unwrap().split('~').enumerate();
    assert!(broken.len() > 1_000);
    compare_short(ALPHABETS, BUDGET, |text| {
        let (index, result) = results.next().unwrap();
        let theirs = (!broken.contains(&index)).then(|| result.replace(char::is_whitespace, ""));
        let ours = preprocessed(&file(text));
        (ours != theirs).then(|| format!("{ours:?} against {theirs:?}"))
    });
}

/// Each text that the preprocessor takes for one number must be one if the compiler accepts it.
#[test]
fn every_short_number() {
    const ALPHABETS: &[&str] = &["0|8|.|e|-|f|u|l", "0x|1|.|p|+|f|L|U"];
    const BUDGET: usize = 40_000;
    let is_one = |text: &str| {
        let mut signs = text.match_indices(['+', '-']);
        text.trim_start_matches('.').len() + 1 >= text.len()
            && text.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit())
            && signs.all(|(at, _)| text[..at].ends_with(['e', 'p']))
    };
    let folder = env!("CARGO_TARGET_TMPDIR");
    let mut code = String::new();
    for (index, text) in
        short_texts(ALPHABETS, BUDGET).iter().filter(|text| is_one(text)).enumerate()
    {
        code += &format!("int n{index} = sizeof {text};\n");
    }
    fs::write(format!("{folder}/numbers.c"), code).unwrap();
    let output = run(
        Command::new("gcc").args(GCC).args(["-Wno-overflow", "-fsyntax-only", "numbers.c"]),
        folder,
    );
    let messages = String::from_utf8_lossy(&output.stderr);
    let broken: HashSet<usize> =
        messages.lines().filter_map(|line| line.split(':').nth(1)?.parse().ok()).collect();
    let mut lines = 1..;
    assert!(broken.len() > 1_000);
    compare_short(ALPHABETS, BUDGET, |text| {
        let is_valid = is_one(text).then(|| !broken.contains(&lines.next().unwrap()))?;
        let items = Vec::from_iter(C::lex(text));
        let is_right = matches!(
            (&items[..], is_valid),
            ([Ok(C::Integer | C::Real)], true) | ([Err(_)], false)
        );
        (!is_right).then(|| format!("{items:?}"))
    });
}
