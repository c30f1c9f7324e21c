//! Consumers that move the item, with the default error type and with `()`.

use lexer_bench::cases::{pieces, some_c};
use lexer_bench::measure::{Duel, count_instructions, duels, table, total};
use lexer_core::{Lexer, Tokens};
use lexer_corpus as corpus;
use lexer_peers::movers;
use lexer_peers::movers::{LOGOS, Movers, NAMES};

lexer_bench::grammars!(called, streamed, unit_error);

const OURS: [(&str, [Movers; 3]); 2] = [
    ("LexError", [movers!(called::C::lex), movers!(called::Sql::lex), movers!(called::Json::lex)]),
    (
        "()",
        [
            movers!(unit_error::C::lex),
            movers!(unit_error::Sql::lex),
            movers!(unit_error::Json::lex),
        ],
    ),
];

/// `text` as files of about 2 KB.
fn files<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<&'s str> {
    let tokens = Tokens::<T>::new(text);
    let gaps = (1..tokens.len()).map(|index| tokens.span(index - 1).end..tokens.span(index).start);
    pieces(text, 2_000, gaps)
}

fn main() {
    count_instructions();
    let (c, sql, json) = (some_c(), corpus::sql(), corpus::pretty_json());
    let inputs =
        [files::<streamed::C>(&c), files::<streamed::Sql>(&sql), files::<streamed::Json>(&json)];
    for (error, ours) in OURS {
        let title =
            format!("Speed (and instructions) over logos's, with the error type `{error}`:");
        table(&title, &["Consumer", "C", "SQL", "JSON", "Mean"]);
        duels(NAMES.into_iter().enumerate().map(|(consumer, name)| {
            let duel = |language: usize| {
                let inputs = &inputs[language];
                let [ours, logos] =
                    [ours, LOGOS].map(|side| move || total(inputs, side[language][consumer]));
                Duel::new(&ours, &logos)
            };
            (name, [0, 1, 2].map(duel))
        }));
    }
}
