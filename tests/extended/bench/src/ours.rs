//! Our lexers.

use lexer_core::Lexer;
use lexer_peers::consumer::Entry;
use lexer_peers::entry;

#[allow(dead_code, reason = "not every copy of every grammar is measured")]
pub mod generated {
    include!(concat!(env!("OUT_DIR"), "/ours.rs"));
}

#[derive(Default)]
pub struct Counts {
    value_bytes: usize,
    open: isize,
}

macro_rules! xml {
    ($name:ident) => {
        #[derive(Lexer)]
        #[lexer(extras = Counts, modes(Content, Tag), skip(r"[ \t\r\n]+", mode = Tag))]
        enum $name {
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

xml!(InlinedXml);
xml!(CalledXml);

pub fn entry(grammar: &str) -> Entry {
    use generated::{called, inlined};
    match grammar {
        "C" => entry!("ours", inlined::C::lex, called::C::lex),
        "Rust" => entry!("ours", inlined::Rust::lex, called::Rust::lex),
        "Sql" => entry!("ours", inlined::Sql::lex, called::Sql::lex),
        "Json" => entry!("ours", inlined::Json::lex, called::Json::lex),
        "Words" => entry!("ours", inlined::Words::lex, called::Words::lex),
        "Xml" => entry!("ours", InlinedXml::lex, CalledXml::lex),
        _ => panic!("no grammar `{grammar}`"),
    }
}
