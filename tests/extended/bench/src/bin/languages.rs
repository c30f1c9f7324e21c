//! The example's grammars against lexers that are written by hand. Each token takes a call.

use std::hint::black_box;

use lexer_bench::measure::{column_means, race, ratios, table, total};
use lexer_core::Lexer;
use lexer_corpus as corpus;
use lexer_peers::consumer::{call_next, digest};
use lexer_peers::fold_tokens;
use lexer_tests::languages::{JavaScript, Python, Rust};
use oxc_allocator::Allocator;
use oxc_parser::config::{NoTokensLexerConfig, TokensParserConfig};
use oxc_parser::{Kind, Parser};
use oxc_span::SourceType;
use ruff_python_ast::token::TokenKind;

/// Calls `next` until it gives no kind.
fn drain(mut next: impl FnMut() -> Option<(u32, std::ops::Range<usize>)>) -> u64 {
    let mut tokens = std::iter::from_fn(&mut next);
    std::iter::from_fn(|| call_next(&mut tokens)).fold(0, digest)
}

fn ruff(text: &str) -> u64 {
    let mut lexer = ruff_python_parser::lexer::lex(text, ruff_python_parser::Mode::Module);
    drain(|| {
        Some(lexer.next_token())
            .filter(|&kind| kind != TokenKind::EndOfFile)
            .map(|kind| (kind as u32, 0..0))
    })
}

fn oxc(text: &str, allocator: &Allocator) -> u64 {
    let mut lexer = oxc_parser::lexer::Lexer::new_for_benchmarks(
        allocator,
        text,
        SourceType::cjs(),
        NoTokensLexerConfig,
    );
    let sum = drain(|| {
        let token =
            Some(lexer.next_token_for_benchmarks()).filter(|token| token.kind() != Kind::Eof)?;
        Some((token.kind() as u32, token.start() as usize..token.end() as usize))
    });
    assert!(lexer.errors().is_empty());
    sum
}

/// oxc's lexer scans a pattern only for its parser, so each becomes a string of its length.
fn without_patterns(text: &str) -> String {
    let (allocator, mut plain) = (Allocator::default(), text.to_owned());
    let parsed =
        Parser::new(&allocator, text, SourceType::cjs()).with_config(TokensParserConfig).parse();
    for token in parsed.tokens.iter().filter(|token| token.kind() == Kind::RegExp) {
        let span = token.start() as usize..token.end() as usize;
        plain.replace_range(span.clone(), &format!("'{}'", "x".repeat(span.len() - 2)));
    }
    plain
}

fn duel(name: &str, ours: &dyn Fn() -> u64, theirs: &dyn Fn() -> u64) -> [f64; 1] {
    let times = race(&[ours, theirs]);
    ratios(name, [times[1] / times[0]]);
    [times[1] / times[0]]
}

fn main() {
    table("Speed over the lexer written by hand:", &["Input", "Ratio"]);
    let library = corpus::python_library().into_iter().filter(|(path, _)| !path.contains("/test"));
    let files: Vec<String> = library.map(|(_, text)| text).collect();
    let python = |text: &str| fold_tokens!(Python::lex(text), call_next, 0, digest);
    duel("Python's library, over ruff", &|| total(&files, python), &|| total(&files, ruff));

    let (text, rustc) = (
        lexer_peers::consumer::Text::new(corpus::rust()),
        lexer_peers::peers("Rust").pop().unwrap(),
    );
    duel(
        "syn, over rustc",
        &|| fold_tokens!(Rust::lex(black_box(&text.text)), call_next, 0, digest),
        &|| (rustc.called)(&text),
    );

    let rows = corpus::javascript().into_iter().map(|(name, text)| {
        let text = without_patterns(&text);
        let ours = || fold_tokens!(JavaScript::lex(black_box(&text)), call_next, 0, digest);
        duel(&format!("{name}, over oxc"), &ours, &|| oxc(black_box(&text), &Allocator::default()))
    });
    ratios("**geometric mean of JavaScript**", column_means(&Vec::from_iter(rows)));
}
