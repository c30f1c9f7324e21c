//! A recursive-descent parser.

use std::ops::Range;

use lexer_core::{Lexer, Peeking};

use crate::Error;
use crate::token::{Kind, Token};

/// How deep brackets and blocks may nest. It keeps the stack small.
const MOST_DEPTH: usize = 100;

pub enum Statement<'s> {
    Assign(&'s str, Expression<'s>),
    Print(Vec<Expression<'s>>),
    While(Expression<'s>, Vec<Self>),
}

/// Operands and operators with their spans, each operator after its operands.
pub type Expression<'s> = Vec<(Token<'s>, Range<usize>)>;

pub fn parse(text: &str) -> Result<Vec<Statement<'_>>, Error> {
    Parser { tokens: Token::lex(text).peeking() }.statements(Kind::End, 0)
}

struct Parser<'s> {
    tokens: Peeking<'s, Token<'s>>,
}

impl<'s> Parser<'s> {
    fn next(&mut self) -> Result<Token<'s>, Error> {
        let item = self.tokens.next().unwrap_or(Ok(Token::End));
        item.map_err(|error| Error { span: error.span(), message: error.message().to_string() })
    }

    fn accept(&mut self, wanted: Kind) -> bool {
        self.tokens.next_if(|token| token.kind() == wanted).is_some()
    }

    fn expect(&mut self, wanted: Kind) -> Result<(), Error> {
        if self.next()?.kind() != wanted {
            return Err(self.error(format!("expected {wanted}")));
        }
        Ok(())
    }

    /// An error at the token that was taken last.
    fn error(&self, message: impl Into<String>) -> Error {
        Error { span: self.tokens.span(), message: message.into() }
    }

    fn deeper(&self, depth: usize) -> Result<usize, Error> {
        (depth < MOST_DEPTH)
            .then_some(depth + 1)
            .ok_or_else(|| self.error(format!("nesting deeper than {MOST_DEPTH}")))
    }

    fn statements(&mut self, end: Kind, depth: usize) -> Result<Vec<Statement<'s>>, Error> {
        let mut statements = Vec::new();
        while !self.accept(end) {
            statements.push(self.statement(depth)?);
        }
        Ok(statements)
    }

    fn statement(&mut self, depth: usize) -> Result<Statement<'s>, Error> {
        let statement = match self.next()? {
            Token::Name(name) => {
                self.expect(Kind::Assign)?;
                Statement::Assign(name, self.expression(0, depth)?)
            }
            Token::Print => {
                let mut values = vec![self.expression(0, depth)?];
                while self.accept(Kind::Comma) {
                    values.push(self.expression(0, depth)?);
                }
                Statement::Print(values)
            }
            Token::While => {
                let condition = self.expression(0, depth)?;
                for wanted in [Kind::Colon, Kind::Newline, Kind::Indent] {
                    self.expect(wanted)?;
                }
                return Ok(Statement::While(
                    condition,
                    self.statements(Kind::Dedent, self.deeper(depth)?)?,
                ));
            }
            _ => return Err(self.error("expected a statement")),
        };
        self.expect(Kind::Newline)?;
        Ok(statement)
    }

    /// An expression whose operators bind at least as tightly as that of `level`.
    fn expression(&mut self, level: usize, depth: usize) -> Result<Expression<'s>, Error> {
        let Some(&operator) = [Token::Less, Token::Plus, Token::Times].get(level) else {
            return self.operand(depth);
        };
        let mut expression = self.expression(level + 1, depth)?;
        while self.accept(operator.kind()) {
            let span = self.tokens.span();
            expression.extend(self.expression(level + 1, depth)?);
            expression.push((operator, span));
        }
        Ok(expression)
    }

    fn operand(&mut self, depth: usize) -> Result<Expression<'s>, Error> {
        match self.next()? {
            token @ (Token::Name(_) | Token::Number(_) | Token::Text(_)) => {
                Ok(vec![(token, self.tokens.span())])
            }
            Token::Open => {
                let inner = self.expression(0, self.deeper(depth)?)?;
                self.expect(Kind::Close)?;
                Ok(inner)
            }
            _ => Err(self.error("expected a value")),
        }
    }
}
