//! The roles of layout.

use lexer_core::Lexer;
use lexer_tests::{kinds, messages, spans};

lexer! {
    #[lexer(skip = r"[ \t\f]+", tab_width = 4)]
    enum Token {
        #[regex("[a-z]")] A,
        #[lexer(open)] #[token("(")] Open,
        #[lexer(close)] #[token(")")] Close,
        #[lexer(trivia)] #[regex("#[a-z]*")] Note,
        #[lexer(newline)] #[regex("\r?\n")] Line,
        #[lexer(soft_newline)] Soft,
        #[lexer(indent)] In,
        #[lexer(dedent)] Out,
        #[lexer(eof)] End,
    }
}

#[test]
fn a_break_counts_after_a_token_and_outside_brackets() {
    assert_eq!(
        kinds::<Token>("\n#x\na (\n  b) #y\n)\nc"),
        "Soft Note Soft A Open Soft A Close Note Line Close Line A Line End"
    );
    assert_eq!(kinds::<Token>("?\n"), "ERR Line End");
}

#[test]
fn indents_are_empty_and_come_just_before_a_token() {
    assert_eq!(
        spans::<Token>("a\n #x b"),
        "A@0..1 Line@1..2 Note@3..5 In@6..6 A@6..7 Line@7..7 Out@7..7 End@7..7"
    );
    assert_eq!(
        kinds::<Token>("  \ta\n    b\n  \x0C\t c\n\nd"),
        "In A Line A Line In A Line Soft Out Out A Line End"
    );
}

#[test]
fn a_misaligned_line_takes_over_its_block() {
    let text = "a\n    b\n      c\n  d\n  e";
    assert_eq!(kinds::<Token>(text), "A Line In A Line In A Line Out ERR A Line A Line Out End");
    assert_eq!(messages::<Token>(text), ["indentation matches no outer block at byte 18"]);
}

#[test]
fn the_width_has_a_limit() {
    let indented = |width| format!("{}a", " ".repeat(width));
    assert_eq!(kinds::<Token>(&indented(512)), "In A Line Out End");
    assert_eq!(
        messages::<Token>(&indented(70_000)),
        ["indentation deeper than 512 columns at byte 70000"]
    );
}

#[test]
fn a_lossless_grammar_keeps_its_text() {
    lexer! {
        enum Item<'s> {
            #[regex("[a-z]")] A,
            #[lexer(trivia)] #[regex(" +")] Blank,
            #[lexer(newline)] #[token("\n")] Line(&'s str),
            #[lexer(indent)] In,
            #[lexer(dedent)] Out,
        }
    }
    assert_eq!(kinds::<Item>("a\n\n b"), r#"A Line("\n") Blank In A Line("") Out"#);
}

#[test]
fn a_saved_state_holds_the_layout() {
    let mut first = Token::lex("a\n  b\n");
    first.by_ref().take(5).for_each(drop);
    let mut second = Token::lex("c");
    second.set_state(first.state());
    assert!(second.state() == first.state() && second.state() != Token::lex("").state());
    assert_eq!(second.next(), Some(Ok(Token::Out)));
}
