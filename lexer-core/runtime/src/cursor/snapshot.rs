//! What a scan remembers between items.
//!
//! After an item, a scan has no memory but its offset, this, and its extras. Two scans of one text
//! that agree in these give the same items from there on, which ends the rescan after an edit.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::{Automaton, Cursor, Layout, Optional, Stack};

/// The modes and layout of a scanner. Users name it as `ScannerState<Token>`.
pub struct Snapshot<A: Automaton> {
    pub(crate) modes: A::Modes,
    pub(crate) layout: A::Layout,
}

impl<A: Automaton> Snapshot<A> {
    pub(crate) fn of(cursor: &Cursor<A>) -> Self {
        Self { modes: cursor.modes, layout: cursor.layout.clone() }
    }

    /// All but the offset of the outermost push, which moves with each edit before it.
    fn key(&self) -> (A::Modes, Option<&Layout>) {
        let mut modes = self.modes;
        modes.set_opener(0);
        (modes, self.layout.get())
    }
}

impl<A: Automaton> Clone for Snapshot<A> {
    fn clone(&self) -> Self {
        Self { modes: self.modes, layout: self.layout.clone() }
    }
}

impl<A: Automaton> PartialEq for Snapshot<A> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl<A: Automaton> Eq for Snapshot<A> {}

impl<A: Automaton> Hash for Snapshot<A> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl<A: Automaton> fmt::Debug for Snapshot<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ScannerState")
            .field("mode", &self.modes.current())
            .field("mode_depth", &self.modes.depth())
            .finish_non_exhaustive()
    }
}
