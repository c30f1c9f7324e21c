//! The DFA of a mode as a transducer, which never stops.
//!
//! Where the DFA would stop, the transducer puts out a *mark*, which is the action of the match that
//! has ended, and goes on as from the start state. If no match ends just there, the mark is [`HARD`].
//! The derive builds the tables, and its module `transducer` works through an example.

#![allow(unsafe_code)]

use core::sync::atomic::{AtomicBool, Ordering};

use crate::tables::Side;
use crate::vector::{BLOCK, Blocks, Half, Rows, Simd, opaque_word};

/// How many stretches of a window run in step.
pub const LANES: usize = 8;
/// How many bytes before its stretch a lane begins.
pub const WARM_UP: usize = BLOCK;

/// No token begins here.
pub const NONE: u8 = 0;
/// The transducer does not know the token that comes before this mark.
pub const HARD: u8 = 255;

#[derive(Debug)]
pub struct Tables {
    /// The class of each byte below 128.
    pub low_classes: Rows,
    /// That of the others by their high nibble, after eight zeros. A byte that continues a character
    /// has a class that changes no state.
    pub high_classes: Half,
    /// From this byte on, the class is found in the grammar's alphabet instead.
    pub looked_up_from: Option<u8>,
    pub class_count: u8,
    /// Four little-endian bytes for each state and class: the mark, and above it the index of the
    /// next state's *row*. If `is_paired`, there is a cell for each two classes, with two marks.
    pub cells: &'static [u8],
    pub is_paired: bool,
    /// Whether each mark comes a byte late.
    pub is_delayed: bool,
    /// The first row, by the [`Side`] before the token.
    pub starts: [u32; Side::COUNT as usize],
    pub quote: Option<Quote>,
    pub has_skips: bool,
}

/// A class that opens and closes strings, and that nothing else can hold.
#[derive(Clone, Copy, Debug)]
pub struct Quote {
    pub class: u8,
    /// The class that keeps it from closing a string, or else one that no byte has.
    pub escape: u8,
    /// The row for the inside of a string.
    pub row: u32,
}

#[derive(Debug)]
pub struct Transducer {
    tables: Tables,
    /// Set once each cell is known to name a row of the table.
    is_checked: AtomicBool,
}

impl Transducer {
    pub const fn new(tables: Tables) -> Self {
        Self { tables, is_checked: AtomicBool::new(false) }
    }

    #[inline(always)]
    pub(super) fn tables(&self) -> &Tables {
        &self.tables
    }

    /// Turns classes into marks, in place. `buffer` has `WARM_UP` bytes and then a stretch for each
    /// lane, whose length is `LANE` unless that is 0. A lane begins in its row of `guesses`, and leaves no marks while it warms up.
    /// The first lane needs no warm-up, as its guess is certain.
    ///
    /// Returns whether each later lane was warmed up to the state in which the lane before it ended.
    /// Only hand-written tables can give `None`.
    #[inline(always)]
    pub(super) fn run<const LANE: usize>(
        &self,
        simd: Simd,
        buffer: &mut [u8],
        guesses: [u32; LANES],
    ) -> Option<[bool; LANES - 1]> {
        match self.tables.is_paired {
            false => simd.run(
                #[inline(always)]
                || self.run_by::<LANE, 1>(simd, buffer, guesses),
            ),
            true => simd.run(
                #[inline(always)]
                || self.run_by::<LANE, 2>(simd, buffer, guesses),
            ),
        }
    }

    #[inline(always)]
    fn run_by<const LANE: usize, const STEP: usize>(
        &self,
        simd: Simd,
        buffer: &mut [u8],
        guesses: [u32; LANES],
    ) -> Option<[bool; LANES - 1]> {
        const { assert!(LANE.is_multiple_of(BLOCK)) };
        let len = match LANE {
            0 => buffer.len().saturating_sub(WARM_UP) / (LANES * BLOCK) * BLOCK,
            _ => LANE,
        };
        let cells: &[[u8; 4]] = self.tables.cells.as_chunks().0;
        let last_row = self.last_row(STEP)?;
        if guesses.iter().any(|&row| row as usize > last_row) {
            return None;
        }
        let buffer = buffer.get_mut(..WARM_UP + LANES * len)?;
        let class_count = self.tables.class_count;
        for block in buffer.as_chunks_mut().0 {
            let classes = simd.limit(block, class_count - 1);
            *block = if STEP == 2 { simd.pair(&classes, class_count) } else { classes };
        }
        let step = |row: usize, input: &[u8]| {
            let column = match *input {
                [low, high] => usize::from(u16::from_le_bytes([low, high])),
                _ => usize::from(input[0]),
            };
            // SAFETY: the row is a guess or comes from a cell, and neither is past `last_row`. The
            // column is within a row, as it has been limited above and no mark has replaced it yet.
            let cell = u32::from_le_bytes(*unsafe { cells.get_unchecked(row + column) });
            // With the shift in a whole register, the step needs no copy of the cell.
            opaque_word(cell as usize)
        };

        let mut rows = guesses.map(|row| row as usize);
        for at in 0..WARM_UP / STEP {
            each_lane!(|lane| if lane > 0 {
                rows[lane] =
                    step(rows[lane], &buffer[lane * len + at * STEP..][..STEP]) >> (8 * STEP);
            });
        }
        let warmed = rows;
        for at in 0..len / STEP {
            each_lane!(|lane| {
                let bytes = &mut buffer[WARM_UP + lane * len + at * STEP..][..STEP];
                let cell = step(rows[lane], bytes);
                bytes.copy_from_slice(&cell.to_le_bytes()[..STEP]);
                rows[lane] = cell >> (8 * STEP);
            });
        }
        Some(core::array::from_fn(|lane| rows[lane] == warmed[lane + 1]))
    }

    /// The greatest index at which a whole row fits, if no cell names a later one.
    #[inline(always)]
    fn last_row(&self, step: usize) -> Option<usize> {
        let cells: &[[u8; 4]] = self.tables.cells.as_chunks().0;
        let class_count = usize::from(self.tables.class_count);
        if class_count == 0 || step == 2 && class_count >= 128 {
            return None;
        }
        let last_row = cells.len().checked_sub(class_count.pow(step as u32))?;
        if !self.is_checked.load(Ordering::Relaxed) {
            let greatest = cells.iter().fold(0, |most, &cell| most.max(u32::from_le_bytes(cell)));
            if (greatest >> (8 * step)) as usize > last_row {
                return None;
            }
            self.is_checked.store(true, Ordering::Relaxed);
        }
        Some(last_row)
    }
}

/// Writes the body out for each lane, so that the rows stay in registers at any level of optimization.
macro_rules! each_lane {
    (|$lane:ident| $body:expr) => {
        each_lane!($lane $body; 0 1 2 3 4 5 6 7)
    };
    ($lane:ident $body:expr; $($index:literal)*) => {$({
        let $lane: usize = $index;
        $body;
    })*};
}
use each_lane;

#[test]
fn tables_that_lead_outside_themselves_are_refused() {
    let Some(simd) = Simd::detect() else { return };
    let run = |cells: &'static [u8], class_count, is_paired, guess| {
        let transducer = Transducer::new(Tables {
            low_classes: [[0; 16]; 8],
            high_classes: [0; 16],
            looked_up_from: None,
            class_count,
            cells,
            is_paired,
            is_delayed: false,
            starts: [0; _],
            quote: None,
            has_skips: false,
        });
        let mut buffer = [200; WARM_UP + LANES * BLOCK];
        transducer.run::<BLOCK>(simd, &mut buffer, [guess; LANES]).map(|_| buffer[WARM_UP])
    };
    assert_eq!(run(&[6, 0, 0, 0, 7, 0, 0, 0], 2, false, 0), Some(7));
    assert_eq!(run(&[6, 0, 0, 0, 7, 0, 0, 0], 2, false, 1), None);
    assert_eq!(run(&[6, 0, 0, 0, 7, 1, 0, 0], 2, false, 0), None);
    assert_eq!(run(&[6, 0, 0, 0, 7, 0, 0, 0], 2, true, 0), None);
    assert_eq!(run(&[6, 0, 0, 0], 0, false, 0), None);
}
