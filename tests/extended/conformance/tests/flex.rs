//! C with start conditions and trailing context, against flex with the rules of `c.l`.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use lexer_core::Lexer;

#[derive(Lexer, Debug)]
#[lexer(bytes, modes(Code, Comment, Directive, Header), define(name = "[A-Za-z_][A-Za-z0-9_]*"))]
#[lexer(skip(r"/\*", mode(Code, Directive), push = Comment))]
#[lexer(skip(r"\*/", mode = Comment, pop), skip(br"[^*]+|\*", mode = Comment))]
#[lexer(skip(br"//.*|\\\n|[ \t\r\f]+", mode(Code, Directive)))]
#[lexer(skip = r"\n", skip(r"[ \t]+", mode = Header))]
enum Token {
    #[regex(r"(?m)^[ \t]*#", switch = Directive)]
    DirectiveStart,
    #[token("\n", mode = Directive, switch = Code)]
    DirectiveEnd,
    #[token("include", followed_by = r#"[ \t]*[<"]"#, mode = Directive, switch = Header)]
    Include,
    #[regex(br#"[<"][^>"\n]*[>"]"#, mode = Header, switch = Directive)]
    Header,
    #[regex("if|for|while|switch|return|sizeof", followed_by = r"[ \t]*\(", mode(Code, Directive))]
    Control,
    #[regex(
        "if|else|for|while|do|switch|case|default|return|goto|struct|static|const",
        mode(Code, Directive)
    )]
    Keyword,
    #[regex("(?&name)", followed_by = r"[ \t]*\(", mode(Code, Directive))]
    Call,
    #[regex("(?m)^(?&name)", followed_by = r"[ \t]*:", mode(Code, Directive))]
    Label,
    #[regex("(?&name)", mode(Code, Directive))]
    Name,
    #[regex(r"\.?[0-9]([A-Za-z0-9_.]|[eEpP][+-])*", mode(Code, Directive))]
    Number,
    #[regex(br#"(?s)"([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)+'"#, mode(Code, Directive))]
    Quoted,
    #[token(";", followed_by = r"\n", mode(Code, Directive))]
    LastSemicolon,
    #[regex(br"->|\+\+|--|&&|\|\||\.\.\.|##|([-+*/%&|^<>=!]|<<|>>)=?|.", mode(Code, Directive))]
    Sign,
}

fn run(command: &mut Command) -> Vec<u8> {
    let output = command
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

#[test]
fn sqlite() {
    let (text, folder) = (lexer_corpus::sqlite(), Path::new(env!("CARGO_TARGET_TMPDIR")));
    fs::write(folder.join("sqlite3.c"), &text).unwrap();
    run(Command::new("flex").args([
        "-o",
        "scanner.c",
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/c.l"),
    ]));
    run(Command::new("cc").args(["-O1", "-o", "scanner", "scanner.c"]));
    let theirs =
        run(Command::new(folder.join("scanner"))
            .stdin(File::open(folder.join("sqlite3.c")).unwrap()));
    let (mut theirs, mut count) = (str::from_utf8(&theirs).unwrap().lines(), 0);
    for (item, span) in Token::lex(text.as_bytes()).spanned() {
        assert_eq!(
            Some(format!("{:?} {} {}", item.unwrap(), span.start, span.end).as_str()),
            theirs.next()
        );
        count += 1;
    }
    assert_eq!(theirs.next(), None);
    println!("{count} tokens of C agree");
    assert!(count > 1_000_000);
}
