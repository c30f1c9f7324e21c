//! Builds and runs one benchmark. Each prints Markdown tables.

use std::process::{Command, ExitCode};

const USAGE: &str = "\
usage: lexer-bench [COMMAND]

  styles             grammars as people write them, on small files (the default)
  consumers          `collect`, `peekable` and a parser's current token
  speed [CHART.svg]  unit variants on large files, against all peers
  unseen             the same on other files, to check that gains carry over
  dependents [speed] six published lexers on logos and on lexer-logos; `speed` omits build times
  languages          Python and JavaScript, against ruff's and oxc's lexers
  profiles           debug builds, builds for size, `backend = table` and short inputs
  batches [unseen]   `Tokens`, `batched` and folds
  text               splitting prose and reading CSV, against bitcannon, alyze, fancy-regex and csv
  scripts            `next` on prose in several scripts, against logos
  values             decoding strings and integers, against serde_json
  captures           named groups, against the regex crate and re2c
  parallel           `Tokens::parallel` on 100 MB
  editing            edits of a `Document` and a `LineIndex`
  variants           streams and the other backends
  huge               a stream of 5 GB and its peak memory, and `Tokens` past 4 GiB
  linear             inputs that make longest match quadratic
  builds [large]     build times and memory; `large` times grammars with many modes, closers or classes
  sizes              binary sizes";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
    // The program, the feature that builds its peers, and its arguments.
    let (program, feature, arguments) = match arguments[..] {
        [] => ("styles", "styles", &[][..]),
        [name @ ("styles" | "consumers" | "captures" | "languages" | "text")] => {
            (name, name, &[][..])
        }
        ["speed", ..] => ("speed", "large", &arguments[1..]),
        ["batches", ..] => ("batches", "batches", &arguments[1..]),
        ["profiles"] => ("profiles", "large", &[][..]),
        ["dependents", "speed"] => ("dependents", "", &arguments[1..]),
        ["unseen"] => ("speed", "large", &arguments[..]),
        ["builds", "large"] => ("builds", "", &arguments[1..]),
        ["huge"] => ("variants", "", &arguments[..]),
        ["sizes"] => ("builds", "", &arguments[..]),
        [
            name @ ("dependents" | "parallel" | "editing" | "variants" | "linear" | "builds"
            | "values" | "scripts"),
        ] => (name, "", &[][..]),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::FAILURE;
        }
    };
    let features = format!("{feature} {}", if cfg!(feature = "lexgen") { "lexgen" } else { "" });
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let profiles = if program == "profiles" {
        &["dev", "opt-1", "small", "release"][..]
    } else {
        &["release"]
    };
    let run = |profile: &&str| {
        if profiles.len() > 1 {
            println!("\nProfile `{profile}`");
        }
        let status = Command::new(env!("CARGO"))
            .args(["run", "--profile", profile, "--manifest-path", manifest, "--bin", program])
            .args(["--features", &features, "--"])
            .args(arguments)
            .status();
        status.is_ok_and(|status| status.success())
    };
    if profiles.iter().all(run) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
