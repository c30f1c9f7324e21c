//! Messages about patterns.

use std::fmt::Display;
use std::ops::Range;

use regex_syntax::{ast, hir};

use crate::diagnostics::{Diagnostics, visible};
use crate::syntax::Literal;

pub type Result<T> = std::result::Result<T, Mistake>;

/// How many characters of a pattern are shown on each side of a mistake.
const MARGIN: usize = 40;

pub enum Mistake {
    New(String),
    /// It lies in a sub-pattern, and has been reported there.
    Reported,
}

impl Mistake {
    pub fn new(message: impl Into<String>) -> Self {
        Self::New(message.into())
    }

    /// A message above `pattern`, with carets under `range`.
    pub fn at(message: impl Display, pattern: &str, range: Range<usize>) -> Self {
        let part = |range: Range<usize>| pattern.get(range).unwrap_or_default().chars();
        let mut before: Vec<String> =
            part(0..range.start).rev().take(MARGIN).map(visible).collect();
        before.reverse();
        let before = before.concat();
        let culprit: String = part(range.clone()).take(MARGIN).map(visible).collect();
        let shown: String =
            part(range.start..pattern.len()).take(2 * MARGIN).map(visible).collect();
        let indent = " ".repeat(before.chars().count());
        let carets = "^".repeat(culprit.chars().count().max(1));
        Self::New(format!("{message}\n    {before}{shown}\n    {indent}{carets}"))
    }

    pub fn from_syntax(error: &ast::Error, pattern: &str) -> Self {
        let range = offsets(error.span());
        let message = match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => match pattern.get(range.clone()) {
                Some("(?=") => {
                    "look-ahead is not regex syntax: use the rule's option `followed_by = \"regex\"`"
                }
                Some("(?!") => {
                    "negative look-ahead is not regex syntax: use the rule's option `not_followed_by = \"[class]\"`"
                }
                _ => "look-behind is not supported: use `^`, `\\b` or a mode",
            },
            ast::ErrorKind::UnsupportedBackreference => {
                "back-references are not regular: match the opener alone, and write its closer as \
                 `until = \"regex\"`, where `\\k<name>` stands for a group of the opener"
            }
            ast::ErrorKind::GroupNameDuplicate { .. } => {
                "too many groups have this name: give it to one group around the branches, or make it longer"
            }
            kind => return Self::at(format!("invalid regex: {kind}"), pattern, range),
        };
        Self::at(message, pattern, range)
    }

    pub fn from_translation(error: &hir::Error, pattern: &str) -> Self {
        Self::at(describe(error), pattern, offsets(error.span()))
    }

    pub fn report(self, literal: &Literal, diagnostics: &mut Diagnostics) {
        if let Self::New(message) = self {
            diagnostics.error(literal.span, message);
        }
    }
}

pub fn describe(error: &hir::Error) -> String {
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => {
            "this can match bytes that are not UTF-8: add `#[lexer(bytes)]` to scan `&[u8]`"
                .to_owned()
        }
        kind => format!("invalid regex: {kind}"),
    }
}

pub fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
