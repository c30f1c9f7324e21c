//! The frames around messages. The reader of lsp-server cannot find the next frame after a bad
//! one, and allocates whatever length a header claims.

use std::io::{self, BufRead, Read, Write};

use lsp_server::ErrorCode;
use serde_json::{Value, json};

use crate::log;

/// The body of the next frame, or `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let (mut length, mut line) = (None, Vec::new());
    loop {
        line.clear();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let header = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        // What is left of a bad frame may come before the header, on the same line.
        if let Some((_, value)) = header.rsplit_once("content-length:") {
            length = value.trim().parse::<u64>().ok();
        } else if header.is_empty() {
            let Some(length) = length else {
                log("a frame has no valid `Content-Length`");
                continue;
            };
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body)?;
            return Ok(Some(body));
        }
    }
}

/// Replies to a `body` that is no message. Its id may be `null`, which a `Response` cannot hold.
pub fn refuse(output: &mut impl Write, body: &[u8], error: &serde_json::Error) -> io::Result<()> {
    let (id, code, message) = match serde_json::from_slice::<Value>(body) {
        Ok(value) => (
            value["id"].clone(),
            ErrorCode::InvalidRequest,
            "not a request or a notification".to_owned(),
        ),
        Err(_) => (Value::Null, ErrorCode::ParseError, error.to_string()),
    };
    let reply =
        json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": message } })
            .to_string();
    write!(output, "Content-Length: {}\r\n\r\n{reply}", reply.len())?;
    output.flush()
}
