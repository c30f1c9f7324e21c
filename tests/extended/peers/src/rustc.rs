//! rustc's hand-written lexer. It does less than the others: it knows no
//! keywords, and leaves operators as single characters.

use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};

use crate::consumer::{Entry, Token};

pub fn entry() -> Entry {
    crate::iterator_entry!("rustc", |text| tokens(text))
}

fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let mut end = 0;
    tokenize(text, FrontmatterAllowed::No).filter_map(move |token| {
        let start = end;
        end += token.len as usize;
        (token.kind != TokenKind::Whitespace)
            .then_some(((token.kind == TokenKind::Ident).into(), start..end))
    })
}
