//! The example's JavaScript lexer against the tokens of oxc's parser.

use lexer_conformance::{compare, compare_short, damaged};
use lexer_core::Lexer;
use lexer_tests::languages::{JavaScript, JavaScriptMode};
use oxc_parser::config::TokensParserConfig;
use oxc_parser::{Kind, Parser};

/// One kind for names and keywords, the text of an operator, and otherwise the variant.
fn kind(token: JavaScript, text: &str) -> String {
    match token.label() == text {
        true if text.starts_with(char::is_lowercase) => "Name".to_owned(),
        true => text.to_owned(),
        false => format!("{token:?}"),
    }
}

fn check(name: &str, text: &str) -> usize {
    let allocator = oxc_allocator::Allocator::default();
    let parser = Parser::new(&allocator, text, oxc_span::SourceType::unambiguous());
    let parsed = parser.with_config(TokensParserConfig).parse();
    let theirs = parsed.tokens.iter().map(|token| {
        let kind = match token.kind() {
            Kind::Str => "String",
            Kind::RegExp => "Pattern",
            Kind::PrivateIdentifier => "PrivateName",
            Kind::NoSubstitutionTemplate => "Template",
            Kind::TemplateHead => "TemplateHead",
            Kind::TemplateMiddle => "TemplateMiddle",
            Kind::TemplateTail => "TemplateTail",
            kind if kind.is_number() => "Number",
            kind if kind.is_identifier_name() => "Name",
            kind => kind.to_str(),
        };
        (kind.to_owned(), token.start() as usize..token.end() as usize)
    });
    let theirs = Vec::from_iter(theirs);
    let (mut scanner, mut ours) = (JavaScript::lex(text), Vec::new());
    loop {
        if theirs.get(ours.len()).is_some_and(|(kind, _)| *kind == "Pattern")
            && scanner.mode() != JavaScriptMode::Operand
        {
            scanner.push_mode(JavaScriptMode::Operand).unwrap();
        }
        match scanner.next().map(|item| item.unwrap_or_else(|error| panic!("{name}: {error}"))) {
            None => break,
            Some(JavaScript::Comment) => {}
            Some(token) => ours.push((kind(token, scanner.slice()), scanner.span())),
        }
    }
    compare(name, text, &ours, &theirs);
    ours.iter().filter(|(kind, _)| *kind == "TemplateHead").count()
}

#[test]
fn the_hard_cases() {
    let text = r"#!/bin/run
        a = b ?.5 : c?.d ?? 1_0n + 0xFFn + 1.e3; x >>>= y >> 2; if (a) /* c */ /[/]\/*/gu.test(b / c /d);
        t = `a$${ {b: `${c}$`}.b }\`${d}{$}`; class \u0061 { #é = '\
        '; }";
    assert_eq!(check("the sample", text), 2);
}

#[test]
fn published_libraries() {
    for (name, text) in lexer_corpus::javascript() {
        check(&name, &text);
    }
    let files = lexer_corpus::files(&lexer_corpus::npm("eslint", "9.17.0").join("lib"), "js");
    let templates: usize = files
        .iter()
        .map(|path| check(&path.display().to_string(), &lexer_corpus::read(path)))
        .sum();
    assert!(templates > 300, "{templates}");
}

/// Whether a caller that guesses where patterns stand finds an error.
fn has_error(text: &str) -> bool {
    let mut scanner = JavaScript::lex(text);
    while let Some(item) = scanner.next() {
        let Ok(token) = item else { return true };
        if token.may_precede_pattern() {
            scanner.push_mode(JavaScriptMode::Operand).unwrap();
        }
    }
    false
}

/// oxc gives no tokens after an error, so a damaged file is compared whole, or else by its error.
#[test]
fn damaged_files() {
    let (mut valid, mut errors) = (0, 0);
    let files = lexer_corpus::files(&lexer_corpus::npm("eslint", "9.17.0").join("lib"), "js");
    for path in &files {
        for text in damaged(&lexer_corpus::read(path), 6) {
            let allocator = oxc_allocator::Allocator::default();
            let parsed =
                Parser::new(&allocator, &text, oxc_span::SourceType::unambiguous()).parse();
            let Some(message) = parsed.diagnostics.first().map(ToString::to_string) else {
                valid += 1;
                check(&path.display().to_string(), &text);
                continue;
            };
            if ["Unterminated string", "Unterminated multiline", "Invalid Character"]
                .iter()
                .any(|kind| message.starts_with(kind))
            {
                assert!(has_error(&text), "{}: {:?}", path.display(), parsed.diagnostics.first());
                errors += 1;
            }
        }
    }
    assert!(valid > 100 && errors > 100, "{valid} valid, and {errors} with an error");
}

/// A text that oxc accepts must have its tokens. One in which it finds a broken token must have an error.
#[test]
fn every_short_text() {
    let alphabets = [
        "0|1|8|_|.|e|n|x|b|-|a",
        "'|\"|\\|a|\n|\r|\u{2028}|;",
        "`|$|{|}|\\|a|\n",
        "/|*|a|\n|\u{2028}|[|]|\\",
        "a|.|?|in|/|2|/**/|//\n|\u{a0}",
        "a|é|\u{301}|\u{200d}|€|\\u0061|#|$|1|\u{feff}",
        "#|!|a|\n|\u{feff}| ",
    ];
    compare_short(&alphabets, 300_000, |text| {
        let allocator = oxc_allocator::Allocator::default();
        let parsed = Parser::new(&allocator, text, oxc_span::SourceType::unambiguous()).parse();
        let Some(message) = parsed.diagnostics.first().map(ToString::to_string) else {
            return std::panic::catch_unwind(|| check("", text))
                .err()
                .map(|_| "other tokens".to_owned());
        };
        let kinds = [
            "Unterminated string",
            "Unterminated multiline",
            "Invalid Character",
            "Invalid characters after",
        ];
        // oxc takes an empty substitution for an open string.
        let is_lexical = kinds.iter().any(|kind| message.starts_with(kind))
            && !text.replace('\n', "").contains("${}");
        // Before the first token, `has_error` does not expect a pattern.
        (is_lexical && !has_error(text) && !has_error(&format!(";{text}"))).then_some(message)
    });
}
