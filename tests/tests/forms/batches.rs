//! That batches run where they should, and what they must leave to the goto code.

use lexer_core::runtime::vector::Width;
use lexer_core::{Lexer, runtime};
use lexer_tests::languages::C;
use lexer_tests::{check_batches, for_each_width};

#[test]
fn batches_find_most_tokens_of_plain_code_and_rest_on_hard_code() {
    let share = |line: &str| {
        let text = line.repeat(2_000);
        let mut batched = C::lex(&text).batched();
        batched.by_ref().for_each(drop);
        (runtime::batch_steps(&batched) as f64 / text.len() as f64, runtime::steps(&batched))
    };
    for_each_width(|width| {
        let ((plain, steps), (hard, _)) =
            (share("if (size <= limit) return size + 1;\n"), share("1.5e3 'a' 2.5 \"b\"\n"));
        assert_eq!(
            plain > 0.9 && steps < 2_000,
            width >= Width::Bits256,
            "{plain} and {steps} with {width:?}"
        );
        assert!(hard < 0.4, "{hard} with {width:?}");
    });
}

/// The masks take a quote after a backslash for an escaped one, also where the grammar does not.
#[test]
fn a_quote_after_a_backslash_is_hard() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r#""[^"]*""#)]
        Text,
        #[regex(r"[,\\]")]
        Sign,
    }
    check_batches::<Token>(&format!(r#""a\",{}"b",\"c","#, ",".repeat(60)).repeat(100));
}
