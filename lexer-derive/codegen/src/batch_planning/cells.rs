//! Gives each byte that begins an operator of two bytes one of 16 cells.
//!
//! A vector looks up 16 cells at once. A byte's cell is its low nibble plus an offset that is
//! chosen for its high nibble, modulo 16.

use crate::ByteSet;
use lexer_automata::sorted::sort_by_rank;

#[derive(Default)]
pub struct Cells {
    /// By high nibble.
    pub offsets: [u8; 8],
    pub firsts: [Option<u8>; 16],
}

impl Cells {
    /// `seconds` has the bytes that may follow each. Where two bytes cannot be kept apart, the one
    /// with fewer of those gets no cell.
    pub fn new(seconds: &[ByteSet; 128]) -> Self {
        let weight = |byte: Option<u8>| byte.map_or(0, |byte| seconds[usize::from(byte)].count());
        let row =
            |high: u8| (16 * high..16 * high + 16).filter(move |&byte| weight(Some(byte)) > 0);
        let cell = |byte: u8, offset: u8| usize::from(byte + offset) % 16;
        let (mut cells, mut rows) = (Self::default(), Vec::from_iter(0..8));
        sort_by_rank(&mut rows, |&high| -(row(high).count() as i64));
        for high in rows {
            let loss = |&offset: &u8| -> usize {
                row(high)
                    .map(|byte| weight(cells.firsts[cell(byte, offset)]).min(weight(Some(byte))))
                    .sum()
            };
            let offset = (0..16).min_by_key(loss).unwrap_or(0);
            cells.offsets[usize::from(high)] = offset;
            for byte in row(high) {
                let first = &mut cells.firsts[cell(byte, offset)];
                if weight(Some(byte)) > weight(*first) {
                    *first = Some(byte);
                }
            }
        }
        cells
    }
}
