//! Cuts a text at Unicode's word boundaries.

#[path = "../shared/command.rs"]
mod command;
#[path = "../shared/pieces.rs"]
mod pieces;
mod segment;

use std::process::ExitCode;

use command::Input;
use segment::Segment;

const USAGE: &str = "\
usage: words [FILE]

Without FILE, cuts a bundled sample. The FILE `-` is standard input.";

fn main() -> ExitCode {
    command::main(USAGE, |arguments| {
        pieces::print::<Segment>(Input::open(
            arguments,
            include_str!("../shared/sample.txt"),
            USAGE,
        )?)
    })
}

#[test]
fn signs_stay_only_inside_words_and_numbers() {
    let text = "can't, 3.5. a_1  🇸🇪🇳\r\n";
    let tokens = lexer_core::Tokens::<Segment>::new(text);
    let pieces = Vec::from_iter((0..tokens.len()).map(|index| tokens.slice(index)));
    assert_eq!(pieces.join("|"), "can't|,| |3.5|.| |a_1|  |🇸🇪|🇳|\r\n");
}
