//! `until`, `up_to`, `nested` and `passing`.

use lexer_core::{Document, Lexer, Scanner, Stream};
use lexer_tests::{kinds, messages, scan_linearly, spans};

lexer! {
    #[lexer(skip = r"\s+", skip("<!--", until = "-->"))]
    enum Token<'s> {
        #[regex(r#"r(?<hashes>#*)""#, until = r#""\k<hashes>"#)]
        #[regex(r"\$(?<tag>[a-z]*)\$", until = r"\$\k<tag>\$")]
        #[regex(r"<<(?<tag>[a-z]+)\n", until = r"(?m)^[ \t]*\k<tag>$")]
        Str(&'s str),
        #[token("/*", until = r"\*/", nested = r"/\*")] Comment,
        #[regex("[a-z]+")] Name,
    }
}

#[test]
fn a_token_runs_to_its_first_closer() {
    assert_eq!(
        kinds::<Token>(r###"r##"a"#b"## r"" $é$ "###),
        r##"Str("a\"#b") Str("") ERR ERR ERR"##
    );
    assert_eq!(
        kinds::<Token>("$a$ $ab$ $$ $a$b <<e\n ee\nxe\n\te\nf"),
        r#"Str(" $ab$ $$ ") Name Str(" ee\nxe\n") Name"#
    );
    assert_eq!(spans::<Token>("/*/ /**/ */ <!-- a --> /**/"), "Comment@0..11 Comment@23..27");
}

#[test]
fn without_a_closer_the_rest_is_one_error() {
    assert_eq!(spans::<Token>("a /* /* */ b"), "Name@0..1 ERR@2..12");
    assert_eq!(messages::<Token>("r#\"a\""), ["unterminated `Str` at byte 0"]);
    assert_eq!(messages::<Token>("<!-- a"), ["unterminated token at byte 0"]);
}

#[test]
fn groups_and_the_body_reach_fields_and_callbacks() {
    fn both<'s>(_: &mut Scanner<'s, Item<'s>>, kind: &str, body: &str) -> usize {
        kind.len() + body.len()
    }
    fn kind_only<'s>(_: &mut Scanner<'s, Item<'s>>, kind: &str) -> usize {
        kind.len()
    }
    lexer! {
        enum Item<'s> {
            #[regex(r"a(?<kind>[0-9])(?<q>['`])", until = r"\k<q>")] Tuple(u8, &'s str),
            #[regex(r"b(?<q>['`])", until = r"\k<q>")] Named { body: u8, q: char },
            #[regex(r"c(?<kind>x+)(?<q>['`])", until = r"\k<q>", both)]
            #[regex(r"d(?<kind>x+)(?<q>['`])", until = r"\k<q>", kind_only)]
            #[regex(r"e(?<q>['`])", until = r"\k<q>", |s, body| s.span_of(body).start - s.span().start)]
            #[regex(r"f(?<q>['`])", until = r"\k<q>", |s| s.slice().len())]
            Count(usize),
            #[regex(r"<(?<tag>[a-z]+)>", until = r"</\k<tag>>", ignore_case)] Element(&'s str),
        }
    }
    let expected = r#"Tuple(1, "`") Named { body: 7, q: '`' } Count(5) Count(2) Count(2) Count(4) Element("</i>")"#;
    assert_eq!(kinds::<Item>("a1'`'b`7`cxx'abc'dxx'abc'e'z'f'z'<B></i></b>"), expected);
    assert_eq!(messages::<Item>("b'x'"), ["invalid value for `body` of `Named` at byte 0"]);
}

#[test]
fn a_stream_gives_the_token_as_soon_as_its_closer_has_come() {
    let mut stream = Stream::<Token>::new();
    for byte in br##"r#"a"b""## {
        stream.feed(&[*byte]);
        assert!(stream.next_token().is_none());
    }
    stream.feed(b"#");
    assert_eq!(stream.next_token().unwrap().unwrap(), Token::Str("a\"b"));
}

#[test]
fn a_document_knows_how_far_the_search_has_read() {
    lexer! { enum Owned { #[token("(", until = "a(bc)?")] Group, #[regex("(?s).")] Other } }
    let mut text = format!("{}(ab-", "-".repeat(95));
    let mut document = Document::<Owned>::new(&text);
    text.replace_range(98.., "c");
    assert_eq!(document.edit(&text, 98..99, 1).unwrap().inserted, 95..96);
}

/// Each of these would take hours in quadratic time.
#[test]
fn long_tags_near_misses_and_many_openers_take_linear_time() {
    let hashes = "#".repeat(50_000);
    let misses = format!("\"{}", &hashes[1..]).repeat(4);
    assert_eq!(scan_linearly::<Token>(&format!("r{hashes}\"{misses}\"{hashes}"), 8).len(), 1);
    let nested = "/*".repeat(100_000) + &" */".repeat(100_000);
    assert_eq!(scan_linearly(&nested, 8), [(Ok(Token::Comment), 0..nested.len())]);
    assert_eq!(scan_linearly::<Token>(&"$a$$b$".repeat(30_001).replacen('a', "c", 1), 8).len(), 1);
}

lexer! {
    #[lexer(skip = r"\s+")]
    enum Ends<'s> {
        #[token("//", up_to = r"\?>|\n|\z")] Line(&'s str),
        #[regex(r"q(?<mark>[|!/])", until = r"\k<mark>", passing = r"\\.")] Quoted(&'s str),
        #[token("(*", until = r"\*\)", nested = r"\(\*", passing = r#""(?s:[^"\\]|\\.)*""#)] Note,
        #[token("{", up_to = r"\}", nested = r"\{")] Block,
        #[token("?>")] #[token("}")] Close,
    }
}

#[test]
fn up_to_leaves_its_closer_to_be_scanned_next() {
    assert_eq!(kinds::<Ends>("// a?>//\n//b"), r#"Line(" a") Close Line("") Line("b")"#);
    assert_eq!(spans::<Ends>("{{}}{"), "Block@0..3 Close@3..4 ERR@4..5");
}

#[test]
fn passing_hides_closers_and_openers() {
    assert_eq!(kinds::<Ends>(r"q|a\|!| q!\\!"), r#"Quoted("a\\|!") Quoted("\\\\")"#);
    assert_eq!(spans::<Ends>(r#"(* "*)(*" *)(* " *)"#), "Note@0..12 Note@12..19");
}

/// Each quote reads to the end of the input, and fails.
#[test]
fn a_passing_that_keeps_failing_takes_linear_time() {
    let text = r#"(* \" *)"#.repeat(20_000);
    for (text, count) in [(&text, 20_000), (&format!("(*{text}*)"), 1)] {
        let items = scan_linearly::<Ends>(text, 16).into_iter().map(|(item, _)| item);
        assert!(items.eq(vec![Ok(Ends::Note); count]));
    }
    let closed = r#"(* \" *)"#.repeat(20) + r#"" *)(* " *)"#;
    assert_eq!(
        Ends::lex(&closed).spanned().map(|(_, span)| span.end).collect::<Vec<_>>(),
        [164, 171]
    );
}

#[test]
fn a_heredoc_may_be_empty() {
    assert_eq!(kinds::<Token>("<<e\ne\n<<e\n  e"), r#"Str("") Str("")"#);
}

#[test]
fn a_caseless_group_folds_as_a_regex_does() {
    lexer! {
        enum Text {
            #[regex(r"<(?<tag>\p{L}+)>", until = r"</\k<tag>>", ignore_case)]
            #[regex(r"\[(?<tag>[a-z]+)\]", until = r"\[/(?i-u:\k<tag>)\]")]
            Element,
        }
    }
    lexer! {
        #[lexer(bytes)]
        enum Bytes { #[regex(r"<(?<tag>\p{L}+)>", until = r"</\k<tag>>", ignore_case)] Element }
    }
    for text in
        ["<É>a</é>", "<\u{390}>a</\u{1fd3}>", "<k>a</\u{212a}>", "<ſ></ß></S>", "<i></İ></ı></I>"]
    {
        assert_eq!([kinds::<Text>(text), kinds::<Bytes>(text.as_bytes())], ["Element"; 2]);
        let mut stream = Stream::<Bytes>::new();
        let ends = text.bytes().map(|byte| {
            stream.feed(&[byte]);
            stream.next_token().is_some()
        });
        assert!(ends.eq((1..=text.len()).map(|len| len == text.len())), "{text}");
    }
    assert_eq!(kinds::<Text>("[k]a[/\u{212a}]b[/K]"), "Element");
}

#[test]
fn a_heredoc_ends_at_its_tag_wherever_the_lines_before_it_have_that_text() {
    lexer! {
        #[lexer(skip = r"\s+")]
        enum Text<'s> {
            #[regex(r"<<(?<tag>[A-Z]*)\n", until = r"(?mR)^[ \t]*\k<tag>$")] Line(&'s str),
            // Neither of these has its tag in the first line of every match.
            #[regex(r"<\|(?<tag>[A-Z]+)\n", until = r"(?m)^-\s*\k<tag>")] Later(&'s str),
            #[regex(r"<\?(?<tag>[A-Z]+)\n", until = r"(?m)^(\k<tag>|\.)")] Optional(&'s str),
        }
    }
    let (mut rng, rest) = (fastrand::Rng::with_seed(0), " ".repeat(40));
    for tag in ["E", "END", "THEENDOFALLTHATISHERE"] {
        for _ in 0..100 {
            let lines = [
                format!(" {tag}x\n"),
                format!("x {tag}\r"),
                " some words, and no tag\r\n".into(),
                "EXD E\n".into(),
            ];
            let body = String::from_iter((0..rng.usize(..8)).map(|_| &*lines[rng.usize(..4)]));
            let text = format!(
                "<<{tag}\n{body}{}{tag}\n{}",
                &rest[rng.usize(..=40)..],
                &rest[rng.usize(..=40)..]
            );
            assert_eq!(Vec::from_iter(Text::lex(&text)), [Ok(Text::Line(&body))], "{text:?}");
        }
    }
    assert_eq!(kinds::<Text>(&format!("<<\nx\n\n{rest}")), r#"Line("x\n")"#);
    assert_eq!(kinds::<Text>(&format!("<|E\nx\n-\n{rest}\nE{rest}")), r#"Later("x\n")"#);
    assert_eq!(kinds::<Text>(&format!("<?E\nx\n.\n{rest}")), r#"Optional("x\n")"#);
}

/// A search that read the run again for each token would take minutes.
#[test]
fn a_long_match_of_up_to_is_read_once() {
    lexer! {
        enum Token {
            #[regex("[ \t]", up_to = r"\s*\{\{-|\{\{|\z")] Text,
            #[token("a", up_to = "(aaa)*b")] Thirds,
            #[token("c", up_to = "c+|d")] Run,
            #[regex(r"\{\{-?|b|d")] Other,
        }
    }
    let lengths = |text: &str| {
        let items = scan_linearly::<Token>(text, 64).into_iter();
        Vec::from_iter(items.map(|(item, span)| item.map(|_| span.len()).unwrap()))
    };
    assert_eq!(lengths(&(" ".repeat(50_000) + "{{-")), [vec![1; 50_000], vec![3]].concat());
    assert_eq!(lengths(&(" ".repeat(50_000) + "{{")), [50_000, 2]);
    assert_eq!(lengths(&("a".repeat(60_001) + "b")), [vec![1], vec![3; 20_000], vec![1]].concat());
    assert_eq!(lengths(&("c".repeat(50_000) + "d")), vec![1; 50_001]);
    // What is remembered of one run says nothing of the next.
    let runs = " ".repeat(40) + "{{-" + &" ".repeat(40) + "{{";
    assert_eq!(lengths(&runs), [vec![1; 40], vec![3, 40, 2]].concat());
}
