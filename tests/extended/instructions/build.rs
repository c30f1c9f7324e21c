//! Writes the bundled Python grammar without the roles of its layout.

use std::path::Path;
use std::{env, fs};

const GRAMMAR: &str = "../../../lexer-core/examples/tokenize/languages/python.rs";
const ROLES: [&str; 7] = ["newline", "soft_newline", "open", "close", "trivia", "indent", "dedent"];

fn main() {
    let grammar = fs::read_to_string(GRAMMAR).unwrap().replace("//!", "//");
    let plain =
        ROLES.iter().fold(grammar, |text, role| text.replace(&format!("#[lexer({role})]"), ""));
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("roleless.rs"), plain).unwrap();
    println!("cargo::rerun-if-changed={GRAMMAR}");
}
