//! Properties of every random grammar on every backend.

use lexer_oracle::{Event, Groups, Move, Oracle, Rule, Sampler, Scan};
use lexer_random::{GRAMMARS, WITH_CODE, WITH_GROUPS, compare};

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
        let input = Sampler::new(&grammar.spec(), grammar.seed).long_input(10_000);
        let expected = (grammar.backends[0].scan)(&input).0;
        for (backend, chunk) in grammar.backends.iter().zip([61, 4099, 509]) {
            assert!(
                (backend.stream)(&mut input.chunks(chunk), None) == expected,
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
                let copies = 400_usize.div_ceil(unit.len().max(1));
                let [short, long] = [1, 4].map(|n| (backend.scan)(&unit.repeat(n * copies)).1);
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

#[test]
fn a_scanner_that_a_parser_drives_agrees_with_the_oracle() {
    for grammar in GRAMMARS {
        let spec = grammar.spec();
        let (oracle, mut sampler) = (Oracle::new(&spec), Sampler::new(&spec, grammar.seed));
        for _ in 0..if spec.tab_width.is_some() { 150 } else { 20 } {
            let input = sampler.input(20);
            let moves = lexer_oracle::moves(&spec, input.len(), &mut sampler.rng);
            let context = format!("{}{moves:?}, seed {}", spec.source(""), grammar.seed);
            compare(
                &(grammar.drive)(&input, &moves).0,
                &Scan::new(&oracle, &input).drive(&moves),
                &context,
                &input,
            );
        }
    }
}

#[test]
fn backtracking_and_a_second_scan_take_linear_steps() {
    for grammar in
        GRAMMARS.iter().filter(|own| !own.spec().rules.iter().any(Rule::has_unbounded_context))
    {
        let mut sampler = Sampler::new(&grammar.spec(), grammar.seed);
        for _ in 0..4 {
            let unit = sampler.input(1);
            let [short, long] = [300_usize, 1_200].map(|len| {
                let input = unit.repeat(len.div_ceil(unit.len().max(1)));
                let items = (grammar.backends[0].scan)(&input).0.len();
                let twice =
                    [Move::Mark, Move::Next, Move::Next, Move::Backtrack, Move::Next].repeat(items);
                (grammar.drive)(
                    &input,
                    &[twice, vec![Move::Seek(0)], vec![Move::Next; items]].concat(),
                )
                .1
            });
            assert!(
                long <= 6 * short + 2000,
                "seed {}: {short} and {long} for \"{}\"",
                grammar.seed,
                unit.escape_ascii()
            );
        }
    }
}

/// Each input starts somewhere else, which moves its tokens across the edges of blocks and windows.
#[test]
fn batches_agree_with_the_oracle() {
    for grammar in GRAMMARS {
        let spec = grammar.spec();
        let mut sampler = Sampler::new(&spec, grammar.seed);
        let input = sampler.long_input(2_200);
        (grammar.bulk.check)(&input, &Oracle::new(&spec).scan(&input), grammar.seed);
        for len in [1_500, 2_100, 2_700, 3_200] {
            // Without errors, a batch lasts to the end of its window.
            let rough = sampler.long_input(2 * len);
            let tokens = (grammar.backends[0].scan)(&rough)
                .0
                .into_iter()
                .filter(|event| event.what.starts_with('V'));
            let input: Vec<u8> = tokens
                .flat_map(|event| [&rough[event.span], &b" "[..sampler.rng.usize(..2)]].concat())
                .collect();
            (grammar.bulk.check)(&input, &(grammar.backends[1].scan)(&input).0, grammar.seed);
        }
    }
}

/// The inputs have several windows. They are rough, or only tokens, or tokens with many repeats.
#[test]
fn the_lanes_agree_with_the_plain_scanner() {
    for grammar in GRAMMARS {
        let spec = grammar.spec();
        let mut sampler = Sampler::new(&spec, grammar.seed);
        let rough = sampler.long_input(9_000);
        let mut inputs = [Vec::new(), Vec::new()];
        while inputs[0].len() < 14_000 {
            let rule = sampler.rng.usize(..spec.rules.len());
            let token = [sampler.matching(rule), b" "[..sampler.rng.usize(..2)].to_vec()].concat();
            inputs[0].extend(&token);
            if inputs[1].len() < 9_000 {
                inputs[1].extend(token.repeat([1, 1, 2, 9, 40][sampler.rng.usize(..5)]));
            }
        }
        let most = if spec.rules.iter().any(Rule::has_unbounded_context) { 1 } else { 3 };
        for input in [&rough].into_iter().chain(&inputs).take(most) {
            let scanned = (grammar.bulk.race)(input, grammar.seed);
            assert!(scanned.is_none_or(|bytes| bytes >= 3_000), "seed {}", grammar.seed);
        }
    }
}

#[test]
fn a_parallel_scan_equals_a_serial_one() {
    for grammar in GRAMMARS.iter().filter(|grammar| grammar.seed % 3 == 2 || grammar.seed % 8 == 0)
    {
        if !grammar.spec().rules.iter().any(Rule::has_unbounded_context) {
            let unit = Sampler::new(&grammar.spec(), grammar.seed).long_input(9_000);
            (grammar.parallel)(&unit.repeat(530_000 / unit.len() + 1), grammar.seed);
        }
    }
}

#[test]
fn an_edited_document_equals_a_new_scan() {
    let plain = GRAMMARS.iter().map(|grammar| (grammar.seed, grammar.spec(), &grammar.bulk));
    for (seed, spec, bulk) in
        plain.chain(WITH_CODE.iter().map(|grammar| (grammar.seed, grammar.spec(), &grammar.bulk)))
    {
        let mut sampler = Sampler::new(&spec, seed);
        (bulk.edit)(sampler.long_input(1_500), &mut sampler, seed);
    }
}

#[test]
fn user_code_sees_the_same_in_batches_and_streams() {
    for grammar in WITH_CODE {
        let (mut sampler, seed) = (Sampler::new(&grammar.spec(), grammar.seed), grammar.seed);
        for len in [400, 2_500, 6_000] {
            let input = sampler.long_input(len);
            let expected = (grammar.backend.scan)(&input).0;
            (grammar.bulk.check)(&input, &expected, seed);
            let found = (grammar.backend.stream)(&mut input.chunks(len / 7), None);
            compare(&found, &expected, &format!("seed {seed}"), &input);
        }
    }
}

#[test]
fn a_small_window_gives_the_same_items_or_an_error_at_every_cut() {
    let (mut errors, mut whole) = (0, 0);
    for grammar in WITH_CODE {
        let mut sampler = Sampler::new(&grammar.spec(), grammar.seed);
        for window in [0, 1, 2, 5, 0, 3] {
            let input = sampler.input(8);
            let expected = (grammar.backend.scan)(&input).0;
            for cut in 1..input.len().min(60) {
                let mut chunks = [&input[..cut]].into_iter().chain(input[cut..].chunks(cut));
                let found = (grammar.backend.stream)(&mut chunks, Some(window));
                let error =
                    found.iter().position(|event| event.what.starts_with("!WindowExceeded"));
                let context = format!(
                    "seed {}, window {window}, cut {cut} of \"{}\"",
                    grammar.seed,
                    input.escape_ascii()
                );
                assert_eq!(
                    found[..error.unwrap_or(found.len())],
                    expected[..error.unwrap_or(expected.len())],
                    "{context}"
                );
                *if error.is_some() { &mut errors } else { &mut whole } += 1;
            }
        }
    }
    assert!(errors > 50 && whole > 50, "{errors} with an error and {whole} without");
}

#[test]
fn invalid_bytes_change_only_the_items_that_hold_them() {
    let plain = GRAMMARS.iter().map(|grammar| {
        (grammar.seed, grammar.spec(), &grammar.backends[grammar.seed as usize % 3])
    });
    let with_code =
        WITH_CODE.iter().map(|grammar| (grammar.seed, grammar.spec(), &grammar.backend));
    let all = plain.map(|grammar| (grammar, false)).chain(with_code.map(|grammar| (grammar, true)));
    for ((seed, spec, backend), has_code) in
        all.filter(|((_, spec, _), _)| !spec.bytes && spec.tab_width.is_none())
    {
        let mut sampler = Sampler::new(&spec, seed);
        for chunk in 1..30 {
            // A character of four bytes without its last is one fault, as long as the U+FFFD for it.
            let (before, after) = (sampler.input(3), sampler.input(4));
            let [invalid, replaced] = [b"\xF0\x9D\x84", b"\xEF\xBF\xBD"]
                .map(|middle| [&before[..], middle, &after, b"a"].concat());
            let found = (backend.stream)(&mut invalid.chunks(chunk), None);
            // A callback that advances moves the start of its item in memory.
            let spoilt = found.iter().filter(|event| has_code && event.what.starts_with('!'));
            let end = spoilt.fold(before.len() + 3, |end, event| end.max(event.span.end + 1));
            let is_apart = |event: &Event| event.span.end < before.len() || event.span.start >= end;
            let [apart, expected] = [&found, &(backend.scan)(&replaced).0].map(|events| {
                Vec::from_iter(
                    events
                        .iter()
                        .filter(|event| is_apart(event))
                        .map(|event| (event.what.clone(), event.span.clone(), event.line)),
                )
            });
            let context = format!("seed {seed}, \"{}\": {found:?}", invalid.escape_ascii());
            assert_eq!(apart, expected, "{context}");
            assert_eq!(
                found.iter().filter(|event| event.what.starts_with("!InvalidEncoding")).count(),
                1,
                "{context}"
            );
        }
    }
}

#[test]
fn groups_agree_with_the_regex_crate() {
    let mut count = 0;
    for grammar in WITH_GROUPS {
        let spec = lexer_oracle::with_groups(grammar.seed);
        let (mut groups, mut sampler) = (Groups::new(&spec), Sampler::new(&spec, grammar.seed));
        for _ in 0..25 {
            let input = sampler.input(2);
            for (span, found) in (grammar.scan)(&input) {
                let context =
                    format!("{span:?} of \"{}\"\n{}", input.escape_ascii(), spec.source(""));
                assert_eq!(found, groups.find(&input, span), "seed {}, {context}", grammar.seed);
                count += 1;
            }
        }
    }
    assert!(count > 10 * WITH_GROUPS.len(), "only {count} matches");
}
