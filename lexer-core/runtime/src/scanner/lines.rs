//! The steps that a layout adds to the scanner's loop: measuring each line, and yielding its indents
//! and dedents. In a grammar without layout, they compile to nothing.

use core::ops::Range;

use super::Item;
use super::feed::{Feed, Step};
use crate::closer::Closing;
use crate::cursor::{
    Automaton, Edge, LastItem, Layout, Line, MOST_BLANKS, Optional, Role, is_blank,
};
use crate::lexer::Actions;
use crate::source::Sealed;
use crate::tables::Action;
use crate::vector::{Chunk, cold, window};
use crate::{Lexer, Scanner};

pub(super) enum LineStart {
    /// No indent or dedent comes first.
    Level,
    /// One does, and the match has been given back.
    Edge,
    /// The scanner's loop must decide.
    Unknown,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    pub(crate) const HAS_LAYOUT: bool = <T::Automaton as Automaton>::Layout::IS_PRESENT;

    /// Moves the cursor to the match `start..end`, unless an indent or dedent comes first.
    #[inline(always)]
    pub(super) fn move_to(&mut self, action: Action, start: usize, end: usize) -> LineStart {
        let is_begun = !Self::HAS_LAYOUT
            || matches!(self.cursor.layout.get(), Some(Layout { line: Line::Begun, .. }));
        if !is_begun {
            if matches!(self.cursor.layout.get(), Some(Layout { line: Line::Settling(_), .. })) {
                return LineStart::Edge;
            }
            self.measure(self.cursor.end..start);
        }
        self.cursor.start = start;
        self.cursor.end = end;
        if is_begun { LineStart::Level } else { self.line_start(action) }
    }

    /// What comes before the match at the cursor, in a line that has had no token.
    #[inline(always)]
    fn line_start(&mut self, action: Action) -> LineStart {
        let first = self.source.as_ref().get(self.cursor.start);
        let Some(layout) = self.cursor.layout.get_mut() else { return LineStart::Level };
        match layout.line {
            _ if T::Automaton::TAB_WIDTH.is_none() || !T::Automaton::makes_token(action) => {
                LineStart::Level
            }
            Line::Settled => LineStart::Level,
            Line::Indenting(width) if first.is_some_and(|&byte| !is_blank(byte)) => {
                if width == layout.innermost {
                    layout.line = Line::Settled;
                    return LineStart::Level;
                }
                (layout.line, self.cursor.end) = (Line::Settling(width), self.cursor.start);
                LineStart::Edge
            }
            _ => LineStart::Unknown,
        }
    }

    /// Notes that the match at the cursor is a token or an error.
    #[inline(always)]
    pub(crate) fn begin_line(&mut self) {
        let Some(layout) = self.cursor.layout.get_mut() else { return };
        match layout.line {
            Line::Begun => {}
            Line::Settled => layout.line = Line::Begun,
            _ => {
                cold();
                let text = self.source.as_ref().part(self.cursor.start..self.cursor.end);
                layout.begin(text, T::Automaton::TAB_WIDTH);
            }
        }
    }

    /// Adds the blanks at the start of the skipped text `range` to the line's width.
    #[inline(always)]
    pub(super) fn measure(&mut self, range: Range<usize>) {
        let Some(layout) = self.cursor.layout.get_mut() else { return };
        layout.last_item = LastItem::Unmeasured;
        if let (Line::Indenting(width), tab @ Some(_)) = (&mut layout.line, T::Automaton::TAB_WIDTH)
        {
            let bytes = self.source.as_ref();
            match u16::try_from(range.end.wrapping_sub(range.start)) {
                Ok(len) if is_spaces(bytes, range.clone()) => *width = width.saturating_add(len),
                _ => layout.pass(bytes.part(range), tab),
            }
        }
    }

    /// Call this when the end of the last item has moved.
    #[inline(always)]
    pub(super) fn measure_again(&mut self) {
        let range = self.cursor.range();
        if let Some(layout) = self.cursor.layout.get_mut() {
            layout.revise(self.source.as_ref().part(range), T::Automaton::TAB_WIDTH);
        }
    }

    /// Notes `token`, which `action` has made, and returns what is yielded for it.
    #[inline(always)]
    pub(super) fn lay_out(&mut self, token: T, action: Action) -> Option<T> {
        let range = self.cursor.range();
        let Some(layout) = self.cursor.layout.get_mut() else { return Some(token) };
        let role = match T::Automaton::role(action) {
            Some(role) => role,
            None => T::Actions::role(&token),
        };
        if role as i8 <= Role::Open as i8 {
            // Brackets come unpredictably, so they are counted without a branch.
            layout.brackets = (layout.brackets as isize + role as isize).max(0) as usize;
            self.begin_line();
            return Some(token);
        }
        let text = self.source.as_ref().part(range);
        let tab = T::Automaton::TAB_WIDTH;
        if role == Role::Trivia {
            layout.pass_item(text, tab);
        } else if !layout.break_line(text, role == Role::Newline, tab) && role == Role::Newline {
            return T::Actions::with_role(Role::SoftNewline, self.slice());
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
        let bytes = self.source.as_ref();
        let start = self.cursor.start;
        let (Some(layout), tab @ Some(_)) = (self.cursor.layout.get_mut(), T::Automaton::TAB_WIDTH)
        else {
            return Ok(None);
        };
        let is_error = closing.is_some_and(|closing| closing.unterminated.is_some());
        if layout.line == Line::Begun || !(is_error || T::Automaton::makes_token(action)) {
            return Ok(None);
        }
        // The token itself may begin with blanks, or be one.
        if let Line::Indenting(_) = layout.line {
            let ahead = bytes.part(start..bytes.len().min(start + MOST_BLANKS));
            let blanks = ahead.iter().take_while(|&&byte| is_blank(byte)).count();
            if blanks == ahead.len() && blanks < MOST_BLANKS && self.cursor.edges.is_partial {
                return Err(self.overrun());
            }
            layout.pass(&ahead[..blanks], tab);
            self.trace.inspect(|trace| trace.read(start + blanks));
        }
        let (Line::Indenting(width) | Line::Measured(width)) = layout.line else { return Ok(None) };
        let Some(edge) = layout.settle(width) else { return Ok(None) };
        feed.give_back(self);
        self.cursor.end = start;
        Ok(self.edge_item(edge))
    }

    /// The next indent or dedent, if the line's width is known to need one.
    #[inline(always)]
    pub(super) fn more_dedents(&mut self) -> Option<Item<'s, T>> {
        let layout = self.cursor.layout.get_mut()?;
        let Line::Settling(width) = layout.line else { return None };
        let edge = layout.settle(width)?;
        self.edge_item(edge)
    }

    #[inline(always)]
    fn edge_item(&mut self, edge: Edge) -> Option<Item<'s, T>> {
        self.cursor.start = self.cursor.end;
        match edge {
            Ok(role) => self.empty_token(role),
            Err(fault) => Some(self.fail(fault)),
        }
    }

    /// The token with `role`, which has no text, if the grammar has one.
    #[inline(always)]
    pub(super) fn empty_token(&mut self, role: Role) -> Option<Item<'s, T>> {
        let token = T::Actions::with_role(role, T::Source::EMPTY)?;
        self.last.forget();
        Some(Ok(token))
    }
}

/// Whether `range` is all spaces. Near the end of `bytes`, it may deny that.
#[inline(always)]
fn is_spaces(bytes: &[u8], Range { start: mut at, end }: Range<usize>) -> bool {
    while at < end {
        let Some(window) = window(bytes, at) else { return false };
        if let Some(lane) = Chunk::new(window).is(b' ').first(false) {
            return at + lane >= end;
        }
        at += Chunk::LANES;
    }
    true
}
