//! The scanner of a first compiler course: keywords, identifiers entered in a
//! symbol table, integers converted to values, and errors with line numbers.

use lexer_core::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = SymbolTable, skip = r"\s+")]
enum Token {
    #[token("BEGIN")]
    Begin,
    #[token("END")]
    End,
    /// The index in the symbol table.
    #[regex("[A-Za-z][A-Za-z0-9]*", enter)]
    Identifier(usize),
    #[regex("[0-9]+")]
    Integer(u32),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("//")]
    Quotient,
    #[token("↑")]
    Power,
    #[token("=")]
    Equals,
    #[token(":=")]
    Becomes,
}

#[derive(Default)]
struct SymbolTable(Vec<String>);

fn enter(scanner: &mut Scanner<'_, Token>) -> usize {
    let (name, SymbolTable(names)) = (scanner.slice(), &mut scanner.extras);
    names.iter().position(|known| known == name).unwrap_or_else(|| {
        names.push(name.to_owned());
        names.len() - 1
    })
}

/// The tokens, the symbols and the error messages.
fn scan(program: &str) -> (Vec<Token>, Vec<String>, Vec<String>) {
    let (mut scanner, mut tokens, mut errors) = (Token::lex(program), Vec::new(), Vec::new());
    while let Some(item) = scanner.next() {
        match item {
            Ok(token) => tokens.push(token),
            Err(error) => {
                errors.push(format!("line {}: {}", scanner.location().line, error.kind()))
            }
        }
    }
    (tokens, scanner.extras.0, errors)
}

fn main() {
    let (tokens, symbols, errors) = scan("BEGIN\n  area := r ↑ 2 * 22 // 7\n  r := area ? 1\nEND");
    println!("tokens:  {tokens:?}\nsymbols: {symbols:?}\nerrors:  {errors:?}");
}

#[test]
fn fills_the_symbol_table_and_numbers_the_errors() {
    use Token::*;
    let (tokens, symbols, errors) = scan("BEGIN x := ENDS ↑ 2 // x\n/ + - * = : 99999999999\nEND");
    let statement =
        [Begin, Identifier(0), Becomes, Identifier(1), Power, Integer(2), Quotient, Identifier(0)];
    assert_eq!(tokens[..8], statement);
    assert_eq!(tokens[8..], [Divide, Plus, Minus, Times, Equals, End]);
    assert_eq!(symbols, ["x", "ENDS"]);
    assert_eq!(errors, ["line 2: unterminated `Becomes`", "line 2: invalid value for `Integer`"]);
}
