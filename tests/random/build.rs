//! Writes the random grammars as source code.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect(name))
}

fn main() {
    let first = setting("LEXER_FIRST_SEED", 0);
    let (mut modules, mut list) = (String::new(), String::new());
    for seed in first..first + setting("LEXER_GRAMMARS", 60) {
        let draft = lexer_oracle::draft(seed);
        let rules = lexer_oracle::winning(&draft);
        let spec = draft.select(&rules);
        let backends = ["goto", "table", "nfa"].map(|backend| {
            let source = spec.source(backend);
            writeln!(
                modules,
                "pub mod {backend}_{seed} {{\n#[derive(lexer_core::Lexer, Debug)]\n{source}}}"
            )
            .unwrap();
            format!("Backend::of::<{backend}_{seed}::Token>({backend:?})")
        });
        writeln!(
            list,
            "Grammar {{ seed: {seed}, rules: &{rules:?}, backends: [{}] }},",
            backends.join(", ")
        )
        .unwrap();
    }
    let source = format!("{modules}pub static GRAMMARS: &[Grammar] = &[\n{list}];\n");
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("grammars.rs"), source).unwrap();
}
