//! The example's Lua lexer against full_moon's, on the Lua files of Debian's packages.

use full_moon::LuaVersion;
use full_moon::tokenizer::{self, LexerResult, TokenKind};
use lexer_conformance::{Scanned, compare, compare_damaged, compare_short, damaged};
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
            TokenKind::Identifier => "name",
            TokenKind::Number => "number",
            TokenKind::StringLiteral => "string",
            TokenKind::Symbol => &text[span.clone()],
            _ => "comment",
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

/// full_moon is lax about numbers and escapes, so Lua itself says whether `return TEXT` has a broken token.
#[test]
fn every_short_text() {
    const SCRIPT: &str = r#"for text in io.open("lua.txt", "rb"):read("a"):gmatch("([^\0]*)\0") do
        print((select(2, load("return " .. text)) or "valid"):gsub("%c", " ") .. "")
    end"#;
    let alphabets =
        ["0|1|.|e|x|p|-|f|g|_", "'|\"|\\|z|x|0|\n|\r| ", "[|]|=|-|a|\n|\r", "a|1|_|é| |\u{b}|#|\n"];
    let folder = env!("CARGO_TARGET_TMPDIR");
    let texts = lexer_conformance::short_texts(&alphabets, 200_000);
    std::fs::write(format!("{folder}/lua.txt"), texts.join("\0") + "\0").unwrap();
    let output =
        lexer_conformance::run(std::process::Command::new("lua5.4").args(["-e", SCRIPT]), folder);
    let verdicts = String::from_utf8_lossy(&output.stdout);
    let mut verdicts = verdicts.lines();
    compare_short(&alphabets, 200_000, |text| {
        let verdict = verdicts.next().unwrap();
        let code = format!("return {text}");
        let has_error = Lua::lex(&code).any(|item| item.is_err());
        let kinds = ["malformed number", "unfinished", "invalid", "digit expected"];
        let is_lexical = kinds.iter().any(|kind| verdict.contains(kind));
        if verdict == "valid" && !has_error && !text.contains(['\r', '\u{b}']) {
            let Ok([ours, theirs]) = std::panic::catch_unwind(|| scan(&code)) else { return None };
            return ours.difference(&theirs).filter(|_| theirs.error.is_none());
        }
        (is_lexical && !has_error || verdict == "valid" && has_error).then(|| verdict.to_owned())
    });
}
