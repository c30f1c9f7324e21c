//! The example's SQL lexer against SQLite's own tokenizer.

use std::fs::{self, File};
use std::process::Command;

use lexer_conformance::{Scanned, compare_short, run, short_texts};
use lexer_core::Lexer;
use lexer_tests::languages::Sql;

const ALPHABETS: &[&str] = &[
    "0|1|.|e|x|+|_|g",
    "'|\"|`|x|0|g|\n",
    "[|]|g|'|-|,",
    "-|/|*|g|\n|\r| ",
    "g|é|ж|_|1|.|\u{c}|\u{b}|\t",
    "<|>|=|!|-|~|(",
];
const BUDGET: usize = 300_000;

fn ours(text: &str) -> Scanned<&'static str> {
    let kind = |token| match token {
        Sql::String | Sql::Blob | Sql::Number => token.label(),
        Sql::Identifier | Sql::QuotedIdentifier => "name",
        _ => "other",
    };
    Scanned {
        tokens: Sql::lex(text)
            .spanned()
            .filter_map(|(item, span)| Some((kind(item.ok()?), span)))
            .collect(),
        error: Sql::lex(text).find_map(Result::err).map(|error| error.span().start),
    }
}

fn theirs(line: &str) -> Scanned<&str> {
    let token = |token| {
        let [kind, start, end] = Vec::from_iter(str::split(token, ' '))[..] else {
            panic!("{token}")
        };
        (kind, start.parse().unwrap()..end.parse().unwrap())
    };
    let tokens = Vec::from_iter(line.split_terminator(',').map(token));
    Scanned {
        error: tokens.iter().find(|(kind, _)| *kind == "error").map(|(_, span)| span.start),
        tokens,
    }
}

/// Whether the head of the grammar names the difference.
fn is_known(text: &str, reference: &Scanned<&str>) -> bool {
    let has_open_comment = Sql::lex(text)
        .filter_map(Result::err)
        .any(|error| error.to_string().starts_with("unterminated comment"));
    let has_foreign_sign = Sql::lex(text)
        .any(|item| matches!(item, Ok(Sql::OpenBracket | Sql::CloseBracket | Sql::Bang)));
    let has_stray_separator = reference.tokens.iter().any(|(kind, span)| {
        let number = &text[span.clone()];
        let is_digit =
            |c: char| c.is_ascii_digit() || number.contains('x') && c.is_ascii_hexdigit();
        *kind == "number"
            && number.match_indices('_').any(|(at, _)| {
                !number[..at].ends_with(is_digit) || !number[at + 1..].starts_with(is_digit)
            })
    });
    has_open_comment || has_foreign_sign || has_stray_separator || text.contains('\u{b}')
}

#[test]
fn every_short_text() {
    let folder = env!("CARGO_TARGET_TMPDIR");
    let sources = lexer_corpus::package("libsqlite3-sys", "0.41.0").join("sqlite3");
    let driver = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/sqlite_tokens.c");
    let built = run(
        Command::new("cc").args(["-O1", "-w", "-o", "sqlite_tokens", driver, "-I"]).arg(sources),
        folder,
    );
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let input = format!("{folder}/sql.txt");
    fs::write(&input, short_texts(ALPHABETS, BUDGET).join("\0") + "\0").unwrap();
    let output = run(
        Command::new(format!("{folder}/sqlite_tokens")).stdin(File::open(input).unwrap()),
        folder,
    );
    let mut lines = str::from_utf8(&output.stdout).unwrap().lines();
    compare_short(ALPHABETS, BUDGET, |text| {
        let reference = theirs(lines.next().unwrap());
        ours(text).difference(&reference).filter(|_| !is_known(text, &reference))
    });
}
