//! A node of an NFA.

use crate::index::{LookId, NodeId, SetId, TagId};

#[derive(Clone, Copy, Debug)]
pub enum Node {
    /// Consumes a symbol of the set.
    Step(SetId, NodeId),
    /// Goes both ways, and prefers the first.
    Split(NodeId, NodeId),
    Look(LookId, NodeId),
    Tag(TagId, NodeId),
    Match,
}
