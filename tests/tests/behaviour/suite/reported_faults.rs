//! Faults that users have met in other lexer generators.

use lexer_tests::spans;

#[test]
fn lazy_repetition_is_not_greedy() {
    lexer! {
        enum Token {
            #[regex(r"(?s)\{-.*?-\}")] Note,
            #[regex("[a-z]+")] Word,
            #[regex(" +")] Sp,
        }
    }
    assert_eq!(spans::<Token>("{-p-} q {-r-}"), "Note@0..5 Sp@5..6 Word@6..7 Sp@7..8 Note@8..13");
}

#[test]
fn a_line_comment_compiles() {
    lexer! {
        enum Token {
            #[regex(r"%%[^\r\n]*")] Rem,
            #[regex(r"\r?\n")] Nl,
            #[regex("[a-z]+")] Word,
        }
    }
    assert_eq!(spans::<Token>("%% one\r\nk%%"), "Rem@0..6 Nl@6..8 Word@8..9 Rem@9..11");
}

#[test]
fn multi_byte_text_in_a_string() {
    lexer! {
        enum Token {
            #[regex("'[^']*'")] Text,
        }
    }
    assert_eq!(spans::<Token>("'жжж'"), "Text@0..8");
}

#[test]
fn skips_in_a_row() {
    lexer! {
        #[lexer(skip = r";[^\n]*\n")]
        enum Token {
            #[regex("[a-z]+")] Word,
        }
    }
    assert_eq!(spans::<Token>(";x\n;x\nend"), "Word@6..9");
}

#[test]
fn unicode_identifiers() {
    lexer! {
        enum Token {
            #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
            #[regex(" +")] Sp,
        }
    }
    assert_eq!(spans::<Token>("größe λ2"), "Name@0..7 Sp@7..8 Name@8..11");
}

#[test]
fn a_counted_unicode_class() {
    lexer! {
        enum Token {
            #[regex(r"\p{L}{1,8}")] Chunk,
        }
    }
    assert_eq!(spans::<Token>("абвгдежзик"), "Chunk@0..16 Chunk@16..20");
}

#[test]
fn a_boundary_ends_a_two_word_keyword() {
    lexer! {
        enum Token {
            #[regex(r"go to(?-u:\b)")] GoTo,
            #[regex("go")] Go,
            #[regex("[a-z]+")] Word,
            #[regex(" +")] Sp,
        }
    }
    assert_eq!(spans::<Token>("go today go to"), "Go@0..2 Sp@2..3 Word@3..8 Sp@8..9 GoTo@9..14");
}

#[test]
fn a_float_may_end_in_a_dot() {
    lexer! {
        enum Token {
            #[regex(r"[0-9]+\.", not_followed_by = "[.a-z]")] Real,
            #[regex("[0-9]+")] Int,
            #[regex(r"\.\.")] Range,
            #[regex(r"\.")] Dot,
            #[regex("[a-z]+")] Word,
            #[regex(" +")] Sp,
        }
    }
    assert_eq!(
        spans::<Token>("3..4 6.up 5."),
        "Int@0..1 Range@1..3 Int@3..4 Sp@4..5 Int@5..6 Dot@6..7 Word@7..9 Sp@9..10 Real@10..12"
    );
}

#[test]
fn falls_back_one_step_only() {
    lexer! {
        enum Token {
            #[regex("@!run")] Long,
            #[regex("@!")] Short,
            #[regex("@!=")] Eq,
            #[regex("@")] At,
            #[regex("[^@]+")] Text,
        }
    }
    assert_eq!(
        spans::<Token>("@!ru@!run@!=@y"),
        "Short@0..2 Text@2..4 Long@4..9 Eq@9..12 At@12..13 Text@13..14"
    );
}

#[test]
fn a_matched_literal_is_no_error() {
    lexer! {
        enum Token {
            #[regex("pq")] Pq,
            #[regex("r")] R,
            #[regex("p[qr]+s")] Run,
        }
    }
    assert_eq!(spans::<Token>("pqr"), "Pq@0..2 R@2..3");
}

#[test]
fn a_token_gives_back_what_was_read_past_it() {
    lexer! {
        enum Token {
            #[regex("m")] M,
            #[regex("mnp")] Mnp,
            #[regex("mn[pq]")] Alt,
        }
    }
    assert_eq!(spans::<Token>("mnmnq"), "M@0..1 ERR@1..2 Alt@2..5");
}

#[test]
fn a_keyword_that_starts_a_longer_one() {
    lexer! {
        enum Token {
            #[regex("end")] End,
            #[regex("end loop")] EndLoop,
            #[regex("[a-z]+")] Word,
            #[regex(" +")] Sp,
        }
    }
    assert_eq!(
        spans::<Token>("end lo end loop"),
        "End@0..3 Sp@3..4 Word@4..6 Sp@6..7 EndLoop@7..15"
    );
}

#[test]
fn a_missing_suffix_gives_shorter_tokens() {
    lexer! {
        enum Token {
            #[regex("[0-9]+:[0-9]*h")] Time,
            #[regex("[0-9]+")] Int,
            #[regex(":")] Colon,
        }
    }
    assert_eq!(spans::<Token>("7:7:7h"), "Int@0..1 Colon@1..2 Time@2..6");
}

#[test]
fn an_unfinished_radix_prefix() {
    lexer! {
        #[lexer(bytes)]
        enum Token {
            #[regex("~?(9[hq])?[0-9][0-9_]*")] Int,
            #[regex("~")] Tilde,
        }
    }
    assert_eq!(spans::<Token>(b"~9h"), "Int@0..2 ERR@2..3");
}

#[test]
fn an_unterminated_comment_falls_back_to_its_prefix() {
    lexer! {
        enum Token {
            #[regex(r"\(")] Lp,
            #[regex(r"\(#[^#]*#+([^)#][^#]*#+)*\)")] Note,
        }
    }
    assert_eq!(spans::<Token>("(## "), "Lp@0..1 ERR@1..2 ERR@2..3 ERR@3..4");
}

#[test]
fn falls_back_two_characters_at_the_end() {
    lexer! {
        enum Token {
            #[regex(":")] One,
            #[regex(":::")] Three,
        }
    }
    assert_eq!(spans::<Token>(":::::"), "Three@0..3 One@3..4 One@4..5");
}

#[test]
fn a_block_comment() {
    lexer! {
        enum Token {
            #[regex(r"\{#([^#]|#+[^#}])*#+\}")] Note,
        }
    }
    assert_eq!(spans::<Token>("{# a ##}{##}"), "Note@0..8 Note@8..12");
}

#[test]
fn a_dot_loop_before_a_closer() {
    lexer! {
        enum Token {
            #[regex("<.+>")] Tag,
            #[regex(r"\n")] Nl,
        }
    }
    assert_eq!(spans::<Token>("<a><b>\n<c>"), "Tag@0..6 Nl@6..7 Tag@7..10");
}

#[test]
fn a_loop_whose_body_can_be_empty() {
    lexer! {
        enum Token {
            #[regex("q(r*s?)*q")] Box,
        }
    }
    assert_eq!(spans::<Token>("qrrsqq"), "Box@0..5 ERR@5..6");
}

#[test]
fn a_string_with_escapes() {
    lexer! {
        enum Token {
            #[regex(r"'([^'^]|\^.)*'")] Str,
        }
    }
    assert_eq!(spans::<Token>("'a^'a^'a^''"), "Str@0..11");
}

#[test]
fn partly_overlapping_ranges() {
    lexer! {
        enum Token {
            #[regex("[p-q]7")] Low,
            #[regex("[p-r]8")] High,
        }
    }
    assert_eq!(spans::<Token>("p8q7r8r7"), "High@0..2 Low@2..4 High@4..6 ERR@6..7 ERR@7..8");
}

#[test]
fn length_beats_order() {
    lexer! {
        enum Token {
            #[regex(r"\{")] Brace,
            #[regex("[^ ]+")] Blob,
            #[regex(" +")] Sp,
        }
    }
    assert_eq!(spans::<Token>("{ab} {"), "Blob@0..4 Sp@4..5 Brace@5..6");
}

#[test]
fn a_dot_takes_a_whole_character() {
    lexer! {
        enum Token {
            #[regex(".")] Any,
        }
    }
    assert_eq!(spans::<Token>("ß€𝄞"), "Any@0..2 Any@2..5 Any@5..9");
}

#[test]
fn two_lookahead_rules_at_once() {
    lexer! {
        enum Token {
            #[regex("pqq", followed_by = "r")] Long,
            #[regex("p", followed_by = "q")] Short,
            #[regex("[a-z]")] Ch,
        }
    }
    assert_eq!(spans::<Token>("pqqs"), "Short@0..1 Ch@1..2 Ch@2..3 Ch@3..4");
}

#[test]
fn a_head_that_can_match_its_lookahead() {
    lexer! {
        enum Token {
            #[regex("[mn]+", followed_by = "n")] Head,
            #[regex("n")] N,
        }
    }
    assert_eq!(spans::<Token>("mnmn"), "Head@0..3 N@3..4");
}
