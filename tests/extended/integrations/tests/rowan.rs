use lexer_core::{Lexer, TokenKind};
use rowan::{GreenNodeBuilder, SyntaxKind};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(keep_bom, kind = Self)]
enum Kind {
    #[regex(r"[\s\u{feff}]+")]
    Blank,
    #[regex(r#"\w+|"[^"]*""#)]
    Atom,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[lexer(fallback)]
    Error,
    List,
    Root,
}

#[test]
fn builds_a_lossless_tree_from_broken_input() {
    let text = "\u{feff}(a (é €)\r\n) \"open";
    let mut builder = GreenNodeBuilder::new();
    builder.start_node(SyntaxKind(Kind::Root as u16));
    for (Ok(kind), span) in Kind::lex(text).spanned() {
        if kind == Kind::Open {
            builder.start_node(SyntaxKind(Kind::List as u16));
        }
        builder.token(SyntaxKind(kind as u16), &text[span]);
        if kind == Kind::Close {
            builder.finish_node();
        }
    }
    builder.finish_node();
    let tree = builder.finish();
    assert_eq!(tree.to_string(), text);
    let kinds = Vec::from_iter(tree.children().map(|child| Kind::ALL[usize::from(child.kind().0)]));
    assert_eq!(kinds, [Kind::Blank, Kind::List, Kind::Blank, Kind::Error]);
}
