//! A type for each kind of index, and interning.

use std::collections::HashMap;
use std::hash::Hash;

macro_rules! index_types {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        // Macros run unoptimized, where only `inline(always)` saves the calls.
        impl $name {
            #[inline(always)]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            #[allow(dead_code, reason = "not every kind indexes a list")]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

index_types! {
    /// A variant, in the order written.
    VariantId;
    /// A mode, in the order declared.
    ModeId;
    /// A rule. Of two rules, the lower one wins a tie.
    RuleId;
    /// A set of symbols that occurs in a pattern.
    SetId;
    /// A class of symbols that no pattern tells apart.
    ClassId;
    /// An assertion.
    LookId;
    /// A node of the NFA.
    NodeId;
    /// A state of a DFA.
    StateId;
    /// A position in a match that is to be found: an end of a group, or of the token.
    TagId;
    /// A runtime `Action`.
    ActionId;
}

/// The constants of the runtime's `Action`.
impl ActionId {
    pub const NONE: Self = Self(0);
    pub const SKIP: Self = Self(1);
    pub const FIRST_OWN: u32 = 6;
}

/// Numbers distinct values in the order of their first appearance.
#[derive(Debug)]
pub struct Interner<T> {
    values: Vec<T>,
    indices: HashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn intern(&mut self, value: T) -> usize {
        *self.indices.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }

    pub fn position(&self, value: &T) -> Option<usize> {
        self.indices.get(value).copied()
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), indices: HashMap::new() }
    }
}
