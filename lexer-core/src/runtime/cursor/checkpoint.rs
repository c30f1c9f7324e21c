//! Where two scans can meet.
//!
//! After an item, a scan has no memory but its offset, modes and extras. Two scans of one text
//! that agree in these give the same items from there on. That joins the pieces of a parallel
//! scan, and ends the rescan after an edit.

use crate::runtime::cursor::automaton::Automaton;
use crate::runtime::cursor::position::{Cursor, Progress};

pub(crate) struct Checkpoint<A: Automaton, X> {
    pub offset: usize,
    pub modes: A::Modes,
    pub extras: X,
}

impl<A: Automaton, X: PartialEq> Checkpoint<A, X> {
    pub fn new(cursor: &Cursor<A>, extras: X) -> Self {
        Self { offset: cursor.end, modes: cursor.modes, extras }
    }

    pub fn agrees_with(&self, cursor: &Cursor<A>, extras: &X) -> bool {
        (self.offset, Progress::Scanning) == (cursor.end, cursor.progress)
            && self.modes == cursor.modes
            && self.extras == *extras
    }
}
