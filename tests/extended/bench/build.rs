//! Writes our side of the benchmark's grammars.

use std::path::Path;
use std::{env, fs};

use lexer_grammars::Style;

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
            lexer_grammars::all()
                .map(|grammar| grammar.styled(Style::Plain).for_lexer_core(options))
                .concat()
        )
    };
    let styled = |(style, name)| {
        let enums = lexer_grammars::programming_languages()
            .map(|grammar| grammar.styled(style).for_lexer_core(""));
        format!("pub mod {name} {{ {} }}", enums.collect::<String>())
    };
    fs::write(
        Path::new(&env::var_os("OUT_DIR").unwrap()).join("ours.rs"),
        copies.map(module).concat() + &Style::OTHERS.map(styled).concat(),
    )
    .unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
