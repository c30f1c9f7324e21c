//! Runs a program.

use std::collections::HashMap;

use crate::Error;
use crate::parser::{Expression, Statement};
use crate::token::Token;

/// A value is a `Token::Number` or a `Token::Text`.
type Variables<'s> = HashMap<&'s str, Token<'s>>;

pub fn run<'s>(
    program: &[Statement<'s>],
    variables: &mut Variables<'s>,
    print: &mut dyn FnMut(&str),
) -> Result<(), Error> {
    for statement in program {
        match statement {
            Statement::Assign(name, value) => {
                _ = variables.insert(name, evaluate(value, variables)?)
            }
            Statement::Print(values) => {
                let show = |value| match evaluate(value, variables)? {
                    Token::Number(number) => Ok(number.to_string()),
                    Token::Text(text) => Ok(text.to_owned()),
                    _ => unreachable!("no other token is a value"),
                };
                print(&values.iter().map(show).collect::<Result<Vec<_>, Error>>()?.join(" "));
            }
            Statement::While(condition, body) => {
                while evaluate(condition, variables)? != Token::Number(0) {
                    run(body, variables, print)?;
                }
            }
        }
    }
    Ok(())
}

fn evaluate<'s>(
    expression: &Expression<'s>,
    variables: &Variables<'s>,
) -> Result<Token<'s>, Error> {
    let mut stack = Vec::new();
    for (token, span) in expression {
        let error = |message: &str| Error { span: span.clone(), message: message.to_owned() };
        let value = match *token {
            Token::Name(name) => {
                *variables.get(name).ok_or_else(|| error("this name has no value"))?
            }
            Token::Number(_) | Token::Text(_) => *token,
            operator => {
                let (Some(Token::Number(right)), Some(Token::Number(left))) =
                    (stack.pop(), stack.pop())
                else {
                    return Err(error("this operator needs two numbers"));
                };
                let result = match operator {
                    Token::Plus => left.checked_add(right),
                    Token::Times => left.checked_mul(right),
                    _ => Some((left < right).into()),
                };
                Token::Number(result.ok_or_else(|| error("the result is too large"))?)
            }
        };
        stack.push(value);
    }
    Ok(stack[0])
}
