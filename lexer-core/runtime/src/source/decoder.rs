//! From bytes in any cutting to text: UTF-8, or UTF-16 with a byte order mark.

use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;

use super::buffer::{Buffer, Fault};
use crate::EncodingFault;

/// This much is validated and then copied, while it is in the fastest cache.
const PIECE: usize = 2 << 10;

/// The byte order marks that are recognized only to be named.
const UNSUPPORTED_MARKS: [(&[u8], &str); 7] = [
    (b"\xFF\xFE\0\0", "UTF-32"),
    (b"\0\0\xFE\xFF", "UTF-32"),
    (b"\xF7\x64\x4C", "UTF-1"),
    (b"\xDD\x73\x66\x73", "UTF-EBCDIC"),
    (b"\x0E\xFE\xFF", "SCSU"),
    (b"\xFB\xEE\x28", "BOCU-1"),
    (b"\x84\x31\x95\x33", "GB 18030"),
];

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
    fn append_piece(&mut self, mut piece: &[u8]) {
        // Complete a cut character first, a byte at a time.
        while let (false, [byte, rest @ ..]) = (self.incomplete.is_empty(), piece) {
            let mut joined = core::mem::take(&mut self.incomplete);
            joined.push(*byte);
            self.decode(&joined);
            piece = rest;
        }
        self.decode(piece);
    }

    /// Decodes what it can of `bytes`, and keeps the rest as incomplete.
    fn decode(&mut self, mut bytes: &[u8]) {
        let may_grow = |(mark, _): &(&[u8], _)| mark.len() > bytes.len() && mark.starts_with(bytes);
        if let Encoding::Undecided = self.encoding
            && !(bytes == [0xFE] || UNSUPPORTED_MARKS.iter().any(may_grow))
        {
            bytes = self.decide(bytes);
        }
        let rest = match self.encoding {
            Encoding::Undecided => bytes,
            Encoding::Utf8 => self.decode_utf8(bytes),
            Encoding::Utf16(unit) => self.decode_utf16(bytes, unit),
        };
        self.incomplete.extend_from_slice(rest);
    }

    /// Chooses the encoding by the first bytes, and returns those that are to be decoded.
    fn decide<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        self.encoding = Encoding::Utf8;
        if let Some((mark, name)) =
            UNSUPPORTED_MARKS.iter().find(|(mark, _)| bytes.starts_with(mark))
        {
            self.reject_bytes(mark.len(), EncodingFault::UnsupportedMark(name));
            return &bytes[mark.len()..];
        }
        match bytes {
            [0xFF, 0xFE, ..] => self.encoding = Encoding::Utf16(u16::from_le_bytes),
            [0xFE, 0xFF, ..] => self.encoding = Encoding::Utf16(u16::from_be_bytes),
            _ => {}
        }
        bytes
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
                self.reject_bytes(chunk.invalid().len(), cause);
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
                Err(_) => self.reject_unit(EncodingFault::UnpairedSurrogate),
            }
        }
        &bytes[whole.len()..]
    }

    fn reject_bytes(&mut self, count: usize, cause: EncodingFault) {
        self.reject(count, count, cause);
    }

    /// Spans count UTF-16 as decoded.
    fn reject_unit(&mut self, cause: EncodingFault) {
        self.reject(char::REPLACEMENT_CHARACTER.len_utf8(), 1, cause);
    }

    fn reject(&mut self, len: usize, columns: usize, cause: EncodingFault) {
        let start = self.text.len();
        self.text.push(char::REPLACEMENT_CHARACTER);
        self.faults.push_back(Fault { range: start..self.text.len(), len, columns, cause });
    }
}

impl Buffer for Decoder {
    type Text = str;

    #[inline]
    fn text(&self) -> &str {
        &self.text
    }

    fn append(&mut self, chunk: &[u8]) {
        chunk.chunks(PIECE).for_each(|piece| self.append_piece(piece));
    }

    fn discard(&mut self, count: usize) {
        self.text.drain(..count);
        for Fault { range, .. } in &mut self.faults {
            *range = range.start - count..range.end - count;
        }
    }

    fn close(&mut self) {
        if let Encoding::Undecided = self.encoding {
            let first = core::mem::take(&mut self.incomplete);
            let rest = self.decide(&first);
            self.decode(rest);
        }
        match (self.encoding, core::mem::take(&mut self.incomplete).len()) {
            (_, 0) => {}
            (Encoding::Utf16(_), _) => self.reject_unit(EncodingFault::Truncated),
            (_, count) => self.reject_bytes(count, EncodingFault::Truncated),
        }
    }

    #[inline]
    fn faults(&self) -> impl Iterator<Item = &Fault> {
        self.faults.iter()
    }

    fn take_fault(&mut self) -> Option<Fault> {
        self.faults.pop_front()
    }
}
