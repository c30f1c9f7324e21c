//! The passes in order, compiled once for each instruction set. The third is here.
//!
//! ```text
//! text     if x<=2.5;
//! toggles  ......1..1    from `hard`
//! cover    ......111.    their prefix XOR
//! starts   1..11.1..1    the candidates outside the cover, and the hard token: 0 3 4 6 9
//! ends     ..1.1.1..11   the same for ends: 2 4 6 9 10
//! ```

use crate::batch::entries::{BLOCKS, Entries, View, WINDOW, append};
use crate::batch::hard::Hard;
use crate::batch::kinds;
use crate::batch::masks::Masks;
use crate::batch::passes::Passes;
use crate::batch::words::Words;
use crate::goto::Input;
use crate::vector::{BLOCK, Blocks, Task};

/// Scans the window that begins at `base`.
pub struct Fill<'a> {
    pub passes: &'a Passes,
    pub input: Input<'a>,
    pub base: usize,
    pub entries: &'a mut Entries,
}

#[derive(Default)]
pub struct Filled {
    pub count: usize,
    /// How many matches the goto code had to find.
    pub hard: usize,
    /// How many bytes it may have read for them. Only a debug build counts these.
    pub read: usize,
}

impl Task for Fill<'_> {
    type Output = Filled;

    #[inline(always)]
    fn run<B: Blocks>(self, vectors: B) -> Filled {
        let Self { passes, input, base, entries } = self;
        let view: Option<&View> = input.bytes().get(base..).and_then(<[u8]>::first_chunk);
        let Some(view) = view else { return Filled::default() };

        let (mut masks, mut hard) = (Masks::EMPTY, Hard::EMPTY);
        masks.find(vectors, passes, view);
        hard.scan(passes, &mut masks, input, base);
        let (mut count, before) = positions(vectors, &mut masks, &hard, entries);

        let marks = &kinds::find(vectors, passes, view, entries, count);
        (passes.hash)(Words { marks, entries, view, unhashed: passes.unhashed });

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
        Filled { count, hard: hard.scans, read: hard.read }
    }
}

/// Puts the hard tokens in the place of the candidates that they cover, and lists all. Returns
/// their number, and how many start before each block.
#[inline(always)]
fn positions<B: Blocks>(
    vectors: B,
    masks: &mut Masks,
    hard: &Hard,
    entries: &mut Entries,
) -> (usize, [usize; BLOCKS]) {
    let (mut started, mut ended, mut is_covered, mut before) = (0, 0, 0_u64, [0; BLOCKS]);
    for (block, before) in before.iter_mut().enumerate() {
        let cover = vectors.prefix_xor(hard.toggles[block]) ^ is_covered.wrapping_neg();
        let ends = masks.ends[block] & !(cover << 1 | is_covered) | hard.ends[block];
        masks.starts[block] = masks.starts[block] & !cover | hard.starts[block];
        (is_covered, *before) = (cover >> 63, started);
        append(vectors, masks.starts[block], block, &mut entries.starts, &mut started);
        append(vectors, ends, block, &mut entries.ends, &mut ended);
    }
    (ended, before)
}
