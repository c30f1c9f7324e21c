//! Binary search over indices.

/// The first index below `len` that fails `test`, if all that pass come first.
pub fn partition_point(len: usize, test: impl Fn(usize) -> bool) -> usize {
    let mut low = 0;
    let mut high = len;
    while low < high {
        let middle = low + (high - low) / 2;
        if test(middle) { low = middle + 1 } else { high = middle }
    }
    low
}
