//! A set of pairs of bytes, as a few products of sets. Vectors test a product with one bit in each
//! of two tables. The products may hold more pairs than they must, which costs only time.

use crate::ByteSet;

/// Each of the first bytes, followed by each of the second.
#[derive(Clone, Copy)]
pub struct Rectangle(pub ByteSet, pub ByteSet);

/// At most `most` rectangles that hold each byte with all of its `followers`. It merges those
/// that add the fewest pairs. A pair within one of `runs` occurs often, and so counts as many.
pub fn cover(followers: &[ByteSet], most: usize, runs: &[ByteSet]) -> Vec<Rectangle> {
    const WEIGHT_IN_RUN: usize = 100;
    let area = |Rectangle(rows, columns): Rectangle| {
        let within =
            |&run: &ByteSet| rows.intersection(run).count() * columns.intersection(run).count();
        let cells = columns.without(ByteSet::LAST_CELL).count()
            + usize::from(columns.intersects(ByteSet::LAST_CELL));
        (rows.count() * cells + WEIGHT_IN_RUN * runs.iter().map(within).sum::<usize>()) as isize
    };
    let merged = |a: Rectangle, b: Rectangle| Rectangle(a.0.union(b.0), a.1.union(b.1));
    let mut all: Vec<Rectangle> = Vec::new();
    for (byte, &own) in (0..=u8::MAX).zip(followers).filter(|(_, own)| !own.is_empty()) {
        let row = Rectangle(ByteSet::from_iter([byte]), own);
        match all.iter_mut().find(|known| known.1 == own) {
            Some(known) => *known = merged(*known, row),
            None => all.push(row),
        }
    }
    while all.len() > most {
        let areas: Vec<isize> = all.iter().copied().map(area).collect();
        // Trying only some keeps a grammar with many operators quick to build.
        let pairs = (1..all.len()).rev().take(12).flat_map(|b| (0..b).map(move |a| (a, b)));
        let Some((a, b)) =
            pairs.min_by_key(|&(a, b)| area(merged(all[a], all[b])) - areas[a] - areas[b])
        else {
            break;
        };
        all[a] = merged(all[a], all[b]);
        all.swap_remove(b);
    }
    all
}
