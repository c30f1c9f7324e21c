//! A Python lexer against the `tokenize` module, on the standard library.

use std::process::{Command, Stdio};

use lexer_core::Lexer;
use lexer_tests::{Python, name};

#[test]
fn the_standard_library() {
    let mut python = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()));
    let output = python
        .args(["-c", include_str!("python_tokens.py")])
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    assert!(output.status.success());
    let (mut files, mut differences) = (0, Vec::new());
    for line in str::from_utf8(&output.stdout).unwrap().lines() {
        let (path, theirs) = line.split_once('\t').unwrap();
        let text = lexer_corpus::read(path);
        let ours = Python::lex(&text).spanned().map(|(item, span)| {
            format!("{} {} {}", name(&item).to_uppercase(), span.start, span.end)
        });
        let first = ours.zip(theirs.split('\t')).find(|(ours, theirs)| ours != theirs);
        differences.extend(first.map(|(ours, theirs)| format!("{path}: {ours} against {theirs}")));
        files += 1;
    }
    assert!(
        differences.is_empty(),
        "{} files differ:\n{}",
        differences.len(),
        differences[..differences.len().min(10)].join("\n")
    );
    println!("{files} files of Python agree");
    assert!(files > 500);
}
