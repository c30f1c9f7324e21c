//! lexer-logos against logos.

use lexer_drop_in::PAIRS;
use lexer_oracle::Sampler;

#[test]
fn random_grammars_give_the_same_tokens_spans_and_errors() {
    let mut old_tokens = 0;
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
            let [mut ours, mut theirs] =
                [pair.ours, pair.theirs].map(|scan| scan(&input, is_partial));
            if pair.is_old {
                let count = theirs.iter().position(|(item, _)| !item.starts_with("Some(Ok"));
                [&mut ours, &mut theirs]
                    .into_iter()
                    .for_each(|calls| calls.truncate(count.unwrap_or(0)));
                old_tokens += theirs.len();
            }
            assert_eq!(ours, theirs, "{}", context());
        }
    }
    assert!(old_tokens > 1_000, "{old_tokens}");
}
