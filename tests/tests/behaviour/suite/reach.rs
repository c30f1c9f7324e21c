//! Items that depend on text after their end, at the end of each chunk of a document.

use lexer_core::{Document, Lexer};

lexer! {
    #[lexer(recover = next_match)]
    enum Token {
        #[token("<", until = ">(,{8}c)?")] Closed,
        #[regex("a,{8}c")] Long,
        #[token(",")] Comma,
    }
}

/// Puts a `c` after each copy of `unit` in turn.
fn check(unit: &str) {
    for commas in 0..9 {
        let text = ",".repeat(commas) + &unit.repeat(40);
        let original = Document::<Token>::new(&text);
        for at in (commas..=text.len()).step_by(unit.len()) {
            let (mut document, edited) =
                (original.clone(), format!("{}c{}", &text[..at], &text[at..]));
            document.edit(&edited, at..at, 1).unwrap();
            assert!(
                document
                    .iter()
                    .map(|(_, span)| span)
                    .eq(Token::lex(&edited).spanned().map(|(_, span)| span)),
                "at {at}"
            );
        }
    }
}

#[test]
fn a_closer_depends_on_what_could_have_made_it_longer() {
    check("<>,,,,,,,,");
}

#[test]
fn an_error_depends_on_a_match_that_failed_beyond_it() {
    check("xa,,,,,,,,");
}
