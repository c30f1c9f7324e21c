//! Each mistake in a grammar, and its message.
//!
//! How rustc lays a message out changes with its version, so the whole output is compared on one
//! version alone. On any other, each case must fail to compile, and with the same headlines.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The version of rustc that has written the expected output.
const EXACT_VERSION: &str = "rustc 1.95.";

#[test]
fn mistakes_are_compile_errors() {
    let rustc = std::env::var_os("RUSTC").unwrap_or("rustc".into());
    let version = Command::new(rustc).arg("--version").output().unwrap().stdout;
    if version.starts_with(EXACT_VERSION.as_bytes()) {
        trybuild::TestCases::new().compile_fail("ui/*.rs");
    } else {
        compare_headlines();
    }
}

fn compare_headlines() {
    let mut cases = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("ui")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            cases.push((path.file_stem().unwrap().to_str().unwrap().to_owned(), path));
        }
    }
    let output = check_all(&cases);
    let mut faults = Vec::new();
    for (name, path) in &cases {
        if !output.contains(&format!("could not compile `cases` (bin \"{name}\")")) {
            faults.push(format!("{name} compiles"));
        }
        let own =
            String::from_iter(output.lines().filter(|line| line.contains(&format!("{name}.rs:"))));
        let expected = fs::read_to_string(path.with_extension("stderr")).unwrap();
        for words in expected.lines().filter_map(our_words).filter(|words| !own.contains(words)) {
            faults.push(format!("{name} does not say: {words}"));
        }
    }
    assert!(faults.is_empty(), "{output}\n{}", faults.join("\n"));
}

/// The text of a headline, unless that is rustc's own. Our traits give theirs the code E0277.
fn our_words(line: &str) -> Option<&str> {
    let words = line.strip_prefix("error: ").or_else(|| line.strip_prefix("error[E0277]: "))?;
    if words.starts_with("the trait bound") {
        return None;
    }
    match words.strip_prefix("use of deprecated constant ") {
        Some(warning) => Some(warning.split_once(": ")?.1),
        None => Some(words),
    }
}

/// What Cargo says of a package with a binary for each case.
fn check_all(cases: &[(String, impl AsRef<Path>)]) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let core = root.join("lexer-core");
    let logos = core.join("logos");
    let mut manifest = format!(
        "[workspace]\n[package]\nname = \"cases\"\nedition = \"2024\"\n[dependencies]\n\
         lexer-core = {{ path = {core:?} }}\nlexer-logos = {{ path = {logos:?} }}\n"
    );
    for (name, path) in cases {
        manifest += &format!("[[bin]]\nname = {name:?}\npath = {:?}\n", path.as_ref());
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--keep-going", "--message-format=short", "--color=never"])
        .args(["--target-dir", "target"])
        .current_dir(folder)
        .output()
        .unwrap();
    String::from_utf8(output.stderr).unwrap()
}
