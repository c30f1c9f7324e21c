//! Spans in eight bytes each.

use alloc::vec::Vec;
use core::ops::Range;

/// A list of spans at any offsets. It keeps their low halves, and notes where a high half changes.
#[derive(Clone, Debug, Default)]
pub struct Spans {
    low: Vec<[u32; 2]>,
    /// Each index from which the high halves are others, with those. They are 0 at first.
    changes: Vec<(usize, [u32; 2])>,
    last_high: [u32; 2],
}

impl Spans {
    pub const CELL_BYTES: usize = size_of::<[u32; 2]>();

    #[inline(always)]
    pub fn with_capacity(count: usize) -> Self {
        Self { low: Vec::with_capacity(count), changes: Vec::new(), last_high: [0; 2] }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.low.len()
    }

    /// Panics if there is no such index.
    #[inline]
    pub fn get(&self, index: usize) -> Range<usize> {
        let changed = &self.changes[..self.changes.partition_point(|&(from, _)| from <= index)];
        let low = self.low[index];
        let high = changed.last().map_or([0; 2], |&(_, high)| high);
        let offset = |end: usize| (u64::from(high[end]) << 32 | u64::from(low[end])) as usize;
        offset(0)..offset(1)
    }

    #[inline(always)]
    pub fn push(&mut self, Range { start, end }: Range<usize>) {
        if high(start | end) | self.last_high[0] | self.last_high[1] != 0 {
            self.note([high(start), high(end)]);
        }
        self.low.push([start as u32, end as u32]);
    }

    #[cold]
    fn note(&mut self, high: [u32; 2]) {
        if core::mem::replace(&mut self.last_high, high) != high {
            self.changes.push((self.low.len(), high));
        }
    }

    /// Appends spans that are given as offsets from `base`.
    #[inline(always)]
    pub fn extend(&mut self, base: usize, starts: &[u16], ends: &[u16]) {
        let spans = starts.iter().zip(ends);
        if [high(base), high(base.saturating_add(u16::MAX.into()))] == [self.last_high[0]; 2]
            && self.last_high[0] == self.last_high[1]
        {
            let low = |offset: u16| base as u32 + u32::from(offset);
            self.low.extend(spans.map(|(&start, &end)| [low(start), low(end)]));
        } else {
            let whole = |offset: u16| base + usize::from(offset);
            spans.for_each(|(&start, &end)| self.push(whole(start)..whole(end)));
        }
    }

    /// To make room in.
    #[cfg(feature = "rayon")]
    pub fn cells(&mut self) -> &mut Vec<impl Send + use<>> {
        &mut self.low
    }

    pub fn reserve_exact(&mut self, count: usize) {
        self.low.reserve_exact(count);
    }

    pub fn shrink_to_fit(&mut self) {
        self.low.shrink_to_fit();
    }
}

#[inline(always)]
fn high(offset: usize) -> u32 {
    (offset as u64 >> 32) as u32
}

#[cfg(target_pointer_width = "64")]
#[test]
fn spans_cross_every_multiple_of_4_gib() {
    let mut spans = Spans::default();
    let mut expected = Vec::new();
    for base in [0, (1 << 32) - 5, 1 << 32, (3 << 32) - 1, 7, usize::MAX - 9] {
        spans.extend(base, &[0, 4, 9], &[2, 8, 9]);
        expected.extend([base..base + 2, base + 4..base + 8, base + 9..base + 9]);
    }
    assert_eq!(Vec::from_iter((0..spans.len()).map(|index| spans.get(index))), expected);
}
