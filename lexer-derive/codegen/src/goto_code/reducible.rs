//! Gives every loop one entry, as Rust's `loop` requires.
//!
//! Minimization makes ordinary rules irreducible: in `'([^'\\]|\\.)+'` the loop
//! is entered at the body or at the escape. Such a loop gets a new head, which
//! branches on a variable that each edge to an old entry sets.

use super::{Edge, Node, Target, Test};
use lexer_automata::sorted::sort_by_rank;

pub fn make_reducible(nodes: &mut Vec<Node>) {
    peel_first_runs(nodes);
    let mut regions = vec![(0..nodes.len()).collect::<Vec<usize>>()];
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
            tangled.extend(component);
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
    members.iter().for_each(|&node| is_member[node] = true);
    is_member
}

fn entries(nodes: &[Node], component: &[usize]) -> Vec<usize> {
    let inside = membership(nodes, component);
    let outside = nodes.iter().zip(&inside).filter(|&(_, &inside)| !inside);
    let mut entries: Vec<usize> =
        outside.flat_map(|(node, _)| node.successors()).filter(|&next| inside[next]).collect();
    sort_by_rank(&mut entries, |&entry| entry as i64);
    entries.dedup();
    entries
}

fn add_head(nodes: &mut Vec<Node>, entries: &[usize]) {
    let (head, is_entry) = (nodes.len(), membership(nodes, entries));
    for (source, node) in nodes.iter_mut().enumerate() {
        for edge in &mut node.edges {
            match edge.target {
                Target::Node(entry) if is_entry[entry] && entry != source => {
                    (edge.entry, edge.target) = (Some(entry), Target::Node(head));
                }
                _ => {}
            }
        }
    }
    let edges = entries.iter().map(|&entry| Edge::to(Target::Node(entry))).collect();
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
        let (open, positions) = (membership(nodes, region), vec![None; nodes.len()]);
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
            component.iter().for_each(|&member| self.open[member] = false);
            self.components.extend((component.len() > 1).then_some(component));
        }
        lowest
    }
}
