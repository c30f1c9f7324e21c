//! The word boundaries of Unicode's annex 29. A token is all that lies between two of them. The
//! comments give the numbers of the annex's rules.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(define(
    // 4: these belong to the character before them.
    marks = r"[\p{WB=Extend}\p{WB=Format}\u{200D}]*",
    // 5 to 7, 7b and 7c: letters, with single signs between them.
    hebrew = r#"\p{WB=Hebrew_Letter}(?&marks)("(?&marks)\p{WB=Hebrew_Letter}(?&marks))*"#,
    letter = r"\p{WB=ALetter}(?&marks)|(?&hebrew)",
    in_word = r"[\p{WB=MidLetter}\p{WB=MidNumLet}'](?&marks)",
    // 8 to 12: the same for digits, which may stand next to letters.
    digit = r"\p{WB=Numeric}(?&marks)",
    in_number = r"[\p{WB=MidNum}\p{WB=MidNumLet}'](?&marks)",
    part = "(?&letter)((?&in_word)(?&letter))*|(?&digit)((?&in_number)(?&digit))*",
    // 13 to 13b: Katakana, and connectors such as `_`, which join all of these.
    run = r"(?&part)+|(\p{WB=Katakana}(?&marks))+",
    connector = r"\p{WB=ExtendNumLet}(?&marks)",
    // 7a: a word may end with an apostrophe after a Hebrew letter.
    apostrophe = "(?&hebrew)'(?&marks)",
    shortened = "(?&part)*((?&letter)(?&in_word))*(?&apostrophe)",
    joined = "((?&connector)(?&run)?)*((?&connector)(?&shortened))?",
    // 3c: a joiner holds a picture. A few pictures are letters too, after which a word goes on.
    picture = r"\u{200D}(\p{Extended_Pictographic}(?&marks)|(?&picture_word))",
    picture_word = r"(?x) [\p{Extended_Pictographic}&&\p{WB=ALetter}] (?&marks) ((?&in_word)(?&letter))*
        ((?&part)*(?&joined) | (?&in_word)(?&apostrophe) | (?&shortened))",
))]
pub enum Segment {
    #[regex("((?&run)|(?&connector)(?&run)?)(?&joined)(?&picture)*")]
    #[regex("(?&connector)?(?&shortened)(?&picture)*")]
    Word,
    // 3 to 3b
    #[regex(r"\r\n|[\r\n\p{WB=Newline}]")]
    Line,
    // 3d
    #[regex(r"\p{WB=WSegSpace}+(?&marks)(?&picture)*")]
    Blanks,
    // 15 and 16
    #[regex(r"(\p{WB=Regional_Indicator}(?&marks)){2}(?&picture)*")]
    Flag,
    // 999
    #[regex(r"([^\r\n\p{WB=Newline}](?&marks)|(?&picture))(?&picture)*")]
    Other,
}
