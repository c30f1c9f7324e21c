//! The lexers of the `tokenize` example.

use std::fmt::Debug;

use lexer_core::Lexer;
use lexer_tests::languages::{C, JavaScript, Json, Lua, Python, Rust, Sql, Toml};
use lexer_tests::{kinds, name};

#[test]
fn every_kind_of_line_break_ends_a_comment() {
    for newline in ["\n", "\r\n", "\r"] {
        assert_eq!(kinds::<C>(&"// a\nint \\\nb".replace('\n', newline)), "Int Identifier");
        // In SQLite, only a line feed does.
        let expected = if newline == "\r" { "" } else { "Select" };
        assert_eq!(kinds::<Sql>(&"-- a\nselect".replace('\n', newline)), expected);
    }
}

#[test]
fn toml_names_a_lone_carriage_return() {
    assert_eq!(
        lexer_tests::messages::<Toml>("a = 1\r\nb = 2\r"),
        ["carriage return without a line feed at byte 12"]
    );
}

#[test]
fn valid_text_that_is_rare_is_scanned_whole() {
    assert_eq!(
        kinds::<C>("// dir C:\\\nnote\n0x1.8p3 L\"w\" L'w' <: %:%: a\\u00e9"),
        "Real String Character OpenBracket HashHash Identifier"
    );
    assert_eq!(
        kinds::<Sql>("0x1F X'41' ->> 1_000 << a$b"),
        "Number Blob LongArrow Number ShiftLeft Identifier"
    );
    assert_eq!(kinds::<Lua>("# first\n#a 0xe+1"), "Comment Length Name Number Plus Number");
    for gap in [" ", "\n", "/* a */", "// a\n"] {
        assert!(kinds::<Rust>(&format!("#!{gap}[a]")).starts_with("Hash Not"), "{gap:?}");
    }
    assert_eq!(kinds::<Rust>("#!/bin/run [a]\nb"), "Identifier");
    assert_eq!(
        kinds::<JavaScript>("a.default / b?.\n in"),
        "Name Dot Name Slash Name QuestionDot Name"
    );
    assert_eq!(kinds::<Python>("if a:\n\\\n    b\n"), kinds::<Python>("if a:\n    b\n"));
    assert_eq!(kinds::<Python>("1if 0xfor 2."), "Int If Int Or Float Newline");
    assert_eq!(
        kinds::<Python>(r#"f"{a:\\N{b}}""#),
        "FStringStart OpenBrace Name Colon FStringMiddle OpenBrace Name CloseBrace CloseBrace FStringEnd Newline"
    );
}

/// Each of `lines` has one mistake, and leaves the line `next` as it is.
fn check_mistakes<T: Debug + for<'s> Lexer<'s, Source = str, Extras = ()>>(
    lines: &[&str],
    next: &str,
) {
    for line in lines {
        let items = Vec::from_iter(T::lex(&format!("{line}\n{next}")).map(|item| name(&item)));
        let expected = Vec::from_iter(T::lex(next).map(|item| name(&item)));
        assert!(
            items.iter().filter(|item| *item == "ERR").count() == 1 && items.ends_with(&expected),
            "{line}: {items:?}"
        );
    }
}

#[test]
fn one_mistake_gives_one_error_and_spares_the_next_line() {
    check_mistakes::<C>(&["3x", "09", "1.2.3", "a = '';", "a = \"b;", "0x1.8"], "int a = 'b';");
    check_mistakes::<Sql>(&["3x", "X'4'", "0x"], "select 'a'");
    check_mistakes::<Json>(&[r#"["a\qb", "c"]"#, "01", "1.", "\"a"], "[\"a\"]");
    check_mistakes::<Lua>(
        &["3x", "1..2", "0x", r"a = '\q' .. 'b'", "a = [=b", "a = 'b"],
        "a = 'b'",
    );
    check_mistakes::<Rust>(&["'ab'", "''", "0x", "1e+", "r##a"], "let a = 'b';");
    check_mistakes::<JavaScript>(&["3in", "0b12", "1_", "a = 'b"], "a = 'b'");
    let python =
        ["s = f'open", "s = f\"{n:>3\"", "s = f\"{n\"", "s = f'{a}}'", "012", "1_", "3x", "s = 'a"];
    check_mistakes::<Python>(&python, "def g(): pass\n");
    check_mistakes::<Toml>(
        &[r#"a = "\q""#, "a = 1__0", "a = 0x", "a = \"b", "a = 9223372036854775808"],
        "b = 'c'\n",
    );
}

#[test]
fn what_is_never_closed_is_an_error() {
    assert_eq!(kinds::<C>("a /* b\nc"), "Identifier ERR");
    assert_eq!(kinds::<Sql>("a /* b\nc"), "Identifier ERR");
    assert_eq!(kinds::<JavaScript>("a /* b\nc"), "Name ERR");
    assert_eq!(kinds::<JavaScript>("`${a"), "TemplateHead Name ERR");
    assert_eq!(kinds::<JavaScript>("`${a} b;\nc"), "TemplateHead Name ERR");
    assert_eq!(kinds::<Python>("'''it's\nb\n"), "ERR Newline");
    assert_eq!(kinds::<Python>("f'''a\nb\n"), "FStringStart FStringMiddle Newline ERR");
    assert_eq!(kinds::<Toml>("a = '''b\nc = 1"), "Key(\"a\") Equals ERR");
}

#[test]
fn no_code_is_lost_in_rare_corners() {
    for text in ["/* a *\\\n/ x /* b */", "/\\\n* a */ x", "/\\\n/ a\nx"] {
        assert_eq!(kinds::<C>(text), "Identifier", "{text:?}");
    }
    assert_eq!(kinds::<C>("\"a\\\\\nn\" '\\\n'"), "String ERR");
    for text in ["x./**/in", "x. // note\nin", "x.\u{A0}in"] {
        assert!(kinds::<JavaScript>(text).ends_with(" Name"), "{text:?}");
    }
    assert_eq!(
        kinds::<JavaScript>("010.a 09.5 07.5 0_1 01n"),
        "Number Dot Name Number Number Number ERR ERR"
    );
    assert_eq!(
        kinds::<Sql>("[it's],[a--b][2nd][1]"),
        "QuotedIdentifier Comma QuotedIdentifier QuotedIdentifier OpenBracket Number CloseBracket"
    );
    assert_eq!(kinds::<Sql>("'it''s open"), "ERR");
    let time = Toml::Time { hour: 8, minute: 15, second: Some(59.999_999_999) };
    assert_eq!(Toml::lex("a = 08:15:59.999999999999999").last(), Some(Ok(time)));
}

#[test]
fn messages_never_name_a_variant() {
    fn check<T: for<'s> Lexer<'s, Source = str, Extras = (), Error = lexer_core::LexError>>() {
        let pieces = [
            "\"",
            "'",
            "\"\"\"",
            "`",
            "/",
            "*",
            "\\",
            "#",
            "f",
            "r",
            "u",
            "x",
            "0",
            "99999999999",
            ".",
            "=",
            "{",
            "$",
            "[",
            "-",
            ":",
            "\n",
            "\r",
            "\0",
        ];
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..3_000 {
            let text: String = (0..6).map(|_| *rng.choice(&pieces).unwrap()).collect();
            for message in lexer_tests::messages::<T>(&text) {
                let names =
                    |quoted: &str| quoted.len() > 1 && quoted.starts_with(char::is_uppercase);
                let is_of_mode = message.starts_with("unclosed");
                assert!(is_of_mode || !message.split('`').any(names), "{message} in {text:?}");
            }
        }
    }
    let checks = [
        check::<C>,
        check::<JavaScript>,
        check::<Json>,
        check::<Lua>,
        check::<Python>,
        check::<Rust>,
        check::<Sql>,
        check::<Toml>,
    ];
    checks.iter().for_each(|check| check());
    assert_eq!(lexer_tests::messages::<C>("/* a"), ["unterminated comment at byte 0"]);
}
