//! The line structure of a language such as Python.
//!
//! It holds no offset, so equal layouts scan alike anywhere in a text. A line's width is summed
//! up as its blanks are passed, and settled against the open blocks at its first token.

use super::optional::present;
use crate::error::{Fault, INDENT_LIMIT};

/// What a variant means to the layout. Those before `Trivia` begin a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Token,
    Open,
    Close,
    Indent,
    Dedent,
    Eof,
    Trivia,
    Newline,
    SoftNewline,
}

/// How far a line has got. The numbers are its width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Line {
    /// It has had a token.
    Begun,
    /// Only blanks have passed.
    Indenting(u16),
    /// Trivia or a skip has ended them.
    Measured(u16),
    /// A token is next, and some of its indents or dedents are still to come.
    Settling(u16),
    /// All have come.
    Settled,
}

/// An item without text.
pub(crate) type Edge = Result<Role, Fault>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub(crate) line: Line,
    pub(crate) brackets: usize,
    /// Open blocks have rising widths, so a bit for each of the widths from 1 holds them all.
    blocks: [u64; INDENT_LIMIT / 64],
}

present!(Layout = Layout { line: Line::Indenting(0), brackets: 0, blocks: [0; INDENT_LIMIT / 64] });

impl Layout {
    /// Adds the blanks at the start of `text` to the width, if it is still open.
    #[inline]
    pub(crate) fn pass(&mut self, text: &[u8], tab_width: Option<u16>) {
        let (Line::Indenting(mut width), Some(tab)) = (self.line, tab_width) else { return };
        for byte in text {
            width = match byte {
                b' ' => width.saturating_add(1),
                b'\t' => width.saturating_add(tab - width % tab),
                b'\x0C' => 0,
                _ => return self.line = Line::Measured(width),
            };
        }
        self.line = Line::Indenting(width);
    }

    /// Passes a line break, which may end in blanks. Returns whether it counts.
    #[inline]
    pub(crate) fn break_line(&mut self, text: &[u8], may_count: bool, tab: Option<u16>) -> bool {
        let is_begun = self.line == Line::Begun;
        if is_begun && (self.brackets > 0 || !may_count) {
            return false;
        }
        self.line = Line::Indenting(0);
        let blanks = text.iter().rev().take_while(|byte| b" \t\x0C".contains(byte)).count();
        self.pass(&text[text.len() - blanks..], tab);
        is_begun
    }

    /// The next of the items that come before the first token of a line of `width`.
    #[inline]
    pub(crate) fn settle(&mut self, width: u16) -> Option<Edge> {
        let (width, innermost) = (usize::from(width), self.innermost());
        self.line = Line::Settled;
        if width == innermost {
            return None;
        }
        if width > INDENT_LIMIT {
            return Some(Err(Fault::IndentTooDeep));
        }
        if width > innermost {
            self.toggle(width);
            return Some(Ok(Role::Indent));
        }
        self.toggle(innermost);
        let around = self.innermost();
        if around < width {
            self.toggle(width);
            return Some(Err(Fault::Misaligned));
        }
        if around > width {
            self.line = Line::Settling(width as u16);
        }
        Some(Ok(Role::Dedent))
    }

    /// The next of the items at the end of the input.
    pub(crate) fn finish(&mut self) -> Option<Role> {
        if core::mem::replace(&mut self.line, Line::Indenting(0)) == Line::Begun {
            return Some(Role::Newline);
        }
        let innermost = Some(self.innermost()).filter(|&width| width > 0)?;
        self.toggle(innermost);
        Some(Role::Dedent)
    }

    /// The width of the innermost block, or 0.
    #[inline]
    fn innermost(&self) -> usize {
        let last = self.blocks.iter().rposition(|&word| word != 0);
        last.map_or(0, |index| 64 * (index + 1) - self.blocks[index].leading_zeros() as usize)
    }

    #[inline]
    fn toggle(&mut self, width: usize) {
        self.blocks[(width - 1) / 64] ^= 1 << ((width - 1) % 64);
    }
}
