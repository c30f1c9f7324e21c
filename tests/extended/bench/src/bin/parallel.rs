//! `Tokens::parallel` against `Tokens::new`.

use std::hint::black_box;

use lexer_core::{LexError, Lexer, Tokens};
use lexer_corpus as corpus;

use lexer_bench::measure::{median, ratios, seconds, table};

lexer_bench::grammars!(streamed);

const BYTES: usize = 100_000_000;

/// `half` is where the text can be cut without a guess.
fn measure<'s, T>(name: &str, text: &'s str, half: usize)
where
    T: Send + Lexer<'s, Source = str, Extras = (), Error = LexError>,
{
    let (serial, parallel) = (Tokens::<T>::new(text), Tokens::<T>::parallel(text));
    let kinds = |(token, span): (&T, _)| (std::mem::discriminant(token), span);
    assert!(
        serial.iter().map(kinds).eq(parallel.iter().map(kinds))
            && serial.errors() == parallel.errors()
    );
    let result = serial.len() * (size_of::<T>() + 8) + size_of_val(serial.errors());
    let joining = copying_time(result);
    drop((serial, parallel));

    let time = |scan: &dyn Fn() -> [Option<Tokens<'s, T>>; 2]| {
        let mut kept = None;
        seconds(|| kept = Some(scan()))
    };
    let halves = || {
        let (first, second) = text.split_at(half);
        rayon::join(|| Some(Tokens::new(first)), || Some(Tokens::new(second))).into()
    };
    let rounds = [(); 9].map(|()| {
        [
            time(&|| [Some(Tokens::new(text)), None]),
            time(&|| [Some(Tokens::parallel(text)), None]),
            time(&halves),
        ]
    });
    let [serial, parallel, halves] =
        [0, 1, 2].map(|side| median(rounds.iter().map(|round| round[side]).collect()));
    let before = reset_peak_memory();
    drop(Tokens::<T>::parallel(text));
    ratios(
        name,
        [
            serial / parallel,
            serial / halves,
            (memory("VmHWM:") - before) / result as f64,
            joining / serial,
        ],
    );
}

/// What the one joining thread does: it copies the result from two rounds' pieces to mapped memory.
fn copying_time(bytes: usize) -> f64 {
    let (pieces, mut result) = (vec![1_u8; 8 << 20], vec![2_u8; bytes]);
    seconds(|| {
        for part in black_box(&mut result).chunks_mut(pieces.len()) {
            part.copy_from_slice(&black_box(&pieces)[..part.len()]);
        }
    })
}

/// In bytes, as Linux reports it.
fn memory(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status
        .lines()
        .find_map(|line| line.strip_prefix(field)?.split_whitespace().next()?.parse::<f64>().ok());
    kilobytes.map_or(f64::NAN, |kilobytes| 1024.0 * kilobytes)
}

/// Returns the memory in use.
fn reset_peak_memory() -> f64 {
    std::fs::write("/proc/self/clear_refs", "5").map_or(f64::NAN, |()| memory("VmRSS:"))
}

fn main() {
    let title =
        format!("`Tokens::parallel` on 100 MB and {} threads:", rayon::current_num_threads());
    table(
        &title,
        &[
            "Corpus",
            "Speed over `Tokens::new`",
            "That of two separate halves",
            "Peak memory over the result's",
            "Serial share",
        ],
    );
    let repeated = |unit: String| {
        let half = unit.repeat((BYTES / 2).div_ceil(unit.len()));
        (half.repeat(2), half.len())
    };
    let (text, half) = repeated(corpus::sqlite());
    measure::<streamed::C>("C", &text, half);
    let (text, half) = repeated(corpus::sql());
    measure::<streamed::Sql>("SQL", &text, half);
    for (name, unit) in [
        ("JSON, pretty", corpus::pretty_json()),
        ("JSON, minified", corpus::minified_json()),
        ("only quotes, so half the guesses never agree", "1".to_owned() + &"\"".repeat(BYTES / 2)),
    ] {
        let (text, half) = repeated(unit);
        measure::<streamed::Json>(name, &text, half);
    }
}
