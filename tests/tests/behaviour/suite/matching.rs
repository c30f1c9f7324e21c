//! Rules, their options, and errors.

use lexer_core::{ErrorKind, Lexer};
use lexer_tests::{kinds, messages, spans};

/// Checks `input` alone, and at each offset of a text long enough for vectors.
fn check_everywhere(scan: fn(&str) -> String, input: &str, expected: &str) {
    assert_eq!(scan(input), expected);
    for indent in 0..70 {
        assert_eq!(
            scan(&format!("{}{input}{:90}", " ".repeat(indent), "")),
            expected,
            "after {indent} blanks"
        );
    }
}

#[test]
fn priority_breaks_ties_but_does_not_beat_length() {
    lexer! {
        #[lexer(skip = " ", skip("x+", priority = -1))]
        enum Token {
            #[regex("[a-w]+", priority = -1)] Word,
            #[token("if")] If,
            #[token("i", priority = 9)] I,
            #[token("xx")] Two,
        }
    }
    assert_eq!(kinds::<Token>("i if iff x xx xxx"), "I If Word Two");
}

#[test]
fn caseless_tokens_keep_ascii_letters_ascii() {
    lexer! {
        #[lexer(skip = " ")]
        enum Token {
            #[token("sky", ignore_case)] Literal,
            #[regex("ask", ignore_case)] Regex,
            #[regex("(?i)kiss")] Flag,
            #[token("σé", ignore_case)] Greek,
            #[token("a[b", ignore_case)] Bracket,
            #[token("Sk")] Exact,
            #[regex(r"[^ (),]+")] Other,
            #[token("(")] #[token(")")] #[token(",")] Mark,
        }
    }
    let input = "SkY ſky s\u{212a}y AſK a[B A{b KI\u{17f}S ςÉ Σé Sk sk";
    check_everywhere(
        |text| kinds::<Token>(text),
        input,
        "Literal Other Other Regex Bracket Other Flag Greek Greek Exact Other",
    );
}

#[test]
fn a_caseless_regex_has_spellings_that_the_identifier_lacks() {
    lexer! {
        #[lexer(ignore_case, skip = " ")]
        enum Token {
            #[regex("ask")] Ask,
            #[regex("so")] So,
            #[regex("if")] If,
            #[regex("(?-i)[a-zA-Z]+")] Name,
            #[regex("[(),]")] Mark,
        }
    }
    check_everywhere(
        |text| kinds::<Token>(text),
        "as\u{212a} ſO(IF)iſ",
        "Ask So Mark If Mark Name ERR",
    );
}

#[test]
fn keywords_of_every_length_and_their_neighbours() {
    lexer! {
        #[lexer(skip = " +")]
        enum Token {
            #[token("a")] One,
            #[token("abcdefgh")] Eight,
            #[token("abcdefghijklmno")] Fifteen,
            #[token("abcdefghijklmnop")] Sixteen,
            #[token("abcdefghijklmnopq")] Seventeen,
            #[regex(r"[a-z\x00]+")] Name,
            #[regex("[(),]")] Mark,
        }
    }
    let input = "a a\0 abcdefg abcdefgh(abcdefghijklmno abcdefghijklmnop,abcdefghijklmnox abcdefghijklmnopq abcdefghijklmnopqr";
    check_everywhere(
        |text| kinds::<Token>(text),
        input,
        "One Name Name Eight Mark Fifteen Sixteen Mark Name Seventeen Name",
    );
}

#[test]
fn strings_with_and_without_escapes() {
    lexer! {
        #[lexer(skip = "[ \n]+", skip = "#[^\n]*")]
        enum Token {
            #[regex(r#""([^"\\\n]|\\.|"")*""#)] Text,
            #[regex("[:,;]")] Mark,
            #[regex("[0-9]+")] Number,
        }
    }
    let input = "\"a, é\":\"\\\"\",1 # an odd \" quote\n\"\";\"a\"\"b\" 23 \"open\n,";
    check_everywhere(
        |text| kinds::<Token>(text),
        input,
        "Text Mark Text Mark Number Text Mark Text Number ERR Mark",
    );
}

#[test]
fn sub_patterns_nest_and_are_groups() {
    lexer! {
        #[lexer(skip = " ", define(number = "(?&digit)+", digit = "0|1"))]
        enum Token {
            #[regex(r"(?&number)(\.(?&number))?")] Number,
            #[regex(r"[(?&digit)]x|\(?&digit\)?y")] Literal,
        }
    }
    assert_eq!(kinds::<Token>("10.01 0x 1x (&digity"), "Number Literal Literal Literal");
}

#[test]
fn bytes_need_not_be_text() {
    lexer! {
        #[lexer(bytes)]
        enum Token<'s> {
            #[token(b"\xFF\xFE")] Mark,
            #[regex(b"\x01[^\x01]*\x01")] Frame(&'s [u8]),
            #[regex(r"\p{Greek}+")] Greek(&'s str),
            #[regex("[0-9]+")] Number(u8),
        }
    }
    let input = b"\xFF\xFE\x01\xC0\x01\xCE\xBB42\x80\xCE";
    assert_eq!(kinds::<Token>(input), "Mark Frame([1, 192, 1]) Greek(\"λ\") Number(42) ERR ERR");
    assert_eq!(
        messages::<Token>(input),
        ["unexpected byte `\\x80` at byte 9", "unterminated `Greek` at byte 10"]
    );
}

#[test]
fn a_leading_bom_is_skipped_unless_kept() {
    lexer! { enum Skips { #[regex("^a")] First, #[token("a")] Later } }
    lexer! { #[lexer(keep_bom)] enum Keeps { #[token("\u{feff}")] Bom, #[regex("^a")] First, #[token("a")] Later } }
    assert_eq!(spans::<Skips>("\u{feff}aa\u{feff}"), "First@3..4 Later@4..5 ERR@5..8");
    assert_eq!(spans::<Keeps>("\u{feff}a"), "Bom@0..3 Later@3..4");
}

lexer! {
    #[lexer(skip = " ")]
    enum Small {
        #[regex(r#""[^"\n]*""#)] Str,
        #[token("<=")] AtMost,
        #[token("<>")] Differs,
        #[regex("[0-9]+")] Byte(u8),
    }
}

#[test]
fn an_error_covers_what_could_have_begun_a_token() {
    assert_eq!(
        spans::<Small>("\"open é\n€<1"),
        "ERR@0..8 ERR@8..9 ERR@9..12 ERR@12..13 Byte(1)@13..14"
    );
    let error = Small::lex(" \"open").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Unterminated(Some("Str")), 1..6));
}

#[test]
fn errors_read_well() {
    let expected = [
        "unexpected character `'` at byte 0",
        "unexpected character `é` at byte 1",
        "unexpected character `\\u{200b}` at byte 3",
        "unexpected character `\\u{a0}` at byte 6",
        "unexpected character `\\t` at byte 8",
        "unterminated token at byte 9",
        "invalid value for `Byte` at byte 10",
        "unterminated `Str` at byte 13",
    ];
    assert_eq!(messages::<Small>("'é\u{200b}\u{a0}\t<256\"x"), expected);
}

#[test]
fn errors_convert_into_a_box() {
    fn count(input: &str) -> Result<usize, Box<dyn std::error::Error + Send + Sync>> {
        Ok(Small::lex(input).collect::<Result<Vec<_>, _>>()?.len())
    }
    assert_eq!(count("1 <= 2").unwrap(), 3);
    assert_eq!(count("1 ?").unwrap_err().to_string(), "unexpected character `?` at byte 2");
}

#[test]
fn variants_can_skip_catch_errors_and_end_the_input() {
    lexer! {
        enum Token<'s> {
            #[lexer(skip)] #[regex(" +")] Blank(&'s str),
            #[regex("[0-9]+")] Byte(u8),
            #[token("<=")] AtMost,
            #[lexer(fallback)] Unknown(&'s str),
            #[lexer(eof)] End,
        }
    }
    assert_eq!(
        spans::<Token>("1 <?256 "),
        r#"Byte(1)@0..1 Unknown("<")@2..3 Unknown("?")@3..4 Unknown("256")@4..7 End@8..8"#
    );
    let Ok::<_, std::convert::Infallible>(only) = Token::lex("").collect::<Result<Vec<_>, _>>();
    assert_eq!(only, [Token::End]);
}

#[test]
fn irreducible_loops() {
    lexer! {
        enum Token {
            #[regex(r"'([^'\\\n]|\\.)+'")] Quoted,
            #[regex("(a(xy)*|b(yx)*y|c(xyx|yy)*)z")] Woven,
        }
    }
    assert_eq!(
        spans::<Token>(r"'\'a''a\\'byxyzcyyxyxzaxz"),
        "Quoted@0..5 Quoted@5..10 Woven@10..15 Woven@15..22 ERR@22..24 ERR@24..25"
    );
}

/// A batch's masks take `12px` for one word, and the quote in `'"'` for the start of a string.
#[test]
fn a_token_may_end_within_what_looks_like_a_word_or_string() {
    lexer! {
        #[lexer(skip = " +")]
        enum Code {
            #[regex("[a-z][a-z0-9]*")] Word,
            #[regex("[0-9]+")] Number,
            #[regex("[(;)]")] Sign,
        }
    }
    lexer! {
        #[lexer(skip = " +")]
        enum Data {
            #[regex(r#""[^"]*""#)] Str,
            #[regex("'.'")] Char,
            #[regex("[(;)]")] Sign,
        }
    }
    check_everywhere(|text| kinds::<Code>(text), "(12px; a)", "Sign Number Word Sign Word Sign");
    check_everywhere(|text| kinds::<Data>(text), r#"('"'; "a")"#, "Sign Char Sign Str Sign");
}
