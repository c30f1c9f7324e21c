//! Vectors of 32 bytes, for batches.
//!
//! Every value of a type in this module proves that the processor has AVX2 and the instructions
//! that came with it, because each is made from an [`Avx2`] or from another such value.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{BitAnd, BitOr};

/// Proof that the processor has the instructions.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

/// `T`, since this target can have batches.
pub type WithAvx2<T> = T;

macro_rules! features {
    ($($feature:tt),*) => {
        impl Avx2 {
            /// Without `std`, the processor is known to have only what the build enables.
            #[inline]
            pub fn detect() -> Option<Self> {
                #[cfg(feature = "std")]
                let is_present = $(std::is_x86_feature_detected!($feature))&&*;
                #[cfg(not(feature = "std"))]
                let is_present = cfg!(all($(target_feature = $feature),*));
                is_present.then_some(Self(()))
            }

            /// Compiles `task` with the instructions enabled. For that, it must be inlined.
            #[inline(always)]
            pub fn run<R>(self, task: impl FnOnce() -> R) -> R {
                #[inline(never)]
                $(#[target_feature(enable = $feature)])*
                fn enabled<R>(task: impl FnOnce() -> R) -> R {
                    task()
                }
                // SAFETY: only `detect` makes the proof, on finding these features.
                unsafe { enabled(task) }
            }
        }
    };
}
features!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq");

/// For each byte, the positions of its bits.
static POSITIONS: [u64; 256] = {
    let (mut table, mut byte) = ([0; 256], 1_usize);
    while byte < 256 {
        table[byte] = table[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    table
};

impl Avx2 {
    #[inline(always)]
    pub fn load(self, bytes: &[u8; 32]) -> Bytes {
        // SAFETY: both types have 32 bytes, and every bit pattern is a valid vector.
        Bytes(unsafe { transmute::<[u8; 32], __m256i>(*bytes) })
    }

    #[inline(always)]
    pub fn splat(self, byte: u8) -> Bytes {
        self.load(&[byte; 32])
    }

    /// The first bytes of `text`, and zeros where `kept` has them.
    #[inline(always)]
    pub fn word(self, text: &[u8; 16], kept: &[u8; 16]) -> Word {
        // SAFETY: `self` proves the instruction.
        Word(unsafe { _mm_and_si128(half(text), half(kept)) })
    }

    /// Each bit becomes the parity of those up to it: a carry-less product with all ones.
    #[inline(always)]
    pub fn prefix_xor(self, mask: u64) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (mask, ones) = (_mm_cvtsi64_si128(mask as i64), _mm_set1_epi8(-1));
            _mm_cvtsi128_si64(_mm_clmulepi64_si128::<0>(mask, ones)) as u64
        }
    }

    /// Writes `base` plus the position of each bit of `mask`. The later cells get any value.
    #[inline(always)]
    pub fn positions(self, mask: &u64, base: u16, cells: &mut [u16; 64]) {
        // SAFETY: `self` proves the instructions. The reads stay within the eight bytes of the
        // mask, and are volatile only because loads are cheaper than shifts. At most 56 bits come
        // before a byte of the mask, so its eight cells are within the 64.
        unsafe {
            let (mut next, mut base) = (cells.as_mut_ptr(), _mm_set1_epi16(base as i16));
            for index in 0..8 {
                let byte = usize::from((&raw const *mask).cast::<u8>().add(index).read_volatile());
                let positions = _mm_cvtepu8_epi16(_mm_cvtsi64_si128(POSITIONS[byte] as i64));
                _mm_storeu_si128(next.cast(), _mm_add_epi16(positions, base));
                next = next.add(byte.count_ones() as usize);
                base = _mm_add_epi16(base, _mm_set1_epi16(8));
            }
        }
    }

    /// Asks for the byte at `offset`, which need not exist, to be brought into the cache.
    #[inline(always)]
    pub fn prefetch(self, bytes: &[u8], offset: usize) {
        // SAFETY: `self` proves the instruction, which takes any address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(offset).cast()) };
    }
}

#[inline(always)]
fn half(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: both types have 16 bytes, and every bit pattern is a valid vector.
    unsafe { transmute::<[u8; 16], __m128i>(*bytes) }
}

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub struct Word(__m128i);

impl Word {
    #[inline(always)]
    pub fn to_integer(self) -> u128 {
        // SAFETY: both types have 16 bytes, without padding.
        unsafe { transmute::<__m128i, u128>(self.0) }
    }

    #[inline(always)]
    pub fn is(self, bytes: &[u8; 16]) -> bool {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let difference = _mm_xor_si128(self.0, half(bytes));
            _mm_testz_si128(difference, difference) != 0
        }
    }
}

/// Thirty-two bytes. A comparison gives all ones in the lanes where it holds.
#[derive(Clone, Copy)]
pub struct Bytes(__m256i);

macro_rules! lane_by_lane {
    ($($visibility:vis $name:ident = $instruction:ident),*) => {$(
        #[inline(always)]
        $visibility fn $name(self, other: Self) -> Self {
            // SAFETY: `self` proves the instruction.
            Self(unsafe { $instruction(self.0, other.0) })
        }
    )*};
}

impl Bytes {
    lane_by_lane!(pub plus = _mm256_add_epi8, pub equals = _mm256_cmpeq_epi8);
    lane_by_lane!(is_greater_signed = _mm256_cmpgt_epi8);

    /// Requires `low <= high`, and fewer than 256 values between them.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Self {
        // There is only a signed comparison, so `high` is moved to the greatest signed byte.
        let (avx2, shift) = (Avx2(()), 0x7F_u8.wrapping_sub(high));
        let below = avx2.splat(low.wrapping_add(shift).wrapping_sub(1));
        self.plus(avx2.splat(shift)).is_greater_signed(below)
    }

    #[inline(always)]
    pub fn high_nibbles(self) -> Self {
        // SAFETY: `self` proves the instruction.
        Self(unsafe { _mm256_srli_epi16::<4>(self.0) }) & Avx2(()).splat(0x0F)
    }

    /// What `table` has for the low nibble of each byte, or 0 for a byte from 128 on.
    #[inline(always)]
    pub fn look_up(self, table: &[u8; 16]) -> Self {
        // SAFETY: `self` proves the instructions.
        Self(unsafe { _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(half(table)), self.0) })
    }

    /// The top bit of each byte.
    #[inline(always)]
    pub fn bits(self) -> u32 {
        // SAFETY: `self` proves the instruction.
        unsafe { _mm256_movemask_epi8(self.0) as u32 }
    }

    #[inline(always)]
    pub fn to_array(self) -> [u8; 32] {
        // SAFETY: both types have 32 bytes, without padding.
        unsafe { transmute::<__m256i, [u8; 32]>(self.0) }
    }
}

impl BitAnd for Bytes {
    type Output = Self;

    lane_by_lane!(bitand = _mm256_and_si256);
}

impl BitOr for Bytes {
    type Output = Self;

    lane_by_lane!(bitor = _mm256_or_si256);
}

#[test]
fn operations_on_masks_agree_with_a_loop_over_the_bits() {
    let Some(avx2) = Avx2::detect() else { return };
    for mask in (0..500_u64).map(|seed| seed.wrapping_mul(0x9E37_79B9_7F4A_7C15)).chain([!0]) {
        let mut cells = [0; 64];
        avx2.positions(&mask, 128, &mut cells);
        let expected = (0..64).filter(|bit| mask >> bit & 1 == 1).map(|bit| bit + 128);
        assert!(expected.eq(cells.into_iter().take(mask.count_ones() as usize)));
        let parity = |bit: u32| u64::from((mask << (63 - bit)).count_ones() % 2) << bit;
        assert_eq!(avx2.prefix_xor(mask), (0..64).map(parity).sum());
    }
}
