//! The benchmarks. Each prints Markdown tables.

mod builds;
mod chart;
mod linear;
mod measure;
mod ours;
mod speed;
mod streams;

use std::process::ExitCode;

const USAGE: &str = "\
usage: lexer-bench [COMMAND]

  speed [CHART.svg]  throughput against the peers (the default)
  unseen             the same on other files, to check that gains carry over
  variants           streams and the other backends
  huge               a stream of 5 GB, and its peak memory
  linear             inputs that make longest match quadratic
  builds             build times and memory
  sizes              binary sizes";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        [] | ["speed"] => speed::run(false, None),
        ["speed", chart] => speed::run(false, Some(chart)),
        ["unseen"] => speed::run(true, None),
        ["variants"] => streams::variants(),
        ["huge"] => streams::huge(),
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
