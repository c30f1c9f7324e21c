//! Indent and dedent tokens, from a `before` hook.

use lexer_core::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Layout, before = layout, skip = " +")]
enum Token<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
    /// Takes any blank lines too, and the indentation of the next line.
    #[regex(r"(\r?\n *)+", |s| s.extras.column = s.slice().bytes().rev().take_while(|&b| b == b' ').count())]
    Newline,
    Indent,
    Dedent,
}

#[derive(Default)]
struct Layout {
    /// The indentation of the current line, and of each open block.
    column: usize,
    blocks: Vec<usize>,
}

fn layout<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Result<Option<Token<'s>>, &'static str> {
    let column = if scanner.is_at_end() { 0 } else { scanner.extras.column };
    let blocks = &mut scanner.extras.blocks;
    let open = blocks.last().copied().unwrap_or(0);
    if column > open {
        blocks.push(column);
        return Ok(Some(Token::Indent));
    }
    if column == open {
        return Ok(None);
    }
    blocks.pop();
    if blocks.last().copied().unwrap_or(0) < column {
        blocks.push(column);
        return Err("this line matches no outer block");
    }
    Ok(Some(Token::Dedent))
}

fn main() {
    for (item, span) in Token::lex("fruit\n  apple\n    red\n\n  pear\nbread\n  rye").spanned() {
        println!("{span:?}\t{item:?}");
    }
}

#[test]
fn blocks_open_and_close() {
    use Token::*;
    let scan = |text| Token::lex(text).map(Result::ok).collect::<Vec<_>>();
    let expected = [
        Word("a"),
        Newline,
        Indent,
        Word("b"),
        Newline,
        Indent,
        Word("c"),
        Newline,
        Dedent,
        Dedent,
    ];
    assert_eq!(scan("a\n  b\r\n\n    c\n"), expected.map(Some));
    assert_eq!(scan("a\n    b\n  c")[5..], [None, Some(Word("c")), Some(Dedent)]);
}
