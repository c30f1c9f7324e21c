//! Strings whose quote nothing else can hold, as in JSON. A lane that takes the inside of one for
//! the outside never finds out, so the runtime counts quotes to make its guess.

use lexer_automata::{Mark, Side, Transducer};

pub struct Quote {
    pub class: usize,
    /// The class after which a quote does not close the string.
    pub escape: Option<usize>,
    /// The state inside a string.
    pub state: u32,
}

pub fn find(transducer: &Transducer) -> Option<Quote> {
    let next = |state: u32, class: usize| transducer.row(state)[class].0;
    let start = transducer.starts[Side::Other as usize];
    let classes = 0..transducer.columns - 1;
    for class in classes.clone() {
        let state = next(start, class);
        let loops = classes.clone().filter(|&other| next(state, other) == state).count();
        let is_string = next(state, class) != state && 2 * loops >= classes.len();
        // A comment, or a string with another quote, loops on this one.
        if !is_string || (0..transducer.size() as u32).any(|own| next(own, class) == own) {
            continue;
        }
        let is_escape = |&other: &usize| {
            let escaped = next(state, other);
            other != class
                && escaped != state
                && next(escaped, class) == state
                && transducer.row(escaped)[class].1 == Mark::None
        };
        return Some(Quote { class, escape: classes.clone().find(is_escape), state });
    }
    None
}
