//! That the lanes run where they should, and are exact where their guesses fail.

use std::fmt::Debug;

use lexer_core::runtime::vector::Width;
use lexer_core::{Lexer, runtime};
use lexer_tests::languages::{C, Json};
use lexer_tests::{check_batches, for_each_width};

/// The bytes that the batches and the plain scanner examine, each for a byte of `text`.
fn shares<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> [f64; 2] {
    let mut scanner = T::lex(text);
    let (_, batches) = runtime::bulk_steps(&mut scanner);
    [batches, runtime::steps(&scanner)].map(|steps| steps as f64 / text.len() as f64)
}

/// Checks the tokens, and that the lanes find them with the goto code reading at most `repairs` of the text.
fn check_in_lanes<'s, T: Debug + Lexer<'s, Source = str, Extras = ()>>(
    text: &'s str,
    repairs: f64,
) {
    check_batches::<T>(text);
    for_each_width(|width| {
        let [batches, plain] = shares::<T>(text);
        let is_in_lanes = (0.97..1.1 + repairs).contains(&batches) && plain < 0.03;
        assert_eq!(is_in_lanes, width >= Width::Bits256, "{batches} and {plain} with {width:?}");
    });
}

/// Pieces at random, up to several windows.
fn mixed(pieces: &[&str]) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < 40_000 {
        text += rng.choice(pieces).unwrap();
    }
    text
}

#[test]
fn batches_find_most_tokens_of_code_and_rest_on_long_tokens() {
    check_in_lanes::<C>(&"if (size <= limit) return size + 1;\n".repeat(2_000), 0.0);
    let repaired = mixed(&[
        "1.5e3 ",
        "'a' ",
        "\"b\"\n",
        "f(x, y[0], -z); ",
        "/* it's */",
        "größe = ",
        "a..b ",
    ]);
    check_batches::<C>(&repaired);
    for_each_width(|width| assert_eq!(shares::<C>(&repaired)[1] < 0.5, width >= Width::Bits256));
    for_each_width(|width| {
        let text = "a = b + 1;".repeat(2_000);
        let mut batched = C::lex(&text).batched();
        batched.by_ref().for_each(drop);
        assert_eq!(runtime::batch_steps(&batched) > 19_000, width >= Width::Bits256);
    });
    let comments = format!("// {}\n", "word ".repeat(30)).repeat(2_000);
    for_each_width(|_| assert!(shares::<C>(&comments)[0] < 0.3));
}

#[test]
fn a_lane_that_begins_in_a_string_knows_it_from_the_quotes() {
    let pieces = [r#""a, b: 1 2 3 4 5 6 7","#, "1,", "[],", r#""\"","#, r#""é\n","#, "2,3,4,"];
    check_in_lanes::<Json>(&mixed(&pieces), 0.0);
}

#[test]
fn a_quote_after_a_backslash_need_not_be_an_escaped_one() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r#""[^"]*""#)]
        Text,
        #[regex(r"[,\\]")]
        Sign,
    }
    check_in_lanes::<Token>(&mixed(&[r#""a\","#, ",,,", r#"\"c","#]), 0.0);
}

#[test]
fn a_lane_that_never_comes_right_is_scanned_again() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[0-9]{1,3}")]
        Digits,
        #[token(",")]
        Comma,
    }
    check_batches::<Token>(&"1234567".repeat(3_000));
    check_batches::<Token>(&mixed(&[&"1".repeat(100), ",", "12,"]));
}

#[test]
fn falling_back_by_a_byte_needs_no_repair() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"\p{L}+([.’]\p{L}+)*")]
        Word,
        #[regex(r"[ .’]")]
        Sign,
    }
    check_in_lanes::<Token>(&mixed(&["end. ", "a.b ", "жук.. ", "字", "𝒜. "]), 0.0);
    check_in_lanes::<Token>(&mixed(&["its’ ", "it’s ", "a. ", "b c d e f g h "]), 0.5);
}

#[test]
fn a_token_after_a_mark_sees_what_is_behind_it() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"\s")]
    enum Token {
        #[regex(r"\A#")]
        First,
        #[regex("(?m)^#")]
        Heading,
        #[regex("[#é]")]
        Other,
    }
    check_in_lanes::<Token>(&mixed(&["#", "\n#", "é#", " ", "\n"]), 0.0);
    check_in_lanes::<Token>(&"#\n".repeat(20_000), 0.0);
    check_in_lanes::<Token>(&"#".repeat(40_000), 0.0);
}

#[test]
fn bytes_past_ascii_get_their_classes() {
    #[derive(Lexer, Debug)]
    #[lexer(bytes)]
    enum Fine {
        #[regex(br"[\x80-\x83]+")]
        Low,
        #[regex(br"(?s:.)")]
        Other,
    }
    #[derive(Lexer, Debug)]
    #[lexer(bytes)]
    enum Coarse {
        #[regex(br"[\x80-\x9F\xF0-\xFF]+")]
        Some,
        #[regex(br"(?s:.)")]
        Other,
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let bytes =
        Vec::from_iter((0..20_000).map(|_| [rng.u8(..), rng.u8(0x7F..0x86)][rng.usize(..2)]));
    check_batches::<Fine>(&bytes);
    check_batches::<Coarse>(&bytes);
}

#[test]
fn a_keyword_that_is_a_number_does_not_cut_a_longer_match_short() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = " +")]
    enum Token {
        #[token("01")]
        #[token("02")]
        #[token("03")]
        Level,
        #[regex("0[0-9]+")]
        Code,
        #[regex("0[0-9]+-[0-9]+")]
        Phone,
        #[regex("[a-z]+|-")]
        Other,
    }
    check_in_lanes::<Token>(&mixed(&["call ", "01-234 ", "02- ", "03 ", "0345 "]), 0.0);
}

#[test]
fn every_length_of_a_last_window_is_exact() {
    let text = mixed(&["a = 1.5;", " ", "é", "/* c */", "x..y", "\"s\""]);
    for len in (1_020..1_100)
        .chain(1_530..1_540)
        .chain(3_068..3_076)
        .chain(4_090..4_100)
        .chain(4_340..4_400)
    {
        check_batches::<C>(text.get(..len).unwrap_or_default());
    }
}

#[test]
fn an_action_without_a_mark_is_left_to_the_scanner() {
    let text = mixed(&["key0_0 ", "key919_1 ", "key700_300 ", "key81_1999 ", "a b c "]);
    check_batches::<crate::large::Unmarked>(&text);
}

#[test]
fn a_window_may_have_more_wide_characters_than_entries() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[а-я]+")]
        Lower,
        #[regex("[А-Я]")]
        Upper,
    }
    check_batches::<Token>(&mixed(&["слово", "о", "Я"]));
}

#[test]
fn entries_count_only_in_their_mode_and_at_their_place() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Even, Odd), skip(" ", mode(*)))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[a-z]", mode = Odd)]
        Letter,
        #[token("<", switch = Odd)]
        #[token("<", mode = Odd, switch = Even)]
        Flip,
        #[token("+", mode(*), |s| s.bump(s.remainder().len().min(1)))]
        Greedy,
    }
    check_batches::<Token>(&mixed(&["ab ", "c d e f ", "<", "+gh "]));
}

#[test]
fn an_escaped_quote_does_not_count() {
    let plain = r#""1,2,3",4,5,6,"#.repeat(100);
    check_in_lanes::<Json>(&format!(r#""\"",{plain}"#).repeat(30), 0.0);
}
