//! The parts of a text that get a colour, and what the client has been told of them.

use std::ops::Range;

use lsp_types::SemanticTokenType;

use crate::python::Python;

pub const LEGEND: [SemanticTokenType; 6] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::NUMBER,
    SemanticTokenType::STRING,
    SemanticTokenType::COMMENT,
    SemanticTokenType::OPERATOR,
];

/// An index into [`LEGEND`].
#[derive(Clone, Copy)]
pub enum Colour {
    Keyword,
    Variable,
    Number,
    String,
    Comment,
    Operator,
}

impl Colour {
    fn of(token: Python) -> Option<Self> {
        use Python::*;
        Some(match token {
            Newline | SoftNewline | Indent | Dedent => return Option::None,
            Name => Self::Variable,
            Int | Float | Complex => Self::Number,
            String | FStringStart | FStringMiddle | FStringEnd => Self::String,
            Comment => Self::Comment,
            _ if token as u32 <= Yield as u32 => Self::Keyword,
            _ => Self::Operator,
        })
    }
}

pub struct Highlight {
    pub span: Range<usize>,
    pub colour: Colour,
}

/// One for each line of the token, since not every client takes those that span lines.
pub fn highlights(
    token: Python,
    span: Range<usize>,
    text: &str,
) -> impl Iterator<Item = Highlight> {
    let mut start = span.start;
    text[span].split(['\r', '\n']).filter_map(move |line| {
        let span = start..start + line.len();
        start = span.end + 1;
        Some(Highlight { span, colour: Colour::of(token).filter(|_| !line.is_empty())? })
    })
}

/// The highlights of a text, in order.
#[derive(Default)]
pub struct Highlights {
    pub list: Vec<Highlight>,
    /// How many the client has, and how many of those are still right at each end.
    sent: usize,
    front: usize,
    back: usize,
}

impl Highlights {
    /// The bytes `old` of the text now end at `new_end`, and have the highlights `new`.
    pub fn replace(
        &mut self,
        old: Range<usize>,
        new_end: usize,
        new: impl Iterator<Item = Highlight>,
    ) {
        let [first, last] =
            [old.start, old.end].map(|at| self.list.partition_point(|own| own.span.start < at));
        for Highlight { span, .. } in &mut self.list[last..] {
            *span = span.start - old.end + new_end..span.end - old.end + new_end;
        }
        // Each is sent relative to the one before it, so the next one changes too.
        self.back = self.back.min((self.list.len() - last).saturating_sub(1));
        self.front = self.front.min(first);
        self.list.splice(first..last, new);
    }

    /// The indices of those that the client must drop, and of those that it needs in their place.
    pub fn take_changes(&mut self) -> [Range<usize>; 2] {
        let len = self.list.len();
        let back = self.back.min(self.sent.min(len) - self.front);
        let changes = [self.sent, len].map(|count| self.front..count - back);
        (self.sent, self.front, self.back) = (len, len, len);
        changes
    }
}
