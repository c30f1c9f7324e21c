//! What the passes of a batch need of an instruction set.

/// The bytes of a block. A mask has a bit for each, with the first byte's lowest.
pub const BLOCK: usize = 32;

pub type Block = [u8; BLOCK];

/// Sixteen bytes, or eight words. Only little-endian targets have blocks.
pub type Half = [u8; 16];

/// A value for each byte below 128.
pub type Rows = [Half; 8];

/// A value of this type proves that the processor has the instructions.
pub trait Blocks: Copy {
    fn detect() -> Option<Self>;

    /// Compiles `task` with the instructions enabled, in a frame of its own. It must be inlined.
    fn run<R>(self, task: impl FnOnce() -> R) -> R;

    /// Writes what `rows` have for each byte, or 0 from 128 on. Returns whether there were such bytes.
    fn translate(self, blocks: &[Block], rows: &Rows, values: &mut [Block]) -> bool;
    /// Adds to each of `values` what `cells` has for the high nibble of its byte.
    fn add_by_nibble(self, block: &Block, cells: &Half, values: &Block) -> Block;
    /// Each byte, or `most` if that is less.
    fn limit(self, block: &Block, most: u8) -> Block;
    /// For each two bytes, the word `first * radix + second`. All three must be below 128.
    fn pair(self, block: &Block, radix: u8) -> Block;
    fn equal(self, block: &Block, byte: u8) -> u32;
    fn at_least(self, block: &Block, least: u8) -> u32;

    /// The bytes at `indices`, each of which is below 16, or else 128 for a zero.
    fn shuffle(self, bytes: &Half, indices: &Half) -> Half;
    /// The wrapping sum of each two words.
    fn add_words(self, words: &Half, others: &Half) -> Half;
    /// A bit for each word that equals `word`.
    fn equal_words(self, words: &Half, word: u16) -> u8;
}

/// Eight copies of `word`.
#[inline(always)]
pub fn words(word: u16) -> Half {
    to_half(&[word; 8])
}

#[allow(unsafe_code)]
#[inline(always)]
pub fn to_half(words: &[u16; 8]) -> Half {
    // SAFETY: both types have 16 bytes of integers.
    unsafe { core::mem::transmute::<[u16; 8], Half>(*words) }
}

#[allow(unsafe_code)]
#[inline(always)]
pub fn to_words(half: &Half) -> [u16; 8] {
    // SAFETY: both types have 16 bytes of integers.
    unsafe { core::mem::transmute::<Half, [u16; 8]>(*half) }
}

#[test]
fn each_operation_agrees_with_a_loop_over_the_bytes() {
    use core::array::from_fn;

    let Some(simd) = super::Simd::detect() else { return };
    let mask = |test: &dyn Fn(usize) -> bool| (0..BLOCK).map(|at| u32::from(test(at)) << at).sum();
    let word = |bytes: &[u8], at: usize| u16::from_le_bytes([bytes[2 * at], bytes[2 * at + 1]]);
    let rows: Rows = from_fn(|row| from_fn(|column| (row * 16 + column) as u8 ^ 0xA5));
    for first in 0..=u8::MAX {
        let block: Block = from_fn(|at| first.wrapping_add(at as u8 / 3 * 23));
        let mut values = [[0; BLOCK]];
        assert_eq!(simd.translate(&[block], &rows, &mut values), !block.is_ascii());
        assert_eq!(values[0], block.map(|byte| if byte < 128 { byte ^ 0xA5 } else { 0 }));
        let sums = block.map(|byte| rows[0][usize::from(byte >> 4)] + 1);
        assert_eq!(simd.add_by_nibble(&block, &rows[0], &[1; BLOCK]), sums);
        assert_eq!(simd.limit(&block, 200), block.map(|byte| byte.min(200)));
        assert_eq!(simd.equal(&block, 69), mask(&|at| block[at] == 69));
        assert_eq!(simd.at_least(&block, 192), mask(&|at| block[at] >= 192));

        let small = block.map(|byte| byte % 128);
        let paired = simd.pair(&small, 127);
        for (at, &[high, low]) in small.as_chunks().0.iter().enumerate() {
            assert_eq!(word(&paired, at), u16::from(high) * 127 + u16::from(low));
        }

        let half: Half = from_fn(|at| block[2 * at]);
        let indices = half.map(|byte| if byte % 5 == 0 { 128 } else { byte % 16 });
        let picked = indices.map(|index| half.get(usize::from(index)).copied().unwrap_or(0));
        assert_eq!(simd.shuffle(&half, &indices), picked);
        let sums = simd.add_words(&half, &words(0x80F0));
        assert!((0..8).all(|at| word(&sums, at) == word(&half, at).wrapping_add(0x80F0)));
        let sought = word(&half, usize::from(first % 8));
        let equal = mask(&|at| at < 8 && word(&half, at) == sought);
        assert_eq!(u32::from(simd.equal_words(&half, sought)), equal);
    }
}
