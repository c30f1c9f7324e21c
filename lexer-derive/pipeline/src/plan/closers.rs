//! A closer as the runtime's nodes, and the bytes at which its search must stop.

use super::{ByteSet, ClassSet, Widths};
use crate::analysis::Closer;
use crate::automata::{Alphabet, Node, Side};
use crate::index::{ClassId, NodeId};

pub enum CloserNode {
    Step(ClassSet, NodeId),
    Split(NodeId, NodeId),
    Look(Vec<ClassSet>, NodeId),
    Group { index: usize, is_caseless: bool, next: NodeId },
    Closer,
    Opener,
}

#[derive(Debug)]
pub enum Stops {
    Anywhere,
    At([u8; 4]),
    After([u8; 4]),
}

pub struct CloserPlan {
    pub nodes: Vec<CloserNode>,
    pub start: NodeId,
    pub stops: Stops,
}

impl CloserPlan {
    pub fn new(closer: &Closer, alphabet: &Alphabet) -> Self {
        let ahead = || alphabet.classes().chain([alphabet.end()]);
        let node = |(node, &owner): (&Node, &usize)| match *node {
            Node::Step(set, next) => {
                CloserNode::Step(alphabet.members(set).iter().copied().collect(), next)
            }
            Node::Split(first, second) => CloserNode::Split(first, second),
            Node::Look(look, next) => {
                let allowed =
                    |behind| ahead().filter(|&class| alphabet.holds(look, behind, class)).collect();
                CloserNode::Look(Side::ALL.map(allowed).into(), next)
            }
            Node::Tag(tag, next) => {
                CloserNode::Group { index: closer.group(tag), is_caseless: tag.0 % 2 == 1, next }
            }
            Node::Match if owner == 0 => CloserNode::Closer,
            Node::Match => CloserNode::Opener,
        };
        let mut nodes: Vec<CloserNode> =
            closer.nfa.nodes.iter().zip(&closer.nfa.owners).map(node).collect();
        let mut start = closer.starts()[0];
        if let [until, nested] = closer.starts()[..] {
            start = NodeId::new(nodes.len());
            nodes.push(CloserNode::Split(until, nested));
        }
        Self { nodes, start, stops: stops(closer, alphabet) }
    }
}

fn stops(closer: &Closer, alphabet: &Alphabet) -> Stops {
    let can_begin = |behind: Side, class: ClassId| {
        let passes = |_, node| match node {
            Node::Look(look, _) => alphabet.holds(look, behind, class),
            node => !matches!(node, Node::Step(..)),
        };
        let nodes = closer.reach(closer.starts(), alphabet, &passes);
        closer.has_match(&nodes)
            || nodes.iter().any(|&node| closer.edges(node, alphabet).0.contains(&class))
    };
    let sides = alphabet.used_sides();
    let pairs: Vec<(Side, ClassId)> = (sides.iter().filter(|&&side| side != Side::Edge))
        .flat_map(|&side| alphabet.classes().map(move |class| (side, class)))
        .filter(|&(side, class)| can_begin(side, class))
        .collect();
    let widths = Widths::new(alphabet);
    let few = |test: &dyn Fn(ClassId) -> bool| {
        let bytes: ByteSet = widths.bytes_where(test);
        let mut repeated =
            bytes.bytes().chain(std::iter::repeat(bytes.bytes().next().unwrap_or(0)));
        let is_few = bytes.count() <= 4 && !widths.wide.iter().any(|&class| test(class));
        is_few.then(|| [0; 4].map(|_| repeated.next().unwrap_or(0)))
    };
    let at = few(&|class| pairs.iter().any(|pair| pair.1 == class)).map(Stops::At);
    let after = || {
        few(&|class| pairs.iter().any(|pair| pair.0 == alphabet.sides[class.index()]))
            .map(Stops::After)
    };
    at.or_else(after).unwrap_or(Stops::Anywhere)
}
