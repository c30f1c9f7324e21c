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
        let source = source(&lexer_oracle::draft(seed), seed);
        for side in ["ours", "theirs"] {
            let head = format!(
                "#[derive({side}::Logos, Debug, Clone, PartialEq)] #[logos(crate = {side})]"
            );
            writeln!(modules, "mod {side}_{seed} {{ #[allow(unused_imports)] use {side}::skip; {head}\n{source} scanner!({side}); }}").unwrap();
        }
        writeln!(list, "Pair {{ seed: {seed}, source: {source:?}, ours: ours_{seed}::scan, theirs: theirs_{seed}::scan }},").unwrap();
    }
    let source = format!("{modules}pub static PAIRS: &[Pair] = &[\n{list}];\n");
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("pairs.rs"), source).unwrap();
}

/// Rules that cannot tie keep the priorities that logos computes. The others get odd ones, which no
/// computed priority equals.
fn source(spec: &Spec, seed: u64) -> String {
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
        let (kind, greedy) =
            if rule.is_token { ("token", "") } else { ("regex", ", allow_greedy = true") };
        let case = if rule.ignore_case { ", ignore(case)" } else { "" };
        writeln!(
            variants,
            "#[{kind}({:?}{callback}{priority}{greedy}{case})] V{index},",
            rule.pattern
        )
        .unwrap();
    }
    format!("#[logos(utf8 = {})] pub enum Token {{\n{variants}}}", !spec.bytes)
}
