//! `Document` on real languages, through thousands of random edits.

use std::fmt::Debug;

use lexer_core::{Document, LexError, Lexer, Streaming};
use lexer_tests::languages::{Python, Rust};

fn check<T, X>(text: &str, pieces: &[&str])
where
    T: Debug + PartialEq + Streaming,
    T: for<'s> Lexer<'s, Source = str, Error = LexError, Extras = X, Automaton = T::Core>,
    X: Clone + Default + PartialEq,
{
    let (mut text, mut rng) = (text.to_owned(), fastrand::Rng::with_seed(7));
    let (mut document, mut undo) = (Document::<T>::new(&text), None);
    for round in 0..2_000 {
        // Most edits are taken back, or the text would soon be one comment.
        let (range, new) = undo.take().filter(|_| rng.u8(..4) > 0).unwrap_or_else(|| {
            let boundary = |from: usize| {
                (from..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
            };
            let start = boundary(
                [0, text.len()]
                    .get(rng.usize(..30))
                    .copied()
                    .unwrap_or_else(|| rng.usize(..=text.len())),
            );
            (start..boundary(start + rng.usize(..3)), (*rng.choice(pieces).unwrap()).to_owned())
        });
        undo = (round % 2 == 0)
            .then(|| (range.start..range.start + new.len(), text[range.clone()].to_owned()));
        text.replace_range(range.clone(), &new);
        document.edit(&text, range.clone(), new.len()).unwrap();
        let (mut scanner, mut items) = (T::lex(&text), document.iter());
        while let Some(item) = scanner.next() {
            assert_eq!(
                items.next(),
                Some((item.as_ref(), scanner.span())),
                "round {round}: {new:?} for {range:?}"
            );
        }
        assert_eq!(items.next(), None);
    }
}

#[test]
fn rust() {
    let pieces = [
        "", "", "x", " ", "/*", "*/", "//", "\"", "r#\"", "\"#", "'", "1.", "\n", "\r\n",
        "\u{feff}", "#!", "é", "\\",
    ];
    check::<Rust, _>(include_str!("../../src/paths.rs"), &pieces);
}

#[test]
fn python() {
    let text = "def f(a, b):\r\n    '''Doc\n    string.'''\n    if a:  # why\n        return [1,\n  2.5]\n\n    return 'b'\nx = f(1, 2)\n";
    let pieces = [
        "", "", "x", " ", "    ", "\t", "\n", "\r", "'", "'''", "(", ")", "#", "\\\n", ":",
        "\u{feff}", "?", "f'", "{", "}",
    ];
    check::<Python, _>(&text.repeat(10), &pieces);
}
