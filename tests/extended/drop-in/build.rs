//! Writes random grammars in the syntax of logos, once for each implementation.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use lexer_oracle::{Rule, Spec};

fn main() {
    println!("cargo::rerun-if-env-changed=LEXER_GRAMMARS");
    let count: u64 = env::var("LEXER_GRAMMARS").map_or(40, |count| count.parse().unwrap());
    let (mut modules, mut list) = (String::new(), String::new());
    // The even seeds have no lazy rules or look-behind, which logos gets wrong or refuses.
    for seed in (0..count).map(|index| 2 * index) {
        let mut pair = |[ours, theirs]: [&str; 2], source: &str, is_old: bool| {
            let partial = if is_old { "new" } else { "new_partial" };
            for side in [ours, theirs] {
                let head = format!(
                    "#[derive({side}::Logos, Debug, Clone, PartialEq)] #[logos(crate = {side})]"
                );
                let name = format!("{side}_beside_{ours}_{seed}");
                writeln!(modules, "#[allow(unused_imports, dead_code)] mod {name} {{ use {side}::skip; {head}\n{source} scanner!({side}, {partial}); }}").unwrap();
            }
            let [ours, theirs] =
                [ours, theirs].map(|side| format!("{side}_beside_{ours}_{seed}::scan"));
            writeln!(list, "Pair {{ seed: {seed}, is_old: {is_old}, source: {source:?}, ours: {ours}, theirs: {theirs} }},").unwrap();
        };
        let mut spec = lexer_oracle::draft(seed);
        pair(
            [if seed % 8 < 4 { "ours" } else { "ours_16" }, "theirs_16"],
            &source(&spec, seed, false),
            false,
        );
        // Before 0.16, logos gets many other patterns wrong.
        spec.rules.retain(|rule| {
            rule.is_token && !rule.ignore_case
                || rule.pattern.starts_with("[a-") && rule.pattern.ends_with(['*', '+'])
        });
        if seed % 4 == 0 {
            let sides =
                if seed % 8 == 0 { ["ours_14", "theirs_14"] } else { ["ours_15", "theirs_15"] };
            pair(sides, &source(&spec, seed, true), true);
        }
    }
    let source = format!("{modules}pub static PAIRS: &[Pair] = &[\n{list}];\n");
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("pairs.rs"), source).unwrap();
}

/// Rules that cannot tie keep the priorities that logos computes. The others get odd ones, which no
/// computed priority equals.
fn source(spec: &Spec, seed: u64, is_old: bool) -> String {
    let (mut rng, mut variants, mut computed) =
        (fastrand::Rng::with_seed(seed), String::new(), Vec::new());
    // Unicode's large classes take logos many seconds each.
    let is_small =
        |rule: &&Rule| !["\\w", "\\p", "\\d"].iter().any(|class| rule.pattern.contains(class));
    let mut odd: Vec<usize> = (0..spec.rules.len()).map(|index| 2 * index + 1).collect();
    rng.shuffle(&mut odd);
    for (index, rule) in
        spec.rules.iter().filter(is_small).filter(|rule| !rule.can_be_empty()).enumerate()
    {
        let text = rule.pattern.to_lowercase();
        let is_apart = rule.is_token && !computed.contains(&text) || computed.is_empty();
        let keeps_own =
            is_apart && (rule.is_token || seed % 4 == 2) && !computed.contains(&String::new());
        let priority =
            if keeps_own { String::new() } else { format!(", priority = {}", odd[index]) };
        computed.extend(keeps_own.then(|| if rule.is_token { text } else { String::new() }));
        let callback = match rng.u8(..8) {
            _ if rule.skip => ", skip",
            0 => ", |lexer| lexer.slice().len() % 2 == 1",
            1 => ", |lexer| if lexer.remainder().len() % 3 == 0 { Err(()) } else { Ok(()) }",
            _ => "",
        };
        let (kind, greedy) = if rule.is_token {
            ("token", "")
        } else if is_old {
            ("regex", "")
        } else {
            ("regex", ", allow_greedy = true")
        };
        let case = if rule.ignore_case { ", ignore(case)" } else { "" };
        writeln!(
            variants,
            "#[{kind}({:?}{callback}{priority}{greedy}{case})] V{index},",
            rule.pattern
        )
        .unwrap();
    }
    let input = match (spec.bytes, is_old) {
        (false, _) => "",
        (true, false) => "#[logos(utf8 = false)]",
        (true, true) => "#[logos(source = [u8])]",
    };
    format!("{input} pub enum Token {{\n{variants}}}")
}
