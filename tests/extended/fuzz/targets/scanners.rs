//! The random grammars on every backend, as slices and streams, against the oracle.

#![no_main]

use lexer_oracle::{Oracle, Spec};
use lexer_random::GRAMMARS;

thread_local! {
    static ORACLES: Vec<(Spec, Oracle)> =
        GRAMMARS.iter().map(|grammar| (grammar.spec(), Oracle::new(&grammar.spec()))).collect();
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [grammar, chunk, input @ ..] = data else { return };
    let index = usize::from(*grammar) % GRAMMARS.len();
    ORACLES.with(|oracles| {
        let (spec, oracle) = &oracles[index];
        let text = String::from_utf8_lossy(input);
        GRAMMARS[index].check(
            oracle,
            if spec.bytes { input } else { text.as_bytes() },
            usize::from(*chunk) + 1,
        );
    });
});
