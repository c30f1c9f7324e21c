//! Which NFA nodes can still reach a match.
//!
//! An error ends where no match is possible any more, so threads must be
//! dropped exactly then, also where assertions contradict each other as in
//! `a\bb`. This searches backward from the matches, over triples of a node, the
//! side behind it and the group of the class ahead.

use super::{Alphabet, Node, Side};
use crate::index::NodeId;

/// A bit per [`Side`].
pub type Sides = u8;

const ALL_SIDES: Sides = (1 << Side::COUNT) - 1;

pub fn liveness(nodes: &[Node], alphabet: &Alphabet) -> Vec<Sides> {
    let groups = &alphabet.look_groups;
    let mut group_of = vec![0; alphabet.count() + 1];
    for (group, classes) in groups.iter().enumerate() {
        for class in classes {
            group_of[class.index()] = group;
        }
    }
    let mut predecessors = vec![Vec::new(); nodes.len()];
    let mut pending: Vec<(usize, usize, Sides)> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let mut precede = |next: NodeId| predecessors[next.index()].push(index);
        match *node {
            Node::Step(_, next) | Node::Look(_, next) | Node::Tag(_, next) => precede(next),
            Node::Split(first, second) => {
                precede(first);
                precede(second);
            }
            Node::Match => {
                for group in 0..groups.len() {
                    pending.push((index, group, ALL_SIDES));
                }
            }
        }
    }

    let mut live: Vec<Sides> = vec![0; nodes.len()];
    let mut live_before: Vec<Sides> = vec![0; nodes.len() * groups.len()];
    while let Some((node, group, sides)) = pending.pop() {
        let known = &mut live_before[node * groups.len() + group];
        let new_here = sides & !*known;
        let new_at_all = sides & !live[node];
        if new_here == 0 {
            continue;
        }
        *known |= sides;
        live[node] |= sides;
        for &before in &predecessors[node] {
            match nodes[before] {
                Node::Step(_, _) if new_at_all == 0 => {}
                Node::Step(set, _) => {
                    for class in alphabet.members(set) {
                        let entry = (before, group_of[class.index()], ALL_SIDES);
                        if new_at_all >> alphabet.sides[class.index()] as u8 & 1 == 1
                            && pending.last() != Some(&entry)
                        {
                            pending.push(entry);
                        }
                    }
                }
                Node::Look(look, _) => {
                    let mut allowed: Sides = 0;
                    for &side in &Side::ALL {
                        allowed |=
                            u8::from(alphabet.holds(look, side, groups[group][0])) << side as u8;
                    }
                    pending.push((before, group, new_here & allowed));
                }
                Node::Split(..) | Node::Tag(..) | Node::Match => {
                    pending.push((before, group, new_here))
                }
            }
        }
    }
    live
}
