//! An open file. A change costs a scan of what it touches.

use std::ops::Range;

use lexer_core::{Change, Document, LineIndex, Location};
use lsp_types::{
    Diagnostic, DiagnosticSeverity, Position, SemanticToken, SemanticTokens, SemanticTokensDelta,
    SemanticTokensEdit, SemanticTokensFullDeltaResult,
};

use crate::highlight::{Highlight, Highlights, highlights};
use crate::python::Python;

/// The protocol's edits count the integers that make a semantic token.
const INTEGERS: usize = 5;

pub struct File {
    text: String,
    lines: LineIndex,
    document: Document<Python>,
    highlights: Highlights,
    /// The indices of the document's errors.
    errors: Vec<usize>,
    /// The id of the last semantic tokens that were sent.
    result: u64,
}

impl File {
    pub fn new(text: String) -> Self {
        let (lines, document) = (LineIndex::new(&text), Document::<Python>::new(&text));
        let mut file = Self {
            text,
            lines,
            document,
            highlights: Highlights::default(),
            errors: Vec::new(),
            result: 0,
        };
        file.highlight(0..0, file.text.len());
        file.find_errors(0..0, 0..file.document.len());
        file
    }

    /// Puts `new` in the place of `range`, or of all the text. If the range is bad, nothing changes.
    pub fn change(&mut self, range: Option<lsp_types::Range>, new: &str) -> Result<(), String> {
        let old = match range {
            Some(range) => self.offset(range.start)?..self.offset(range.end)?,
            None => 0..self.text.len(),
        };
        if old.start > old.end {
            return Err("a change ends before it starts".to_owned());
        }
        self.text.replace_range(old.clone(), new);
        let fits = "the edit is the one made to the text";
        self.lines.edit(&self.text, old.clone(), new.len()).expect(fits);
        let Change { removed, inserted, .. } =
            self.document.edit(&self.text, old.clone(), new.len()).expect(fits);

        // The bytes from the item before the new ones to the item after them, and those of the edit.
        let span = |index| self.document.get(index).map(|(_, span)| span);
        let start = inserted
            .start
            .checked_sub(1)
            .and_then(span)
            .map_or(0, |span| span.start)
            .min(old.start);
        let end =
            span(inserted.end).map_or(self.text.len(), |span| span.end).max(old.start + new.len());
        self.highlight(start..end + old.len() - new.len(), end);
        self.find_errors(removed, inserted);
        Ok(())
    }

    /// The bytes `old` now end at `end`.
    fn highlight(&mut self, old: Range<usize>, end: usize) {
        let tokens = self
            .document
            .within(old.start..end)
            .filter_map(|(item, span)| Some((*item.ok()?, span)));
        let new = tokens.flat_map(|(token, span)| highlights(token, span, &self.text));
        self.highlights.replace(old, end, new);
    }

    fn find_errors(&mut self, removed: Range<usize>, inserted: Range<usize>) {
        let [first, last] =
            [removed.start, removed.end].map(|at| self.errors.partition_point(|&index| index < at));
        self.errors[last..]
            .iter_mut()
            .for_each(|index| *index = *index - removed.end + inserted.end);
        let is_error =
            |&index: &usize| self.document.get(index).is_some_and(|(item, _)| item.is_err());
        self.errors.splice(first..last, inserted.filter(is_error));
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let diagnostic = |&index: &usize| {
            let error = self.document.get(index)?.0.err()?;
            Some(Diagnostic {
                range: lsp_types::Range::new(
                    self.position(error.span().start),
                    self.position(error.span().end),
                ),
                severity: Some(DiagnosticSeverity::ERROR),
                message: error.message().to_string(),
                ..Default::default()
            })
        };
        self.errors.iter().filter_map(diagnostic).collect()
    }

    pub fn semantic_tokens(&mut self) -> SemanticTokens {
        self.highlights.take_changes();
        SemanticTokens {
            data: self.encode(0..self.highlights.list.len()),
            result_id: self.next_result(),
        }
    }

    /// What has changed since the result `previous`, or everything if that was not the last.
    pub fn delta(&mut self, previous: &str) -> SemanticTokensFullDeltaResult {
        if previous != self.result.to_string() {
            return self.semantic_tokens().into();
        }
        let [old, new] = self.highlights.take_changes();
        let edit = SemanticTokensEdit {
            start: (INTEGERS * old.start) as u32,
            delete_count: (INTEGERS * old.len()) as u32,
            data: Some(self.encode(new)),
        };
        SemanticTokensDelta { edits: vec![edit], result_id: self.next_result() }.into()
    }

    fn next_result(&mut self) -> Option<String> {
        self.result += 1;
        Some(self.result.to_string())
    }

    /// The highlights at `indices`, each relative to the one before it.
    fn encode(&self, indices: Range<usize>) -> Vec<SemanticToken> {
        let list = &self.highlights.list;
        let mut last = list[..indices.start]
            .last()
            .map(|own| self.position(own.span.start))
            .unwrap_or_default();
        let encode = |Highlight { span, colour }: &Highlight| {
            let start = self.position(span.start);
            let before = std::mem::replace(&mut last, start);
            SemanticToken {
                delta_line: start.line - before.line,
                delta_start: start.character
                    - if start.line == before.line { before.character } else { 0 },
                length: self.text[span.clone()].encode_utf16().count() as u32,
                token_type: *colour as u32,
                token_modifiers_bitset: 0,
            }
        };
        list[indices].iter().map(encode).collect()
    }

    /// The protocol counts from 0, and a `Location` from 1. A line past the last stands for the
    /// end of the text.
    fn offset(&self, Position { line, character }: Position) -> Result<usize, String> {
        let [row, column] = [line, character].map(|count| (count as usize).saturating_add(1));
        if self.lines.offset(Location::new(row, 1)).is_none() {
            return Ok(self.text.len());
        }
        match column - self.unseen_units(row) {
            0 => Ok(0),
            column => (self.lines.offset_utf16(Location::new(row, column)))
                .ok_or_else(|| format!("a change is at {line}:{character}, inside a character")),
        }
    }

    fn position(&self, offset: usize) -> Position {
        let Location { line, column, .. } =
            self.lines.location_utf16(offset).expect("spans end at characters");
        let unseen = if offset == 0 { 0 } else { self.unseen_units(line) };
        Position::new(line as u32 - 1, (column + unseen) as u32 - 1)
    }

    /// A leading U+FEFF takes no column in a `Location`, but the protocol counts it.
    fn unseen_units(&self, line: usize) -> usize {
        usize::from(line == 1 && self.text.starts_with('\u{feff}'))
    }
}
