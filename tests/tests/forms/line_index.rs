//! `LineIndex` through random edits, against counting.

use lexer_core::{EditError, LineIndex, Location};

/// Each character boundary with its line, its two columns, and whether it is inside a CRLF.
fn places(text: &str) -> Vec<(usize, usize, [usize; 2], bool)> {
    let (mut places, mut line, mut columns) = (Vec::new(), 1, [1, 1]);
    for (at, c) in
        text.char_indices().chain([(text.len(), ' ')]).filter(|&place| place != (0, '\u{feff}'))
    {
        places.push((at, line, columns, c == '\n' && text[..at].ends_with('\r')));
        columns = [columns[0] + 1, columns[1] + c.len_utf16()];
        if c == '\n' || c == '\r' && !text[at + 1..].starts_with('\n') {
            (line, columns) = (line + 1, [1, 1]);
        }
    }
    places
}

#[test]
fn an_edited_index_agrees_with_counting() {
    let (mut rng, pieces) = (
        fastrand::Rng::with_seed(3),
        ["a", "word ", "\n", "\r", "\r\n", "é", "€", "𝄞", "\u{feff}"],
    );
    let (mut text, mut index) = (String::new(), LineIndex::new(""));
    for round in 0..300 {
        let boundary = |from: usize| {
            (from..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
        };
        let start = boundary(rng.usize(..=text.len()) * usize::from(round % 9 > 0));
        let replaced = start..boundary(start + [0, 1, 2, 300, 9_000][rng.usize(..5)]);
        let (count, kinds) = ([0, 1, 2, 5_000][rng.usize(..4)], [3, pieces.len()][round % 2]);
        let new = String::from_iter((0..count).map(|_| pieces[rng.usize(..kinds)]));
        text.replace_range(replaced.clone(), &new);
        index.edit(&text, replaced, new.len()).unwrap();
        let places = places(&text);
        let is_checked =
            |at: usize| at.abs_diff(start) < 20 || at % 97 == round % 97 || at == text.len();
        for &(at, line, columns, is_in_break) in places.iter().filter(|place| is_checked(place.0)) {
            let [plain, utf16] = columns.map(|column| Location::new(line, column));
            assert_eq!(
                [index.location(at), index.location_utf16(at)],
                [Some(plain), Some(utf16)],
                "round {round}"
            );
            assert_eq!(
                [index.offset(plain), index.offset_utf16(utf16)],
                [Some(at - usize::from(is_in_break)); 2],
                "round {round}"
            );
        }
    }
}

#[test]
fn places_that_do_not_exist() {
    let mut index = LineIndex::new("a𝄞\r\nb");
    let offsets = [(1, 99), (2, usize::MAX), (1, 3), (3, 1), (0, 1), (1, 0)]
        .map(|(line, column)| index.offset_utf16(Location::new(line, column)));
    assert_eq!(offsets, [Some(5), Some(8), None, None, None, None]);
    assert_eq!([index.location(2), index.location(9)], [None; 2]);
    assert_eq!(index.edit("a", 0..0, 1), Err(EditError::WrongLength { expected: 9, actual: 1 }));
}
