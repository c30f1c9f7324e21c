//! The passes in order, compiled once for each instruction set.

use crate::runtime::batch::entries::{BLOCKS, Entries, View, WINDOW, append};
use crate::runtime::batch::hard::Hard;
use crate::runtime::batch::kinds;
use crate::runtime::batch::masks::Masks;
use crate::runtime::batch::passes::Passes;
use crate::runtime::batch::words::Words;
use crate::runtime::goto::Input;
use crate::runtime::vector::{BLOCK, Blocks, Task};

/// Scans the window that begins at `base`, which is before the end of the input.
pub struct Fill<'a> {
    pub passes: &'a Passes,
    pub input: Input<'a>,
    pub base: usize,
    pub entries: &'a mut Entries,
}

pub struct Filled {
    pub count: usize,
    /// How many matches the goto code had to find.
    pub hard: usize,
}

impl Task for Fill<'_> {
    type Output = Filled;

    #[inline(always)]
    fn run<B: Blocks>(self, vectors: B) -> Filled {
        let Self { passes, input, base, entries } = self;
        let (rest, mut padded) = (&input.bytes()[base..], None);
        let view: &View = rest.first_chunk().unwrap_or_else(|| {
            let view = padded.insert([0; WINDOW + BLOCK]);
            view[..rest.len()].copy_from_slice(rest);
            view
        });
        let len = rest.len().min(WINDOW);
        let blocks = len.div_ceil(BLOCK);

        let (mut masks, mut hard) = (Masks::EMPTY, Hard::EMPTY);
        masks.find(vectors, passes, view, blocks);
        hard.scan(passes, &mut masks, input, base, len);
        let (mut count, before) = positions(vectors, &mut masks, &hard, blocks, entries);

        let mut indices = [0; WINDOW + BLOCK];
        let words = kinds::find(vectors, passes, view, entries, count, &mut indices);
        (passes.hash)(Words {
            indices: &indices[..words],
            entries,
            view,
            unhashed: passes.unhashed,
        });

        for &[start, action] in hard.tokens() {
            let (block, bit) = (usize::from(start) / BLOCK % BLOCKS, usize::from(start) % BLOCK);
            let index = before[block] + (masks.starts[block] & !(!0 << bit)).count_ones() as usize;
            entries.actions[index % WINDOW] = action;
        }
        if let Some(last) = hard.last {
            (entries.starts[count], entries.ends[count]) = (last.start, last.end);
            entries.actions[count] = last.action;
            count += 1;
        }
        Filled { count, hard: hard.scans }
    }
}

/// Puts the hard tokens in the place of the candidates that they cover, and lists all. Returns
/// their number, and how many start before each block.
#[inline(always)]
fn positions<B: Blocks>(
    vectors: B,
    masks: &mut Masks,
    hard: &Hard,
    blocks: usize,
    entries: &mut Entries,
) -> (usize, [usize; BLOCKS]) {
    let (mut started, mut ended, mut is_covered, mut before) = (0, 0, 0_u64, [0; BLOCKS]);
    for (block, before) in before.iter_mut().enumerate().take(blocks) {
        let cover = vectors.prefix_xor(hard.toggles[block]) ^ is_covered.wrapping_neg();
        let ends = masks.ends[block] & !(cover << 1 | is_covered) | hard.ends[block];
        masks.starts[block] = masks.starts[block] & !cover | hard.starts[block];
        (is_covered, *before) = (cover >> 63, started);
        append(vectors, masks.starts[block], block, &mut entries.starts, &mut started);
        append(vectors, ends, block, &mut entries.ends, &mut ended);
    }
    (ended, before)
}
