//! A search for a closer in progress. All its state is here, so a stream goes on where its last
//! chunk ended.

use core::ops::Range;

use super::case::Case;
use super::dead_ends::DeadEnds;
use super::recollection::{Recollection, horizon, remember_match};
use super::simulation::{Hit, Scene, Simulation};
use super::skim::{Group, Place};
use super::tables::{Closer, Node};
use crate::goto::Input;
use crate::source::Sealed;
use crate::tables::Classify;

/// The result of a search.
#[derive(Clone, Debug)]
pub struct Closing {
    pub body: Range<usize>,
    /// The end of the token.
    pub end: usize,
    /// The offset of the last character that it depends on.
    pub reach: usize,
    /// The goal, if there is no closer.
    pub unterminated: Option<u16>,
}

pub trait Pursue: Send + Sync + 'static {
    /// Goes on with the search. Returns `None` if that takes more input.
    fn run<A: Classify>(&mut self, input: &Input<'_>, memories: &mut [DeadEnds])
    -> Option<Closing>;

    /// Adjusts for the removal of `count` bytes from the front of the input.
    fn discard(&mut self, count: usize);

    /// The bytes examined since the last call, for tests. Only a debug build counts them.
    fn take_steps(&mut self) -> usize {
        0
    }
}

impl Pursue for () {
    fn run<A: Classify>(&mut self, _: &Input<'_>, _: &mut [DeadEnds]) -> Option<Closing> {
        None
    }

    fn discard(&mut self, _: usize) {}
}

/// The closers of a grammar have at most `N` threads, and name at most `GROUPS` groups.
pub struct Pursuit<const N: usize, const GROUPS: usize> {
    closer: &'static Closer,
    groups: [Group; GROUPS],
    /// The end of the opener.
    body: usize,
    place: Place,
    /// It is made only if `skim` gives up.
    simulation: Option<Simulation<N>>,
    steps: usize,
}

impl<const N: usize, const GROUPS: usize> Pursuit<N, GROUPS> {
    #[inline(always)]
    pub fn new(closer: &'static Closer, body: usize, groups: [Group; GROUPS]) -> Self {
        Self { closer, groups, body, place: Place::new(body), simulation: None, steps: 0 }
    }

    #[inline(always)]
    fn closing(&self, closer: Range<usize>, unterminated: Option<u16>) -> Closing {
        let end = if self.closer.is_inclusive { closer.end } else { closer.start };
        Closing { body: self.body..closer.start, end, reach: self.place.reach, unterminated }
    }

    /// The closer, if the goto code decides it.
    #[inline(always)]
    fn skim(&mut self, input: &Input<'_>) -> Option<Range<usize>> {
        let from = self.place.at;
        let span = (self.closer.skim)(input, &self.groups, &mut self.place);
        if cfg!(debug_assertions) {
            self.steps += span.as_ref().map_or(self.place.at, |span| span.end) - from;
        }
        span
    }

    /// Steps until no attempt is under way, and gives the closer if that has decided the token.
    /// Returns `None` if it takes more input.
    #[inline(never)]
    fn simulate<A: Classify>(
        &mut self,
        input: &Input<'_>,
        memories: &mut [DeadEnds],
    ) -> Option<Option<Closing>> {
        let closer = self.closer;
        let bytes = input.bytes();
        let place = &mut self.place;
        let current = self.simulation.get_or_insert_with(Simulation::new);
        let next = &mut Simulation::new();
        let mut recollection = Recollection::new::<A>(closer, memories, bytes, place);
        loop {
            let scene = Scene { closer, groups: &self.groups, bytes, at: place.at };
            let (class, width) = A::ALPHABET.classify(bytes, place.at);
            match input.edges().is_partial {
                true if width == 0 => current.conclude::<A>(&scene, next)?,
                true if !A::ALPHABET.text && cuts_character(&scene) => return None,
                _ => current.step::<A>(&scene, class, width, next),
            }
            core::mem::swap(current, next);
            place.reach = place.reach.max(place.at);
            place.at += width;
            self.steps += usize::from(cfg!(debug_assertions));
            recollection.apply::<A, N>(closer, bytes, place, current);
            if closer.memory.is_some() && current.hit != next.hit {
                current.rivals = (current.nodes(), place.at);
            }
            if !current.is_idle() {
                continue;
            }
            let Some(hit @ Hit { part, start, end }) = current.hit.take() else {
                return Some(
                    (width == 0).then(|| self.closing(bytes.len()..bytes.len(), Some(closer.goal))),
                );
            };
            recollection.learn::<A>(closer, memories, bytes, (hit, place.at), current.rivals);
            let closes = place.pass(part, end);
            if closes {
                remember_match(closer, memories, &(start..end));
            }
            return Some(closes.then(|| self.closing(start..end, None)));
        }
    }
}

impl<const N: usize, const GROUPS: usize> Pursue for Pursuit<N, GROUPS> {
    #[inline(always)]
    fn run<A: Classify>(
        &mut self,
        input: &Input<'_>,
        memories: &mut [DeadEnds],
    ) -> Option<Closing> {
        loop {
            let is_free = self.simulation.as_ref().is_none_or(Simulation::is_idle)
                && self.place.at >= horizon(self.closer, memories);
            if is_free && let Some(span) = self.skim(input) {
                remember_match(self.closer, memories, &span);
                return Some(self.closing(span, None));
            }
            if let closing @ Some(_) = self.simulate::<A>(input, memories)? {
                return closing;
            }
        }
    }

    fn discard(&mut self, count: usize) {
        let own = [&mut self.body, &mut self.place.at, &mut self.place.reach];
        for offset in own.into_iter().chain(self.groups.as_flattened_mut()) {
            *offset = offset.saturating_sub(count);
        }
        self.simulation.iter_mut().for_each(|simulation| simulation.discard(count));
    }

    fn take_steps(&mut self) -> usize {
        core::mem::take(&mut self.steps)
    }
}

/// Whether the bytes end inside a character that a caseless group may have to decode.
fn cuts_character(Scene { closer, bytes, at, .. }: &Scene) -> bool {
    let rest = bytes.part(*at..bytes.len());
    rest.len() < 4
        && str::from_utf8(rest)
            .is_err_and(|cut| cut.valid_up_to() == 0 && cut.error_len().is_none())
        && closer.nodes.iter().any(|node| matches!(node, Node::Group(_, Case::Unicode(..), _)))
}
