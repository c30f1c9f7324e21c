//! The kinds of input.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// What a lexer reads. Derived lexers read `str` or `[u8]`.
#[allow(clippy::len_without_is_empty, reason = "the methods are those of logos")]
pub trait Source {
    /// A part of it.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Its length in bytes.
    fn len(&self) -> usize;

    /// The bytes at `offset`, if there are enough.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, if both its ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must give `Some` for it.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the caller has checked the range")
    }

    /// The byte at `offset`, as before 0.16.
    ///
    /// # Panics
    ///
    /// If there is none.
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is within the source")
    }

    /// The same as [`read_byte`](Self::read_byte).
    ///
    /// # Safety
    ///
    /// `offset` must be below the length.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read_byte(offset)
    }

    /// The first boundary from `index` on.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether a part can begin or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;
}

/// Implements the methods that `str` and `[u8]` have alike.
macro_rules! parts {
    () => {
        type Slice<'a> = &'a Self;

        #[inline]
        fn len(&self) -> usize {
            Self::len(self)
        }

        #[inline]
        fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
            C::from_slice(AsRef::<[u8]>::as_ref(self).get(offset..)?)
        }
    };
}

impl Source for str {
    parts!();

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&Self> {
        lexer_core::runtime::text_part(self, range)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&at| self.is_char_boundary(at)).unwrap_or(self.len())
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    parts!();

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// A fixed number of bytes: `u8`, or `&[u8; N]`. An impl needs one of the two functions.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// How many.
    const SIZE: usize;

    /// The chunk at `ptr`.
    ///
    /// # Safety
    ///
    /// It must point to [`SIZE`](Self::SIZE) bytes that can be read for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller vouches for these bytes.
        let bytes = unsafe { core::slice::from_raw_parts(ptr, Self::SIZE) };
        Self::from_slice(bytes).expect("a chunk is made of `SIZE` bytes")
    }

    /// The chunk at the start of `s`, if that is long enough.
    #[cfg(not(feature = "forbid_unsafe"))]
    fn from_slice(s: &'source [u8]) -> Option<Self> {
        // SAFETY: the slice has `SIZE` bytes, and lives for `'source`.
        (s.len() >= Self::SIZE).then(|| unsafe { Self::from_ptr(s.as_ptr()) })
    }

    /// The chunk at the start of `s`, if that is long enough.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(s: &'source [u8]) -> Option<Self>;
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(s: &'source [u8]) -> Option<Self> {
        s.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(s: &'source [u8]) -> Option<Self> {
        s.first_chunk()
    }
}
