//! Streams and backends against the default scanner in memory.

use std::hint::black_box;
use std::io::{self, Read};

use lexer_bench::cases::main_cases;
use lexer_core::{Lexer, Tokens};
use lexer_peers::consumer::{ERROR, digest};
use lexer_peers::fold_tokens;

use lexer_bench::measure::{race, row, seconds, table};

lexer_bench::grammars!(inlined, nfa, streamed, tabled);

/// A grammar in memory, and its three variants.
macro_rules! variants {
    ($grammar:ident) => {
        [
            |text| fold_tokens!(inlined::$grammar::lex(text), Iterator::next, 0, digest),
            |text| {
                let (mut reader, mut state) = (streamed::$grammar::lex_reader(text.as_bytes()), 0);
                while let Some(item) = reader.next_token() {
                    state =
                        digest(state, (item.map_or(ERROR, |token| token as u32), reader.span()));
                }
                state
            },
            |text| fold_tokens!(tabled::$grammar::lex(text), Iterator::next, 0, digest),
            |text| fold_tokens!(nfa::$grammar::lex(text), Iterator::next, 0, digest),
        ]
    };
}

fn main() {
    if std::env::args().any(|argument| argument == "huge") {
        huge_stream();
        return huge_tokens();
    }
    table(
        "Throughput relative to `goto` in memory:",
        &["Corpus", "`goto` from a reader", "`table`", "`nfa`"],
    );
    for case in main_cases() {
        let scans: [fn(&str) -> u64; 4] = black_box(match case.grammar {
            "C" => variants!(C),
            "Rust" => variants!(Rust),
            "Sql" => variants!(Sql),
            _ => variants!(Json),
        });
        let text = &case.inputs[0].text;
        let tasks = scans.map(|scan| move || scan(text));
        assert_eq!(tasks.map(|task| task()), [tasks[0](); 4]);
        let times = race(&tasks.each_ref().map(|task| task as _));
        row([case.name.to_owned()]
            .into_iter()
            .chain(times[1..].iter().map(|time| format!("{:.2}", times[0] / time))));
    }
}

const LINE: &[u8] = b"{\"name\": \"a string of some length\", \"values\": [1, 2.5, null]}\n";

/// Whole copies of `LINE`.
struct Lines {
    left: usize,
}

impl Read for Lines {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = (buffer.len() / LINE.len()).min(self.left);
        buffer.chunks_exact_mut(LINE.len()).take(count).for_each(|line| line.copy_from_slice(LINE));
        self.left -= count;
        Ok(count * LINE.len())
    }
}

/// Run this in a process of its own, as it reports the peak memory.
fn huge_stream() {
    #[derive(Lexer)]
    #[lexer(skip = r"\s+")]
    enum Token {
        #[regex(r#""[^"]*"|[a-z0-9.]+|[\[\]{:,]"#)]
        Other,
        #[token("}")]
        Close,
    }
    let lines = 5_000_000_000_usize.div_ceil(LINE.len());
    let (mut reader, mut closed) = (Token::lex_reader(Lines { left: lines }), 0);
    let time = seconds(|| {
        while let Some(item) = reader.next_token() {
            if let Token::Close = item.unwrap() {
                closed += 1;
                assert_eq!(reader.span().end, closed * LINE.len() - 1);
            }
        }
    });
    assert_eq!((closed, reader.location().line), (lines, lines + 1));
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim);
    println!(
        "\n{} bytes passed in {time:.1} s with the right offsets. Peak memory: {peak}.",
        reader.span().end
    );
}

/// Checks the offsets of `Tokens` on 4.5 GB.
fn huge_tokens() {
    let line = format!("[1, \"{}\"]\n", "x".repeat(4_000));
    let text = line.repeat(4_500_000_000 / line.len());
    let time = seconds(|| {
        let tokens = Tokens::<streamed::Json>::new(&text);
        assert_eq!((tokens.len(), tokens.errors().len()), (5 * text.len() / line.len(), 0));
        for (index, start) in (0..text.len()).step_by(line.len()).enumerate() {
            assert_eq!(tokens.span(5 * index + 3), start + 4..start + line.len() - 2);
            assert_eq!(tokens.index_at(start + 1), Some(5 * index + 1));
        }
    });
    println!("\n`Tokens` had the right offsets for {} bytes, in {time:.1} s.", text.len());
}
