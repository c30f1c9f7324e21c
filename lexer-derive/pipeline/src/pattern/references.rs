//! Parsing what is not regex syntax: `(?&name)`, `\k<name>`, and a group's name given twice.
//!
//! Each is masked by text of the same length, which keeps every offset. A reference is parsed as
//! `(?:name)`, or in a class as `\p{name}`. That leaves it to the real parser to tell a reference
//! from the same characters after a backslash or in a comment.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, GroupKind};

use super::error::{Mistake, Result, offsets};
use crate::syntax::reference_at;

/// `\k<name>` becomes a group of one letter, with this before its name. What the flags make of
/// that letter shows how the case of the text is to be folded.
pub const BACK_REFERENCE: &str = "\\k";
/// Each takes another parse.
const MOST_REPEATED_NAMES: usize = 200;

/// Parses `source`, and returns the offsets of its references to sub-patterns too.
pub fn parse(source: &str) -> Result<(Ast, Vec<usize>)> {
    let is_candidate =
        |at: usize| reference_at(source, at).or(back_reference_at(source, at)).is_some();
    let mut candidates = Vec::new();
    for (at, &byte) in source.as_bytes().iter().enumerate() {
        if matches!(byte, b'(' | b'\\') && is_candidate(at) {
            candidates.push(at);
        }
    }
    let mut ast = parse_masked(source, &candidates, &[])?;
    let mut found = Vec::new();
    groups(&mut ast, &mut |group| {
        if is_candidate(group.span.start.offset) {
            found.push(group.span.start.offset);
        }
    });
    // The other candidates stand in a class, or are no references at all.
    if found.len() != candidates.len() {
        let mut members = Vec::new();
        for item in class_items(&mut ast) {
            let last_character = match item {
                ClassSetItem::Range(range) => range.end.span.start.offset,
                item => item.span().start.offset,
            };
            if reference_at(source, last_character).is_some() {
                members.push(last_character);
            }
        }
        ast = parse_masked(source, &found, &members)?;
        found.append(&mut members);
    }
    groups(&mut ast, &mut |group| unmask(group, source));
    Ok((ast, found))
}

/// The name in the `\k<name>` that starts at `offset`, unless its backslash is escaped.
fn back_reference_at(source: &str, offset: usize) -> Option<&str> {
    let rest = source.get(offset..)?.strip_prefix("\\k<")?;
    let (name, after) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_')?);
    let escapes = offset - source[..offset].trim_end_matches('\\').len();
    (!name.is_empty() && after.starts_with('>') && escapes.is_multiple_of(2)).then_some(name)
}

fn parse_masked(source: &str, groups: &[usize], members: &[usize]) -> Result<Ast> {
    let mut masked = source.to_owned();
    for &at in groups {
        let name = reference_at(source, at).or(back_reference_at(source, at)).unwrap_or_default();
        masked.replace_range(at..at + name.len() + "(?:)".len(), &format!("(?:{name})"));
    }
    for &at in members {
        let name = reference_at(source, at).unwrap_or_default();
        masked.replace_range(at..at + name.len() + "(?&)".len(), &format!("\\p{{{name}}}"));
    }
    let mut tries = 0..MOST_REPEATED_NAMES;
    loop {
        let error = match ast::parse::Parser::new().parse(&masked) {
            Ok(ast) => return Ok(ast),
            Err(error) => error,
        };
        let name = offsets(error.span());
        let is_repeated = matches!(error.kind(), ast::ErrorKind::GroupNameDuplicate { .. });
        let fresh = loop {
            let (true, Some(number)) = (is_repeated, tries.next()) else {
                return Err(Mistake::from_syntax(&error, source));
            };
            let fresh = letters(number, name.len());
            if !masked.contains(&format!("<{fresh}>")) {
                break fresh;
            }
        };
        masked.replace_range(name, &fresh);
    }
}

/// `number` in `len` letters of either case.
fn letters(mut number: usize, len: usize) -> String {
    let mut letters = String::new();
    for _ in 0..len {
        letters.push(char::from([b'A', b'a'][number % 2] + (number % 52 / 2) as u8));
        number /= 52;
    }
    letters
}

fn unmask(group: &mut ast::Group, source: &str) {
    let span = group.span;
    if let GroupKind::CaptureName { name, .. } = &mut group.kind {
        name.name = source[offsets(&name.span)].to_owned();
    } else if let Some(name) = back_reference_at(source, span.start.offset) {
        let name = ast::CaptureName { span, name: format!("{BACK_REFERENCE}{name}"), index: 1 };
        group.kind = GroupKind::CaptureName { starts_with_p: false, name };
        *group.ast = Ast::literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c: 'k' });
    }
}

fn groups(ast: &mut Ast, visit: &mut dyn FnMut(&mut ast::Group)) {
    if let Ast::Group(group) = ast {
        visit(group);
    }
    for child in children(ast) {
        groups(child, visit);
    }
}

pub fn children(ast: &mut Ast) -> &mut [Ast] {
    match ast {
        Ast::Repetition(repetition) => std::slice::from_mut(&mut repetition.ast),
        Ast::Group(group) => std::slice::from_mut(&mut group.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => &mut [],
    }
}

/// The innermost items of all classes in brackets.
pub fn class_items(ast: &mut Ast) -> Vec<&mut ClassSetItem> {
    let mut trees = vec![ast];
    let mut sets = Vec::new();
    let mut items = Vec::new();
    let mut leaves = Vec::new();
    while let Some(ast) = trees.pop() {
        match ast {
            Ast::ClassBracketed(class) => sets.push(&mut class.kind),
            ast => trees.extend(children(ast)),
        }
    }
    while let Some(set) = sets.pop() {
        match set {
            ClassSet::BinaryOp(operation) => {
                sets.push(&mut operation.lhs);
                sets.push(&mut operation.rhs);
            }
            ClassSet::Item(item) => items.push(item),
        }
        while let Some(item) = items.pop() {
            match item {
                ClassSetItem::Bracketed(class) => sets.push(&mut class.kind),
                ClassSetItem::Union(union) => items.extend(&mut union.items),
                leaf => leaves.push(leaf),
            }
        }
    }
    leaves
}
