//! JSON allows an escape for half of a surrogate pair, and a Rust string cannot hold one.

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(bytes, keep_bom)]
#[lexer(define(high = r"\\u[dD][89abAB][0-9a-fA-F]{2}", low = r"\\u[dD][c-fC-F][0-9a-fA-F]{2}"))]
enum Piece {
    #[regex("(?&high)|(?&low)")]
    Half,
    #[regex(r"(?&high)(?&low)|\\\\?|[^\\]+")]
    Other,
}

/// `json` with U+FFFD for each such half. Both are one unit of UTF-16, so no position moves.
pub fn replace_halves(json: &[u8]) -> Vec<u8> {
    let mut whole = Vec::with_capacity(json.len());
    for (piece, span) in Piece::lex(json).spanned() {
        whole.extend(if matches!(piece, Ok(Piece::Half)) { br"\uFFFD" } else { &json[span] });
    }
    whole
}
