//! The example's Python lexer against ruff's, and against the `tokenize` module.

use std::ops::Range;
use std::process::{Command, Stdio};

use lexer_conformance::{Scanned, compare, compare_damaged, compare_short, damaged};
use lexer_core::Lexer;
use lexer_tests::languages::Python;
use ruff_python_ast::PySourceType;
use ruff_python_ast::token::TokenKind;

/// The name of the token, but one for all keywords and one for all operators.
fn kind(token: Python, text: &str) -> String {
    match token {
        Python::Name | Python::FStringMiddle | Python::FStringEnd => format!("{token:?}"),
        _ if token.label() != text => format!("{token:?}"),
        _ if text.starts_with(char::is_alphabetic) => "Keyword".to_owned(),
        _ => "Operator".to_owned(),
    }
}

/// The others give an indent the span of its blanks.
fn placed(kind: String, span: Range<usize>) -> (String, Range<usize>) {
    let is_empty = span.is_empty() || kind.eq_ignore_ascii_case("indent");
    (kind, if is_empty { 0..0 } else { span })
}

/// Returns false if ruff finds an error.
fn check_with_ruff(name: &str, text: &str) -> bool {
    let parsed = ruff_python_parser::parse_unchecked_source(text, PySourceType::Python);
    let theirs = parsed.tokens().iter().map(|token| {
        let (kind, range) = token.as_tuple();
        let span = range.start().into()..range.end().into();
        let kind = match kind {
            TokenKind::NonLogicalNewline => "SoftNewline".to_owned(),
            _ if kind.is_soft_keyword() => "Name".to_owned(),
            _ if kind.is_keyword() => "Keyword".to_owned(),
            _ if kind.is_operator() || kind == TokenKind::Exclamation => "Operator".to_owned(),
            _ => format!("{kind:?}"),
        };
        placed(kind, span)
    });
    let ours = Python::lex(text).spanned().map(|(item, span)| {
        placed(
            item.map_or_else(|error| error.to_string(), |token| kind(token, &text[span.clone()])),
            span,
        )
    });
    if parsed.has_valid_syntax() {
        compare(name, text, &Vec::from_iter(ours), &Vec::from_iter(theirs));
    }
    parsed.has_valid_syntax()
}

#[test]
fn nested_f_strings_agree_with_ruff() {
    let text = include_str!("f_strings.py");
    assert!(
        check_with_ruff("the sample", text) && check_with_ruff("CRLF", &text.replace('\n', "\r\n"))
    );
}

#[test]
fn the_standard_library_agrees_with_ruff() {
    let files = lexer_corpus::python_library();
    let count = files.iter().filter(|(name, text)| check_with_ruff(name, text)).count();
    println!("{count} of {} files of Python are valid, and agree", files.len());
    assert!(count > 500);
}

/// The tokens as Python 3.11 has them, where an f-string is one.
fn as_tokenize(text: &str) -> Vec<(String, Range<usize>)> {
    let (mut scanner, mut tokens) = (Python::lex(text), Vec::new());
    while let Some(item) = scanner.next() {
        let start = scanner.span().start;
        while scanner.mode_depth() > 0 && scanner.next().is_some() {}
        let kind = item.map_or_else(
            |error| error.to_string(),
            |token| kind(token, &text[start..scanner.span().end]),
        );
        let kind = match kind.as_str() {
            "Keyword" => "NAME",
            "Operator" => "OP",
            "Int" | "Float" | "Complex" => "NUMBER",
            "FStringStart" => "STRING",
            "SoftNewline" => "NL",
            other => &other.to_uppercase(),
        };
        tokens.push(placed(kind.to_owned(), start..scanner.span().end));
    }
    tokens
}

#[test]
fn the_standard_library_agrees_with_tokenize() {
    let mut python = Command::new(lexer_corpus::python());
    let output = python
        .args(["-c", include_str!("python_tokens.py")])
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    assert!(output.status.success());
    let lines: Vec<&str> = str::from_utf8(&output.stdout).unwrap().lines().collect();
    for line in &lines {
        let (path, theirs) = line.split_once('\t').unwrap();
        let theirs = theirs.split('\t').map(|token| {
            let [kind, start, end] = Vec::from_iter(token.split(' '))[..] else {
                panic!("{token}")
            };
            placed(kind.to_owned(), start.parse().unwrap()..end.parse().unwrap())
        });
        // It ends a last line that is only a comment with an empty `NL`.
        let theirs = theirs.filter(|(kind, span)| {
            !(span.is_empty() && matches!(kind.as_str(), "NL" | "ENDMARKER"))
        });
        let text = lexer_corpus::read(path);
        compare(path, &text, &as_tokenize(&text), &Vec::from_iter(theirs));
    }
    println!("{} files of Python agree", lines.len());
    assert!(lines.len() > 500);
}

#[test]
fn damaged_files() {
    let mut errors = 0;
    let files = lexer_corpus::python_library();
    for (name, text) in
        files.iter().filter(|(name, text)| text.len() < 9_000 && check_with_ruff(name, text))
    {
        for text in damaged(text, 6) {
            // Ruff's parser steers its lexer after a syntax error, so only a first error can be compared.
            let parsed = ruff_python_parser::parse_unchecked_source(&text, PySourceType::Python);
            let Some(first) = parsed.errors().first() else {
                check_with_ruff(name, &text);
                continue;
            };
            let cause = format!("{:?}", first.error);
            let is_lexical =
                ["UnclosedString", "UnrecognizedToken", "IndentationError", "LineContinuation"];
            if is_lexical.iter().any(|kind| cause.starts_with(&format!("Lexical({kind}"))) {
                let error =
                    Python::lex(&text).find_map(Result::err).map(|error| error.span().start);
                let tokens =
                    Python::lex(&text).spanned().filter(|(item, _)| *item == Ok(Python::Name));
                let ours = Scanned { tokens: tokens.map(|(_, span)| ((), span)).collect(), error };
                let names = parsed.tokens().iter().map(|token| token.as_tuple());
                let names =
                    names.filter(|(kind, _)| *kind == TokenKind::Name || kind.is_soft_keyword());
                let tokens = names
                    .map(|(_, range)| ((), range.start().into()..range.end().into()))
                    .collect();
                let theirs = Scanned { tokens, error: Some(first.location.start().into()) };
                errors += usize::from(compare_damaged(name, &text, &ours, &theirs));
            }
        }
    }
    assert!(errors > 100, "{errors}");
}

/// A text that ruff accepts must have its tokens. One in which it finds a broken token must have an error.
#[test]
fn every_short_text() {
    let alphabets = [
        "0|1|_|.|e|j|x|b|-|or |a",
        "'|\"|\\|r|b|a|\n|'''",
        "f'|'|{|}|:|!r|a|\\",
        "#|a|\n|\r| |\\|\u{c}|if a:",
        "a|é|\u{301}|€|_|1|\u{a0}|\u{feff}",
    ];
    compare_short(&alphabets, 300_000, |text| {
        // The head of the grammar names this difference.
        if ["\n\\\n", "\n\\\r", "\r\\\n", "\r\\\r"].iter().any(|line| text.contains(line)) {
            return None;
        }
        let parsed = ruff_python_parser::parse_unchecked_source(text, PySourceType::Python);
        let Some(first) = parsed.errors().first() else {
            return std::panic::catch_unwind(|| check_with_ruff("", text))
                .err()
                .map(|_| "other tokens".to_owned());
        };
        let cause = format!("{:?}", first.error);
        let kinds = [
            "UnclosedString",
            "UnrecognizedToken",
            "IndentationError",
            "LineContinuation",
            "OtherError",
        ];
        let is_lexical = kinds.iter().any(|kind| cause.starts_with(&format!("Lexical({kind}")));
        (is_lexical && Python::lex(text).all(|item| item.is_ok())).then_some(cause)
    });
}
