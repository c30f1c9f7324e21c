//! Races each crate's lexer on both implementations, with a new lexer for each file.

mod measure;

use measure::{geometric_mean, race, row, table, total};

/// A crate, its scan on ours and on logos, and the paths of its inputs.
type Race = (&'static str, [fn(&str) -> u64; 2], &'static [&'static str]);

fn main() {
    table("Throughput over logos's:", &["Crate", "Files", "Mean bytes", "Ratio"]);
    let ratios = RACES.iter().map(|(name, scans, paths)| {
        let texts: Vec<String> = paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect();
        for (text, path) in texts.iter().zip(*paths) {
            assert_eq!(scans[0](text), scans[1](text), "the tokens of {path} differ");
        }
        let times = race(&[&|| total(&texts, scans[0]), &|| total(&texts, scans[1])]);
        let (bytes, ratio) = (texts.iter().map(String::len).sum::<usize>(), times[1] / times[0]);
        row([name.to_string(), texts.len().to_string(), (bytes / texts.len()).to_string(), format!("{ratio:.2}")]);
        Some(ratio)
    });
    let mean = geometric_mean(ratios).unwrap();
    row(["**geometric mean**", "", "", &format!("{mean:.2}")].map(str::to_owned));
}
