//! The second pass: from classes to marks.
//!
//! A step of the transducer must wait for the one before it, so eight stretches of the window run in
//! step. Each lane guesses that a token begins a little before its stretch. A DFA soon forgets how it
//! began, so the lane mostly reaches its stretch in the state in which the lane before it ends. If it
//! does not, a [`SEAM`] is put there.
//!
//! ```text
//! text     éé = 1..2
//! marks    ..n_=_.!o    after a name, a blank, `=` and a blank; `1.` is no token, so `!` is hard
//! ```

use crate::batch::entries::WINDOW;
use crate::batch::transducer::{LANES, Quote, Transducer, WARM_UP};
use crate::tables::Side;
use crate::vector::{BLOCK, Blocks, Simd};

/// Like a hard mark, but the marks after it do not come from a scan that begins here.
pub const SEAM: u8 = 254;

/// The size of the window for `len` bytes. The code for each size has its offsets as constants.
pub fn window_size(len: usize) -> usize {
    len.clamp(1, WINDOW).next_multiple_of(WINDOW / 8)
}

/// Runs the transducer over a window of `size` bytes, which follows the warm-up in `buffer`.
pub fn run(
    simd: Simd,
    transducer: &Transducer,
    buffer: &mut [u8],
    size: usize,
    behind: Side,
) -> Option<()> {
    let tables = transducer.tables();
    let lane = size / LANES;
    let mut guesses = [tables.starts[usize::from(Side::OTHER.0)]; LANES];
    guesses[0] = *tables.starts.get(usize::from(behind.0))?;
    if let Some(quote) = tables.quote {
        simd.run(
            #[inline(always)]
            || guess_strings(simd, quote, buffer, lane, &mut guesses),
        );
    }
    // Without optimization, constant offsets gain nothing, and eight copies take seconds to compile.
    let agreements = if const { cfg!(unoptimized) } {
        transducer.run::<0>(simd, &mut buffer[..WARM_UP + size], guesses)
    } else {
        match lane {
            64 => transducer.run::<64>(simd, buffer, guesses),
            128 => transducer.run::<128>(simd, buffer, guesses),
            192 => transducer.run::<192>(simd, buffer, guesses),
            256 => transducer.run::<256>(simd, buffer, guesses),
            320 => transducer.run::<320>(simd, buffer, guesses),
            384 => transducer.run::<384>(simd, buffer, guesses),
            448 => transducer.run::<448>(simd, buffer, guesses),
            _ => transducer.run::<{ WINDOW / LANES }>(simd, buffer, guesses),
        }
    }?;
    for (index, agrees) in agreements.into_iter().enumerate() {
        if !agrees {
            buffer[WARM_UP + (index + 1) * lane] = SEAM;
        }
    }
    Some(())
}

/// Lets each lane that has an odd number of quotes before it begin in a string. Where only strings
/// can hold a quote, as in JSON, a wrong guess would never come right.
#[inline(always)]
fn guess_strings(simd: Simd, quote: Quote, buffer: &[u8], lane: usize, guesses: &mut [u32; LANES]) {
    let mut quotes = 0;
    let mut escapes = 0_u64;
    for (stretch, guess) in buffer.chunks(lane).zip(&mut guesses[1..]) {
        // The first block of all is the padding for the first lane's warm-up.
        let is_first = core::ptr::eq(stretch.as_ptr(), buffer.as_ptr());
        for block in &stretch.as_chunks().0[usize::from(is_first)..] {
            escapes = escapes >> BLOCK | u64::from(simd.equal(block, quote.escape)) << 1;
            quotes ^= simd.equal(block, quote.class) & !(escapes as u32);
        }
        if quotes.count_ones() % 2 == 1 {
            *guess = quote.row;
        }
    }
}
