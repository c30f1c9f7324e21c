//! Writes the random grammars as source code.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use lexer_oracle::{MIXED, ODD, ORDERED, STRUCTURED};

const BACKENDS: [&str; 3] = ["goto", "table", "nfa"];

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect(name))
}

fn main() {
    let (first, count) = (setting("LEXER_FIRST_SEED", 0), setting("LEXER_GRAMMARS", 30));
    let mut modules = String::new();
    // Each family of seeds is given by its first, and its size.
    let mut list =
        |name: &str, ty: &str, entry: fn(u64, &mut String) -> String, families: &[(u64, u64)]| {
            let seeds =
                families.iter().flat_map(|(base, count)| base + first..base + first + count);
            let entries: String = seeds.map(|seed| entry(seed, &mut modules) + ",\n").collect();
            writeln!(modules, "pub static {name}: &[{ty}] = &[\n{entries}];").unwrap();
        };
    list(
        "GRAMMARS",
        "Grammar",
        grammar,
        &[(0, count), (ODD, count / 4), (ORDERED, count / 4), (STRUCTURED, count / 2)],
    );
    list("WITH_CODE", "WithCode", with_code, &[(0, count / 3), (MIXED, count / 3)]);
    list("WITH_GROUPS", "WithGroups", with_groups, &[(0, 2 * count)]);
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("grammars.rs"), modules).unwrap();
}

/// Writes a module with the enum, and returns the enum's path.
fn module(name: String, source: &str, modules: &mut String) -> String {
    let lints = "#![allow(deprecated, reason = \"a rule may spell out U+FEFF, or end lazily\")]";
    writeln!(
        modules,
        "pub mod {name} {{\n{lints}\n#[derive(lexer_core::Lexer, Debug, PartialEq)]\n{source}}}"
    )
    .unwrap();
    name + "::Token"
}

fn grammar(seed: u64, modules: &mut String) -> String {
    let draft = lexer_oracle::draft(seed);
    let rules = lexer_oracle::winning(&draft);
    let spec = draft.select(&rules);
    let paths =
        BACKENDS.map(|backend| module(format!("{backend}_{seed}"), &spec.source(backend), modules));
    let backends = BACKENDS
        .iter()
        .zip(&paths)
        .map(|(backend, path)| format!("Backend::of::<{path}>({backend:?}), "));
    let (backends, goto) = (backends.collect::<String>(), &paths[0]);
    let driven = &paths[[0, 1, 0, 2, 0][seed as usize % 5]];
    format!(
        "Grammar {{ seed: {seed}, rules: &{rules:?}, backends: [{backends}], bulk: Bulk::of::<{goto}, _>(), parallel: bulk::parallel::<{goto}>, drive: driver::drive::<{driven}> }}"
    )
}

/// A grammar in which every other rule calls one of the functions in `user_code.rs`.
fn with_code(seed: u64, modules: &mut String) -> String {
    const CALLBACKS: [&str; 11] = [
        "bump",
        "fail",
        "advance",
        "peek",
        "morph",
        "change_mode",
        "count",
        "closer",
        "last",
        "truncate",
        "guess",
    ];
    let draft = lexer_oracle::draft(seed);
    let rules = lexer_oracle::winning(&draft);
    let mut spec = draft.select(&rules);
    for (index, rule) in spec
        .rules
        .iter_mut()
        .enumerate()
        .step_by(2)
        .filter(|(_, rule)| !rule.can_be_empty() && rule.fields == 0)
    {
        rule.callback = Some(format!(
            "crate::user_code::{}",
            CALLBACKS[(index / 2 + seed as usize) % CALLBACKS.len()]
        ));
    }
    spec.options.push("extras = u8".to_owned());
    spec.options
        .extend(seed.is_multiple_of(3).then(|| "before = crate::user_code::hook".to_owned()));
    let backend = ["goto", "goto", "table", "goto", "nfa"][seed as usize / 2 % 5];
    let path = module(format!("code_{seed}"), &spec.source(backend), modules);
    format!(
        "WithCode {{ seed: {seed}, rules: &{rules:?}, backend: Backend::of::<{path}>({backend:?}), bulk: Bulk::of::<{path}, _>() }}"
    )
}

/// A grammar of one rule, whose callback notes the spans of its groups in the extras.
fn with_groups(seed: u64, modules: &mut String) -> String {
    let mut spec = lexer_oracle::with_groups(seed);
    let groups: Vec<String> = (0..spec.rules[0].pattern.matches("(?<").count())
        .map(|group| format!("g{group}"))
        .collect();
    let places: String =
        groups.iter().map(|group| format!("crate::groups::place(text, {group}), ")).collect();
    spec.rules[0].callback = Some(format!(
        "|s, {}| {{ let text = s.source(); s.extras = vec![{places}]; }}",
        groups.join(", ")
    ));
    spec.options.push("extras = crate::groups::Places".to_owned());
    let path = module(format!("groups_{seed}"), &spec.source(BACKENDS[seed as usize % 3]), modules);
    format!("WithGroups {{ seed: {seed}, scan: groups::scan::<{path}> }}")
}
