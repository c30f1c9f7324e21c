//! Writes the grammars of the race.

fn main() {
    #[cfg(feature = "race")]
    {
        let grammars = &lexer_grammars::for_races()[..4];
        let ours = String::from_iter(grammars.iter().map(|grammar| grammar.for_lexer_core("")));
        let theirs = String::from_iter(grammars.iter().map(lexer_grammars::Grammar::for_logos));
        let path = std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("race.rs");
        std::fs::write(path, format!("mod ours {{ {ours} }} mod theirs {{ {theirs} }}")).unwrap();
    }
    println!("cargo::rerun-if-changed=build.rs");
}
