//! Hints to the optimizer.

#![allow(unsafe_code)]

use core::mem::MaybeUninit;

/// Marks a path as unlikely.
#[cold]
#[inline(always)]
pub fn cold() {}

/// Reads a value on the path that needs it. The optimizer would otherwise read it before the
/// loop around that path, however rare it is.
#[inline(always)]
pub fn read_here<V: Copy>(value: &V) -> V {
    // SAFETY: a reference is valid for reads.
    unsafe { core::ptr::read_volatile(value) }
}

/// Hides where `value` came from. A choice between two actions would otherwise become a branch
/// again, as the optimizer follows each to its own code.
#[inline(always)]
pub fn opaque(value: u32) -> u32 {
    if usize::BITS < u32::BITS { value } else { opaque_word(value as usize) as u32 }
}

/// The same for a whole register, which also hides that its high bits are zero.
#[inline(always)]
pub fn opaque_word(value: usize) -> usize {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    {
        let mut register = value as u64;
        // SAFETY: the assembly is empty.
        unsafe {
            core::arch::asm!("/* {0} */", inout(reg) register, options(pure, nomem, nostack, preserves_flags))
        };
        register as usize
    }
    #[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
    value
}

/// Moves `value` word by word, so that the optimizer keeps what it is merged with in registers.
/// It would otherwise copy all of an item around a token of one byte, in pieces that overlap.
#[inline(always)]
pub fn by_words<V>(value: V) -> V {
    type Word = MaybeUninit<usize>;
    // Alignment does not imply the size: on AVR, a word has two bytes and is aligned to one.
    let is_few_words = const {
        align_of::<V>() >= align_of::<Word>()
            && size_of::<V>().is_multiple_of(size_of::<Word>())
            && size_of::<V>() <= 8 * size_of::<Word>()
    };
    if !is_few_words {
        return value;
    }
    let from = MaybeUninit::new(value);
    let mut to = MaybeUninit::<V>::uninit();
    // SAFETY: both are aligned for words, and have a whole number of them. A `Word` holds any
    // bytes, padding and pointers too. `to` gets all of `from`, which is not dropped.
    unsafe {
        for index in 0..size_of::<V>() / size_of::<Word>() {
            let word = from.as_ptr().cast::<Word>().add(index).read_volatile();
            to.as_mut_ptr().cast::<Word>().add(index).write(word);
        }
        to.assume_init()
    }
}
