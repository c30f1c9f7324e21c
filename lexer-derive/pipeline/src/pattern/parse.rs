//! Literals to regex-syntax's HIR, with sub-patterns put in.
//!
//! The references that `references` has found are filled in the syntax tree.

use regex_syntax::ast::{self, Ast, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, ClassBytes, ClassBytesRange, Hir};

use super::error::{self, Mistake, Result, offsets};
use super::references::{self, children, class_items};
use super::spelling::Spelling;
use super::{folding, members};
use crate::diagnostics::{Diagnostics, suggest};
use crate::syntax::{Literal, Options, Text, reference_at};

/// Limits on what sub-patterns add to one pattern. They stop doubling chains
/// and keep recursion shallow.
const EXPANSION_LIMIT: usize = 32 << 10;
const DEPTH_LIMIT: usize = 500;
const CHAIN_LIMIT: usize = 128;

/// A syntax tree with its sub-patterns put in.
#[derive(Clone)]
struct Expanded {
    ast: Ast,
    /// The length of its text, and its depth.
    size: usize,
    depth: usize,
}

enum Definition {
    Unseen,
    InProgress,
    Valid(Expanded),
    Invalid(Option<Mistake>),
}

pub struct Parser<'a> {
    options: &'a Options,
    definitions: Vec<Definition>,
    /// The definitions in progress, outermost first.
    chain: Vec<usize>,
}

impl<'a> Parser<'a> {
    /// Checks every sub-pattern, used or not.
    pub fn new(options: &'a Options, diagnostics: &mut Diagnostics) -> Self {
        let mut parser = Self { options, definitions: Vec::new(), chain: Vec::new() };
        for _ in &options.defines {
            parser.definitions.push(Definition::Unseen);
        }
        for (index, define) in options.defines.iter().enumerate() {
            parser.define(index);
            if let Definition::Invalid(mistake) = &mut parser.definitions[index]
                && let Some(mistake) = mistake.take()
            {
                mistake.report(&define.pattern, diagnostics);
            }
        }
        parser
    }

    pub fn token(&self, literal: &Literal, ignore_case: bool) -> Result<Hir> {
        let byte = |byte| {
            let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
            class.case_fold_simple();
            Hir::class(Class::Bytes(class))
        };
        let mut parts = Vec::new();
        match self.value(literal)? {
            Text::Str(text) if ignore_case => {
                for c in text.chars() {
                    parts.push(match c.is_ascii() {
                        true => byte(c as u8),
                        false => Hir::class(Class::Unicode(folding::folded(c))),
                    });
                }
            }
            Text::Bytes(bytes) if ignore_case => {
                for &own in bytes {
                    parts.push(byte(own));
                }
            }
            Text::Str(text) => return Ok(Hir::literal(text.as_bytes())),
            Text::Bytes(bytes) => return Ok(Hir::literal(bytes.as_slice())),
        }
        Ok(Hir::concat(parts))
    }

    pub fn regex(&mut self, literal: &Literal, ignore_case: bool) -> Result<(Hir, Spelling)> {
        let (mut hir, mut expanded) = self.expand(literal, ignore_case)?;
        if expanded.size > 0 {
            // The offsets in this tree are those of several patterns.
            hir = (self.translate(literal, "", &expanded.ast, ignore_case))
                .map_err(|error| Mistake::new(error::describe(&error)))?;
        }
        Ok((hir, Spelling::of(&mut expanded.ast)?))
    }

    fn value<'l>(&self, literal: &'l Literal) -> Result<&'l Text> {
        match literal.value {
            Text::Bytes(_) if !self.options.bytes => Err(Mistake::new(
                "a byte string needs `#[lexer(bytes)]` on the enum; for text, remove the `b`",
            )),
            _ => Ok(&literal.value),
        }
    }

    /// Returns the pattern without its sub-patterns, and with them. The size
    /// of the latter counts only the sub-patterns.
    fn expand(&mut self, literal: &Literal, ignore_case: bool) -> Result<(Hir, Expanded)> {
        self.value(literal)?;
        let source = literal.regex();
        let (mut ast, references) = references::parse(&source)?;
        if self.chain.len() > CHAIN_LIMIT {
            return Err(too_deep());
        }
        // Defining the names first keeps the recursion over names apart from that over trees.
        for offset in references {
            if let Some(index) = reference_at(&source, offset).and_then(|name| self.position(name))
            {
                self.define(index);
            }
        }
        let mut size = 0;
        let class_depth = self.add_members(&mut ast, literal, &source, &mut size)?;
        let hir = self.translate(literal, &source, &ast, ignore_case);
        let depth = class_depth + self.substitute(&mut ast, &source, &mut size)?;
        if depth > DEPTH_LIMIT {
            return Err(too_deep());
        }
        let hir = hir.map_err(|error| Mistake::from_translation(&error, &source))?;
        Ok((hir, Expanded { ast, size, depth }))
    }

    fn translate(
        &self,
        literal: &Literal,
        source: &str,
        ast: &Ast,
        ignore_case: bool,
    ) -> std::result::Result<Hir, hir::Error> {
        let mut builder = TranslatorBuilder::new();
        builder.utf8(!self.options.bytes).unicode(matches!(literal.value, Text::Str(_)));
        builder.case_insensitive(ignore_case).build().translate(source, ast)
    }

    /// The definition for the reference at `span`, whose length is added to `size`.
    fn refer(
        &self,
        name: &str,
        source: &str,
        span: &ast::Span,
        size: &mut usize,
    ) -> Result<(&Expanded, &Literal)> {
        let (definition, literal) = self.look_up(name).map_err(|mistake| match mistake {
            Mistake::New(message) => Mistake::at(message, source, offsets(span)),
            Mistake::LookAhead(_) | Mistake::Reported => mistake,
        })?;
        *size += definition.size;
        if *size > EXPANSION_LIMIT {
            let message = format!(
                "sub-patterns expand past the limit of {EXPANSION_LIMIT} bytes: use repetition"
            );
            return Err(Mistake::new(message));
        }
        Ok((definition, literal))
    }

    /// Fills the references in the classes of `ast`, and returns the greatest depth of one.
    fn add_members(
        &self,
        ast: &mut Ast,
        own: &Literal,
        source: &str,
        size: &mut usize,
    ) -> Result<usize> {
        let mut depth = 0;
        for item in class_items(ast) {
            let span = *item.span();
            let (ClassSetItem::Unicode(_), Some(name)) =
                (&*item, reference_at(source, span.start.offset))
            else {
                continue;
            };
            let (definition, literal) = self.refer(name, source, &span, size)?;
            let is_bytes = |literal: &Literal| matches!(literal.value, Text::Bytes(_));
            let written =
                members::as_written(&definition.ast).filter(|_| is_bytes(literal) == is_bytes(own));
            let members = match written {
                Some(members) => Ok(members),
                None => members::listed(
                    self.translate(literal, "", &definition.ast, false).ok(),
                    is_bytes(own),
                    span,
                ),
            };
            *item = members
                .map_err(|why| Mistake::at(format!("`{name}` {why}"), source, offsets(&span)))?;
            depth = depth.max(definition.depth + 1);
        }
        Ok(depth)
    }

    /// Fills the other references in `ast`, and returns the depth.
    fn substitute(&self, ast: &mut Ast, source: &str, size: &mut usize) -> Result<usize> {
        if let Ast::Group(group) = ast
            && let Some(name) = reference_at(source, group.span.start.offset)
        {
            let (definition, literal) = self.refer(name, source, &group.span, size)?;
            *group.ast = definition.ast.clone();
            if let (Text::Bytes(_), ast::GroupKind::NonCapturing(flags)) =
                (&literal.value, &mut group.kind)
            {
                let kinds =
                    [ast::FlagsItemKind::Negation, ast::FlagsItemKind::Flag(ast::Flag::Unicode)];
                for kind in kinds {
                    flags.items.push(ast::FlagsItem { span: flags.span, kind });
                }
            }
            return Ok(definition.depth + 1);
        }
        let mut depth = 0;
        for child in children(ast) {
            depth = depth.max(self.substitute(child, source, size)? + 1);
        }
        Ok(depth)
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.options.defines.iter().position(|define| define.name == name)
    }

    fn look_up(&self, name: &str) -> Result<(&Expanded, &Literal)> {
        let mut names = Vec::new();
        for define in &self.options.defines {
            names.push(define.name.as_str());
        }
        let Some(index) = self.position(name) else {
            let remedy = match names[..] {
                [] => format!("add `#[lexer(define({name} = \"regex\"))]`"),
                _ => suggest(name, &names),
            };
            return Err(Mistake::new(format!("unknown sub-pattern `{name}`: {remedy}")));
        };
        match &self.definitions[index] {
            Definition::Valid(expanded) => Ok((expanded, &self.options.defines[index].pattern)),
            Definition::Unseen | Definition::Invalid(_) => Err(Mistake::Reported),
            Definition::InProgress => {
                let mut cycle = String::new();
                for &outer in &self.chain {
                    if outer == index || !cycle.is_empty() {
                        cycle += &format!("{} -> ", names[outer]);
                    }
                }
                Err(Mistake::new(format!(
                    "sub-patterns refer to each other in a circle ({cycle}{name}): use modes for nesting"
                )))
            }
        }
    }

    fn define(&mut self, index: usize) {
        if let Definition::Unseen = self.definitions[index] {
            self.definitions[index] = Definition::InProgress;
            self.chain.push(index);
            let pattern = &self.options.defines[index].pattern;
            self.definitions[index] = match self.expand(pattern, false) {
                Ok((_, inner)) => Definition::Valid(Expanded {
                    size: inner.size + pattern.text().len().max(1),
                    ..inner
                }),
                Err(mistake) => Definition::Invalid(Some(mistake)),
            };
            self.chain.pop();
        }
    }
}

fn too_deep() -> Mistake {
    Mistake::new(format!(
        "sub-patterns nest past the limit of {CHAIN_LIMIT} names or {DEPTH_LIMIT} levels: flatten them"
    ))
}
