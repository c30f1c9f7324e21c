//! The time from a keystroke to the language server's replies, on 2 MB of Python.

use std::time::Instant;

use lexer_integrations::editor::{Editor, change};

fn main() {
    let mut text = String::new();
    for (_, file) in
        lexer_corpus::python_library().iter().filter(|(path, _)| !path.contains("test"))
    {
        if text.len() < 2_000_000 {
            text += file;
        }
    }
    let lines = text.lines().enumerate().filter(|(_, line)| line.starts_with("    def "));
    let (lines, mut editor) = (Vec::from_iter(lines.map(|(index, _)| index)), Editor::start());
    editor.open(&text);
    editor.update_tokens();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut keystroke = || {
        let (place, start) = ([lines[rng.usize(..lines.len())], 9], Instant::now());
        editor.change(&[change(place, place, "x")]);
        editor.update_tokens();
        start.elapsed()
    };
    let mut times = Vec::from_iter((0..1_000).map(|_| keystroke()));
    times.sort();
    println!(
        "Diagnostics and a delta for {} bytes: median {:.2?}, 99th percentile {:.2?}.",
        text.len(),
        times[500],
        times[990]
    );
    editor.stop();
}
