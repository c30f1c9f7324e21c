//! Runs in a build that is not optimized. There each vector instruction is a call, and testing a
//! byte at a time is faster.
//!
//! Only the scanner's quick turn uses this. The other paths, and all long runs, go through the
//! vector code, so tests in a debug build still cover what is released.

/// A cell for each byte: `#` if a run passes over it, and otherwise `.`.
pub type RunSet = [u8; 256];

const MOST_BYTES: usize = 128;

/// The offset at which the run over `set` from `at` stops, if that is near and before the end.
#[inline]
pub fn plain_run(bytes: &[u8], mut at: usize, set: &RunSet) -> Option<usize> {
    let end = if at + MOST_BYTES < bytes.len() { at + MOST_BYTES } else { bytes.len() };
    while at < end {
        if set[bytes[at] as usize] == b'.' {
            return Some(at);
        }
        at += 1;
    }
    None
}
