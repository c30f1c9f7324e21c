//! The example's Lua lexer against full_moon's, on the Lua files of Debian's packages.

use full_moon::LuaVersion;
use full_moon::tokenizer::{self, LexerResult, TokenKind};
use lexer_conformance::{Scanned, compare, compare_damaged, damaged};
use lexer_core::Lexer;
use lexer_tests::languages::Lua;

/// By us, and by full_moon.
fn scan(text: &str) -> [Scanned<&str>; 2] {
    let (tokens, errors) = match tokenizer::Lexer::new(text, LuaVersion::lua54()).collect() {
        LexerResult::Ok(tokens) => (tokens, Vec::new()),
        LexerResult::Recovered(tokens, errors) => (tokens, errors),
        LexerResult::Fatal(errors) => (Vec::new(), errors),
    };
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
    let error = Lua::lex(text).find_map(Result::err).map(|error| error.span().start);
    [
        Scanned { tokens: ours.collect(), error },
        Scanned {
            tokens: theirs.collect(),
            error: errors.first().map(|error| error.position().bytes()),
        },
    ]
}

fn check(name: &str, text: &str) {
    let [ours, theirs] = scan(text);
    assert_eq!(theirs.error, None, "{name}");
    compare(name, text, &ours.tokens, &theirs.tokens);
}

#[test]
fn damaged_files() {
    let mut errors = 0;
    for path in lexer_corpus::files("/usr/share/lua/5.1".as_ref(), "lua") {
        // full_moon takes only `#!` for a first line to ignore.
        for text in damaged(&lexer_corpus::read(&path), 20).filter(|text| !text.starts_with('#')) {
            // It panics on some broken escapes.
            let Ok([ours, theirs]) = std::panic::catch_unwind(|| scan(&text)) else {
                assert!(Lua::lex(&text).any(|item| item.is_err()), "{}", path.display());
                continue;
            };
            errors +=
                usize::from(compare_damaged(&path.display().to_string(), &text, &ours, &theirs));
        }
    }
    assert!(errors > 100, "{errors}");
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
