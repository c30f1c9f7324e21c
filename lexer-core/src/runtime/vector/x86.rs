//! What the x86-64 instruction sets for blocks have in common.

/// Declares a type whose values prove that the processor has the given features. Without
/// `std`, it is known to have those that the build enables.
macro_rules! proof {
    ($name:ident: $($feature:tt),*) => {
        #[derive(Clone, Copy, Debug)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                #[cfg(feature = "std")]
                let is_present = $(std::is_x86_feature_detected!($feature))&&*;
                #[cfg(not(feature = "std"))]
                let is_present = cfg!(all($(target_feature = $feature),*));
                is_present.then_some(Self(()))
            }

            pub fn run<T: super::traits::Task>(self, task: T) -> T::Output {
                $(#[target_feature(enable = $feature)])*
                fn enabled<T: super::traits::Task>(proof: $name, task: T) -> T::Output {
                    task.run(proof)
                }
                // SAFETY: only `detect` makes the proof, on finding these features.
                unsafe { enabled(self, task) }
            }
        }
    };
}
pub(super) use proof;

/// Implements `Blocks` for an instruction set that shuffles 16 bytes at a time.
macro_rules! shuffling_blocks {
    (
        $name:ident, [$register:ty; $count:literal], $broadcast:path,
        $splat:ident $min:ident $shuffle:ident $sub:ident $xor:ident $and:ident $shift:ident
        $equal:ident $bits:ident; $($more:tt)*
    ) => {
        impl super::traits::Blocks for $name {
            type Block = [$register; $count];

            #[inline(always)]
            fn load(self, bytes: &[u8; 64]) -> Self::Block {
                // SAFETY: both types are 64 bytes, and every bit pattern is a valid vector.
                unsafe { core::mem::transmute::<[u8; 64], Self::Block>(*bytes) }
            }

            #[inline(always)]
            fn store(self, block: Self::Block) -> [u8; 64] {
                // SAFETY: both types are 64 bytes, without padding.
                unsafe { core::mem::transmute::<Self::Block, [u8; 64]>(block) }
            }

            /// A shuffle gives 0 for a negative index. So as 16 is taken off for each row of the
            /// table, a byte gets the rows up to its own, and their differences add up to that.
            #[inline(always)]
            fn look_up(self, mut block: Self::Block, table: &[u8; 128]) -> Self::Block {
                // SAFETY: `self` proves the instructions. A row is 16 bytes, as its vector is.
                unsafe {
                    let rows = core::mem::transmute::<[u8; 128], [__m128i; 8]>(*table);
                    for part in &mut block {
                        let (mut index, mut below) = ($min(*part, $splat(127)), $splat(0));
                        *part = below;
                        for &row in &rows {
                            let row = $broadcast(row);
                            *part = $xor(*part, $shuffle($xor(row, below), index));
                            (index, below) = ($sub(index, $splat(16)), row);
                        }
                    }
                }
                block
            }

            #[inline(always)]
            fn overlap(self, mut block: Self::Block, other: Self::Block, bits: u8) -> u64 {
                for index in 0..$count {
                    // SAFETY: `self` proves the instructions.
                    block[index] = unsafe { $and($and(block[index], other[index]), $splat(bits as i8)) };
                }
                !self.equals(block, 0)
            }

            #[inline(always)]
            fn has_bit(self, block: Self::Block, bit: u8) -> u64 {
                let mut mask = 0;
                for index in 0..$count {
                    // SAFETY: `self` proves the instructions.
                    let bits = unsafe { $bits($shift(block[index], _mm_cvtsi32_si128(7 - i32::from(bit)))) };
                    mask |= u64::from(bits as u32) << (index * 64 / $count);
                }
                mask
            }

            #[inline(always)]
            fn equals(self, mut block: Self::Block, byte: u8) -> u64 {
                for part in &mut block {
                    // SAFETY: `self` proves the instructions.
                    *part = unsafe { $equal(*part, $splat(byte as i8)) };
                }
                self.has_bit(block, 7)
            }

            $($more)*
        }
    };
}
pub(super) use shuffling_blocks;
