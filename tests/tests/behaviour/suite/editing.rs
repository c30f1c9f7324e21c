//! `Document`.

use std::cell::Cell;
use std::ops::Range;

use lexer_core::{Document, EditError, Lexer};

thread_local! {
    static NAMES: Cell<usize> = const { Cell::new(0) };
}

lexer! {
    #[lexer(modes(Code, Group), must_close, skip("[ \n]+", mode(*)))]
    enum Token {
        #[regex("[a-zé]+", |_| NAMES.set(NAMES.get() + 1), mode(*))] Name,
        #[regex("[./*]", mode(*))] Sign,
        #[regex(r"/\*[^*]*\*/")] Comment,
        #[token("@", |s| s.span().start)] Offset(usize),
        #[token("(", push = Group)] #[token(")", mode = Group, pop)] Paren,
    }
}

/// Returns the items that are removed and inserted.
fn edit(
    document: &mut Document<Token>,
    text: &mut String,
    range: Range<usize>,
    new: &str,
) -> [Range<usize>; 2] {
    text.replace_range(range.clone(), new);
    let change = document.edit(text, range, new.len()).unwrap();
    let (names, items) = (NAMES.get(), Token::lex(text).spanned().collect::<Vec<_>>());
    NAMES.set(names);
    assert!(document.iter().eq(items.iter().map(|(item, span)| (item.as_ref(), span.clone()))));
    assert_eq!(document.len(), items.len());
    [change.removed, change.inserted]
}

#[test]
fn a_change_is_tight_and_little_is_scanned_again() {
    let mut text = "one.two ? ".repeat(2_000);
    let mut document = Document::<Token>::new(&text);
    NAMES.set(0);
    for (range, new, expected) in [
        (5_005..5_005, "x", [2_002..2_003, 2_002..2_003]),
        (5_004..5_004, "x", [2_002..2_003, 2_002..2_003]),
        (5_003..5_004, "", [2_000..2_003, 2_000..2_001]),
        (5_001..5_001, " ", [2_000..2_001, 2_000..2_002]),
        (7..7, " ", [3..3, 3..3]),
    ] {
        assert_eq!(edit(&mut document, &mut text, range, new), expected);
    }
    assert!(NAMES.get() < 1_000, "{} names were scanned", NAMES.get());
}

#[test]
fn an_edit_reaches_as_far_as_it_matters() {
    let mut text = format!("a /* {}@", "b ".repeat(1_000));
    let mut document = Document::<Token>::new(&text);
    assert_eq!(edit(&mut document, &mut text, 2_003..2_003, "*/"), [1..1_004, 1..4]);
    assert_eq!(edit(&mut document, &mut text, 2_003..2_005, ""), [1..4, 1..1_004]);
    assert_eq!(edit(&mut document, &mut text, 0..0, "\u{feff}"), [1_003..1_004, 1_003..1_004]);
    edit(&mut document, &mut text, 5..5, "(");
    edit(&mut document, &mut text, 3..3, "é ");
    assert_eq!(document.get(document.len() - 1).unwrap().1, 8..text.len());
    assert_eq!(
        document.within(100..103).map(|(_, span)| span).collect::<Vec<_>>(),
        [100..101, 102..103, 8..text.len()]
    );
    let all = 0..text.len();
    edit(&mut document, &mut text, all, "");
    assert!(document.is_empty() && document.get(0).is_none());
}

#[test]
fn arguments_that_do_not_fit_change_nothing() {
    let mut document = Document::<Token>::new("aé b");
    let backwards = Range { start: 2, end: 1 };
    assert_eq!(
        document.edit("aé b", 4..9, 0),
        Err(EditError::OutOfRange { replaced: 4..9, len: 5 })
    );
    assert_eq!(
        document.edit("aé b", backwards.clone(), 0),
        Err(EditError::OutOfRange { replaced: backwards, len: 5 })
    );
    assert_eq!(
        document.edit("aé b", 0..0, usize::MAX),
        Err(EditError::WrongLength { expected: usize::MAX, actual: 5 })
    );
    assert_eq!(
        document.edit("aè b", 2..3, 1).unwrap_err().to_string(),
        "the edit cuts the character at byte 2 of the new text"
    );
    assert!(document.iter().eq([(Ok(&Token::Name), 0..3), (Ok(&Token::Name), 4..5)]));
}
