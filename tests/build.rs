//! Writes the grammars that are too large to keep as source.

use std::path::Path;
use std::{env, fs};

fn main() {
    let keywords: String =
        (0..2000).map(|n| format!("#[token(\"key{}_{n}\")] K{n},\n", n * 7919 % 1000)).collect();
    let few = String::from_iter(keywords.split_inclusive('\n').take(301));
    let literal = "abcdefghij".repeat(200);
    let source = format!(
        r#"
        #[derive(Lexer, Debug)] #[lexer(skip = " ", kind = HostedKind)]
        enum Hosted {{ {keywords} #[regex("[a-z0-9_]+")] Name }}
        #[derive(Lexer, Debug)] #[lexer(skip = " ")]
        enum Unhosted {{ {keywords} }}
        #[derive(Lexer, Debug)] #[lexer(skip = " ")]
        pub enum Unmarked {{ {few} #[regex("[a-z0-9_]+")] Name, #[regex("[a-z0-9_]+ a !")] Far }}
        #[derive(Lexer, Debug)]
        enum LongLiteral {{ #[token("{literal}")] Long, #[regex("[a-j]")] Letter }}
        "#
    );
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("large.rs"), source).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
