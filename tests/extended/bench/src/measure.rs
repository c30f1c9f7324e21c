//! Timing on a noisy machine, and printing the results.

use std::hint::black_box;
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::time::Instant;
use std::{env, fmt, fs};

const ROUNDS: usize = 21;
/// Set in the copy of the program that runs under callgrind.
const COUNTING: &str = "LEXER_BENCH_COUNTING";

/// The instructions of the tasks of all duels to come, last first.
static COUNTS: Mutex<Vec<f64>> = Mutex::new(Vec::new());

/// Runs this program once under callgrind, so that each [`Duel`] has its instructions too.
pub fn count_instructions() {
    if env::var_os(COUNTING).is_some() {
        return;
    }
    let program = env::current_exe().unwrap();
    let output = program.with_extension("callgrind");
    let status = Command::new("valgrind")
        .args(["--tool=callgrind", "--quiet", "--toggle-collect=counted", "--dump-after=counted"])
        .arg(format!("--callgrind-out-file={}", output.display()))
        .arg(program)
        .args(env::args_os().skip(1))
        .env(COUNTING, "")
        .stdout(Stdio::null())
        .status();
    let Ok(status) = status else { return eprintln!("install valgrind to count instructions") };
    assert!(status.success());
    let counts = (1..).map_while(|index| {
        let path = format!("{}.{index}", output.display());
        let dump = fs::read_to_string(&path).ok()?;
        fs::rename(&path, format!("{path}.read")).unwrap();
        dump.lines().find_map(|line| line.strip_prefix("totals: ")?.parse::<f64>().ok())
    });
    let mut counts: Vec<f64> = counts.collect();
    counts.reverse();
    *COUNTS.lock().unwrap() = counts;
}

#[unsafe(no_mangle)]
#[inline(never)]
fn counted(task: &dyn Fn() -> u64) -> u64 {
    black_box(task())
}

/// Our speed and our instructions, each over a peer's.
#[derive(Clone, Copy)]
pub struct Duel {
    speed: f64,
    instructions: f64,
}

impl Duel {
    /// The two must give the same result.
    pub fn new(ours: &dyn Fn() -> u64, theirs: &dyn Fn() -> u64) -> Self {
        assert_eq!(counted(ours), counted(theirs), "the tokens differ");
        let times = race(&[ours, theirs]);
        let [ours, theirs] = [(); 2].map(|()| COUNTS.lock().unwrap().pop().unwrap_or(f64::NAN));
        Self { speed: times[1] / times[0], instructions: ours / theirs }
    }

    pub fn mean(duels: &[Self]) -> Self {
        let rows = Vec::from_iter(duels.iter().map(|duel| [duel.speed, duel.instructions]));
        let [speed, instructions] = column_means(&rows);
        Self { speed, instructions }
    }
}

impl fmt::Display for Duel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.2} ({:.2})", self.speed, self.instructions)
    }
}

/// Prints named rows of duels, with the mean of each row and column.
pub fn duels<'a, const N: usize>(rows: impl Iterator<Item = (&'a str, [Duel; N])>) {
    let print = |name: &str, duels: [Duel; N]| {
        let cells = duels.into_iter().chain([Duel::mean(&duels)]).map(|duel| duel.to_string());
        row([name.to_owned()].into_iter().chain(cells));
    };
    let rows: Vec<_> = rows.inspect(|&(name, duels)| print(name, duels)).collect();
    let column = |index: usize| Vec::from_iter(rows.iter().map(|(_, duels)| duels[index]));
    print("**geometric mean**", std::array::from_fn(|index| Duel::mean(&column(index))));
}

/// The median seconds of each task. The tasks take turns, so drift hits all alike.
pub fn race(tasks: &[&dyn Fn() -> u64]) -> Vec<f64> {
    if env::var_os(COUNTING).is_some() {
        return vec![f64::NAN; tasks.len()];
    }
    let mut samples = vec![Vec::new(); tasks.len()];
    for _ in 0..ROUNDS {
        for (task, samples) in tasks.iter().zip(&mut samples) {
            samples.push(seconds(|| _ = black_box(task())));
        }
    }
    samples.into_iter().map(median).collect()
}

pub fn seconds(task: impl FnOnce()) -> f64 {
    let start = Instant::now();
    task();
    start.elapsed().as_secs_f64()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// `None` if any value is missing.
pub fn geometric_mean(values: impl Iterator<Item = Option<f64>>) -> Option<f64> {
    let logarithms: Vec<f64> = values.map(|value| Some(value?.ln())).collect::<Option<_>>()?;
    Some((logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}

/// Starts a Markdown table.
pub fn table(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

pub fn row(cells: impl IntoIterator<Item = String>) {
    println!("| {} |", Vec::from_iter(cells).join(" | "));
}

/// A row of a name and ratios.
pub fn ratios(name: &str, values: impl IntoIterator<Item = f64>) {
    row([name.to_owned()].into_iter().chain(values.into_iter().map(|value| format!("{value:.2}"))));
}

/// The geometric mean of each column.
pub fn column_means<const N: usize>(rows: &[[f64; N]]) -> [f64; N] {
    std::array::from_fn(|column| geometric_mean(rows.iter().map(|row| Some(row[column]))).unwrap())
}

/// Calls `task` on each input, and sums the results.
pub fn total<I: ?Sized>(inputs: &[impl AsRef<I>], task: impl Fn(&I) -> u64) -> u64 {
    inputs.iter().map(|input| task(black_box(input.as_ref()))).fold(0, u64::wrapping_add)
}
