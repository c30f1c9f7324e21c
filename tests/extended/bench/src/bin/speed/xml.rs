//! XML, with modes and callbacks.

use lexer_core::Lexer;

#[derive(Default)]
pub struct Counts {
    value_bytes: usize,
    open: isize,
}

macro_rules! xml {
    ($name:ident) => {
        #[derive(Lexer)]
        #[lexer(extras = Counts, modes(Content, Tag), skip(r"[ \t\r\n]+", mode = Tag))]
        pub enum $name {
            #[regex("[^<&]+")]
            Text,
            #[regex("&#?[a-zA-Z0-9]+;")]
            Entity,
            #[regex("<!--([^-]|-[^-])*-->")]
            #[regex(r"<\?[^>]*>")]
            Comment,
            #[token("<", |s| s.extras.open += 1, switch = Tag)]
            Open,
            #[token("</", |s| s.extras.open -= 1, switch = Tag)]
            OpenEnd,
            #[regex("[a-zA-Z_:][a-zA-Z0-9_:.-]*", mode = Tag)]
            Name,
            #[token("=", mode = Tag)]
            Equals,
            #[regex(r#""[^"]*"|'[^']*'"#, |s| s.extras.value_bytes += s.slice().len(), mode = Tag)]
            Value,
            #[token(">", mode = Tag, switch = Content)]
            Close,
            #[token("/>", |s| s.extras.open -= 1, mode = Tag, switch = Content)]
            CloseEmpty,
        }
    };
}

xml!(Inlined);
xml!(Called);
