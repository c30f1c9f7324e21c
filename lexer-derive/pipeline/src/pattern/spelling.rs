//! What a pattern says as written, and regex-syntax may simplify away.

use regex_syntax::ast::{Ast, ClassSetItem, Flag, GroupKind, RepetitionKind};

use super::error::{Mistake, Result};
use super::references::{BACK_REFERENCE, children, class_items};
use crate::automata::sorted::Set;

pub const BOM: char = '\u{feff}';

#[derive(Default)]
pub struct Spelling {
    /// Whether it has a lazy repetition.
    pub is_lazy: bool,
    /// Whether it spells out U+FEFF.
    pub has_bom: bool,
    /// The first repetition that has a `+` straight after it, without that.
    pub possessive: Option<String>,
    /// The names of its groups, in order.
    pub groups: Vec<String>,
    /// The names in its `\k<name>`.
    pub back_references: Vec<String>,
}

impl Spelling {
    pub fn of(ast: &mut Ast) -> Result<Self> {
        let is_bom = |item: &&mut ClassSetItem| matches!(item, ClassSetItem::Literal(literal) if literal.c == BOM);
        let mut spelling = Self { has_bom: class_items(ast).iter().any(is_bom), ..Self::default() };
        spelling.visit(ast, &mut false);
        names(ast).map(|_| spelling)
    }

    /// `is_swapped` is the flag `U`, which holds to the end of its group.
    fn visit(&mut self, ast: &mut Ast, is_swapped: &mut bool) {
        match ast {
            Ast::Literal(literal) => self.has_bom |= literal.c == BOM,
            Ast::Flags(set) => {
                *is_swapped = set.flags.flag_state(Flag::SwapGreed).unwrap_or(*is_swapped)
            }
            Ast::Repetition(repetition) => {
                self.is_lazy |= repetition.greedy == *is_swapped;
                if let (RepetitionKind::OneOrMore, inner @ Ast::Repetition(_)) =
                    (&repetition.op.kind, &*repetition.ast)
                {
                    self.possessive.get_or_insert_with(|| inner.to_string());
                }
            }
            Ast::Group(group) => {
                if let GroupKind::CaptureName { name, .. } = &group.kind {
                    match name.name.strip_prefix(BACK_REFERENCE) {
                        Some(name) => self.back_references.push(name.to_owned()),
                        None if self.groups.contains(&name.name) => {}
                        None => self.groups.push(name.name.clone()),
                    }
                }
                let own = group.flags().and_then(|flags| flags.flag_state(Flag::SwapGreed));
                return self.visit(&mut group.ast, &mut own.unwrap_or(*is_swapped));
            }
            _ => {}
        }
        for child in children(ast) {
            self.visit(child, is_swapped);
        }
    }
}

/// The names of the groups in `ast`. Two may have the same only in different branches.
fn names(ast: &mut Ast) -> Result<Set<String>> {
    let mut all = Set::new();
    let is_choice = matches!(ast, Ast::Alternation(_));
    if let Ast::Group(group) = ast
        && let GroupKind::CaptureName { name, .. } = &group.kind
        && !name.name.starts_with(BACK_REFERENCE)
    {
        all.insert(name.name.clone());
    }
    for child in children(ast) {
        let own = names(child)?;
        if let Some(name) = own.iter().find(|name| !is_choice && all.contains(name)) {
            return Err(Mistake::new(format!(
                "two groups have the name `{name}`, and are not in different branches of an alternation: \
                 rename one, or leave it unnamed"
            )));
        }
        all.extend(own.into_vec());
    }
    Ok(all)
}
