//! Writes our side of the benchmark's grammars.

use std::path::Path;
use std::{env, fs};

fn main() {
    // With a copy per consumer, each scanner has one caller, and the compiler is free to inline it.
    let copies = [
        ("inlined", ""),
        ("called", ""),
        ("streamed", ""),
        ("table", "backend = table"),
        ("nfa", "backend = nfa"),
    ];
    let module = |(name, options)| {
        format!(
            "pub mod {name} {{ {} }}",
            lexer_grammars::all().map(|grammar| grammar.for_lexer_core(options)).concat()
        )
    };
    fs::write(
        Path::new(&env::var_os("OUT_DIR").unwrap()).join("ours.rs"),
        copies.map(module).concat(),
    )
    .unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
