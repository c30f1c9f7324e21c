//! An error with its source line and a caret.

use std::cell::{Cell, RefCell};
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexer_core::Location;

/// How much of the input is kept for excerpts, at least.
const KEPT: usize = 1 << 20;

/// Keeps the latest bytes of an input, since a stream does not.
#[derive(Default)]
pub struct Recorder {
    /// The offset of the first, and the bytes.
    recent: RefCell<(usize, Vec<u8>)>,
    is_utf16: Cell<bool>,
}

struct Recording<'a, R>(&'a Recorder, R);

impl<R: Read> Read for Recording<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.1.read(buffer)?;
        let (base, bytes) = &mut *self.0.recent.borrow_mut();
        if bytes.len() > 2 * KEPT {
            *base += bytes.drain(..KEPT).len();
        }
        bytes.extend(&buffer[..count]);
        if *base == 0 {
            self.0.is_utf16.set(matches!(bytes[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]));
        }
        Ok(count)
    }
}

impl Recorder {
    pub fn record<R: Read>(&self, input: R) -> impl Read {
        Recording(self, input)
    }

    /// The report for an error at `span`, in an item at `location`. There is none if its line is gone.
    pub fn excerpt(
        &self,
        name: &Path,
        location: Location,
        span: Range<usize>,
        message: &str,
    ) -> Option<String> {
        let (base, bytes) = &*self.recent.borrow();
        // Spans count UTF-16 as decoded, which can be followed only from the start.
        let decoded = self.is_utf16.get().then(|| decode_utf16(bytes));
        let bytes = decoded
            .as_ref()
            .map_or(Some(&bytes[..]), |text| (*base == 0).then_some(text.as_bytes()))?;
        let (before, rest) = bytes.split_at_checked(span.start.checked_sub(*base)?)?;
        let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let (before, rest) = (before.rsplit(is_line_end).next()?, rest.split(is_line_end).next()?);
        let (culprit, after) = rest.split_at(span.len().min(rest.len()));
        let [before, culprit, after] = [before, culprit, after].map(String::from_utf8_lossy);
        let before = before.trim_start_matches('\u{feff}');
        let (line, path) = ([before, &culprit, &after].concat(), name.display().to_string());
        let caret = AnnotationKind::Primary.span(before.len()..before.len() + culprit.len());
        let snippet =
            Snippet::source(&line).line_start(location.line).path(&path).annotation(caret);
        Some(Renderer::plain().render(&[Level::ERROR.primary_title(message).element(snippet)]))
    }
}

fn decode_utf16(bytes: &[u8]) -> String {
    let unit = if bytes.starts_with(&[0xFF]) { u16::from_le_bytes } else { u16::from_be_bytes };
    String::from_utf16_lossy(
        &bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>(),
    )
}

#[test]
fn the_caret_is_under_the_error_in_every_encoding() {
    use lexer_core::Lexer;

    let text = "\u{feff}int\r\né = @;\n";
    for input in [text.into(), text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>()]
    {
        let recorder = Recorder::default();
        let mut reader = crate::languages::Rust::lex_reader(recorder.record(&input[..]));
        reader.nth(3);
        let excerpt =
            recorder.excerpt(Path::new("a.rs"), reader.location(), reader.span(), "wrong").unwrap();
        assert_eq!(excerpt, "error: wrong\n --> a.rs:2:5\n  |\n2 | é = @;\n  |     ^");
    }
}
