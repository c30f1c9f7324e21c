//! A sub-pattern as an item of a class.

use regex_syntax::ast::{
    Ast, ClassSetItem, ClassSetRange, ClassSetUnion, GroupKind, HexLiteralKind, Literal,
    LiteralKind, Span,
};
use regex_syntax::hir::{Class, Hir, HirKind};

/// The item for a class that is written as one. It takes the flags of the class around it.
pub fn as_written(ast: &Ast) -> Option<ClassSetItem> {
    match ast {
        Ast::ClassBracketed(class) => Some(ClassSetItem::Bracketed(class.clone())),
        Ast::ClassPerl(class) => Some(ClassSetItem::Perl((**class).clone())),
        Ast::ClassUnicode(class) => Some(ClassSetItem::Unicode((**class).clone())),
        Ast::Group(group) => match &group.kind {
            GroupKind::NonCapturing(flags) if !flags.items.is_empty() => None,
            GroupKind::CaptureName { .. } => None,
            _ => as_written(&group.ast),
        },
        _ => None,
    }
}

/// The members of any other pattern that amounts to a class, or what is wrong with it.
pub fn listed(
    hir: Option<Hir>,
    into_bytes: bool,
    span: Span,
) -> Result<ClassSetItem, &'static str> {
    const NO_CLASS: &str =
        "is not one class, so a class cannot hold it: use `|` outside the brackets";
    let mut ranges: Vec<(char, char)> = Vec::new();
    let is_bytes = match hir.ok_or(NO_CLASS)?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => {
            for range in class.ranges() {
                ranges.push((range.start(), range.end()));
            }
            false
        }
        HirKind::Class(Class::Bytes(class)) => {
            for range in class.ranges() {
                ranges.push((range.start().into(), range.end().into()));
            }
            true
        }
        HirKind::Literal(literal) => {
            let c = match (&*literal.0, std::str::from_utf8(&literal.0).map(str::parse)) {
                (&[byte], _) => byte.into(),
                (_, Ok(Ok(c))) => c,
                _ => return Err(NO_CLASS),
            };
            ranges.push((c, c));
            literal.0.len() == 1
        }
        _ => return Err(NO_CLASS),
    };
    if is_bytes != into_bytes && ranges.iter().any(|(_, end)| !end.is_ascii()) {
        return Err(
            "goes beyond ASCII, where a class cannot mix bytes and characters: write both as `b\"...\"`, or neither",
        );
    }
    let kind =
        if into_bytes { LiteralKind::HexFixed(HexLiteralKind::X) } else { LiteralKind::Verbatim };
    let literal = |c| Literal { span, kind: kind.clone(), c };
    let mut items = Vec::new();
    for &(start, end) in &ranges {
        items.push(ClassSetItem::Range(ClassSetRange {
            span,
            start: literal(start),
            end: literal(end),
        }));
    }
    Ok(ClassSetItem::Union(ClassSetUnion { span, items }))
}
