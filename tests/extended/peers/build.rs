//! Writes each grammar for each peer, and builds those in C.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use lexer_grammars::Grammar;

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let (mut items, mut list) = (String::new(), String::new());
    for grammar in lexer_grammars::all() {
        let name = &grammar.name;
        // With a copy per consumer, each scanner has one caller, and the compiler is free to inline it.
        for consumer in ["inlined", "called"] {
            writeln!(items, "mod logos_{name}_{consumer} {{ {} }}", grammar.for_logos()).unwrap();
        }

        writeln!(
            list,
            "({name:?}, logos_entry!(logos_{name}_inlined::{name}, logos_{name}_called::{name})),"
        )
        .unwrap();
        if cfg!(feature = "lexgen") {
            writeln!(items, "mod lexgen_{name} {{ {} }}", grammar.for_lexgen()).unwrap();
            writeln!(list, "({name:?}, lexgen_entry!(lexgen_{name}::{name})),").unwrap();
        }
        // The C tools get no Unicode tables, so they cannot tell words.
        for tool in ["re2c", "flex"]
            .into_iter()
            .filter(|tool| name != "Words" && build_c(tool, &grammar, &out))
        {
            writeln!(
                list,
                "({name:?}, c_entry!({tool:?}, {tool}_{name}_inlined, {tool}_{name}_called)),"
            )
            .unwrap();
        }
    }
    fs::write(
        out.join("peers.rs"),
        format!("{items}pub fn generated() -> Vec<(&'static str, Entry)> {{ vec![{list}] }}"),
    )
    .unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}

/// Returns false if the tool is not installed.
fn build_c(tool: &str, grammar: &Grammar, out: &Path) -> bool {
    let name = format!("{tool}_{}", grammar.name);
    let (text, flags) = if tool == "re2c" {
        (grammar.for_re2c(), &["-b"][..])
    } else {
        (grammar.for_flex(), &["-Cf", "-8"][..])
    };
    let (specification, code) = (out.join(format!("{name}.in")), out.join(format!("{name}.c")));
    fs::write(&specification, text).unwrap();
    let Ok(status) =
        Command::new(tool).args(flags).arg("-o").args([&code, &specification]).status()
    else {
        println!("cargo::warning={tool} is not installed, so {name} is left out");
        return false;
    };
    assert!(status.success(), "{tool} failed on {}", specification.display());
    cc::Build::new().file(code).opt_level(2).warnings(false).compile(&name);
    true
}
