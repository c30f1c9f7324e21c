//! A client for the example `language_server`, which it builds and starts as a process.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

pub const URI: &str = "file:///example.py";

pub struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
    /// The semantic tokens as the deltas have left them, and the id of that result.
    pub tokens: Vec<u64>,
    result: Value,
}

impl Editor {
    pub fn start() -> Self {
        Self::spawn().initialize()
    }

    /// The server is optimized if this program is.
    pub fn spawn() -> Self {
        let mut server = Command::new(env!("CARGO"))
            .args(["run", "--quiet", "--locked", "--example", "language_server"])
            .args((!cfg!(debug_assertions)).then_some("--release"))
            .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../.."))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        Self { server, replies, tokens: Vec::new(), result: Value::Null }
    }

    pub fn initialize(mut self) -> Self {
        let reply = self.request("initialize", json!({ "capabilities": {} }));
        assert_eq!(reply["result"]["capabilities"]["textDocumentSync"], 2);
        self.notify("initialized", json!({}));
        self
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &[u8]) {
        self.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(
                self.replies.read_line(&mut header).unwrap() > 0,
                "the server has ended: {}",
                self.log()
            );
        }
        let mut body = vec![0; header["Content-Length:".len()..].trim().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(
            json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string().as_bytes(),
        );
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params })
                .to_string()
                .as_bytes(),
        );
        self.receive()
    }

    /// Returns the diagnostics, as `change` does.
    pub fn open(&mut self, text: &str) -> Value {
        let document = json!({ "uri": URI, "languageId": "python", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.result = json!("none");
        self.receive()["params"]["diagnostics"].take()
    }

    pub fn change(&mut self, changes: &[Value]) -> Value {
        let params =
            json!({ "textDocument": { "uri": URI, "version": 1 }, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
        self.receive()["params"]["diagnostics"].take()
    }

    /// Brings `tokens` up to date. Returns how many integers that took.
    pub fn update_tokens(&mut self) -> usize {
        let params = json!({ "textDocument": { "uri": URI }, "previousResultId": self.result });
        let mut reply =
            self.request("textDocument/semanticTokens/full/delta", params)["result"].take();
        self.result = reply["resultId"].take();
        let (replaced, data) = match reply["edits"].get(0) {
            None => (0..self.tokens.len(), &reply["data"]),
            Some(edit) => {
                let [start, count] =
                    ["start", "deleteCount"].map(|key| edit[key].as_u64().unwrap() as usize);
                (start..start + count, &edit["data"])
            }
        };
        let data = data.as_array().unwrap();
        self.tokens.splice(replaced, data.iter().map(|number| number.as_u64().unwrap()));
        data.len()
    }

    /// Ends the server, and returns its log.
    pub fn stop(mut self) -> String {
        assert_eq!(self.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
        self.notify("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
        self.log()
    }

    fn log(&mut self) -> String {
        std::io::read_to_string(self.server.stderr.as_mut().unwrap()).unwrap()
    }
}

/// A change from `start` to `end`, each a line and a column.
pub fn change(start: [usize; 2], end: [usize; 2], text: &str) -> Value {
    json!({ "range": range(start, end), "text": text })
}

pub fn range(start: [usize; 2], end: [usize; 2]) -> Value {
    let [start, end] =
        [start, end].map(|[line, column]| json!({ "line": line, "character": column }));
    json!({ "start": start, "end": end })
}
