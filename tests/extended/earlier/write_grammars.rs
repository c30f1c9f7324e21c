//! Writes the grammars of one side.

use std::path::Path;
use std::{env, fs};

use lexer_grammars::Style;

fn main() {
    let mut code = String::new();
    for (name, style, count) in [("plain", Style::Plain, 4), ("fields", Style::Fields, 3)] {
        let grammars = lexer_grammars::for_races().into_iter().take(count);
        let enums: String = grammars.map(|own| own.styled(style).for_lexer_core("")).collect();
        code += &format!("pub mod {name} {{ {enums} }}");
    }
    // Each side has the bundled grammars of its own commit.
    let is_now = env::var("CARGO_PKG_NAME").unwrap() == "now";
    let root = Path::new(if is_now { "../../../.." } else { "../../target/earlier" });
    let bundled = root.join("lexer-core/examples/tokenize/languages/mod.rs").canonicalize();
    code += &format!("#[path = {:?}] pub mod bundled;", bundled.unwrap());
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("grammars.rs"), code).unwrap();
}
