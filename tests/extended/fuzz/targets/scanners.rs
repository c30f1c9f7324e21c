//! The random grammars on every backend, as slices, streams and batches.
//!
//! A run checks one backend. The oracle takes quadratic time, so it decides only short inputs, and
//! another backend the rest.

#![no_main]

use lexer_oracle::Oracle;
use lexer_random::GRAMMARS;

const SHORT: usize = 24;
/// Batches begin at 2 KB.
const LONG: usize = 2_300;

thread_local! {
    static ORACLES: Vec<(bool, Oracle)> =
        GRAMMARS.iter().map(|grammar| (grammar.spec().bytes, Oracle::new(&grammar.spec()))).collect();
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [grammar, form, chunk, input @ ..] = data else { return };
    let (index, backend) = (usize::from(*grammar) % GRAMMARS.len(), usize::from(*form) % 3);
    let (grammar, text) = (&GRAMMARS[index], String::from_utf8_lossy(input));
    ORACLES.with(|oracles| {
        let (has_bytes, oracle) = &oracles[index];
        let input = if *has_bytes { input } else { text.as_bytes() };
        let [own, other] = [backend, (backend + 1) % 3].map(|index| &grammar.backends[index]);
        let (found, seed) = ((own.scan)(input).0, grammar.seed);
        let expected =
            if input.len() <= SHORT { oracle.scan(input) } else { (other.scan)(input).0 };
        assert_eq!(found, expected, "seed {seed}, {}", own.name);
        assert_eq!(
            (own.stream)(&mut input.chunks(usize::from(*chunk) + 1), None),
            expected,
            "seed {seed}, {}",
            own.name
        );
        // This takes as long as a hundred other runs. So one input in 256 gets it.
        if !input.is_empty() && data.iter().fold(0_u8, |sum, byte| sum.rotate_left(3) ^ byte) == 0 {
            let long = input.repeat(LONG.div_ceil(input.len()));
            (grammar.bulk.check)(&long, &(grammar.backends[0].scan)(&long).0, seed);
        }
    });
});
