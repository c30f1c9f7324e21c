//! Properties of every random grammar on every backend.

use lexer_oracle::{Oracle, Rule, Sampler};
use lexer_random::GRAMMARS;

#[test]
fn slices_and_streams_agree_with_the_oracle() {
    for grammar in GRAMMARS {
        let spec = grammar.spec();
        let (oracle, mut sampler) = (Oracle::new(&spec), Sampler::new(&spec, grammar.seed));
        for round in 0..60 {
            grammar.check(&oracle, &sampler.input(6), [1, 2, 3, 7, 19, 1000][round % 6]);
        }
    }
}

/// Repeats make long fall-backs, so the walker has failures to remember.
#[test]
fn repeated_fragments_agree_with_the_oracle() {
    for grammar in GRAMMARS {
        let spec = grammar.spec();
        let (oracle, mut sampler) = (Oracle::new(&spec), Sampler::new(&spec, grammar.seed));
        for round in 0..6 {
            let unit = sampler.input(2);
            let input = [unit.repeat(70 / unit.len().max(1)), sampler.input(2)].concat();
            grammar.check(&oracle, &input, 5 + 20 * round);
        }
    }
}

/// These inputs are long enough for a stream to discard text.
#[test]
fn long_streams_agree_with_slices() {
    for grammar in GRAMMARS {
        let mut sampler = Sampler::new(&grammar.spec(), grammar.seed);
        let mut input = Vec::new();
        while input.len() < 10_000 {
            input.extend(sampler.input(20));
        }
        let expected = (grammar.backends[0].scan)(&input).0;
        for (backend, chunk) in grammar.backends.iter().zip([61, 4099, 509]) {
            assert!(
                (backend.stream)(&input, chunk) == expected,
                "seed {} on {}",
                grammar.seed,
                backend.name
            );
        }
    }
}

#[test]
fn four_times_the_input_takes_about_four_times_the_steps() {
    for grammar in GRAMMARS {
        let spec = grammar.spec();
        if spec.rules.iter().any(Rule::has_unbounded_context) {
            continue;
        }
        let mut sampler = Sampler::new(&spec, grammar.seed);
        for _ in 0..8 {
            let unit = sampler.input(1);
            for backend in &grammar.backends {
                let steps =
                    |length: usize| (backend.scan)(&unit.repeat(length / unit.len().max(1))).1;
                let (short, long) = (steps(400), steps(1600));
                let unit = unit.escape_ascii();
                assert!(
                    long <= 6 * short + 2000,
                    "seed {} on {}: {short} and {long} for \"{unit}\"",
                    grammar.seed,
                    backend.name
                );
            }
        }
    }
}
