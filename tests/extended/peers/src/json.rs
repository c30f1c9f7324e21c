//! A JSON parser that builds values, for any lexer.

#[derive(Debug, PartialEq)]
pub enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    /// As written, with its quotes and escapes.
    String(&'s str),
    Array(Vec<Value<'s>>),
    Object(Vec<(&'s str, Value<'s>)>),
}

/// Defines `parse`, which gives the documents of a text or `None`. It takes the
/// attributes of the enum, the function that makes a lexer, and that lexer's type.
#[macro_export]
macro_rules! json_parser {
    ($(#[$attribute:meta])* $lex:ident, $($lexer:ident)::+) => {
        $(#[$attribute])*
        enum Token<'s> {
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[token("null")]
            Null,
            #[token("true", |_| true)]
            #[token("false", |_| false)]
            Bool(bool),
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |s| s.slice().parse().ok())]
            Number(f64),
            #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
            String(&'s str),
        }

        type Input<'s> = $($lexer)::+<'s, Token<'s>>;

        pub fn parse(text: &str) -> Option<Vec<$crate::json::Value<'_>>> {
            let (mut input, mut documents) = (Token::$lex(text), Vec::new());
            while let Some(first) = input.next() {
                documents.push(value(first.ok()?, &mut input)?);
            }
            Some(documents)
        }

        fn value<'s>(first: Token<'s>, input: &mut Input<'s>) -> Option<$crate::json::Value<'s>> {
            use $crate::json::Value;
            Some(match first {
                Token::Null => Value::Null,
                Token::Bool(value) => Value::Bool(value),
                Token::Number(value) => Value::Number(value),
                Token::String(text) => Value::String(text),
                Token::OpenBracket => {
                    Value::Array(list(input, |token| matches!(token, Token::CloseBracket), value)?)
                }
                Token::OpenBrace => {
                    Value::Object(list(input, |token| matches!(token, Token::CloseBrace), member)?)
                }
                _ => return None,
            })
        }

        fn member<'s>(
            first: Token<'s>,
            input: &mut Input<'s>,
        ) -> Option<(&'s str, $crate::json::Value<'s>)> {
            let (Token::String(key), Token::Colon) = (first, input.next()?.ok()?) else {
                return None;
            };
            Some((key, value(input.next()?.ok()?, input)?))
        }

        fn list<'s, T>(
            input: &mut Input<'s>,
            closes: impl Fn(&Token<'s>) -> bool,
            element: impl Fn(Token<'s>, &mut Input<'s>) -> Option<T>,
        ) -> Option<Vec<T>> {
            let (mut token, mut elements) = (input.next()?.ok()?, Vec::new());
            if closes(&token) {
                return Some(elements);
            }
            loop {
                elements.push(element(token, input)?);
                match input.next()?.ok()? {
                    Token::Comma => token = input.next()?.ok()?,
                    last => return closes(&last).then_some(elements),
                }
            }
        }
    };
}

pub mod over_logos {
    use logos::Logos;

    json_parser! {
        #[derive(Logos)]
        #[logos(skip r"[ \t\r\n]+")]
        lexer, logos::Lexer
    }
}
