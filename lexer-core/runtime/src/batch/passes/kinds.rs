//! The last pass: the action of each token, without a branch.
//!
//! Every token is hashed, since that is cheaper than asking whether it could be a key.
//!
//! ```text
//! copy           if    x     <=      #.5     ;
//! by hash        If    .     AtMost  .       .
//! by first byte  Name  Name  Less    Number  Semicolon    for the tokens that are no key
//! ```

use core::hint::select_unpredictable;

use super::masks::Text;
use crate::batch::entries::{Entries, WINDOW};
use crate::batch::tables::Passes;
use crate::vector::avx2::Avx2;
use crate::vector::opaque;

const KEY_LEN: usize = 15;
/// The 16 bytes from an offset `gap` keep all but the last `gap` bytes of a key.
static KEPT: [u8; 256 + 16] = {
    let mut kept = [0; 256 + 16];
    *kept.first_chunk_mut().unwrap() = [u8::MAX; KEY_LEN];
    kept
};

/// Gives `count` entries their actions. `by_first_byte` has those of the tokens that are no key.
#[inline(always)]
pub fn find(
    avx2: Avx2,
    passes: &Passes,
    text: &Text,
    by_first_byte: &[u16; 256],
    entries: &mut Entries,
    count: usize,
) {
    let (starts, actions) = (&entries.starts[..count], &mut entries.actions[..count]);
    if passes.keys.is_some() {
        // For now, each action's cell holds how much shorter than a key its token is.
        for ((gap, &start), &end) in actions.iter_mut().zip(starts).zip(&entries.ends[..count]) {
            *gap = (KEY_LEN as u16).saturating_sub(end.wrapping_sub(start));
        }
    }
    for (action, &start) in actions.iter_mut().zip(starts) {
        let (token, gap) = (&text[usize::from(start) % WINDOW..], usize::from(*action as u8));
        let mut found = u32::from(by_first_byte[usize::from(token[0])]);
        if let (Some(keys), Some(token), Some(kept)) =
            (&passes.keys, token.first_chunk(), KEPT[gap..].first_chunk())
        {
            let word = avx2.word(token, kept);
            let (key, own) = keys.candidate(word.to_integer());
            found = select_unpredictable(word.is(key), opaque(own.0), opaque(found));
        }
        *action = found as u16;
    }
}
