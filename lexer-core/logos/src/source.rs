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
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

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
            chunk(AsRef::<[u8]>::as_ref(self).get(offset..)?)
        }

        #[inline(always)]
        fn slice(&self, range: Range<usize>) -> Option<&Self> {
            self.get(range)
        }

        #[cfg(not(feature = "forbid_unsafe"))]
        #[inline]
        unsafe fn slice_unchecked(&self, range: Range<usize>) -> &Self {
            &self[range]
        }
    };
}

impl Source for str {
    parts!();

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

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the caller has checked the range")
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// A fixed number of bytes: `u8`, or `&[u8; N]`.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// How many.
    const SIZE: usize;

    /// The chunk at `ptr`.
    ///
    /// # Safety
    ///
    /// It must point to [`SIZE`](Self::SIZE) bytes that can be read for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;

    /// The chunk at the start of `s`, if that is long enough.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(s: &'source [u8]) -> Option<Self>;
}

#[inline]
fn chunk<'a, C: Chunk<'a>>(bytes: &'a [u8]) -> Option<C> {
    #[cfg(feature = "forbid_unsafe")]
    return C::from_slice(bytes);
    #[cfg(not(feature = "forbid_unsafe"))]
    // SAFETY: the slice has `SIZE` bytes, and lives for `'a`.
    (bytes.len() >= C::SIZE).then(|| unsafe { C::from_ptr(bytes.as_ptr()) })
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller vouches for one byte.
        unsafe { *ptr }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(s: &'source [u8]) -> Option<Self> {
        s.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller vouches for `N` bytes during `'source`, and bytes need no alignment.
        unsafe { &*ptr.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(s: &'source [u8]) -> Option<Self> {
        s.first_chunk()
    }
}
