//! Races each crate's lexer on both implementations, with a new lexer for each file.

#[allow(dead_code)]
mod measure;

use measure::{Duel, count_instructions, row, table, total};

/// A crate, its scan on ours and on logos, and the paths of its inputs.
type Race = (&'static str, [fn(&str) -> u64; 2], &'static [&'static str]);

fn main() {
    count_instructions();
    table("Speed (and instructions) over logos's:", &["Crate", "Files", "Mean bytes", "Ratio"]);
    let duels = RACES.iter().map(|(name, scans, paths)| {
        let texts: Vec<String> = paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect();
        for (text, path) in texts.iter().zip(*paths) {
            assert_eq!(scans[0](text), scans[1](text), "the tokens of {path} differ");
        }
        let bytes = texts.iter().map(String::len).sum::<usize>();
        // A few kilobytes would be over before the clock has settled.
        let rounds = 200_000_usize.div_ceil(bytes);
        let [ours, logos] = scans.map(|scan| {
            let texts = &texts;
            move || (0..rounds).fold(0, |_, _| total(texts, scan))
        });
        let duel = Duel::new(&ours, &logos);
        row([name.to_string(), texts.len().to_string(), (bytes / texts.len()).to_string(), duel.to_string()]);
        duel
    });
    let mean = Duel::mean(&Vec::from_iter(duels));
    row(["**geometric mean**", "", "", &mean.to_string()].map(str::to_owned));
}
