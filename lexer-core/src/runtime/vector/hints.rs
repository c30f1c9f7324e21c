//! Hints to the optimizer.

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
