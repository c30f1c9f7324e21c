//! From bytes in any cutting to text: UTF-8, or UTF-16 with a byte order mark.

use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;

use super::buffer::{Buffer, Fault};
use crate::EncodingFault;

/// Takes the place of each invalid byte of UTF-8, which keeps later offsets right.
const SUBSTITUTE: char = '\x1A';

#[derive(Clone, Copy, Debug, Default)]
enum Encoding {
    #[default]
    Undecided,
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

#[derive(Debug, Default)]
pub struct Decoder {
    text: String,
    encoding: Encoding,
    /// The start of a character whose other bytes have not arrived.
    incomplete: Vec<u8>,
    faults: VecDeque<Fault>,
}

impl Decoder {
    /// Decodes what it can of `bytes`, and keeps the rest as incomplete.
    fn decode(&mut self, bytes: &[u8]) {
        if let Encoding::Undecided = self.encoding {
            self.encoding = match bytes {
                [] | [0xFE | 0xFF] => Encoding::Undecided,
                [0xFF, 0xFE, ..] => Encoding::Utf16(u16::from_le_bytes),
                [0xFE, 0xFF, ..] => Encoding::Utf16(u16::from_be_bytes),
                _ => Encoding::Utf8,
            };
        }
        let rest = match self.encoding {
            Encoding::Undecided => bytes,
            Encoding::Utf8 => self.decode_utf8(bytes),
            Encoding::Utf16(unit) => self.decode_utf16(bytes, unit),
        };
        self.incomplete.extend_from_slice(rest);
    }

    fn decode_utf8<'a>(&mut self, mut bytes: &'a [u8]) -> &'a [u8] {
        // Setting a cut character aside first lets the usual chunk be validated once.
        let is_cut = |tail: &[u8]| {
            core::str::from_utf8(tail)
                .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
        };
        let cut = (bytes.len().saturating_sub(3)..bytes.len()).find(|&at| is_cut(&bytes[at..]));
        let rest;
        (bytes, rest) = bytes.split_at(cut.unwrap_or(bytes.len()));
        if let Ok(text) = core::str::from_utf8(bytes) {
            self.text.push_str(text);
            return rest;
        }
        for chunk in bytes.utf8_chunks() {
            self.text.push_str(chunk.valid());
            if !chunk.invalid().is_empty() {
                let after_zero = self.text.ends_with('\0');
                let cause =
                    if after_zero { EncodingFault::NotText } else { EncodingFault::LegacyEncoding };
                self.reject(SUBSTITUTE, chunk.invalid().len(), cause);
            }
        }
        rest
    }

    fn decode_utf16<'a>(&mut self, bytes: &'a [u8], unit: fn([u8; 2]) -> u16) -> &'a [u8] {
        let mut whole = &bytes[..bytes.len() & !1];
        if whole.last_chunk().is_some_and(|&last| (0xD800..0xDC00).contains(&unit(last))) {
            whole = &whole[..whole.len() - 2];
        }
        for decoded in
            char::decode_utf16(whole.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])))
        {
            match decoded {
                Ok(c) => self.text.push(c),
                Err(_) => {
                    self.reject(char::REPLACEMENT_CHARACTER, 1, EncodingFault::UnpairedSurrogate)
                }
            }
        }
        &bytes[whole.len()..]
    }

    fn reject(&mut self, placeholder: char, count: usize, cause: EncodingFault) {
        let start = self.text.len();
        self.text.extend(core::iter::repeat_n(placeholder, count));
        self.faults.push_back(Fault { range: start..self.text.len(), cause });
    }
}

impl Buffer for Decoder {
    type Text = str;

    #[inline]
    fn text(&self) -> &str {
        &self.text
    }

    fn append(&mut self, mut chunk: &[u8]) {
        // Complete a cut character first, a byte at a time.
        while let (false, [byte, rest @ ..]) = (self.incomplete.is_empty(), chunk) {
            let mut joined = core::mem::take(&mut self.incomplete);
            joined.push(*byte);
            self.decode(&joined);
            chunk = rest;
        }
        self.decode(chunk);
    }

    fn discard(&mut self, count: usize) {
        self.text.drain(..count);
        for Fault { range, .. } in &mut self.faults {
            *range = range.start - count..range.end - count;
        }
    }

    fn close(&mut self) {
        match (self.encoding, core::mem::take(&mut self.incomplete).len()) {
            (_, 0) => {}
            (Encoding::Utf16(_), _) => {
                self.reject(char::REPLACEMENT_CHARACTER, 1, EncodingFault::Truncated)
            }
            (Encoding::Utf8, count) => self.reject(SUBSTITUTE, count, EncodingFault::Truncated),
            (Encoding::Undecided, count) => {
                self.reject(SUBSTITUTE, count, EncodingFault::LegacyEncoding)
            }
        }
    }

    #[inline]
    fn fault(&self) -> Option<&Fault> {
        self.faults.front()
    }

    fn take_fault(&mut self) -> Option<Fault> {
        self.faults.pop_front()
    }
}
