//! The line structure of a language such as Python.
//!
//! It holds no offset, so equal layouts scan alike anywhere in a text. A line's width is summed
//! up as its blanks are passed, and settled against the open blocks at its first token.
//!
//! **The invariants:** the width is that of the blanks between the last line break and the cursor,
//! each counted once. And a line with an item that has text is settled: before the item if its
//! rule makes tokens, and otherwise just after it, since only running the rule shows that there is one.

use core::hash::{Hash, Hasher};

use super::optional::present;
use crate::error::{Fault, INDENT_LIMIT};

/// So many blanks make any line too wide, unless there are form feeds. No more are looked at in advance.
pub(crate) const MOST_BLANKS: usize = INDENT_LIMIT + 1;

/// What a variant means to the layout. The first three begin a line, and their numbers are what
/// they add to the open brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i8)]
pub enum Role {
    Close = -1,
    Token,
    Open,
    Trivia,
    Newline,
    SoftNewline,
    Indent,
    Dedent,
    Eof,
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
    /// Indents or dedents are next.
    Settling(u16),
    /// All have come.
    Settled,
}

/// An item without text.
pub(crate) type Edge = Result<Role, Fault>;

/// How the last item was measured, so that it can be measured again if its end moves.
#[derive(Clone, Copy, Debug)]
pub(crate) enum LastItem {
    /// It added nothing to the width.
    Unmeasured,
    /// It came after blanks of this width.
    After(u16),
    LineBreak,
}

#[derive(Clone, Debug)]
pub struct Layout {
    pub(crate) line: Line,
    /// Whether the line has had an item, though it has not begun.
    has_item: bool,
    pub(crate) last_item: LastItem,
    /// The width of the innermost block, or 0.
    pub(crate) innermost: u16,
    pub(crate) brackets: usize,
    /// Open blocks have rising widths, so a bit for each of the widths from 1 holds them all.
    blocks: [u64; INDENT_LIMIT / 64],
}

present!(
    Layout = Layout {
        line: Line::Indenting(0),
        has_item: false,
        last_item: LastItem::Unmeasured,
        innermost: 0,
        brackets: 0,
        blocks: [0; INDENT_LIMIT / 64],
    }
);

#[inline(always)]
pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0C')
}

impl Layout {
    /// Makes this new layout go on after `text`, which another grammar has scanned.
    pub(crate) fn resume(&mut self, text: &[u8], tab: Option<u16>) {
        let blanks =
            text.iter().rev().take(MOST_BLANKS).take_while(|&&byte| is_blank(byte)).count();
        match text.split_at(text.len() - blanks) {
            ([] | [.., b'\n' | b'\r'], blanks) => self.pass(blanks, tab),
            _ => self.line = Line::Begun,
        }
    }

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

    /// The same for the text of an item.
    #[inline]
    pub(crate) fn pass_item(&mut self, text: &[u8], tab: Option<u16>) {
        if let Line::Indenting(width) = self.line {
            self.last_item = LastItem::After(width);
            self.pass(text, tab);
        }
    }

    /// Measures the last item again, whose text has changed.
    #[inline]
    pub(crate) fn revise(&mut self, text: &[u8], tab: Option<u16>) {
        match (self.line, self.last_item) {
            (Line::Indenting(_) | Line::Measured(_), LastItem::After(width)) => {
                self.line = Line::Indenting(width);
                self.pass(text, tab);
            }
            (Line::Indenting(_), LastItem::LineBreak) => self.start_line(text, tab),
            _ => {}
        }
    }

    /// Passes a token or an error in a line that has not begun.
    #[inline]
    pub(crate) fn begin(&mut self, text: &[u8], tab: Option<u16>) {
        if tab.is_none() || self.line == Line::Settled {
            return self.line = Line::Begun;
        }
        self.has_item = true;
        self.pass_item(text, tab);
        if let (Line::Measured(width), [_, ..]) = (self.line, text) {
            self.line = Line::Settling(width);
        }
    }

    /// Passes a line break, which may end in blanks. Returns whether it counts.
    #[inline(always)]
    pub(crate) fn break_line(&mut self, text: &[u8], may_count: bool, tab: Option<u16>) -> bool {
        let is_begun = self.has_item | matches!(self.line, Line::Begun);
        self.has_item = false;
        if is_begun && (self.brackets > 0 || !may_count) {
            self.line = Line::Begun;
            return false;
        }
        self.start_line(text, tab);
        is_begun
    }

    #[inline(always)]
    fn start_line(&mut self, line_break: &[u8], tab: Option<u16>) {
        (self.line, self.last_item) = (Line::Indenting(0), LastItem::LineBreak);
        if let [.., last] = *line_break
            && is_blank(last)
        {
            let blanks = line_break.iter().rev().take_while(|&&byte| is_blank(byte)).count();
            self.pass(&line_break[line_break.len() - blanks..], tab);
        }
    }

    /// The next of the items that come before the first token of a line of `width`.
    #[inline]
    pub(crate) fn settle(&mut self, width: u16) -> Option<Edge> {
        let width = usize::from(width);
        let innermost = usize::from(self.innermost);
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
        let around = usize::from(self.innermost);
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
        let is_begun = core::mem::replace(&mut self.line, Line::Indenting(0)) == Line::Begun;
        if is_begun | core::mem::take(&mut self.has_item) {
            return Some(Role::Newline);
        }
        self.toggle(Some(self.innermost).filter(|&width| width > 0)?.into());
        Some(Role::Dedent)
    }

    /// Opens a block of `width`, or closes the innermost.
    #[inline]
    fn toggle(&mut self, width: usize) {
        let mut index = (width - 1) / 64;
        self.blocks[index] ^= 1 << ((width - 1) % 64);
        while index > 0 && self.blocks[index] == 0 {
            index -= 1;
        }
        self.innermost = 64 * (index as u16 + 1) - self.blocks[index].leading_zeros() as u16;
    }

    /// All that decides how a scan goes on.
    fn key(&self) -> impl Eq + Hash + use<> {
        (self.line, self.has_item && self.line != Line::Begun, self.brackets, self.blocks)
    }
}

impl PartialEq for Layout {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Layout {}

impl Hash for Layout {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}
