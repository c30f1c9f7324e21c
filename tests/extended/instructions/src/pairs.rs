//! Each feature beside the plainest rules that cut the same text in the same way.

use lexer_core::Lexer;

use crate::cases::{CODE, PYTHON, Scan, count, python};

/// A name, the pieces of the input, and the scans with the feature and with plain rules.
pub type Pair = (&'static str, &'static [&'static str], [Scan; 2]);

/// A scan with the enum that has these attributes and variants.
macro_rules! scan {
    ($(#[$option:meta])* { $($variants:tt)* }) => {{
        #[derive(Lexer)]
        $(#[$option])*
        #[allow(dead_code, reason = "the fields are only built")]
        enum Token<'s> {
            $($variants)*
            Unused(&'s str),
        }
        |text| count(Token::lex(text))
    }};
}

/// The same with rules for the rest of C.
macro_rules! code {
    ($(#[$option:meta])* { $($variants:tt)* }) => {
        scan!(#[lexer(skip = r"[ \t\r\n]+")] $(#[$option])* {
            $($variants)*
            #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
            #[regex("[0-9]+")] Number,
            #[regex(r"[!-/:-@\[-^`{-~]")] Sign,
        })
    };
}

/// Comments that these options find, and the text between them.
macro_rules! comments {
    ($($options:tt)*) => { scan!({ #[regex($($options)*)] Comment, #[regex("[^/]+|/")] Code, }) };
}

const COMMENTS: &[&str] = &[
    "/* The number of bytes that have been read. */\n",
    "/*\n** Returns the next item, or nothing at the end of the input. The caller\n** owns the result, and must free it.\n*/\n",
    "static int next(struct cursor *cursor) {\n  return cursor->at++ / 2;\n}\n",
    "  if (size <= limit) return size + 1;\n  for (i = 0; i < size; i++) total += items[i];\n",
];
const SCRIPTS: &[&str] = &[
    "<script>for (var i = 0; i < items.length; i++) { total += items[i].size; }\n  \
     list.innerHTML = '<li>' + name + '</li>'; list.className = 'finished';\n  \
     document.title = 'The total of all items is ' + total;</SCRIPT>\n",
    "<p>Some words in a paragraph, with <em>one</em> that stands out.</p>\n",
];
const HEREDOCS: &[&str] = &[
    "<<END\n    <ul>\n        <li>An item of the list</li>\n        <li>\n            \
     Every line begins with blanks.\n        </li>\n    </ul>\n    <p>Some words follow.</p>\nEND\n",
];
const MARKUP: &[&str] = &[
    "<p>Some words in a paragraph, with <em>one</em> that stands out.</p>\n",
    "<div class=\"row\"><a href=\"/items/all\">All items</a></div>\n",
    "<style>p { margin: 0 }</style>\n",
    "<table class=\"wide\"><tr><td>first</td><td>second</td></tr></table>\n",
    "<li>{{ name }}</li>\n",
];
const STRINGS: &[&str] =
    &["r#\"a \"quoted\" word\"# ", "r#\"some more text here\"# ", "name ", "= ", "1 "];
const ESCAPED: &[&str] =
    &["\"some text\" ", "\"a line\\n\" ", "\"a \\\"quoted\\\" word\" ", "name ", "= "];
const SETTINGS: &[&str] = &["width=100px ", "size=12 ", "margin=0 ", "line_height=20px\n"];
const WORDS: &[&str] = &["слово ", "и ", "предложение ", "größe ", "名前 ", "λόγος\n"];
const STRAYS: &[&str] = &["é", "ж", "€", "a "];

#[rustfmt::skip]
pub const PAIRS: &[Pair] = &[
    ("until", COMMENTS, [comments!(r"/\*", until = r"\*/"), comments!(r"(?s)/\*.*?\*/")]),
    ("nested", COMMENTS, [comments!(r"/\*", until = r"\*/", nested = r"/\*"), comments!(r"(?s)/\*.*?\*/")]),
    ("up-to", COMMENTS, [comments!(r"/\*", up_to = r"/|\z"), comments!(r"/\*[^/]*")]),
    ("end-tag", SCRIPTS, [
        scan!({ #[token("<script>", until = "</script>", ignore_case)] Script, #[regex("[^<]+|<")] Text, }),
        scan!({ #[regex("(?is)<script>.*?</script>")] Script, #[regex("[^<]+|<")] Text, }),
    ]),
    ("heredoc", HEREDOCS, [
        scan!({
            #[regex(r"<<(?<tag>[A-Z]+)\r?\n", until = r"(?mR)^[ \t]*\k<tag>$")] Heredoc { tag: &'s str, body: &'s str },
            #[regex("[^<]+|<")] Text,
        }),
        scan!({ #[regex(r"(?s)<<END\n.*?(?mR:^[ \t]*END$)")] Heredoc(&'s str), #[regex("[^<]+|<")] Text, }),
    ]),
    ("raw-string", STRINGS, [
        code!({ #[regex(r#"r(?<hashes>#*)""#, until = r#""\k<hashes>"#)] Raw(&'s str), }),
        code!({ #[regex(r##"(?s)r#"(?<body>.*?)"#"##)] Raw(&'s str), }),
    ]),
    ("passing", ESCAPED, [
        code!({ #[token("\"", until = "\"", passing = r"\\.")] Text, }),
        code!({ #[regex(r#""([^"\\]|\\.)*""#)] Text, }),
    ]),
    ("next-match", MARKUP, [
        scan!(#[lexer(recover = next_match)] { #[regex(r"\{\{ *(?<name>[a-z]+) *\}\}")] Variable(&'s str), #[lexer(fallback)] Text(&'s str), }),
        scan!({ #[regex(r"\{\{ *(?<name>[a-z]+) *\}\}")] Variable(&'s str), #[regex(r"[^{]+|\{")] Text(&'s str), }),
    ]),
    ("empty-skip", CODE, [
        scan!(#[lexer(modes(Code, MayEnd), skip = r"\n", skip(r"[ \t\r]+|//.*", mode(*)), skip("", mode = MayEnd, switch = Code))] {
            #[regex("[A-Za-z0-9_]+", switch = MayEnd)] Name,
            #[regex(r"[)\]}]", switch = MayEnd)] Close,
            #[regex(r"[!-(*-/:<-@\[\\^`{|~]")] Sign,
            #[token(";")] #[regex(r"\n|\z", mode = MayEnd, switch = Code, priority = 1)] Semicolon,
        }),
        scan!(#[lexer(modes(Code, MayEnd), skip = r"\n", skip(r"[ \t\r]+|//.*", mode(*)))] {
            #[regex("[A-Za-z0-9_]+", mode(*), switch = MayEnd)] Name,
            #[regex(r"[)\]}]", mode(*), switch = MayEnd)] Close,
            #[regex(r"[!-(*-/:<-@\[\\^`{|~]", mode(*), switch = Code)] Sign,
            #[token(";", mode(*), switch = Code)] #[regex(r"\n|\z", mode = MayEnd, switch = Code, priority = 1)] Semicolon,
        }),
    ]),
    ("layout", PYTHON, [|text| count(python::Python::lex(text)), |text| count(roleless::Python::lex(text))]),
    ("captures", SETTINGS, [
        code!({ #[regex(r"(?<key>[a-z_]+)=(?<size>[0-9]+)(?<unit>px)?")] Setting { key: &'s str, size: u32, unit: Option<&'s str> }, }),
        code!({ #[regex(r"[a-z_]+=[0-9]+(px)?", |s| setting(s.slice()))] Setting((&'s str, u32, Option<&'s str>)), }),
    ]),
    ("followed-by", CODE, [code!({ #[regex("[a-z_]+", followed_by = r" *\(")] Call, }), code!({})]),
    ("not-followed-by", CODE, [code!({ #[regex("[0-9]+", not_followed_by = "[a-z]")] Int, }), code!({})]),
    ("assertions", CODE, [code!({ #[regex(r"(?m)^[a-z]+\b")] Label, }), code!({})]),
    ("ignore-case", CODE, [
        code!(#[lexer(ignore_case)] { #[token("if")] #[token("while")] #[token("return")] Keyword, }),
        code!({ #[token("if")] #[token("while")] #[token("return")] Keyword, }),
    ]),
    ("modes", CODE, [
        code!(#[lexer(modes(Code, Inner: Code))] { #[token("(", push = Inner)] Open, #[token(")", mode = Inner, pop)] Close, }),
        code!({ #[token("(")] Open, #[token(")")] Close, }),
    ]),
    ("hook", CODE, [code!(#[lexer(extras = u32, before = |s| s.extras += 1)] {}), code!({})]),
    ("unicode", WORDS, [
        scan!(#[lexer(skip = r"\s+")] { #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name, }),
        scan!(#[lexer(skip = r"[ \n]+")] { #[regex(r"[^ \n]+")] Name, }),
    ]),
    ("errors", STRAYS, [code!({}), code!({ #[regex(r"[^\x00-\x7f]")] Stray, })]),
    ("fallback", STRAYS, [code!({ #[lexer(fallback)] Stray, }), code!({ #[regex(r"[^\x00-\x7f]")] Stray, })]),
];

fn setting(text: &str) -> Option<(&str, u32, Option<&str>)> {
    let (key, value) = text.split_once('=')?;
    let (size, unit) = value.split_at(value.trim_end_matches("px").len());
    Some((key, size.parse().ok()?, Some(unit).filter(|unit| !unit.is_empty())))
}

/// The Python grammar without its roles, which `build.rs` writes.
#[allow(dead_code, reason = "no rule makes the tokens of the layout")]
mod roleless {
    include!(concat!(env!("OUT_DIR"), "/roleless.rs"));
}
