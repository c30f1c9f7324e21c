//! lexer-logos against logos.

use lexer_drop_in::PAIRS;
use lexer_oracle::Sampler;

#[test]
fn random_grammars_give_the_same_tokens_spans_and_errors() {
    for pair in PAIRS {
        let mut sampler = Sampler::new(&lexer_oracle::draft(pair.seed), pair.seed);
        for round in 0..600 {
            let (input, is_partial) = (sampler.input(5), round % 3 == 0);
            let context = || {
                format!(
                    "seed {}, \"{}\", partial: {is_partial}\n{}",
                    pair.seed,
                    input.escape_ascii(),
                    pair.source
                )
            };
            assert_eq!(
                (pair.ours)(&input, is_partial),
                (pair.theirs)(&input, is_partial),
                "{}",
                context()
            );
        }
    }
}
