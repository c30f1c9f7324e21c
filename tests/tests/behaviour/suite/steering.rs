//! Parsers that change the mode, and rules that pop on nothing.

use lexer_core::{ErrorKind, Lexer, Stream};
use lexer_tests::{kinds, spans};

lexer! {
    #[lexer(modes(Operator, Operand, Note), skip = " ", skip("#", push = Note))]
    #[lexer(skip("[^\n]+", mode = Note), skip("\n", mode = Note, pop))]
    enum Token {
        #[token("=")] Assign,
        #[token("(", push = Operand)] Open,
        #[token("/")] Divide,
        #[regex("[ #]*/[^/]+/", mode = Operand, switch = Operator)] Pattern,
    }
}

#[test]
fn a_change_of_mode_undoes_a_peek() {
    let mut tokens = Token::lex("= /b/(").peeking();
    tokens.next();
    assert_eq!(tokens.peek(), Some(&Ok(Token::Divide)));
    tokens.switch_mode(TokenMode::Operand);
    assert_eq!(
        (tokens.span(), tokens.next(), tokens.span()),
        (0..1, Some(Ok(Token::Pattern)), 1..5)
    );

    assert_eq!(tokens.peek(), Some(&Ok(Token::Open)));
    assert_eq!(tokens.mode(), TokenMode::Operator);
    assert_eq!(tokens.pop_mode().unwrap_err().kind(), ErrorKind::NothingToPop);
    let mut scanner = tokens.into_scanner();
    assert_eq!(
        (scanner.span(), scanner.mode_depth(), scanner.next()),
        (1..5, 0, Some(Ok(Token::Open)))
    );
}

#[test]
fn a_peek_at_the_end_is_undone_too() {
    let mut tokens = Token::lex("=#/b/").peeking();
    assert_eq!((tokens.next(), tokens.peek()), (Some(Ok(Token::Assign)), None));
    tokens.push_mode(TokenMode::Operand).unwrap();
    assert_eq!((tokens.next(), tokens.scanner().mode_depth()), (Some(Ok(Token::Pattern)), 1));
}

#[test]
fn a_stream_scans_again_what_it_has_skipped_since_the_last_item() {
    let mut stream = Stream::<Token>::new();
    stream.feed(b"= #/b");
    assert_eq!(stream.next_token().unwrap().unwrap(), Token::Assign);
    assert!(stream.next_token().is_none() && stream.mode() == TokenMode::Note);
    assert_eq!(stream.pop_mode().unwrap_err().kind(), ErrorKind::NothingToPop);
    stream.push_mode(TokenMode::Operand).unwrap();
    stream.feed(b"/");
    assert_eq!(stream.next_token().unwrap().unwrap(), Token::Pattern);
    assert_eq!((stream.span(), stream.mode_depth()), (1..6, 1));
}

#[test]
fn a_reader_may_be_steered_in_the_middle_of_a_batch() {
    let text = "= /=/ = /".repeat(500);
    let mut reader = Token::lex_reader(text.as_bytes());
    for _ in 0..500 {
        reader.next();
        reader.switch_mode(TokenMode::Operand);
        assert!(reader.by_ref().take(3).map(Result::unwrap).eq([
            Token::Pattern,
            Token::Assign,
            Token::Divide
        ]));
    }
}

#[test]
fn an_empty_match_pops_only_a_saved_mode() {
    lexer! {
        #[lexer(modes(Code, Suffix, Note), skip = " ", skip("", mode = Suffix, pop))]
        enum Token {
            #[regex("[0-9]+", push = Suffix)] Number,
            #[regex("px|em", mode = Suffix, pop)] Unit,
            #[regex("[a-z]+")] #[regex(".+", mode = Note)] Word,
            #[token("#", push = Note)] #[token("%", switch = Note)] Open,
            #[regex(r"\n|\z", mode = Note, pop)] Close,
        }
    }
    assert_eq!(kinds::<Token>("1px 2 em 3"), "Number Unit Number Word Number");
    assert_eq!(
        spans::<Token>("#x\n#y"),
        "Open@0..1 Word@1..2 Close@2..3 Open@3..4 Word@4..5 Close@5..5"
    );
    assert_eq!(kinds::<Token>("%x"), "Open Word");
}

#[test]
fn every_saved_mode_comes_back() {
    lexer! {
        #[lexer(modes(A, B, C, D, E), skip("!", mode(*)))]
        enum Five {}
    }
    let modes =
        [FiveMode::A, FiveMode::E, FiveMode::C, FiveMode::B, FiveMode::D, FiveMode::E, FiveMode::B];
    let (mut scanner, pushed) =
        (Five::lex(""), Vec::from_iter(modes.into_iter().cycle().take(257)));
    pushed[1..].iter().for_each(|&mode| scanner.push_mode(mode).unwrap());
    for &mode in pushed[..256].iter().rev() {
        assert_eq!((scanner.pop_mode(), scanner.mode()), (Ok(()), mode));
    }
}
