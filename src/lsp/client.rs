//! Messages to the client. Nothing else writes to standard output.

use std::{
    io::{self, Write},
    sync::atomic::{AtomicU64, Ordering::Relaxed},
};

use gen_lsp_types::{
    ErrorCodes, LogMessageNotification, LogMessageParams, MessageType, Notification, Request, ShowMessageNotification,
    ShowMessageParams,
    json_rpc::{Error, Id, RequestObject, ResponseObject},
};
use serde::Serialize;
use serde_json::{Value, json};

pub(super) fn error(code: ErrorCodes, message: impl Into<String>) -> Error {
    Error { code, message: message.into(), data: None }
}

pub(super) fn respond(id: Id, result: Result<Value, Error>) {
    match result {
        Ok(result) => send(&json!({ "jsonrpc": "2.0", "id": id, "result": result })),
        Err(error) => send(&ResponseObject::from_error(id, error)),
    }
}

/// For a request whose response does not matter.
pub(super) fn new_id() -> Id {
    static SENT: AtomicU64 = AtomicU64::new(0);
    Id::String(format!("request-{}", SENT.fetch_add(1, Relaxed)))
}

pub(super) fn request<R: Request>(id: Id, params: R::Params) {
    send(&RequestObject::from_request::<R>(id, params));
}

pub(super) fn notify<N: Notification>(params: N::Params) {
    send(&RequestObject::from_notification::<N>(params));
}

pub(super) fn log(message: String) {
    notify::<LogMessageNotification>(LogMessageParams::new(MessageType::Warning, message));
}

pub(super) fn warn_user(message: String) {
    notify::<ShowMessageNotification>(ShowMessageParams::new(MessageType::Warning, message));
}

fn send(message: &impl Serialize) {
    let body = serde_json::to_string(message).expect("protocol messages have string keys");
    let mut output = io::stdout().lock();
    // A write fails when the client is gone, and then the end of the input ends the server.
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}
