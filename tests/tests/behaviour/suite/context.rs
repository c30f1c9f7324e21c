//! Lookahead, assertions and lazy repetition.

use lexer_tests::{kinds, spans};

#[test]
fn trailing_context_takes_the_last_split() {
    lexer! {
        enum Token {
            #[regex("zx*", followed_by = "xy*")] Overlapping,
            #[regex("é+", followed_by = r"\s*\(")] Call,
            #[regex("€a", followed_by = "[a-c]+")] FixedHead,
            #[regex("(?s).")] Any,
        }
    }
    assert_eq!(spans::<Token>("zxxxyy"), "Overlapping@0..3 Any@3..4 Any@4..5 Any@5..6");
    assert_eq!(spans::<Token>("éé\u{a0}("), "Call@0..4 Any@4..6 Any@6..7");
    assert_eq!(spans::<Token>("€aab"), "FixedHead@0..4 Any@4..5 Any@5..6");
}

#[test]
fn trailing_context_counts_toward_the_length_and_a_veto_does_not() {
    lexer! {
        enum Token {
            #[token("ab")] Pair,
            #[token("a", followed_by = "bc")] Ahead,
            #[token("x")] Plain,
            #[token("x", not_followed_by = "[x-z]", priority = 1)] Last,
            #[regex("[bc]")] Letter,
        }
    }
    assert_eq!(kinds::<Token>("ababcxxbx"), "Pair Ahead Letter Letter Plain Last Letter Last");
}

#[test]
fn a_lazy_head_ends_where_the_regex_crate_would_end_it() {
    lexer! { enum Token { #[regex("<.*?", followed_by = ">+")] Tag, #[regex(">+")] Close } }
    assert_eq!(spans::<Token>("<a>>><>"), "Tag@0..2 Close@2..5 Tag@5..6 Close@6..7");
}

#[test]
#[expect(deprecated, reason = "nothing follows the lazy repetition")]
fn a_lazy_rule_prefers_its_first_branch_and_still_competes_by_length() {
    lexer! { enum Token { #[regex("(a|ab)c??")] Lazy, #[regex("abb|[bc]")] Other } }
    assert_eq!(spans::<Token>("abcabb"), "Lazy@0..1 Other@1..2 Other@2..3 Other@3..6");
}

#[test]
fn anchors_see_the_whole_input() {
    lexer! {
        #[lexer(skip = r"[\r\n ]")]
        enum Token {
            #[regex("^a")] Start,
            #[regex("a$")] End,
            #[regex("(?m)^a")] LineStart,
            #[regex("(?Rm)a$")] LineEnd,
            #[regex("a")] Inside,
            #[regex("#[a-z]*(\n|$)")] Comment,
        }
    }
    assert_eq!(kinds::<Token>("a a a\r\na a\n a"), "Start Inside LineEnd LineStart LineEnd End");
    assert_eq!(spans::<Token>("#a\n#b"), "Comment@0..3 Comment@3..5");
}

#[test]
fn word_boundaries_in_unicode_and_ascii() {
    lexer! {
        #[lexer(skip = "[ éx]")]
        enum Token {
            #[regex(r"\ba\b")] Alone,
            #[regex(r"(?-u:\b)a(?-u:\b)")] AloneInAscii,
            #[regex(r"\Ba")] Suffix,
            #[regex(r"a\B")] Prefix,
        }
    }
    assert_eq!(kinds::<Token>("a éa aé xa ax"), "Alone AloneInAscii AloneInAscii Suffix Prefix");
}
