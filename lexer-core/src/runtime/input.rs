//! The input as vectors read it, with one comparison for each bounds check.
//! Safe slicing takes two, as it must allow for an offset that overflows.

#![allow(unsafe_code)]

pub const BLOCK: usize = 64;
/// A block, and room to read 16 bytes from its end.
const BLOCK_WINDOW: usize = BLOCK + 16;

/// The last 16 bytes of an input, then 16 zeros. Reading the end from here keeps
/// calls and byte loops out of the generated code, however short the input.
#[derive(Clone, Copy)]
pub(crate) struct Tail([u8; 32]);

impl Tail {
    pub const EMPTY: Self = Self([0; 32]);

    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        let mut tail = Self::EMPTY;
        match bytes.last_chunk::<16>() {
            Some(last) => tail.0[..16].copy_from_slice(last),
            None => tail.0[16 - bytes.len()..16].copy_from_slice(bytes),
        }
        tail
    }
}

#[derive(Clone, Copy)]
pub struct Input<'a> {
    bytes: &'a [u8],
    tail: &'a Tail,
}

impl<'a> Input<'a> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'a [u8], tail: &'a Tail) -> Self {
        Self { bytes, tail }
    }

    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// The 16 bytes from `at`, with zeros for those past the end.
    #[inline(always)]
    pub(super) fn window(self, at: usize) -> &'a [u8; 16] {
        if at < self.bytes.len().saturating_sub(15) {
            // SAFETY: `at + 16 <= len` was just checked, and bytes need no alignment.
            return unsafe { &*self.bytes.as_ptr().add(at).cast() };
        }
        cold();
        let offset = 16_usize.saturating_sub(self.bytes.len().saturating_sub(at));
        self.tail.0[offset..].first_chunk().unwrap_or(&[0; 16])
    }

    /// What `table` has for the byte at `at`.
    #[inline(always)]
    pub fn select(self, at: usize, table: &[u8; 256]) -> Option<u8> {
        Some(table[*self.bytes.get(at)? as usize])
    }

    /// The width of the character of several bytes at `at`.
    #[inline(always)]
    pub fn character_width(self, at: usize) -> usize {
        let lead = self.bytes.get(at).copied().unwrap_or(0);
        2 + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
    }
}

/// The bytes that the sieve works on.
#[derive(Clone, Copy)]
pub struct Block<'a>(pub(super) &'a [u8; BLOCK_WINDOW]);

/// Where a block is. It holds the offset just after, which is at least `BLOCK_WINDOW`.
#[derive(Clone, Copy)]
pub(super) struct BlockPosition(usize);

impl BlockPosition {
    #[inline(always)]
    pub const fn new(offset: usize) -> Self {
        Self(offset.saturating_add(BLOCK_WINDOW))
    }

    #[inline(always)]
    pub fn offset(self) -> usize {
        self.0 - BLOCK_WINDOW
    }

    #[inline(always)]
    pub fn block(self, bytes: &[u8]) -> Option<Block<'_>> {
        if self.0 > bytes.len() {
            return None;
        }
        // SAFETY: the block starts at 0 or later by the invariant, and ends
        // within `bytes` as was just checked. Bytes need no alignment.
        Some(Block(unsafe { &*bytes.as_ptr().add(self.offset()).cast() }))
    }
}

/// Marks a path as unlikely.
#[cold]
#[inline(always)]
pub(super) fn cold() {}
