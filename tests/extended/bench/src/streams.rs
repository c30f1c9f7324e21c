//! Streams and backends against the default scanner in memory.

use std::hint::black_box;
use std::io::{self, Read};

use lexer_core::Lexer;
use lexer_peers::consumer::{ERROR, digest};
use lexer_peers::fold_tokens;

use crate::measure::{race, row, seconds, table};
use crate::ours::generated::{nfa, streamed, table as tabled};
use crate::speed::main_cases;

/// The three variants of a grammar.
macro_rules! variants {
    ($grammar:ident) => {
        [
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

pub fn variants() {
    table(
        "Throughput relative to `goto` in memory:",
        &["Corpus", "`goto` from a reader", "`table`", "`nfa`"],
    );
    for case in main_cases() {
        let [stream, table, nfa]: [fn(&str) -> u64; 3] = black_box(match case.grammar {
            "C" => variants!(C),
            "Rust" => variants!(Rust),
            "Sql" => variants!(Sql),
            _ => variants!(Json),
        });
        let (input, in_memory) = (&case.inputs[0], crate::ours::entry(case.grammar).inlined);
        let tasks: [&dyn Fn() -> u64; 4] =
            [&|| in_memory(input), &|| stream(&input.text), &|| table(&input.text), &|| {
                nfa(&input.text)
            }];
        assert_eq!(tasks.map(|task| task()), [in_memory(input); 4]);
        let times = race(&tasks);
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
pub fn huge() {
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
