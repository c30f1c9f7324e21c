//! What the goto code tries before it branches on a token's first byte. That branch is an indirect
//! jump, which is the costliest to mispredict.

use std::ops::Range;

use super::shapes::Shapes;
use super::{ByteSet, Column};
use crate::index::{ActionId, Interner};

/// With fewer tokens of one byte, their table does not pay.
const LEAST_SINGLES: usize = 4;

#[derive(Default)]
pub struct Shortcuts {
    /// Bytes that are always skipped. A run of them is passed before the token begins.
    pub blanks: ByteSet,
    /// A byte that begins a word. The edge that it takes is tested for first.
    pub word: Option<u8>,
    pub singles: Option<Singles>,
}

/// The runtime's table of tokens of one byte.
pub struct Singles {
    pub actions: Column,
    pub groups: [u8; 256],
    pub followers: [u8; 256],
}

impl Shortcuts {
    /// Only the `constants` can be built without a branch on their action.
    pub fn new(shapes: &Shapes, blanks: ByteSet, constants: Range<u32>) -> Self {
        let word =
            shapes.runs(blanks).into_iter().find(|run| run.is_word()).map(|run| run.usual_start);
        Self { blanks, word, singles: Singles::new(shapes, word, constants) }
    }
}

impl Singles {
    fn new(shapes: &Shapes, word: Option<u8>, constants: Range<u32>) -> Option<Self> {
        // Bit 0 is for the bytes that are no such token.
        let (mut actions, mut groups, mut followers) =
            ([ActionId::NONE.0; 256], [1; 256], [1; 256]);
        let mut sets = Interner::default();
        for &(bytes, class) in shapes.narrow() {
            let Some(state) = shapes.first_state(class) else { continue };
            let Some(action) = shapes.action(state).filter(|action| constants.contains(&action.0))
            else {
                continue;
            };
            let own = shapes.followers(state);
            // Between words, a lone blank or digit is common. Other loops seldom end after one byte.
            let loops = shapes.loop_bytes(state);
            if shapes.mapping.is_identifier(action)
                || word.map_or(!loops.is_empty(), |word| loops.contains(word))
            {
                continue;
            }
            let group = if own.is_empty() { 0 } else { 2 << (sets.intern(own) % 7) };
            own.bytes().for_each(|byte| followers[usize::from(byte)] |= group);
            bytes.bytes().for_each(|byte| {
                (actions[usize::from(byte)], groups[usize::from(byte)]) = (action.0, group)
            });
        }
        let count = groups.iter().filter(|&&group| group != 1).count();
        (count >= LEAST_SINGLES).then(|| Self { actions: Column::new(&actions), groups, followers })
    }
}
