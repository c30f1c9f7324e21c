//! Hints to the optimizer and the processor.

#![allow(unsafe_code)]

/// Marks a path as unlikely.
#[cold]
#[inline(always)]
pub fn cold() {}

/// Hides where `value` came from. A choice between two actions would otherwise become a branch
/// again, as the optimizer follows each to its own code.
#[inline(always)]
pub fn opaque(value: u32) -> u32 {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    {
        let mut register = u64::from(value);
        // SAFETY: the assembly is empty.
        unsafe {
            core::arch::asm!("/* {0} */", inout(reg) register, options(pure, nomem, nostack, preserves_flags))
        };
        register as u32
    }
    #[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
    value
}

/// Asks for the byte at `offset`, which need not exist, to be brought into the cache.
#[inline(always)]
pub fn prefetch(bytes: &[u8], offset: usize) {
    let _address = bytes.as_ptr().wrapping_add(offset);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: the target has the instruction, which takes any address.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address.cast())
    };
}
