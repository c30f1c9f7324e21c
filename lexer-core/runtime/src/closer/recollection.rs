//! What a search for a closer knows from earlier ones: its dead ends, and its *lookouts*.
//!
//! With `up_to = r"\s*\{\{"` and an opener that matches a blank, each token in a run of blanks ends at
//! once, but only a search to the end of the run can tell. So the scanner remembers each attempt that
//! has read far and matched, as a lookout. Stepped along the input, that is a set of nodes of which one
//! is certain to match. A later attempt that has all those nodes will match too.

use core::ops::Range;

use super::dead_ends::{DeadEnds, Nodes};
use super::simulation::{Hit, Simulation};
use super::skim::{Part, Place};
use super::tables::{Closer, MOST_LOOKOUTS};
use crate::goto::LONG_FALL_BACK;
use crate::tables::Classify;
use crate::walker::StateSet;

/// The dead ends of `closer`, and then its lookouts.
#[inline(always)]
fn own<'a>(closer: &Closer, memories: &'a mut [DeadEnds]) -> &'a mut [DeadEnds] {
    let lookouts = closer.lookouts.as_ref().map_or(0, |lookouts| lookouts.count.min(MOST_LOOKOUTS));
    closer.memory.and_then(|first| memories.get_mut(first..=first + lookouts)).unwrap_or_default()
}

/// The offset from which nothing is known.
#[inline(always)]
pub fn horizon(closer: &Closer, memories: &mut [DeadEnds]) -> usize {
    own(closer, memories).iter().fold(0, |furthest, memory| furthest.max(memory.horizon))
}

/// Notes that the closer matches `span`, in the place of the lookout that ends first.
#[inline(always)]
pub fn remember_match(closer: &Closer, memories: &mut [DeadEnds], span: &Range<usize>) {
    if let [_, slots @ ..] = own(closer, memories)
        && let Some(lookouts) = closer.lookouts.as_ref().filter(|_| span.len() > LONG_FALL_BACK)
        && let Some(slot) = slots.iter_mut().min_by_key(|slot| slot.horizon)
    {
        *slot = DeadEnds::of_attempt(lookouts.start, span);
    }
}

/// The memories stay before the match, to which the search may go back. These copies move along.
pub struct Recollection {
    /// In the order of `own`, unless none is of use.
    copies: Option<[DeadEnds; 1 + MOST_LOOKOUTS]>,
    /// The start of the first attempt that has read far while it led.
    long_leader: Option<usize>,
}

impl Recollection {
    pub fn new<A: Classify>(
        closer: &Closer,
        memories: &mut [DeadEnds],
        bytes: &[u8],
        place: &mut Place,
    ) -> Self {
        let mut copies = None;
        for (index, memory) in own(closer, memories).iter_mut().enumerate() {
            if place.at < memory.horizon {
                memory.carry::<A>(closer, bytes, place.at);
                place.reach = place.reach.max(memory.horizon);
                copies.get_or_insert([DeadEnds::NONE; _])[index] = *memory;
            }
        }
        Self { copies, long_leader: None }
    }

    /// Drops the threads that are known to fail, and ends the search if the leader is known to match.
    #[inline]
    pub fn apply<A: Classify, const N: usize>(
        &mut self,
        closer: &Closer,
        bytes: &[u8],
        place: &Place,
        simulation: &mut Simulation<N>,
    ) {
        if let Some(copies) = &mut self.copies {
            for copy in copies.iter_mut().filter(|copy| copy.horizon > 0) {
                copy.carry::<A>(closer, bytes, place.at);
            }
        }
        let dead_ends =
            self.copies.as_ref().map(|copies| &copies[0]).filter(|own| own.at == place.at);
        dead_ends.inspect(|dead_ends| simulation.drop_dead_ends(dead_ends));
        let Some(lookouts) = &closer.lookouts else { return };
        let Some((start, node)) = simulation.leader() else { return };
        if place.at > start + LONG_FALL_BACK {
            self.long_leader.get_or_insert(start);
        }
        // Inside a nested pair the closer is passed over, and so its end is needed.
        let Some([_, known @ ..]) = self.copies.as_ref().filter(|_| place.depth == 0) else {
            return;
        };
        let mut nodes = dead_ends.map_or(Nodes::EMPTY, |dead_ends| dead_ends.nodes);
        simulation.add_nodes_of(start, &mut nodes);
        let is_covered = |lookout: &DeadEnds| {
            lookout.at == place.at
                && !StateSet::is_empty(&lookout.nodes)
                && lookout.nodes.iter().zip(nodes).all(|(wanted, own)| wanted & !own == 0)
        };
        if lookouts.nodes.contains(&node) && known.iter().any(is_covered) {
            simulation.decide(Hit { part: Part::Closer, start, end: start });
        }
    }

    /// Notes what has read far and failed, in a search that has found `hit` on reading up to `reach`.
    pub fn learn<A: Classify>(
        &self,
        closer: &Closer,
        memories: &mut [DeadEnds],
        bytes: &[u8],
        (hit, reach): (Hit, usize),
        (rivals, rivals_at): (Nodes, usize),
    ) {
        let [dead_ends, ..] = own(closer, memories) else { return };
        if let Some(start) = self.long_leader.filter(|&start| start < hit.start) {
            dead_ends.add::<A>(closer, bytes, DeadEnds::of_attempt(closer.start, &(start..reach)));
        }
        // A hit that a lookout has foretold is empty, and its rivals have not failed.
        let is_foretold = closer.lookouts.is_some() && hit.start == hit.end;
        if reach > hit.end + LONG_FALL_BACK && !is_foretold {
            dead_ends.add::<A>(
                closer,
                bytes,
                DeadEnds { nodes: rivals, at: rivals_at, horizon: reach },
            );
        }
    }
}
