//! The example's Lua lexer against full_moon's, on the Lua files of Debian's packages.

use full_moon::LuaVersion;
use full_moon::tokenizer::{self, TokenKind};
use lexer_conformance::compare;
use lexer_core::Lexer;
use lexer_tests::languages::Lua;

fn check(name: &str, text: &str) {
    let tokens = tokenizer::Lexer::new(text, LuaVersion::lua54()).collect().unwrap();
    let theirs = tokens.iter().filter_map(|token| {
        let span = token.start_position().bytes()..token.end_position().bytes();
        let kind = match token.token_kind() {
            TokenKind::Whitespace | TokenKind::Eof => return None,
            TokenKind::Identifier => "Name",
            TokenKind::Number => "Number",
            TokenKind::StringLiteral => "String",
            TokenKind::Symbol => &text[span.clone()],
            _ => "Comment",
        };
        // It takes a line break into a shebang.
        Some((kind, span.start..span.start + text[span].trim_end_matches(['\r', '\n']).len()))
    });
    let ours = Lua::lex(text)
        .spanned()
        .map(|(item, span)| (item.map_or("an error", |token| token.label()), span));
    compare(name, text, &Vec::from_iter(ours), &Vec::from_iter(theirs));
}

#[test]
fn the_hard_cases() {
    let text = "--[==[ ]] ]=] \n]==] a --[= b\n--[\nc = [[x]] .. [=[]]]=] ... 0x.8p-1 3e2 .5 '\\z\n  \\'' --[[]] ::d::";
    check("the sample", text);
}

#[test]
fn penlight_and_luarocks() {
    let files = lexer_corpus::files("/usr/share/lua/5.1".as_ref(), "lua");
    files.iter().for_each(|path| check(&path.display().to_string(), &lexer_corpus::read(path)));
    assert!(files.len() > 100, "install lua-penlight and luarocks");
}
