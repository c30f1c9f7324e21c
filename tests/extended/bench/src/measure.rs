//! Timing on a noisy machine, and printing the results.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 21;

/// The median seconds of each task. The tasks take turns, so drift hits all alike.
pub fn race(tasks: &[&dyn Fn() -> u64]) -> Vec<f64> {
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
