//! The semantic tokens of the Language Server Protocol, and their delta after an edit.

use std::ops::Range;

use lexer_core::{Document, Lexer, LineIndex};
use lsp_types::{SemanticToken, SemanticTokensEdit};

/// A token's number is its index in the server's legend. No token spans lines.
#[derive(Lexer, Clone, Copy, PartialEq)]
#[lexer(skip = r"\s+")]
enum Token {
    #[token("let")]
    Keyword,
    #[regex(r"\p{L}+")]
    Variable,
    #[regex(r#""[^"\r\n]*""#)]
    String,
    #[regex("[=;]")]
    Operator,
}

/// Errors get a type of their own, so that items and semantic tokens have the same indices.
const ERROR: u32 = 4;
/// The protocol counts the integers of a token, in its edits.
const INTEGERS: u32 = 5;

struct File {
    text: String,
    document: Document<Token>,
}

impl File {
    /// The items at `indices`, each relative to the one before it.
    fn semantic_tokens(&self, indices: Range<usize>) -> Vec<SemanticToken> {
        let lines = LineIndex::new(&self.text);
        let position = |offset| {
            lines
                .location_utf16(offset)
                .map(|at| (at.line as u32 - 1, at.column as u32 - 1))
                .unwrap()
        };
        let encode = |index: usize| {
            let (item, span) = self.document.get(index)?;
            let before = index.checked_sub(1).and_then(|index| self.document.get(index));
            let (last_line, last_column) = before.map_or((0, 0), |(_, span)| position(span.start));
            let (line, column) = position(span.start);
            Some(SemanticToken {
                delta_line: line - last_line,
                delta_start: if line == last_line { column - last_column } else { column },
                length: position(span.end).1 - column,
                token_type: item.map_or(ERROR, |&token| token as u32),
                token_modifiers_bitset: 0,
            })
        };
        indices.map_while(encode).collect()
    }

    fn edit(&mut self, replaced: Range<usize>, new: &str) -> SemanticTokensEdit {
        self.text.replace_range(replaced.clone(), new);
        let change = self.document.edit(&self.text, replaced, new.len()).unwrap();
        // The token after the change may have moved relative to the one before it.
        let next = usize::from(change.inserted.end < self.document.len());
        SemanticTokensEdit {
            start: INTEGERS * change.removed.start as u32,
            delete_count: INTEGERS * (change.removed.len() + next) as u32,
            data: Some(self.semantic_tokens(change.inserted.start..change.inserted.end + next)),
        }
    }
}

#[test]
fn a_client_that_applies_the_deltas_has_the_tokens_of_the_new_text() {
    let text = "let a = \"𝄞\";\nlet b = a;\n".to_owned();
    let mut file = File { document: Document::<Token>::new(&text), text };
    let mut client = file.semantic_tokens(0..usize::MAX);
    let after_string =
        SemanticToken { delta_start: 4, length: 1, token_type: 3, ..Default::default() };
    assert_eq!((client.len(), client[4]), (10, after_string));

    for (replaced, new, sent) in
        [(5..5, "lpha", 2), (9..9, "\n\n", 1), (0..3, "?", 2), (12..13, "", 3), (1..1, " ", 2)]
    {
        let SemanticTokensEdit { start, delete_count, data } = file.edit(replaced, new);
        assert_eq!(data.as_ref().map(Vec::len), Some(sent), "{new:?}");
        client.splice(
            (start / INTEGERS) as usize..((start + delete_count) / INTEGERS) as usize,
            data.unwrap(),
        );
        assert_eq!(client, file.semantic_tokens(0..usize::MAX));
    }
}
