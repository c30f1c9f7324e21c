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

/// Tokens of one byte. A byte is one unless its cell in `groups` shares a bit with the next byte's
/// cell in `followers`: `<` and `=` share one, since `<=` is a token too.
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
        let mut cases = &[][..];
        if let Some(first) = first
            && let Test::Byte(own) = &nodes[first].test
        {
            cases = own;
        }
        let start = shapes.word_start(blanks);
        let word = start.and_then(|byte| cases.iter().position(|case| case.contains(byte)));
        let words = word.map_or(ByteSet::default(), |word| cases[word].without(blanks));
        let mut tables = vec![0; 256];
        for &(set, bit) in &[(blanks, BLANK), (words, WORD), (more_blanks, MORE_BLANK)] {
            for byte in set.bytes() {
                tables[usize::from(byte)] |= bit;
            }
        }
        let constants = constants.start..constants.end.min(u16::MAX.into());
        let singles = if cases.is_empty() { None } else { Singles::new(shapes, start, constants) };
        if let Some(Singles { actions, groups, followers }) = &singles {
            tables.extend_from_slice(groups);
            tables.extend_from_slice(followers);
            for &action in actions {
                tables.extend_from_slice(&(action as u16).to_le_bytes());
            }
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
            Test::Class(_) => most_kinds = most_kinds.max(node.successors().len()),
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
        let mut groups = [1; 256];
        let mut followers = [1; 256];
        let mut actions = [ActionId::NONE.0; 256];
        let mut sets = Interner::default();
        let mut count = 0;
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
            for byte in own.bytes() {
                followers[usize::from(byte)] |= group;
            }
            for byte in bytes.bytes() {
                actions[usize::from(byte)] = action.0;
                groups[usize::from(byte)] = group;
            }
            count += bytes.count();
        }
        (count >= LEAST_SINGLES).then_some(Self { actions, groups, followers })
    }
}
