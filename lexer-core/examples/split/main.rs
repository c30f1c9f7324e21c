//! Cuts a text into the pieces that a language model's tokenizer begins with.

#[path = "../shared/command.rs"]
mod command;
mod patterns;
#[path = "../shared/pieces.rs"]
mod pieces;

use std::io;
use std::process::ExitCode;

use command::Input;
use patterns::{Cl100k, Gpt2, O200k};

const USAGE: &str = "\
usage: split [--model gpt2|cl100k|o200k] [FILE]

Without FILE, splits a bundled sample. The FILE `-` is standard input. The default model is cl100k.";

fn main() -> ExitCode {
    command::main(USAGE, |arguments| {
        let (model, rest) = match arguments {
            [option, model, rest @ ..] if option == "--model" => (model.to_str(), rest),
            [file, option, model] if option == "--model" => {
                (model.to_str(), std::slice::from_ref(file))
            }
            rest => (Some("cl100k"), rest),
        };
        let print = match model {
            Some("gpt2") => pieces::print::<Gpt2>,
            Some("cl100k") => pieces::print::<Cl100k>,
            Some("o200k") => pieces::print::<O200k>,
            _ => return Err(io::Error::other(format!("unknown model\n\n{USAGE}"))),
        };
        print(Input::open(rest, include_str!("../shared/sample.txt"), USAGE)?)
    })
}

#[test]
fn each_model_cuts_in_its_own_way() {
    use lexer_core::{Lexer, Tokens};

    fn cut<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> String {
        let tokens = Tokens::<T>::new(text);
        Vec::from_iter((0..tokens.len()).map(|index| tokens.slice(index))).join("|")
    }
    let text = "WE'LL  payMore: 12345\n";
    assert_eq!(cut::<Gpt2>(text), "WE|'|LL| | payMore|:| 12345|\n");
    assert_eq!(cut::<Cl100k>(text), "WE|'LL| | payMore|:| |123|45|\n");
    assert_eq!(cut::<O200k>(text), "WE'LL| | pay|More|:| |123|45|\n");
}
