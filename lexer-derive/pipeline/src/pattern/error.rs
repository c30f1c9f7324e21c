//! Messages about patterns.

use std::fmt::Display;
use std::ops::Range;

use regex_syntax::{ast, hir};

use crate::diagnostics::{Diagnostics, visible_start};
use crate::syntax::Literal;

pub type Result<T> = std::result::Result<T, Mistake>;

/// How many characters of a pattern are shown on each side of a mistake.
const MARGIN: usize = 40;

pub enum Mistake {
    New(String),
    /// A look-ahead in this range. The advice depends on where it stands.
    LookAhead(Range<usize>),
    /// It lies in a sub-pattern, and has been reported there.
    Reported,
}

impl Mistake {
    pub fn new(message: impl Into<String>) -> Self {
        Self::New(message.into())
    }

    /// A message above `pattern`, with carets under `range`.
    pub fn at(message: impl Display, pattern: &str, range: Range<usize>) -> Self {
        let part = |range: Range<usize>| pattern.get(range).unwrap_or_default();
        let mut before = part(0..range.start).chars();
        if let Some(skipped) = before.clone().count().checked_sub(MARGIN + 1) {
            before.nth(skipped);
        }
        let before = visible_start(before.as_str(), MARGIN);
        let culprit = visible_start(part(range.clone()), MARGIN);
        let shown = visible_start(part(range.start..pattern.len()), 2 * MARGIN);
        let indent = " ".repeat(before.chars().count());
        let carets = "^".repeat(culprit.chars().count().max(1));
        Self::New(format!("{message}\n    {before}{shown}\n    {indent}{carets}"))
    }

    pub fn from_syntax(error: &ast::Error, pattern: &str) -> Self {
        let range = offsets(error.span());
        let rest = &pattern[range.start..];
        let is_group = pattern[..range.start].ends_with("(?");
        let advice = if is_group { foreign_group(rest) } else { foreign_escape(rest) };
        let message = match error.kind() {
            ast::ErrorKind::UnsupportedLookAround if !rest.starts_with("(?<") => {
                return Self::LookAhead(range);
            }
            ast::ErrorKind::UnsupportedLookAround => {
                "look-behind is not supported: use `^`, `\\b` or a mode"
            }
            ast::ErrorKind::UnsupportedBackreference if is_octal(&rest[1..]) => {
                "a regex has no octal escapes: write the code in hexadecimal, such as `\\x00` for `\\0`"
            }
            ast::ErrorKind::UnsupportedBackreference => BACK_REFERENCE,
            ast::ErrorKind::FlagUnrecognized | ast::ErrorKind::EscapeUnrecognized
                if !advice.is_empty() =>
            {
                advice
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

    /// The same mistake in a rule's own pattern, at whose end an option can look ahead.
    pub fn in_pattern(self, literal: &Literal) -> Self {
        let Self::LookAhead(range) = &self else { return self };
        let pattern = literal.regex();
        // The look-ahead is last if a group in its place would be, and would follow all the rest.
        let masked = format!("{}(?:{}", &pattern[..range.start], &pattern[range.end..]);
        let is_last = |last: &ast::Ast| matches!(last, ast::Ast::Group(group) if group.span.start.offset == range.start);
        match ast::parse::Parser::new().parse(&masked).as_ref() {
            Ok(ast::Ast::Concat(concat)) if !concat.asts.last().is_some_and(is_last) => {
                return self;
            }
            Ok(ast::Ast::Alternation(_) | ast::Ast::Repetition(_)) => return self,
            Ok(group @ ast::Ast::Group(_)) if !is_last(group) => return self,
            _ => {}
        }
        let message = match pattern[range.clone()].ends_with('=') {
            true => {
                "look-ahead is not regex syntax: use the rule's option `followed_by = \"regex\"`"
            }
            false => {
                "negative look-ahead is not regex syntax: use the rule's option `not_followed_by = \"[class]\"`"
            }
        };
        Self::at(message, &pattern, range.clone())
    }

    pub fn report(self, literal: &Literal, diagnostics: &mut Diagnostics) {
        match self {
            Self::New(message) => diagnostics.error(literal.span, message),
            Self::LookAhead(range) => {
                Self::at(INNER_LOOK_AHEAD, &literal.regex(), range).report(literal, diagnostics)
            }
            Self::Reported => {}
        }
    }
}

const BACK_REFERENCE: &str = "back-references are not regular: match the opener alone, and write its closer as \
                              `until = \"regex\"`, where `\\k<name>` stands for a group of the opener";
const INNER_LOOK_AHEAD: &str = "a rule can look ahead only at the very end of its own pattern: to run up to some text, \
                                use `until` or `up_to`; to ignore a closer in some text, use `passing`; to test one \
                                character, use a class, `\\b` or `$`; and give a branch that looks ahead a rule of its own";

/// Whether the digits after a backslash are a character's code, as opposed to a group's number.
fn is_octal(digits: &str) -> bool {
    matches!(digits.as_bytes(), [b'0', ..] | [b'0'..=b'7', b'0'..=b'7', b'0'..=b'7', ..])
}

/// The advice for a group of another regex engine, given the text after its `(?`. It may be empty.
fn foreign_group(rest: &str) -> &'static str {
    match rest.as_bytes() {
        [b'>', ..] => {
            "there are no atomic groups, since a scanner never backtracks: write `(?:...)`, and use \
                       `not_followed_by` if a token must not end early"
        }
        [b'#', ..] => {
            "there are no comment groups: put `(?x)` first, after which `#` begins a comment"
        }
        [b'|', ..] => {
            "there are no branch resets: write `(?:...)`, whose branches may have groups of the same name"
        }
        [b'\'', ..] => "write a named group as `(?<name>...)`",
        [b'(', ..] => "there are no conditions: give each case a branch or a rule of its own",
        [b'P', b'=', ..] => BACK_REFERENCE,
        [b'0'..=b'9', ..] | [b'P', b'>', ..] => {
            "recursion is not regular: use `until` with `nested`, or modes; to reuse a pattern, use `define` and `(?&name)`"
        }
        _ => "",
    }
}

/// The same for an escape.
fn foreign_escape(rest: &str) -> &'static str {
    match rest.get(..2).unwrap_or_default() {
        r"\Z" => r"the end of the input is `\z`",
        r"\e" => r"write the escape character as `\x1b`",
        r"\h" => r"write a horizontal blank as `[ \t]`, or a hexadecimal digit as `[0-9a-fA-F]`",
        r"\R" => r"write a line break as `(?:\r\n|[\r\n])`",
        r"\Q" => {
            r"there is no `\Q...\E`: put a backslash before each sign, or use `#[token]` for plain text"
        }
        r"\G" => r"every match begins where the last one ended: remove `\G`",
        r"\K" => {
            r"there is no `\K`: name the part that you want, as in `(?<name>...)`, and give its variant a field"
        }
        r"\g" | r"\k" => BACK_REFERENCE,
        _ => "",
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
