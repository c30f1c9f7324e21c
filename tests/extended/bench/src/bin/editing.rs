//! Edits of a `Document` and a `LineIndex`, against scanning again.

use std::hint::black_box;

use lexer_core::runtime::cursor::Automaton;
use lexer_core::{Document, LexError, Lexer, LineIndex, Tokens};
use lexer_corpus as corpus;

use lexer_bench::measure::{median, row, seconds, table};

lexer_bench::grammars!(streamed);

/// The median seconds to type a letter at the end of a word, anywhere in `text`. It takes the
/// place of `overwritten` bytes. If that is 0, moving the rest of the text empties the caches.
fn edit_time<T, A>(text: &str, overwritten: usize) -> f64
where
    T: for<'s> Lexer<'s, Source = str, Extras = (), Error = LexError, Automaton = A>,
    A: Automaton,
{
    let (mut text, mut rng) = (text.to_owned(), fastrand::Rng::with_seed(1));
    let mut document = Document::<T>::new(&text);
    let mut edit = || {
        let from = rng.usize(..text.len() - 10_000);
        let at = (from..)
            .find(|&at| matches!(text.as_bytes()[at - 1..], [b'a'..=b'z', b' ' | b'(', ..]))
            .unwrap();
        let replaced = at - overwritten..at;
        text.replace_range(replaced.clone(), "x");
        seconds(|| _ = document.edit(&text, replaced, 1).unwrap())
    };
    median((0..301).map(|_| edit()).collect())
}

macro_rules! measure {
    ($name:literal, $grammar:ident, $unit:expr) => {{
        let unit = $unit.repeat(4);
        let text =
            &unit[..(2_000_000..).find(|&at| unit.as_bytes()[at..].starts_with(b"\n\n")).unwrap()];
        let scan = median(
            (0..9).map(|_| seconds(|| drop(Tokens::<streamed::$grammar>::new(text)))).collect(),
        );
        for (overwritten, how) in [(1, "overwriting"), (0, "inserting")] {
            let [edit, longer] = [1, 10]
                .map(|count| edit_time::<streamed::$grammar, _>(&text.repeat(count), overwritten));
            row([
                format!("{}, {how}", $name),
                format!("{:.1}", edit * 1e6),
                format!("{:.0}", scan / edit),
                format!("{:.2}", longer / edit),
            ]);
        }
    }};
}

/// Building an index of 4 MB against copying the text, and an edit against building.
fn line_index() {
    let (mut text, mut rng) = (corpus::sqlite(), fastrand::Rng::with_seed(1));
    text.retain(|c| c.is_ascii());
    text.truncate(4_000_000);
    let mut copy = text.clone().into_bytes();
    let copying = median(
        (0..21)
            .map(|_| seconds(|| black_box(&mut copy).copy_from_slice(text.as_bytes())))
            .collect(),
    );
    let building =
        median((0..21).map(|_| seconds(|| drop(black_box(LineIndex::new(&text))))).collect());
    let mut index = LineIndex::new(&text);
    let mut edit = || {
        let at = rng.usize(..text.len());
        text.insert(at, '\n');
        seconds(|| index.edit(&text, at..at, 1).unwrap())
    };
    let editing = median((0..301).map(|_| edit()).collect());
    table(
        "A `LineIndex` of 4 MB of ASCII:",
        &[
            "`new`, GB/s",
            "Over the speed of a copy",
            "`edit`, microseconds",
            "Times as fast as `new`",
        ],
    );
    row([0.004 / building, copying / building, editing * 1e6, building / editing]
        .map(|cell| format!("{cell:.2}")));
}

fn main() {
    line_index();
    table(
        "Typing a letter in 2 MB:",
        &["Corpus", "Microseconds", "Times as fast as `Tokens::new`", "Cost in 20 MB over that"],
    );
    measure!("C", C, corpus::sqlite());
    measure!("Rust", Rust, corpus::rust());
    measure!("SQL", Sql, corpus::sql());
}
