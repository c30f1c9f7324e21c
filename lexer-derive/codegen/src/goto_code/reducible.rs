//! Gives every loop one entry, as Rust's `loop` requires.
//!
//! Minimization makes ordinary rules irreducible: in `'([^'\\]|\\.)+'` the loop
//! is entered at the body or at the escape. Such a loop gets a new head, which
//! branches on a variable that each edge to an old entry sets.

use super::{Edge, Node, Target, Test};
use lexer_automata::sorted::Set;

pub fn make_reducible(nodes: &mut Vec<Node>) {
    peel_first_runs(nodes);
    let mut regions = vec![Vec::from_iter(0..nodes.len())];
    while let Some(region) = regions.pop() {
        for mut component in Tarjan::cycles(nodes, &region) {
            let entries = entries(nodes, &component);
            if entries.len() > 1 {
                add_head(nodes, &entries);
            }
            // Without the entries, what is left of the cycle are its inner loops.
            component.retain(|node| !entries.contains(node));
            if !entries.is_empty() {
                regions.push(component);
            }
        }
    }
}

/// Copies each run that a token's first byte leads to, if it lies in such a loop. Most tokens end
/// with that run, as a name without escapes does, and so never pass the head.
fn peel_first_runs(nodes: &mut Vec<Node>) {
    let mut tangled = Vec::new();
    for component in Tarjan::cycles(nodes, &Vec::from_iter(0..nodes.len())) {
        if entries(nodes, &component).len() > 1 {
            tangled.extend_from_slice(&component);
        }
    }
    let Some(first) = Node::usual_start(nodes) else { return };
    for index in 0..nodes[first].edges.len() {
        if let Target::Node(next) = nodes[first].edges[index].target
            && nodes[next].run.is_some()
            && tangled.contains(&next)
        {
            nodes[first].edges[index].target = Target::Node(nodes.len());
            nodes.push(nodes[next].clone());
        }
    }
}

fn membership(nodes: &[Node], members: &[usize]) -> Vec<bool> {
    let mut is_member = vec![false; nodes.len()];
    for &node in members {
        is_member[node] = true;
    }
    is_member
}

/// The nodes of `component` that an edge from outside leads to, in order.
fn entries(nodes: &[Node], component: &[usize]) -> Vec<usize> {
    let is_inside = membership(nodes, component);
    let mut entries = Set::new();
    for source in 0..nodes.len() {
        for edge in &nodes[source].edges {
            if let Target::Node(next) = edge.target
                && is_inside[next]
                && !is_inside[source]
            {
                entries.insert(next);
            }
        }
    }
    entries.into_vec()
}

fn add_head(nodes: &mut Vec<Node>, entries: &[usize]) {
    let head = nodes.len();
    let is_entry = membership(nodes, entries);
    for (source, node) in nodes.iter_mut().enumerate() {
        for edge in &mut node.edges {
            if let Target::Node(entry) = edge.target
                && is_entry[entry]
                && entry != source
            {
                edge.entry = Some(entry);
                edge.target = Target::Node(head);
            }
        }
    }
    let mut edges = Vec::new();
    for &entry in entries {
        edges.push(Edge::to(Target::Node(entry)));
    }
    nodes.push(Node { run: None, test: Test::Entry(entries[..entries.len() - 1].to_vec()), edges });
}

/// Tarjan's algorithm for strongly connected components.
struct Tarjan<'a> {
    nodes: &'a [Node],
    /// The nodes of the region that have no component yet.
    open: Vec<bool>,
    /// Each visited node's position on the stack.
    positions: Vec<Option<usize>>,
    stack: Vec<usize>,
    components: Vec<Vec<usize>>,
}

impl<'a> Tarjan<'a> {
    /// The components of `region` that have several nodes.
    fn cycles(nodes: &'a [Node], region: &[usize]) -> Vec<Vec<usize>> {
        let open = membership(nodes, region);
        let positions = vec![None; nodes.len()];
        let mut search = Self { nodes, open, positions, stack: Vec::new(), components: Vec::new() };
        for &node in region {
            search.visit(node);
        }
        search.components
    }

    /// Returns the lowest position on the stack that `node` reaches.
    fn visit(&mut self, node: usize) -> usize {
        if !self.open[node] {
            return usize::MAX;
        }
        if let Some(position) = self.positions[node] {
            return position;
        }
        let position = self.stack.len();
        self.positions[node] = Some(position);
        self.stack.push(node);
        let mut lowest = position;
        for next in self.nodes[node].successors() {
            lowest = lowest.min(self.visit(next));
        }
        if lowest == position {
            let component = self.stack.split_off(position);
            for &member in &component {
                self.open[member] = false;
            }
            if component.len() > 1 {
                self.components.push(component);
            }
        }
        lowest
    }
}
