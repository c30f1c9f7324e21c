//! Counts instructions with callgrind, and compares them with those recorded for this profile.
//!
//! A case gives the instructions for each token. A pair gives those of a feature over those of
//! plain rules. The argument `record` rewrites the record, and `NAME FILE` counts one case or pair
//! on that file.

mod cases;
mod pairs;

use std::process::{Command, ExitCode};
use std::{env, fs};

use cases::{CASES, Scan, input};
use pairs::PAIRS;

/// By how much a figure may pass its record.
const MARGIN: f64 = 0.03;
const RECORDED: &str = match cfg!(debug_assertions) {
    true => concat!(env!("CARGO_MANIFEST_DIR"), "/recorded-debug.txt"),
    false => concat!(env!("CARGO_MANIFEST_DIR"), "/recorded.txt"),
};
/// Set in the copy of this program that runs under callgrind.
const COUNTING: &str = "LEXER_COUNTING";

struct Entry {
    name: &'static str,
    text: String,
    scans: &'static [Scan],
}

fn entries(arguments: &[String]) -> Vec<Entry> {
    let cases =
        CASES.iter().map(|(name, pieces, scan)| (*name, *pieces, std::slice::from_ref(scan)));
    let pairs = PAIRS.iter().map(|(name, pieces, scans)| (*name, *pieces, &scans[..]));
    let entry = |(name, pieces, scans): (_, _, &'static [Scan])| match arguments {
        [wanted, file] => {
            (name == wanted).then(|| Entry { name, text: fs::read_to_string(file).unwrap(), scans })
        }
        _ => (scans.len() == 1 || !cfg!(debug_assertions)).then(|| Entry {
            name,
            text: input(pieces),
            scans,
        }),
    };
    cases.chain(pairs).filter_map(entry).collect()
}

#[unsafe(no_mangle)]
#[inline(never)]
fn counted(scan: Scan, text: &str) -> usize {
    std::hint::black_box(scan(text))
}

/// The instructions and the items of each scan, from a copy of this program.
fn measure(arguments: &[String]) -> Vec<(f64, f64)> {
    let program = env::current_exe().unwrap();
    let counts = program.with_extension("callgrind");
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--toggle-collect=counted", "--dump-after=counted"])
        .arg(format!("--callgrind-out-file={}", counts.display()))
        .arg(program)
        .args(arguments)
        .env(COUNTING, "")
        .output()
        .expect("valgrind is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let scan = |(items, index): (&str, usize)| {
        let dump = fs::read_to_string(format!("{}.{index}", counts.display())).unwrap();
        let (instructions, items) = (figure(&dump, "totals:"), items.parse().unwrap());
        assert!(instructions > items, "callgrind has not seen the scan");
        (instructions, items)
    };
    str::from_utf8(&output.stdout).unwrap().lines().zip(1..).map(scan).collect()
}

/// The number on the line that begins with `name`.
fn figure(text: &str, name: &str) -> f64 {
    let number =
        text.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')?.parse().ok());
    number.unwrap_or_else(|| panic!("no figure for `{name}`"))
}

fn main() -> ExitCode {
    let arguments = Vec::from_iter(env::args().skip(1));
    let entries = entries(&arguments);
    if env::var_os(COUNTING).is_some() {
        for Entry { text, scans, .. } in &entries {
            scans.iter().for_each(|&scan| println!("{}", counted(scan, text)));
        }
        return ExitCode::SUCCESS;
    }
    let (mut counts, mut figures) = (measure(&arguments).into_iter(), Vec::new());
    for Entry { name, text, scans } in &entries {
        let (instructions, items) = counts.next().unwrap();
        let plain = scans.get(1).map(|_| counts.next().unwrap().0);
        let own = instructions / plain.unwrap_or(items);
        let unit = if plain.is_some() { "times plain rules" } else { "for each token" };
        println!(
            "{name}: {own:.2} {unit}, and {:.1} for each byte",
            instructions / text.len() as f64
        );
        figures.push((name, own));
    }
    match &arguments[..] {
        [] => {}
        [record] if record == "record" => {
            let lines = figures.iter().map(|(name, own)| format!("{name} {own:.2}\n"));
            fs::write(RECORDED, String::from_iter(lines)).unwrap();
        }
        _ => return ExitCode::SUCCESS,
    }
    let (recorded, mut code) = (fs::read_to_string(RECORDED).unwrap(), ExitCode::SUCCESS);
    for (name, own) in figures {
        let record = figure(&recorded, name);
        if own > record * (1.0 + MARGIN) {
            println!("{name} has risen by more than {}% from {record}", 100.0 * MARGIN);
            code = ExitCode::FAILURE;
        }
    }
    code
}
