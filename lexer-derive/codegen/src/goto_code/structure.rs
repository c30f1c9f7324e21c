//! Goto in stable Rust: nests a reducible graph along its dominator tree
//! (Ramsey, "Beyond Relooper", 2022).
//!
//! A node with one way in sits inside its predecessor's arm. A node with
//! several comes after a block in its dominator, and is reached by `break`. A
//! back edge is a `continue`.

use super::{Edge, Node, Target};

#[derive(Debug)]
pub enum Code {
    /// A block that the code of this node follows.
    Block(usize, Vec<Code>),
    /// A loop that this node heads.
    Loop(usize, Vec<Code>),
    /// A node, and what comes after each edge: nothing if it exits.
    Branch(usize, Vec<Vec<Code>>),
    Break(usize),
    Continue(usize),
}

impl Code {
    /// Whether any edge of `nodes` that is in `sequence` passes `test`.
    pub fn has_edge(sequence: &[Self], nodes: &[Node], test: &dyn Fn(&Edge) -> bool) -> bool {
        Self::has_node(sequence, nodes, &|node| node.edges.iter().any(test))
    }

    /// The same for the nodes themselves.
    pub fn has_node(sequence: &[Self], nodes: &[Node], test: &dyn Fn(&Node) -> bool) -> bool {
        sequence.iter().any(|code| match code {
            Self::Branch(node, arms) => {
                test(&nodes[*node]) || arms.iter().any(|arm| Self::has_node(arm, nodes, test))
            }
            Self::Block(_, body) | Self::Loop(_, body) => Self::has_node(body, nodes, test),
            Self::Break(_) | Self::Continue(_) => false,
        })
    }

    pub fn depth(sequence: &[Self]) -> usize {
        let mut depth = 0;
        for code in sequence {
            match code {
                Self::Block(_, body) | Self::Loop(_, body) => {
                    depth = depth.max(1 + Self::depth(body))
                }
                Self::Branch(_, arms) => {
                    for arm in arms {
                        depth = depth.max(2 + Self::depth(arm));
                    }
                }
                Self::Break(_) | Self::Continue(_) => {}
            }
        }
        depth
    }
}

pub fn structure(nodes: &[Node]) -> Vec<Code> {
    Layout::new(nodes).tree(0)
}

struct Layout<'a> {
    nodes: &'a [Node],
    /// Each node's position in reverse postorder. An edge that does not raise it goes back.
    ranks: Vec<usize>,
    heads_loop: Vec<bool>,
    ways_in: Vec<usize>,
    /// The nodes with several ways in that each node immediately dominates, by rank.
    joins: Vec<Vec<usize>>,
}

impl<'a> Layout<'a> {
    fn new(nodes: &'a [Node]) -> Self {
        let mut order = Vec::new();
        postorder(nodes, 0, &mut vec![false; nodes.len()], &mut order);
        order.reverse();
        let mut ranks = vec![0; nodes.len()];
        for (rank, &node) in order.iter().enumerate() {
            ranks[node] = rank;
        }

        // In a reducible graph the forward edges alone decide dominance, so one pass does.
        let mut heads_loop = vec![false; nodes.len()];
        let mut ways_in = vec![0; nodes.len()];
        let mut dominators = vec![0; nodes.len()];
        for &node in &order {
            for next in nodes[node].successors() {
                if ranks[next] <= ranks[node] {
                    heads_loop[next] = true;
                    continue;
                }
                ways_in[next] += 1;
                // Walk up from both ways in, to their nearest common dominator.
                let mut a = node;
                let mut b = if ways_in[next] == 1 { node } else { dominators[next] };
                while a != b {
                    if ranks[a] > ranks[b] { a = dominators[a] } else { b = dominators[b] }
                }
                dominators[next] = a;
            }
        }
        let mut joins = vec![Vec::new(); nodes.len()];
        for &node in &order {
            if ways_in[node] > 1 {
                joins[dominators[node]].push(node);
            }
        }
        Self { nodes, ranks, heads_loop, ways_in, joins }
    }

    /// The code of `node` and of all that it dominates.
    fn tree(&self, node: usize) -> Vec<Code> {
        let mut arms = Vec::new();
        for edge in &self.nodes[node].edges {
            arms.push(match edge.target {
                Target::Exit(_) => Vec::new(),
                Target::Node(next) if self.ranks[next] <= self.ranks[node] => {
                    vec![Code::Continue(next)]
                }
                Target::Node(next) if self.ways_in[next] > 1 => vec![Code::Break(next)],
                Target::Node(next) => self.tree(next),
            });
        }
        let mut code = vec![Code::Branch(node, arms)];
        for &join in &self.joins[node] {
            code = vec![Code::Block(join, code)];
            code.append(&mut self.tree(join));
        }
        if self.heads_loop[node] { vec![Code::Loop(node, code)] } else { code }
    }
}

fn postorder(nodes: &[Node], node: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if !std::mem::replace(&mut seen[node], true) {
        for next in nodes[node].successors() {
            postorder(nodes, next, seen, order);
        }
        order.push(node);
    }
}
