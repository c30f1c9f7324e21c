//! `batched`, `Tokens` and `Tokens::parallel`.

use lexer_core::{Lexer, Scanner, Tokens, runtime};
use lexer_tests::{check_batches, for_each_width};

lexer! {
    #[lexer(extras = Vec<usize>, modes(Code, Text), skip = "[ \n]+")]
    enum Token<'s> {
        #[token("if")] If, #[token("do")] Do, #[token("while")] While,
        #[regex("[a-z]+")] Name(&'s str),
        #[regex("[0-9]+", |s| s.extras.push(s.span().start))] Number,
        #[regex("[;()=]|==")] Sign,
        #[token("@", |s| s.bump(3))] Bump,
        #[token("~", elsewhere)] Replace,
        #[token("<", push = Text)] #[token(">", mode = Text, pop)] Angle,
        #[regex("[^>]+", mode = Text)] Text,
        #[regex(r"/\*[^*]*\*/")] #[token("/")] Slash,
    }
}

fn elsewhere<'s>(scanner: &mut Scanner<'s, Token<'s>>) {
    *scanner = Token::lex(scanner.remainder());
}

const LINE: &str = "if (size == 12) do @abcde; <while é> while x=7 ? /* a */ b\n";

#[test]
fn callbacks_run_once_each_as_their_item_is_taken() {
    let text = LINE.repeat(100);
    for_each_width(|_| {
        let (mut plain, mut batched) = (Token::lex(&text), Token::lex(&text).batched());
        while let Some(item) = plain.next() {
            assert_eq!(batched.next(), Some(item));
            assert_eq!(
                (batched.slice(), batched.location(), &batched.extras),
                (plain.slice(), plain.location(), &plain.extras)
            );
        }
        assert_eq!((batched.next(), batched.span()), (None, plain.span()));
    });
}

#[test]
fn a_batch_follows_a_callback_to_another_input() {
    check_batches::<Token>(&(LINE.repeat(7) + "~").repeat(9));
}

#[test]
fn batches_keep_the_time_linear() {
    for unit in ["/* a b c d e f g h ", "<>", "@", "a ? "] {
        let text = unit.repeat(40_000 / unit.len());
        let mut batched = Token::lex(&text).batched();
        assert_eq!(batched.by_ref().count(), Token::lex(&text).by_ref().count());
        assert!(runtime::steps(&batched) < 8 * text.len() as u64, "{unit}");
        assert!(runtime::batch_steps(&batched) < 6 * text.len() as u64, "{unit}");
    }
}

#[test]
fn tokens_are_found_by_index_and_offset() {
    let text = LINE.repeat(100);
    let (tokens, items) = (Tokens::<Token>::new(&text), Token::lex(&text).spanned());
    let (expected, errors): (Vec<_>, Vec<_>) = items.partition(|(item, _)| item.is_ok());
    assert!(tokens.iter().map(|(token, span)| (Ok(token.clone()), span)).eq(expected));
    assert!(
        tokens.errors().iter().map(|(error, span)| (Err(error.clone()), span.clone())).eq(errors)
    );
    assert_eq!(
        (tokens.len(), &tokens.kinds()[2], tokens.slice(2), tokens.span(2)),
        (1_900, &Token::Name("size"), "size", 4..8)
    );
    let offsets = [0, 2, 7, LINE.find('?').unwrap(), text.len() - 2, text.len()];
    assert_eq!(
        offsets.map(|offset| tokens.index_at(offset)),
        [Some(0), None, Some(2), None, Some(1_899), None]
    );
}

#[test]
fn tokens_go_on_from_a_scanner() {
    let mut scanner = Token::lex("if a> do");
    scanner.next();
    scanner.push_mode(TokenMode::Text).unwrap();
    assert_eq!(Tokens::from(scanner).kinds(), [Token::Text, Token::Angle, Token::Do]);
}

#[test]
fn a_parallel_scan_equals_a_serial_one() {
    lexer! {
        #[lexer(modes(Code, Note), must_close, skip = "[ \n]+", skip("[^{}]+", mode = Note))]
        enum Item {
            #[regex(r"\p{L}+")] Word,
            #[regex("(?m)^#", |s| s.location().line)] Line(usize),
            #[regex(r#""[^"]*""#)] Str,
            #[token("{", mode(*), push = Note)] #[token("}", mode = Note, pop)] Brace,
            #[token("@", |s| s.bump(300_000))] Far,
            #[lexer(eof)] End,
        }
    }
    let (long, usual) = (
        "größe und weite ".repeat(20_000),
        "ein längeres \"wort, {und}\n\" {noch {ein}\n\"} mehr ?\n#\n".repeat(3_000),
    );
    let inputs = [
        format!("{usual}\"{long}\"{usual}{{{usual}"),
        format!("\u{feff}{usual}@{long}{usual}\"{long}"),
        format!("a{}", "\"                                      \n".repeat(15_000)),
    ];
    for (text, threads) in inputs.iter().zip([2, 3, 7]) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (serial, parallel) =
            (Tokens::<Item>::new(text), pool.install(|| Tokens::<Item>::parallel(text)));
        assert!(
            text.len() > 600_000
                && serial.iter().eq(parallel.iter())
                && serial.errors() == parallel.errors()
        );
    }
}
