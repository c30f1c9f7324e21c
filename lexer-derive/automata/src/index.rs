//! A type for each kind of index, and interning.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher, Hash, Hasher};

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
    chains: Chains,
}

impl<T: Eq + Hash> Interner<T> {
    pub fn intern(&mut self, value: T) -> usize {
        let hash = hash(&value);
        if let Some(index) = self.find(hash, &value) {
            return index;
        }
        self.chains.push(hash);
        self.values.push(value);
        self.values.len() - 1
    }

    pub fn position(&self, value: &T) -> Option<usize> {
        self.find(hash(value), value)
    }

    fn find(&self, hash: u64, value: &T) -> Option<usize> {
        let mut index = self.chains.last(hash)?;
        while self.values[index] != *value {
            index = self.chains.earlier[index]?;
        }
        Some(index)
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), chains: Chains::default() }
    }
}

/// Links the indices that have the same hash. One map serves every type of value, since each
/// instance of `HashMap` is thousands of lines for LLVM.
#[derive(Debug, Default)]
struct Chains {
    last: HashMap<u64, usize, BuildHasherDefault<Identity>>,
    earlier: Vec<Option<usize>>,
}

impl Chains {
    fn last(&self, hash: u64) -> Option<usize> {
        self.last.get(&hash).copied()
    }

    fn push(&mut self, hash: u64) {
        self.earlier.push(self.last.insert(hash, self.earlier.len()));
    }
}

fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Passes on a key that is a hash already.
#[derive(Default)]
struct Identity(u64);

impl Hasher for Identity {
    fn write(&mut self, _: &[u8]) {
        unreachable!("the keys are of type `u64`")
    }

    fn write_u64(&mut self, hash: u64) {
        self.0 = hash;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
