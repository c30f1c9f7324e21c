//! Finding `(?&name)` in a pattern.
//!
//! It is not regex syntax, so it is parsed as `(?:name)`, or in a class as `\p{name}`. That keeps
//! every offset, and leaves it to the real parser to tell a reference from the same characters
//! after a backslash or in a comment.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use super::error::{Mistake, Result};
use crate::syntax::reference_at;

/// Parses `source`, and returns the offsets of its references too.
pub fn parse(source: &str) -> Result<(Ast, Vec<usize>)> {
    let parse_with = |groups: &[usize], members: &[usize]| {
        let mut masked = source.to_owned();
        groups.iter().for_each(|&at| masked.replace_range(at + 2..at + 3, ":"));
        for (at, name) in members.iter().filter_map(|&at| Some((at, reference_at(source, at)?))) {
            masked.replace_range(at..at + name.len() + "(?&)".len(), &format!("\\p{{{name}}}"));
        }
        ast::parse::Parser::new()
            .parse(&masked)
            .map_err(|error| Mistake::from_syntax(&error, source))
    };
    let is_reference = |&at: &usize| reference_at(source, at).is_some();
    let candidates: Vec<usize> =
        source.match_indices("(?&").map(|(at, _)| at).filter(is_reference).collect();
    let mut ast = parse_with(&candidates, &[])?;
    let (mut groups, mut pending) = (Vec::new(), vec![&mut ast]);
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Group(group) if is_reference(&group.span.start.offset) => {
                groups.push(group.span.start.offset)
            }
            _ => pending.extend(children(ast)),
        }
    }
    if groups.len() == candidates.len() {
        return Ok((ast, groups));
    }
    let last_character = |item: &mut ClassSetItem| match item {
        ClassSetItem::Range(range) => range.end.span.start.offset,
        item => item.span().start.offset,
    };
    let members: Vec<usize> =
        class_items(&mut ast).into_iter().map(last_character).filter(is_reference).collect();
    Ok((parse_with(&groups, &members)?, [groups, members].concat()))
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
    let (mut trees, mut sets, mut items, mut leaves) =
        (vec![ast], Vec::new(), Vec::new(), Vec::new());
    while let Some(ast) = trees.pop() {
        match ast {
            Ast::ClassBracketed(class) => sets.push(&mut class.kind),
            ast => trees.extend(children(ast)),
        }
    }
    while let Some(set) = sets.pop() {
        match set {
            ClassSet::BinaryOp(operation) => {
                sets.extend([&mut *operation.lhs, &mut *operation.rhs])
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
