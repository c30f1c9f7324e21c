use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::{Config, emit_into_string};
use lexer_core::Lexer;
use lexer_integrations::Token;

#[test]
fn shows_an_error_in_its_source() {
    let text = "1 +\n2 × 3";
    let error = Token::lex(text).find_map(Result::err).unwrap();
    let diagnostic = Diagnostic::error()
        .with_message(error.message())
        .with_label(Label::primary((), error.span()));
    let report =
        emit_into_string(&Config::default(), &SimpleFile::new("sum.txt", text), &diagnostic)
            .unwrap();
    assert_eq!(
        report,
        "error: unexpected character `×`\n  ┌─ sum.txt:2:3\n  │\n2 │ 2 × 3\n  │   ^\n\n"
    );
}
