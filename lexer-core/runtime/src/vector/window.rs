//! Reading 16 bytes from any offset.

#![allow(unsafe_code)]

use super::hints::read_here;

/// The `N` bytes from `at`. Safe slicing would take two comparisons, as it must
/// allow for an offset that overflows.
#[inline(always)]
pub fn window<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    if at >= if bytes.len() >= N { bytes.len() - (N - 1) } else { 0 } {
        return None;
    }
    // SAFETY: `at + N <= len` was just checked, and bytes need no alignment.
    Some(unsafe { &*bytes.as_ptr().add(at).cast() })
}

/// The last 16 bytes, if there are 8 at least. With fewer than 16, the first lanes mean nothing.
#[inline(always)]
pub fn tail(bytes: &[u8]) -> Option<[u8; 16]> {
    if let Some(&window) = bytes.last_chunk() {
        return Some(window);
    }
    let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) else {
        return None;
    };
    let missing = 16 - read_here(&bytes.len());
    let low = u64::from_le_bytes(first).wrapping_shl(8 * missing as u32);
    Some((u128::from(low) | u128::from(u64::from_le_bytes(last)) << 64).to_le_bytes())
}

/// Sixteen bytes, where 1 to 15 bytes are left, with zeros for those past the end. It needs 8 in all.
/// A shift would be quicker, but would take registers from the usual path.
#[inline(always)]
pub fn last_window(bytes: &[u8], at: usize) -> Option<[u8; 16]> {
    let padded = [tail(bytes)?, [0; 16]];
    padded.as_flattened()[at.wrapping_sub(bytes.len()) % 16..].first_chunk().copied()
}

/// The same for input of any length.
#[inline(always)]
pub fn padded_window(bytes: &[u8], at: usize) -> [u8; 16] {
    last_bytes(bytes, at).to_le_bytes()
}

/// Joins two loads that overlap. A copy would be a call, and would stall the load after it.
#[inline(never)]
fn last_bytes(bytes: &[u8], at: usize) -> u128 {
    let rest = bytes.get(at..).unwrap_or_default();
    let shift = |width: usize| 8 * (rest.len() - width);
    if rest.is_empty() {
        0
    } else if let (Some(&first), Some(&last)) = (rest.first_chunk(), rest.last_chunk()) {
        u128::from(u64::from_le_bytes(first)) | u128::from(u64::from_le_bytes(last)) << shift(8)
    } else if let (Some(&first), Some(&last)) = (rest.first_chunk(), rest.last_chunk()) {
        (u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << shift(4))
            .into()
    } else {
        let byte = |index: usize| u32::from(rest[index]) << (8 * index);
        (byte(0) | byte(rest.len() / 2) | byte(rest.len() - 1)).into()
    }
}
