//! `Tokens::parallel` against `Tokens::new`.

use std::time::Duration;

use lexer_core::{LexError, Lexer, Tokens};
use lexer_corpus as corpus;

use crate::measure::{median, ratios, seconds, table};
use crate::ours::generated::streamed;

const BYTES: usize = 100_000_000;

fn measure<T>(name: &str, unit: &str)
where
    T: Send + for<'s> Lexer<'s, Source = str, Extras = (), Error = LexError>,
{
    let text = unit.repeat(BYTES.div_ceil(unit.len()));
    let (serial, parallel) = (Tokens::<T>::new(&text), Tokens::<T>::parallel(&text));
    let kinds = |(token, span): (&T, _)| (std::mem::discriminant(token), span);
    assert!(
        serial.iter().map(kinds).eq(parallel.iter().map(kinds))
            && serial.errors() == parallel.errors()
    );
    let result = serial.len() * (size_of::<T>() + 8) + size_of_val(serial.errors());
    let joining = joining_time(&serial);
    drop((serial, parallel));

    let time = |scan: fn(&str) -> Tokens<'_, T>| {
        let mut tokens = None;
        seconds(|| tokens = Some(scan(&text)))
    };
    let rounds =
        [(); 7].map(|()| [time(|text| Tokens::new(text)), time(|text| Tokens::parallel(text))]);
    let [serial, parallel] =
        [0, 1].map(|side| median(rounds.iter().map(|round| round[side]).collect()));
    let before = reset_peak_memory();
    drop(Tokens::<T>::parallel(&text));
    ratios(
        name,
        [
            serial / parallel,
            (memory("VmHWM:") - before) / result as f64,
            joining.as_secs_f64() / serial,
        ],
    );
}

/// What the one joining thread must do at least: append all arrays, a piece at a time, to new memory.
fn joining_time<'s, T: Lexer<'s>>(tokens: &Tokens<'s, T>) -> Duration {
    let (piece, start) = ([1_u8; 1 << 16], std::time::Instant::now());
    let arrays = [size_of::<T>(), 4, 4].map(|size| {
        let mut array = Vec::new();
        (0..tokens.len() * size / piece.len()).for_each(|_| array.extend_from_slice(&piece));
        array
    });
    let time = start.elapsed();
    std::hint::black_box(arrays);
    time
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

pub fn run() {
    let title =
        format!("`Tokens::parallel` on 100 MB and {} threads:", rayon::current_num_threads());
    table(
        &title,
        &["Corpus", "Speed over `Tokens::new`", "Peak memory over the result's", "Serial share"],
    );
    measure::<streamed::C>("C", &corpus::sqlite());
    measure::<streamed::Sql>("SQL", &corpus::sql());
    measure::<streamed::Json>("JSON, pretty", &corpus::pretty_json());
    measure::<streamed::Json>("JSON, minified", &corpus::minified_json());
    measure::<streamed::Json>(
        "only quotes, so half the guesses never agree",
        &("1".to_owned() + &"\"".repeat(BYTES)),
    );
}
