//! Counts the instructions for each token with callgrind, and compares them with `recorded.txt`.
//! The argument `record` rewrites that file.

mod cases;

use std::process::{Command, ExitCode};
use std::{env, fs};

use cases::{CASES, input};

/// By how much a count may pass its record.
const MARGIN: f64 = 0.03;
const RECORDED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/recorded.txt");

#[unsafe(no_mangle)]
#[inline(never)]
fn counted(scan: fn(&str) -> usize, text: &str) -> usize {
    std::hint::black_box(scan(text))
}

/// Runs one case in a copy of this program.
fn per_token(name: &str) -> f64 {
    let program = env::current_exe().unwrap();
    let counts = program.with_extension("callgrind");
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--toggle-collect=counted"])
        .arg(format!("--callgrind-out-file={}", counts.display()))
        .arg(program)
        .arg(name)
        .output()
        .expect("valgrind is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let tokens: f64 = str::from_utf8(&output.stdout).unwrap().trim().parse().unwrap();
    let count = figure(&fs::read_to_string(counts).unwrap(), "totals:") / tokens;
    assert!(count > 1.0, "callgrind has not seen the scan");
    count
}

/// The number on the line that begins with `name`.
fn figure(text: &str, name: &str) -> f64 {
    let number =
        text.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')?.parse().ok());
    number.unwrap_or_else(|| panic!("no figure for `{name}`"))
}

fn main() -> ExitCode {
    let argument = env::args().nth(1).unwrap_or_default();
    if let Some((_, pieces, scan)) = CASES.into_iter().find(|(name, ..)| *name == argument) {
        println!("{}", counted(scan, &input(pieces)));
        return ExitCode::SUCCESS;
    }
    let counts = CASES.map(|(name, ..)| (name, per_token(name)));
    if argument == "record" {
        fs::write(RECORDED, counts.map(|(name, count)| format!("{name} {count:.1}\n")).concat())
            .unwrap();
    }
    let (recorded, mut code) = (fs::read_to_string(RECORDED).unwrap(), ExitCode::SUCCESS);
    for (name, count) in counts {
        let record = figure(&recorded, name);
        println!("{name}: {count:.1} instructions for each token, and {record} recorded");
        if count > record * (1.0 + MARGIN) {
            println!("{name} has risen by more than {}%", 100.0 * MARGIN);
            code = ExitCode::FAILURE;
        }
    }
    code
}
