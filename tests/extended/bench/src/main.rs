//! The benchmarks. Each prints Markdown tables.

#![recursion_limit = "256"]

mod batches;
mod builds;
mod captures;
mod chart;
mod dependents;
mod editing;
mod linear;
mod measure;
mod ours;
mod parallel;
mod speed;
mod streams;
mod styles;

use std::process::ExitCode;

use lexer_peers::callbacks;

const USAGE: &str = "\
usage: lexer-bench [COMMAND]

  styles             grammars as people write them, on small files (the default)
  speed [CHART.svg]  unit variants on large files, against all peers
  unseen             the same on other files, to check that gains carry over
  dependents         the lexers of four published crates, on logos and on lexer-logos
  batches [unseen]   `batched` and `Tokens`, at each width of vector
  captures           named groups, against the regex crate and re2c
  parallel           `Tokens::parallel` on 100 MB
  editing            edits of a `Document`
  variants           streams and the other backends
  huge               a stream of 5 GB and its peak memory, and `Tokens` past 4 GiB
  linear             inputs that make longest match quadratic
  builds             build times and memory
  sizes              binary sizes";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        [] | ["styles"] => styles::run(),
        ["dependents"] => dependents::run(),
        ["batches"] => batches::run(false),
        ["batches", "unseen"] => batches::run(true),
        ["captures"] => captures::run(),
        ["parallel"] => parallel::run(),
        ["editing"] => editing::run(),
        ["speed"] => speed::run(false, None),
        ["speed", chart] => speed::run(false, Some(chart)),
        ["unseen"] => speed::run(true, None),
        ["variants"] => streams::variants(),
        ["huge"] => {
            streams::huge();
            batches::huge();
        }
        ["linear"] => linear::run(),
        ["builds"] => builds::times(),
        ["sizes"] => builds::sizes(),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
