//! Writes our side of the benchmark's grammars, a file for each module.

use std::path::Path;
use std::{env, fs};

use lexer_grammars::Style;

fn main() {
    let write = |name: &str, style, options, count| {
        let grammars = lexer_grammars::for_races().into_iter().take(count);
        let enums: String =
            grammars.map(|grammar| grammar.styled(style).for_lexer_core(options)).collect();
        let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join(name).with_extension("rs");
        fs::write(path, enums).unwrap();
    };
    // With a copy per consumer, each scanner has one caller, and the compiler is free to inline it.
    for (name, options) in [
        ("inlined", ""),
        ("called", ""),
        ("streamed", ""),
        ("unit_error", "error = ()"),
        ("tabled", "backend = table"),
        ("nfa", "backend = nfa"),
    ] {
        write(name, Style::Plain, options, usize::MAX);
    }
    for (style, name) in Style::OTHERS {
        write(name, style, "", lexer_grammars::PROGRAMMING_LANGUAGES);
    }
    println!("cargo::rerun-if-changed=build.rs");
}
