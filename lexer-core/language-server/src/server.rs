//! Requests and notifications.

use std::collections::HashMap;

use lsp_server::{ErrorCode, Notification, Request, Response, ResponseError};
use lsp_types::notification::{self as notices, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    InitializeResult, PublishDiagnosticsParams, SemanticTokensDeltaParams,
    SemanticTokensFullOptions, SemanticTokensLegend, SemanticTokensOptions, SemanticTokensParams,
    ServerCapabilities, TextDocumentSyncKind, Uri,
};
use serde_json::{Value, from_value, json};

use crate::file::File;
use crate::highlight::LEGEND;
use crate::log;

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    #[default]
    New,
    Running,
    ShutDown,
}

#[derive(Default)]
pub struct Server {
    stage: Stage,
    /// By URI.
    files: HashMap<String, File>,
}

impl Server {
    pub fn is_shut_down(&self) -> bool {
        self.stage == Stage::ShutDown
    }

    pub fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        Response { id, response_result: self.result(&method, params) }
    }

    fn result(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        match (self.stage, method) {
            (Stage::New, requests::Initialize::METHOD) => {
                self.stage = Stage::Running;
                Ok(json!(InitializeResult { capabilities: capabilities(), server_info: None }))
            }
            (Stage::New, _) => {
                Err(failure(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Stage::ShutDown, _) => {
                Err(failure(ErrorCode::InvalidRequest, "the server has shut down"))
            }
            (_, requests::Shutdown::METHOD) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (_, requests::SemanticTokensFullRequest::METHOD) => {
                let params: SemanticTokensParams = from_value(params).map_err(invalid)?;
                Ok(json!(self.file(&params.text_document.uri)?.semantic_tokens()))
            }
            (_, requests::SemanticTokensFullDeltaRequest::METHOD) => {
                let params: SemanticTokensDeltaParams = from_value(params).map_err(invalid)?;
                Ok(json!(self.file(&params.text_document.uri)?.delta(&params.previous_result_id)))
            }
            _ => Err(failure(ErrorCode::MethodNotFound, format!("no method `{method}`"))),
        }
    }

    /// Returns the diagnostics of the file that has changed, if one has.
    pub fn notice(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Result<Option<Notification>, ResponseError> {
        let (uri, version) = match method.as_str() {
            // The protocol drops what comes before `initialize` or after `shutdown`.
            _ if self.stage != Stage::Running => return Ok(None),
            notices::DidOpenTextDocument::METHOD => {
                let DidOpenTextDocumentParams { text_document: opened } =
                    from_value(params).map_err(invalid)?;
                self.files.insert(opened.uri.to_string(), File::new(opened.text));
                (opened.uri, Some(opened.version))
            }
            notices::DidChangeTextDocument::METHOD => {
                let params: DidChangeTextDocumentParams = from_value(params).map_err(invalid)?;
                let file = self.file(&params.text_document.uri)?;
                // Each change has its positions in the text that the one before it has left.
                for change in params.content_changes {
                    file.change(change.range, &change.text).unwrap_or_else(|error| log(&error));
                }
                (params.text_document.uri, Some(params.text_document.version))
            }
            notices::DidCloseTextDocument::METHOD => {
                let params: DidCloseTextDocumentParams = from_value(params).map_err(invalid)?;
                self.files.remove(params.text_document.uri.as_str());
                (params.text_document.uri, None)
            }
            _ => return Ok(None),
        };
        let diagnostics = self.files.get(uri.as_str()).map(File::diagnostics).unwrap_or_default();
        let params = PublishDiagnosticsParams { uri, diagnostics, version };
        Ok(Some(Notification::new(notices::PublishDiagnostics::METHOD.to_owned(), params)))
    }

    fn file(&mut self, uri: &Uri) -> Result<&mut File, ResponseError> {
        self.files
            .get_mut(uri.as_str())
            .ok_or_else(|| invalid(format!("{} is not open", uri.as_str())))
    }
}

fn capabilities() -> ServerCapabilities {
    let options = SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types: LEGEND.into(), token_modifiers: Vec::new() },
        full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
        ..Default::default()
    };
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
        semantic_tokens_provider: Some(options.into()),
        ..Default::default()
    }
}

fn failure(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}

fn invalid(reason: impl ToString) -> ResponseError {
    failure(ErrorCode::InvalidParams, reason)
}
