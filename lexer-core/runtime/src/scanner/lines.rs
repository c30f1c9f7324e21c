//! What layout adds to the loop. Without layout, all of it vanishes.

use core::ops::Range;

use super::feed::{Feed, Step};
use super::items::Item;
use crate::closer::Closing;
use crate::cursor::{Automaton, Edge, Line, Optional, Role};
use crate::lexer::Actions;
use crate::source::Sealed;
use crate::tables::Action;
use crate::vector::{Chunk, window};
use crate::{Lexer, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[cfg(feature = "alloc")]
    pub(crate) const HAS_LAYOUT: bool = <T::Automaton as Automaton>::Layout::IS_PRESENT;

    /// Whether the next token needs nothing before it.
    #[inline(always)]
    pub(super) fn line_is_begun(&self) -> bool {
        self.cursor.layout.get().is_none_or(|layout| layout.line == Line::Begun)
    }

    #[inline(always)]
    pub(crate) fn begin_line(&mut self) {
        if let Some(layout) = self.cursor.layout.get_mut() {
            layout.line = Line::Begun;
        }
    }

    /// Passes text that is no token.
    #[inline(always)]
    pub(super) fn measure(&mut self, range: Range<usize>) {
        if let Some(layout) = self.cursor.layout.get_mut()
            && let Line::Indenting(width) = &mut layout.line
        {
            let (bytes, tab) = (self.source.as_ref(), T::Automaton::TAB_WIDTH);
            let spaces = tab.map_or(0, |_| spaces(bytes, range.clone()));
            *width = width.saturating_add(spaces.try_into().unwrap_or(u16::MAX));
            layout.pass(bytes.part(range.start + spaces..range.end), tab);
        }
    }

    /// Notes `token`, and returns what is yielded for it.
    #[inline(always)]
    pub(super) fn lay_out(&mut self, token: T) -> Option<T> {
        let range = self.cursor.range();
        let Some(layout) = self.cursor.layout.get_mut() else { return Some(token) };
        // The optimizer would otherwise give each token its own path here, behind a jump.
        let role = T::Actions::role(core::hint::black_box(&token));
        if role < Role::Trivia {
            // Brackets come unpredictably, so they are counted without a branch.
            let opened = layout.brackets + usize::from(role == Role::Open);
            layout.brackets = opened.saturating_sub((role == Role::Close).into());
            layout.line = Line::Begun;
        } else if role == Role::Trivia {
            self.measure(range);
        } else {
            let (text, is_hard) = (self.source.as_ref().part(range), role == Role::Newline);
            if !layout.break_line(text, is_hard, T::Automaton::TAB_WIDTH) && is_hard {
                return T::Actions::with_role(Role::SoftNewline, self.slice());
            }
        }
        Some(token)
    }

    /// The first indent or dedent before the match at the cursor, which is then given back.
    #[inline(always)]
    pub(super) fn indents<F: Feed<'s, T>>(
        &mut self,
        feed: &mut F,
        action: Action,
        closing: Option<&Closing>,
    ) -> Step<Option<Item<'s, T>>, F::Rejection> {
        let (bytes, start) = (self.source.as_ref(), self.cursor.start);
        let (Some(layout), tab @ Some(_)) = (self.cursor.layout.get_mut(), T::Automaton::TAB_WIDTH)
        else {
            return Ok(None);
        };
        let line = layout.line;
        let is_error = closing.is_some_and(|closing| closing.unterminated.is_some());
        if line == Line::Begun || !(is_error || T::Automaton::makes_token(action)) {
            return Ok(None);
        }
        // The token itself may begin with blanks, or be one.
        layout.pass(bytes.part(start..bytes.len()), tab);
        let edge = match layout.line {
            Line::Indenting(_) if self.cursor.edges.is_partial => {
                layout.line = line;
                return Err(self.overrun());
            }
            Line::Indenting(width) | Line::Measured(width) => layout.settle(width),
            _ => None,
        };
        if let Some(trace) = self.trace {
            let blanks = bytes.iter().skip(start).take_while(|byte| b" \t\x0C".contains(byte));
            trace.read(start + blanks.count());
        }
        let Some(edge) = edge else { return Ok(None) };
        feed.give_back(self);
        self.cursor.end = start;
        Ok(self.edge_item(edge))
    }

    /// The next item before a line's first token, if one has come already.
    #[inline(always)]
    pub(super) fn more_dedents(&mut self) -> Option<Item<'s, T>> {
        let layout = self.cursor.layout.get_mut()?;
        let Line::Settling(width) = layout.line else { return None };
        let edge = layout.settle(width)?;
        self.edge_item(edge)
    }

    fn edge_item(&mut self, edge: Edge) -> Option<Item<'s, T>> {
        self.cursor.start = self.cursor.end;
        match edge {
            Ok(role) => self.empty_token(role),
            Err(fault) => Some(self.fail(fault)),
        }
    }
}

/// The number of spaces that `range` begins with. Near the end of `bytes`, it may miss some.
#[inline(always)]
fn spaces(bytes: &[u8], Range { start, end }: Range<usize>) -> usize {
    let mut at = start;
    while let Some(window) = window(bytes, at).filter(|_| at < end) {
        let other = Chunk::new(window).is(b' ').first(false);
        at += other.unwrap_or(Chunk::LANES);
        if other.is_some() {
            break;
        }
    }
    at.min(end).saturating_sub(start)
}
