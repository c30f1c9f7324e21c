//! What errors can name, as the runtime's table.

use crate::automata::Goal;
use crate::index::Interner;

/// The runtime relies on the first two.
pub struct Goals(Interner<Goal>);

impl Goals {
    pub fn number(&mut self, goal: Goal) -> u32 {
        self.0.intern(goal) as u32
    }

    pub fn list(&self) -> &[Goal] {
        self.0.values()
    }
}

impl Default for Goals {
    fn default() -> Self {
        let mut goals = Self(Interner::default());
        for goal in [Goal::Unknown, Goal::Literals] {
            goals.number(goal);
        }
        goals
    }
}
