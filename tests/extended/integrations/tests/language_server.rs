//! The example `language_server`, as a process.

#[path = "../../../../lexer-core/examples/tokenize/languages/python.rs"]
mod python;

use lexer_core::Lexer;
use lexer_integrations::editor::{Editor, URI, change, range};
use python::Python;
use serde_json::{Value, json};

const SAMPLE: &str = "def größe(a, b=0x1F):\r\n    \"\"\"Two\n    lines 𝄞\"\"\"\n    if a:  # é\n        return f'{a:>{b}} 𝄞'\n    return [1.5,\n  2]\n";
const PIECES: [&str; 20] = [
    "", "", " ", "    ", "\n", "\r\n", "\r", "x", "if ", "𝄞", "é", "'", "\"\"\"", "#", "(", ")",
    "f'{", "}", "?", SAMPLE,
];

/// The line and UTF-16 column of each offset, by counting.
fn positions(text: &str) -> Vec<[usize; 2]> {
    let (mut positions, mut at) = (Vec::new(), [0, 0]);
    for (offset, c) in text.char_indices() {
        positions.resize(offset + c.len_utf8(), at);
        let ends_line = c == '\n' || c == '\r' && !text[offset..].starts_with("\r\n");
        at = if ends_line { [at[0] + 1, 0] } else { [at[0], at[1] + c.len_utf16()] };
    }
    positions.push(at);
    positions
}

/// The line, column and length of each semantic token, and the diagnostics, by a fresh scan.
fn scan(text: &str) -> (Vec<[usize; 3]>, Value) {
    let (mut tokens, mut diagnostics, positions) = (Vec::new(), Vec::new(), positions(text));
    for (item, span) in Python::lex(text).spanned() {
        if let Err(error) = item {
            let range = range(positions[error.span().start], positions[error.span().end]);
            diagnostics.push(
                json!({ "range": range, "severity": 1, "message": error.message().to_string() }),
            );
            continue;
        }
        for line in text[span].split(['\r', '\n']).filter(|line| !line.is_empty()) {
            let [row, column] = positions[line.as_ptr().addr() - text.as_ptr().addr()];
            tokens.push([row, column, line.encode_utf16().count()]);
        }
    }
    (tokens, diagnostics.into())
}

fn decode(integers: &[u64]) -> Vec<[usize; 3]> {
    let mut last = [0; 3];
    let decode = |token: &[u64]| {
        let [lines, columns, len] = [0, 1, 2].map(|index| token[index] as usize);
        last = [last[0] + lines, columns + if lines == 0 { last[1] } else { 0 }, len];
        last
    };
    integers.chunks(5).map(decode).collect()
}

fn edit_at_random(text: &mut String, rng: &mut fastrand::Rng) -> Value {
    let new = PIECES[rng.usize(..PIECES.len())];
    let is_place = |&at: &usize| text.is_char_boundary(at) && !text[..at].ends_with('\r');
    let place = |from: usize| (from..text.len()).find(is_place).unwrap_or(text.len());
    let start = place(rng.usize(..=text.len()));
    let end = place(start + [0, 0, 1, 3, 40][rng.usize(..5)]);
    let positions = positions(text);
    text.replace_range(start..end, new);
    change(positions[start], positions[end], new)
}

#[test]
fn after_random_edits_the_client_has_what_a_fresh_scan_gives() {
    let (mut editor, mut fresh, mut rng) =
        (Editor::start(), Editor::start(), fastrand::Rng::with_seed(1));
    for copies in (0..40).map(|round| [0, 1, 3, 20][round % 4]) {
        let mut text = SAMPLE.repeat(copies);
        assert_eq!(editor.open(&text), json!([]));
        for _ in 0..25 {
            let changes =
                Vec::from_iter((0..rng.usize(1..4)).map(|_| edit_at_random(&mut text, &mut rng)));
            let (diagnostics, (tokens, expected)) = (editor.change(&changes), scan(&text));
            assert_eq!(diagnostics, expected, "in {text:?}");
            if rng.usize(..4) > 0 {
                editor.update_tokens();
                assert_eq!(decode(&editor.tokens), tokens, "in {text:?}");
                fresh.open(&text);
                fresh.update_tokens();
                assert_eq!(editor.tokens, fresh.tokens, "in {text:?}");
            }
        }
    }
    assert_eq!([editor.stop(), fresh.stop()], ["", ""]);
}

#[test]
fn a_keystroke_sends_a_few_tokens() {
    let mut editor = Editor::start();
    editor.open(&SAMPLE.repeat(100));
    editor.update_tokens();
    assert_eq!(editor.tokens[..10], [0, 0, 3, 0, 0, 0, 4, 5, 1, 0]);
    editor.change(&[change([350, 5], [350, 5], "x")]);
    assert!(editor.update_tokens() <= 5 * 5);
    editor.change(&[json!({ "text": "1" })]);
    editor.update_tokens();
    assert_eq!(editor.tokens, [0, 0, 1, 2, 0]);
    editor.stop();
}

#[test]
fn the_server_goes_on_after_bad_positions_and_messages() {
    let mut editor = Editor::start();
    editor.open("'𝄞'\n");
    let bad = [([0, 2], [0, 2]), ([0, 3], [0, 1])].map(|(start, end)| change(start, end, "?"));
    assert_eq!(editor.change(&bad), json!([]));
    editor.notify("textDocument/didChange", json!({ "textDocument": 1 }));
    editor.write(b"Content-Length: many\r\n\r\n{}");
    for (body, code) in [
        (&b"{"[..], -32700),
        (b"\xFF", -32700),
        (b"", -32700),
        (b"[]", -32600),
        (b"{\"id\":7}", -32600),
    ] {
        editor.send(body);
        assert_eq!(editor.receive()["error"]["code"], code);
    }
    let full = "textDocument/semanticTokens/full";
    let closed = json!({ "textDocument": { "uri": "file:///closed.py" } });
    for (method, params, code) in
        [("dance", json!({}), -32601), (full, json!(1), -32602), (full, closed, -32602)]
    {
        assert_eq!(editor.request(method, params)["error"]["code"], code);
    }
    // A column past the end of its line stands for that end.
    editor.change(&[change([0, 99], [0, 99], "x")]);
    editor.update_tokens();
    assert_eq!(decode(&editor.tokens), [[0, 0, 4], [0, 4, 1]]);
    assert_eq!(editor.stop().lines().count(), 4);
}

#[test]
fn a_line_past_the_last_is_the_end_and_a_byte_order_mark_has_a_column() {
    let mut editor = Editor::start();
    editor.open("\u{feff}a");
    editor.change(&[change([1, 0], [1, 0], "\nbc"), change([0, 1], [0, 1], "xy")]);
    editor.update_tokens();
    assert_eq!(decode(&editor.tokens), [[0, 1, 3], [1, 0, 2]]);
    editor.change(&[change([0, 0], [0, 1], "")]);
    editor.update_tokens();
    assert_eq!(decode(&editor.tokens), [[0, 0, 3], [1, 0, 2]]);
    assert_eq!(editor.stop(), "");
}

#[test]
fn nothing_is_served_before_initialize() {
    let mut editor = Editor::spawn();
    let opened =
        json!({ "uri": "file:///early.py", "languageId": "python", "version": 1, "text": "?" });
    editor.notify("textDocument/didOpen", json!({ "textDocument": opened }));
    assert_eq!(editor.request("shutdown", json!(null))["error"]["code"], -32002);
    editor.initialize().stop();
}

#[test]
fn half_a_surrogate_pair_keeps_its_column() {
    let mut editor = Editor::start();
    editor.open("x");
    let change = change([0, 0], [0, 0], "TEXT");
    let params =
        json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": [change] });
    let message = json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params });
    // A high half, a pair, a low half, and a backslash before letters that look like a half.
    let text = r"'\ud83d\ud83d\ude00\ude00\\\\ud83d' ";
    editor.send(message.to_string().replace("TEXT", text).as_bytes());
    assert_eq!(editor.receive()["params"]["diagnostics"], json!([]));
    editor.update_tokens();
    assert_eq!(decode(&editor.tokens), [[0, 0, 13], [0, 14, 1]]);
    assert_eq!(editor.stop(), "");
}
