//! A transducer as the runtime's cells, of four little-endian bytes each.

use lexer_automata::Mark;

use super::{FIRST_UNMARKED_ACTION, Table};

/// The runtime's marks for a match that the scanner must find by itself, and for a hard one.
const HOLE: u8 = 4;
const HARD: u8 = 255;

impl Table {
    pub(super) fn cells(&self) -> Vec<u8> {
        if self.is_paired { self.paired_cells() } else { self.single_cells(1) }
    }

    /// A cell for each step, with the next row above `marks` bytes, of which the last is its mark.
    fn single_cells(&self, marks: u32) -> Vec<u8> {
        let row_len = self.row_len() as u32;
        let mut bytes = vec![0; 4 * self.transducer.steps.len()];
        let mut rest = &mut bytes[..];
        for &(next, mark) in &self.transducer.steps {
            let cell = ((next * row_len) << 8 | self.byte(mark) as u32) << (8 * (marks - 1));
            // A slice pattern takes no call in an unoptimized macro.
            let [a, b, c, d, others @ ..] = rest else { break };
            [*a, *b, *c, *d] =
                [cell as u8, (cell >> 8) as u8, (cell >> 16) as u8, (cell >> 24) as u8];
            rest = others;
        }
        bytes
    }

    /// The cells after a first step are the row of its target, with the first step's mark added.
    fn paired_cells(&self) -> Vec<u8> {
        let seconds = self.single_cells(2);
        let row_bytes = 4 * self.transducer.columns;
        let mut bytes = Vec::with_capacity(4 * self.cell_count());
        for &(middle, mark) in &self.transducer.steps {
            let start = bytes.len();
            bytes.extend_from_slice(&seconds[middle as usize * row_bytes..][..row_bytes]);
            let mark = self.byte(mark);
            let mut rest = if mark == 0 { &mut [] } else { &mut bytes[start..] };
            while let [first, _, _, _, others @ ..] = rest {
                *first = mark;
                rest = others;
            }
        }
        bytes
    }

    #[inline(always)]
    fn byte(&self, mark: Mark) -> u8 {
        match mark {
            Mark::None => 0,
            Mark::Hard => HARD,
            Mark::Match(action) if action.0 >= self.first_closing => HARD,
            Mark::Match(action) if action.0 >= FIRST_UNMARKED_ACTION => HOLE,
            Mark::Match(action) => action.0 as u8,
        }
    }
}
