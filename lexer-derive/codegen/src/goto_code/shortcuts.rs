//! What the goto code tries before it branches on a token's first byte. That branch is an indirect
//! jump, which is the costliest to mispredict.

use std::ops::Range;

use super::shapes::Shapes;
use super::{Node, Run, Test};
use crate::ByteSet;
use lexer_automata::index::{ActionId, Interner};

/// With fewer tokens of one byte, their table does not pay.
const LEAST_SINGLES: usize = 4;
const LEAST_WIDE_KINDS: usize = 3;
const MOST_INLINE_LOOK_UPS: usize = 32;
/// The bits of the runtime's first table.
const BLANK: u8 = 1;
const WORD: u8 = 2;
const MORE_BLANK: u8 = 4;

pub struct Shortcuts {
    /// Bytes that begin a skip, and the run that continues it. They are passed before the token begins.
    pub blanks: ByteSet,
    pub more_blanks: Option<Run>,
    /// The node that has the other shortcuts.
    pub first: Option<usize>,
    /// The case of that node for the start of a word. It is tested for first.
    pub word: Option<usize>,
    pub has_singles: bool,
    /// Whether characters of several bytes are looked up in place, and so in the quick turn too.
    pub decodes_inline: bool,
    /// The runtime's tables.
    pub tables: Vec<u8>,
}

/// Tokens of one byte.
struct Singles {
    actions: [u32; 256],
    groups: [u8; 256],
    followers: [u8; 256],
}

impl Shortcuts {
    /// One of `blanks` begins a skip, and `more_blanks` continue it. Only the `constants` can be
    /// built without a branch on their action.
    pub fn new(
        shapes: &Shapes,
        nodes: &[Node],
        [blanks, more_blanks]: [ByteSet; 2],
        constants: Range<u32>,
    ) -> Self {
        let first = Node::usual_start(nodes);
        let cases = match first.map(|first| &nodes[first].test) {
            Some(Test::Byte(cases)) => &cases[..],
            _ => &[],
        };
        let start =
            shapes.runs(blanks).into_iter().find(|run| run.is_word()).map(|run| run.usual_start);
        let word = start.and_then(|byte| cases.iter().position(|case| case.contains(byte)));
        let words = word.map(|word| cases[word].without(blanks)).unwrap_or_default();
        let sets = [(blanks, BLANK), (words, WORD), (more_blanks, MORE_BLANK)];
        let kind =
            |byte| sets.iter().map(|(set, bit)| u8::from(set.contains(byte)) * bit).sum::<u8>();
        let mut tables: Vec<u8> = (0..=u8::MAX).map(kind).collect();
        let constants = constants.start..constants.end.min(u16::MAX.into());
        let singles = Singles::new(shapes, start, constants).filter(|_| !cases.is_empty());
        if let Some(Singles { actions, groups, followers }) = &singles {
            tables.extend(groups.iter().chain(followers));
            tables.extend(actions.iter().flat_map(|&action| (action as u16).to_le_bytes()));
        }
        Self {
            blanks,
            more_blanks: Run::new(more_blanks),
            first,
            word,
            has_singles: singles.is_some(),
            decodes_inline: decodes_inline(nodes),
            tables,
        }
    }
}

/// Whether the grammar is about text in any script: it has a state with several kinds of wide
/// characters, where a programming language has letters and perhaps blanks. The look-ups take
/// registers and code, so they must also be few.
fn decodes_inline(nodes: &[Node]) -> bool {
    let mut look_ups = 0;
    let mut most_kinds = 0;
    for node in nodes {
        match node.test {
            Test::Class(_) => most_kinds = most_kinds.max(node.successors().count()),
            Test::WideRun(_) => {}
            Test::Byte(_) | Test::Behind(_) | Test::Entry(_) => continue,
        }
        look_ups += 1;
    }
    most_kinds >= LEAST_WIDE_KINDS && look_ups <= MOST_INLINE_LOOK_UPS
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
        (count >= LEAST_SINGLES).then_some(Self { actions, groups, followers })
    }
}
