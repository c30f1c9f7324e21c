//! Jobs that are all lexer, against scanners written by hand.

#[path = "../../../../../lexer-core/examples/split/patterns.rs"]
mod patterns;
#[path = "../../../../../lexer-core/examples/words/segment.rs"]
mod segment;

use std::cell::RefCell;
use std::hint::black_box;

use bitcannon::{Span, regexes};
use lexer_bench::measure::{column_means, race, ratios, table, total};
use lexer_core::{Lexer, Tokens};
use patterns::{Cl100k, Gpt2, O200k};
use segment::Segment;

type Splitter<'a> = &'a dyn Fn(&str) -> u64;

/// The buffers that bitcannon keeps from call to call.
struct Buffers {
    tags: Vec<u8>,
    masks: [Vec<u64>; 3],
    spans: Vec<Span>,
}

/// One of bitcannon's splitters, given the text, its tags, three masks and the spans.
type Model = fn(&[u8], &[u8], [&mut [u64]; 3], &mut [Span]) -> usize;

fn bitcannon(model: Model, len: usize) -> impl Fn(&str) -> u64 {
    let masks = std::array::from_fn(|_| vec![0; 2 * len.div_ceil(64)]);
    let spans = vec![Span::default(); len + 1];
    let buffers = RefCell::new(Buffers { tags: vec![0; len], masks, spans });
    move |text| {
        let Buffers { tags, masks, spans } = &mut *buffers.borrow_mut();
        let tags = &mut tags[..text.len()];
        bitcannon::classify::classify(text.as_bytes(), tags);
        let [a, b, c] = masks;
        let words = text.len().div_ceil(64);
        let masks = [&mut a[..words], &mut b[..words], &mut c[..2 * words]];
        model(text.as_bytes(), tags, masks, spans) as u64
    }
}

fn stored<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> u64 {
    black_box(Tokens::<T>::new(text)).len() as u64
}

/// Our speed over theirs. Both must find as many pieces.
fn duel(ours: Splitter, theirs: Splitter, texts: &[&str]) -> f64 {
    let tasks = [ours, theirs].map(|splitter| move || total(texts, splitter));
    assert_eq!(tasks[0](), tasks[1]());
    let times = race(&[&tasks[0], &tasks[1]]);
    times[1] / times[0]
}

/// The text, cut at the first line break after each 2,000 bytes.
fn pieces(text: &str) -> Vec<&str> {
    let mut len = 0;
    let is_end = |c: char| {
        len = if len >= 2_000 && c == '\n' { 0 } else { len + c.len_utf8() };
        len == 0
    };
    text.split_inclusive(is_end).collect()
}

fn models(text: &str) -> [f64; 6] {
    let gpt2: Model =
        |text, tags, [a, b, _], spans| bitcannon::bitcannon_byte_level(text, tags, a, b, spans);
    let cl100k: Model =
        |text, tags, [a, b, _], spans| bitcannon::bitcannon_cl100k(text, tags, a, b, spans);
    let o200k: Model =
        |text, tags, [a, b, c], spans| bitcannon::bitcannon_o200k(text, tags, a, b, c, spans);
    let [gpt2, cl100k, o200k] = [gpt2, cl100k, o200k].map(|model| bitcannon(model, text.len()));
    let regex = fancy_regex::Regex::new(regexes::CL100K).unwrap();
    let by_regex = |text: &str| {
        let spans = regex.find_iter(text).map(|found| found.unwrap().range());
        black_box(Vec::from_iter(spans)).len() as u64
    };
    [
        duel(&|text| stored::<Gpt2>(text), &gpt2, &[text]),
        duel(&|text| stored::<Cl100k>(text), &cl100k, &[text]),
        duel(&|text| stored::<O200k>(text), &o200k, &[text]),
        duel(&|text| stored::<Gpt2>(text), &gpt2, &pieces(text)),
        duel(&|text| stored::<Cl100k>(text), &cl100k, &pieces(text)),
        duel(&|text| stored::<Cl100k>(text), &by_regex, &pieces(text)[..50]),
    ]
}

fn words(text: &str) -> [f64; 2] {
    let by_alyze = || {
        let mut ends = Vec::with_capacity(text.len() / 4);
        alyze::uax29::word::tokenize(text, Default::default(), |end, _| {
            ends.push(end as u32);
            true
        });
        black_box(ends).len() as u64
    };
    // alyze may have another version of Unicode, so the counts are not compared.
    let times = race(&[&|| stored::<Segment>(text), &by_alyze]);
    let folded = |text: &str| Cl100k::lex(text).spanned().fold(0, digest);
    let looped = |text: &str| {
        let mut sum = 0;
        for item in Cl100k::lex(text).spanned() {
            sum = digest(sum, item);
        }
        sum
    };
    [times[1] / times[0], duel(&folded, &looped, &[text])]
}

fn digest<E>(sum: u64, (item, span): (Result<Cl100k, E>, std::ops::Range<usize>)) -> u64 {
    sum + item.map_or(0, |piece| piece as u64 + span.len() as u64)
}

#[derive(Lexer)]
#[lexer(bytes, skip = ",")]
enum Cell {
    #[regex(br#"[^",\r\n][^,\r\n]*"#)]
    #[regex(br#""([^"]|"")*""#)]
    Field,
    #[regex(r"\r?\n")]
    End,
}

#[derive(Lexer)]
#[lexer(bytes, skip = ",")]
enum Borrowed<'s> {
    #[regex(br#"[^",\r\n][^,\r\n]*"#)]
    #[regex(br#""([^"]|"")*""#)]
    Field(&'s [u8]),
    #[regex(r"\r?\n")]
    End,
}

/// Each side counts the records, and sums the lengths of their fields.
fn csv(bytes: &[u8]) -> [f64; 2] {
    let unit = || {
        let mut reader = Cell::lex_reader(bytes);
        let mut counts = [0, 0];
        while let Some(item) = reader.next_token() {
            match item.unwrap() {
                Cell::Field => counts[1] += reader.span().len(),
                Cell::End => counts[0] += 1,
            }
        }
        black_box(counts)[0] as u64
    };
    let borrowed = || {
        let mut reader = Borrowed::lex_reader(bytes);
        let mut counts = [0, 0];
        while let Some(item) = reader.next_token() {
            match item.unwrap() {
                Borrowed::Field(field) => counts[1] += field.len(),
                Borrowed::End => counts[0] += 1,
            }
        }
        black_box(counts)[0] as u64
    };
    let theirs = || {
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(bytes);
        let mut record = csv::ByteRecord::new();
        let mut counts = [0, 0];
        while reader.read_byte_record(&mut record).unwrap() {
            counts[0] += 1;
            counts[1] += record.iter().map(<[u8]>::len).sum::<usize>();
        }
        black_box(counts)[0] as u64
    };
    assert_eq!([unit(), borrowed()], [theirs(); 2]);
    let times = race(&[&unit, &borrowed, &theirs]);
    [times[2] / times[0], times[2] / times[1]]
}

fn rows<I, const N: usize>(inputs: &[(&str, I)], measure: impl Fn(&I) -> [f64; N]) {
    let mut all = Vec::new();
    for (name, input) in inputs {
        all.push(measure(input));
        ratios(name, all[all.len() - 1]);
    }
    ratios("**geometric mean**", column_means(&all));
}

fn main() {
    let mut texts = Vec::from(lexer_corpus::prose());
    texts.push(("code", lexer_corpus::rust()));
    let columns =
        ["Text", "GPT-2", "cl100k", "o200k", "GPT-2, 2 KB", "cl100k, 2 KB", "over fancy-regex"];
    table("`Tokens::new` over bitcannon:", &columns);
    rows(&texts, |text| models(text));
    table("On prose:", &["Text", "word boundaries over alyze", "a fold over a `for` loop"]);
    rows(&texts[..6], |text| words(text));
    table("`lex_reader` over the csv crate:", &["File", "unit variants", "borrowed fields"]);
    rows(&lexer_corpus::csv(), |bytes| csv(bytes));
}
