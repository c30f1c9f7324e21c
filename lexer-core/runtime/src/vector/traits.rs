//! What an instruction set must provide.

/// Up to 16 bytes in lanes. A test marks lanes, in a way that the implementation chooses.
pub trait Vector: Copy {
    const LANES: usize;

    /// Takes the first `LANES` of `bytes`.
    fn load(bytes: &[u8; 16]) -> Self;
    fn or(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn equals(self, byte: u8) -> Self;
    /// Requires `low <= high`, and fewer than 256 values between them.
    fn within(self, low: u8, high: u8) -> Self;
    /// The first lane that is marked, or unmarked if `marked` is false.
    fn first(self, marked: bool) -> Option<usize>;
    /// A bit for each lane that is marked.
    fn bits(self) -> u16;

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self::load(&[byte; 16])
    }
}
