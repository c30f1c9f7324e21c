//! Writes each grammar for each peer, and builds those in C.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use lexer_grammars::{Grammar, PROGRAMMING_LANGUAGES, Style};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let (mut items, mut list) = (String::new(), String::new());
    for grammar in lexer_grammars::for_races() {
        let grammar = grammar.styled(Style::Plain);
        let name = &grammar.name;
        let is_called = cfg!(feature = "large")
            || cfg!(feature = "styles") && ["C", "Rust", "Sql"].contains(&name.as_str())
            || cfg!(feature = "consumers") && ["C", "Sql", "Json"].contains(&name.as_str());
        // With a copy per consumer, each scanner has one caller, and the compiler is free to inline it.
        for (consumer, is_needed) in [("inlined", cfg!(feature = "large")), ("called", is_called)] {
            if is_needed {
                let item = grammar.for_logos();
                writeln!(items, "pub mod logos_{name}_{consumer} {{ {item} }}").unwrap();
            }
        }
        if !cfg!(feature = "large") {
            continue;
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
        for tool in ["re2c", "flex", "packed_flex"]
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
    for (style, module) in Style::OTHERS.into_iter().filter(|_| cfg!(feature = "styles")) {
        let enums = lexer_grammars::for_races().into_iter().take(PROGRAMMING_LANGUAGES);
        let enums: String = enums.map(|grammar| grammar.styled(style).for_logos()).collect();
        writeln!(items, "pub mod {module} {{ {enums} }}").unwrap();
    }
    if cfg!(feature = "captures")
        && compile("re2c", &["-b", "--tags"], "captures", include_str!("src/captures.re"), &out)
    {
        println!("cargo::rustc-cfg=has_re2c");
    }
    println!("cargo::rustc-check-cfg=cfg(has_re2c)");
    // logos takes minutes over Unicode's classes, and a debug build is only ever checked.
    if env::var("PROFILE").unwrap() == "debug" {
        items = items.replace(r"\\p{XID_Start}", "[a-z]").replace(r"\\p{XID_Continue}", "[a-z0-9]");
    }
    fs::write(
        out.join("peers.rs"),
        format!("{items}pub fn generated() -> Vec<(&'static str, Entry)> {{ vec![{list}] }}"),
    )
    .unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}

fn build_c(tool: &str, grammar: &Grammar, out: &Path) -> bool {
    let name = format!("{tool}_{}", grammar.name);
    match tool {
        "re2c" => compile(tool, &["-b"], &name, &grammar.for_re2c(), out),
        "flex" => compile(tool, &["-Cf", "-8"], &name, &grammar.for_flex(), out),
        // With its default tables, which are compressed as those of `backend = table` are.
        _ => compile(
            "flex",
            &["-8"],
            &name,
            &grammar.for_flex().replace("flex_", "packed_flex_"),
            out,
        ),
    }
}

/// Returns false if the tool is not installed.
fn compile(tool: &str, flags: &[&str], name: &str, text: &str, out: &Path) -> bool {
    let (specification, code) = (out.join(format!("{name}.in")), out.join(format!("{name}.c")));
    fs::write(&specification, text).unwrap();
    let Ok(status) =
        Command::new(tool).args(flags).arg("-o").args([&code, &specification]).status()
    else {
        println!("cargo::warning={tool} is not installed, so {name} is left out");
        return false;
    };
    assert!(status.success(), "{tool} failed on {}", specification.display());
    cc::Build::new().file(code).opt_level(2).warnings(false).compile(name);
    true
}
