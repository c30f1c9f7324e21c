//! A short piece of the input, for a message.

use core::fmt;

/// With its length, this takes no more room than an `ErrorKind` has to spare.
const MOST_BYTES: usize = 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Excerpt {
    bytes: [u8; MOST_BYTES],
    /// That of the whole text, saturating.
    len: u8,
}

impl Excerpt {
    #[cfg(feature = "alloc")]
    pub(crate) fn new(text: &[u8]) -> Self {
        let bytes = core::array::from_fn(|index| text.get(index).copied().unwrap_or(0));
        Self { bytes, len: text.len().try_into().unwrap_or(u8::MAX) }
    }
}

/// It stays on one line, and shows nothing invisibly.
impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_cut = usize::from(self.len) > MOST_BYTES;
        for chunk in self.bytes[..MOST_BYTES.min(self.len.into())].utf8_chunks() {
            for c in chunk.valid().chars() {
                if c.is_ascii_graphic() {
                    write!(f, "{c}")?
                } else {
                    write!(f, "{}", c.escape_debug())?
                }
            }
            if !is_cut {
                write!(f, "{}", chunk.invalid().escape_ascii())?;
            }
        }
        f.write_str(if is_cut { "…" } else { "" })
    }
}
