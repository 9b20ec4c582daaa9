//! The client's bytes to messages. The `lsp-server` crate stops reading at the first bad one, so it is not used.

use std::io::{BufRead, Read};

use gen_lsp_types::{
    ErrorCodes,
    json_rpc::{Error, Id},
};
use serde_json::Value;

use super::client::error;

pub(super) enum Incoming {
    Request { id: Id, method: String, params: Value },
    Notification { method: String, params: Value },
    Response { id: Id, failed: bool },
    Malformed { id: Id, error: Error },
}

pub(super) fn read_all(input: impl BufRead) -> impl Iterator<Item = Incoming> {
    Frames { input, length: None }.map(|body| match parse_json(&body) {
        Ok(message) => classify(message),
        Err(cause) => Incoming::Malformed { id: Id::Null, error: error(ErrorCodes::ParseError, cause.to_string()) },
    })
}

/// The bodies of messages. Whatever precedes a usable `Content-Length` is skipped.
struct Frames<R> {
    input: R,
    /// Of the next body, once its header has been seen.
    length: Option<u64>,
}

impl<R: BufRead> Iterator for Frames<R> {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        let mut remaining = self.read_headers()?;
        let mut body = Vec::new();
        while remaining > 0 {
            let read = (&mut self.input).take(remaining).read_until(b'\n', &mut body).ok().filter(|&read| read > 0)?;
            remaining -= read as u64;
            // No line of JSON can end in a header, so the length was too large and this is the next message.
            if body.ends_with(b"\n") {
                self.length = content_length(&body[body.len() - read..]);
                if self.length.is_some() {
                    break;
                }
            }
        }
        Some(body)
    }
}

impl<R: BufRead> Frames<R> {
    fn read_headers(&mut self) -> Option<u64> {
        loop {
            let mut line = Vec::new();
            self.input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
            if !line.trim_ascii().is_empty() {
                self.length = content_length(&line).or(self.length);
            } else if let Some(length) = self.length.take() {
                return Some(length);
            }
        }
    }
}

/// Reads the header from the line's end, because the rest of a broken message may stand before it.
fn content_length(line: &[u8]) -> Option<u64> {
    const NAME: &[u8] = b"content-length";
    let colon = memchr::memrchr(b':', line)?;
    let name = &line[colon.checked_sub(NAME.len())?..colon];
    name.eq_ignore_ascii_case(NAME).then(|| str::from_utf8(&line[colon + 1..]).ok()?.trim().parse().ok())?
}

/// Buffers can hold what a Rust string cannot: stray bytes in Neovim, half a surrogate pair in VS Code.
/// Dropping such an edit would leave the server's copy wrong for good, so they become U+FFFD.
fn parse_json(body: &[u8]) -> serde_json::Result<Value> {
    serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&replace_lone_surrogates(&String::from_utf8_lossy(body))))
}

fn replace_lone_surrogates(mut json: &str) -> String {
    const ESCAPE: usize = r"\ud800".len();
    let code_unit = |text: &str| u16::from_str_radix(text.strip_prefix(r"\u")?.get(..4)?, 16).ok();
    let mut result = String::with_capacity(json.len());
    while let Some(backslash) = json.find('\\') {
        let (before, rest) = json.split_at(backslash);
        let (replacement, length) = match code_unit(rest) {
            Some(0xD800..0xDC00) if matches!(code_unit(&rest[ESCAPE..]), Some(0xDC00..0xE000)) => (None, 2 * ESCAPE),
            Some(0xD800..0xE000) => (Some("\u{fffd}"), ESCAPE),
            _ => (None, rest.floor_char_boundary(2)),
        };
        result.extend([before, replacement.unwrap_or(&rest[..length])]);
        json = &rest[length..];
    }
    result + json
}

fn classify(message: Value) -> Incoming {
    let invalid = |id, cause| Incoming::Malformed { id, error: error(ErrorCodes::InvalidRequest, cause) };
    let Value::Object(mut fields) = message else { return invalid(Id::Null, "A message must be an object") };
    let Ok(id) = fields.remove("id").map(serde_json::from_value).transpose() else {
        return invalid(Id::Null, "`id` must be an integer or a string");
    };
    let params = fields.remove("params").unwrap_or_default();
    let failed = fields.contains_key("error");
    match (fields.remove("method"), id) {
        (Some(Value::String(method)), Some(id)) => Incoming::Request { id, method, params },
        (Some(Value::String(method)), None) => Incoming::Notification { method, params },
        (None, Some(id)) if failed || fields.contains_key("result") => Incoming::Response { id, failed },
        (_, id) => invalid(id.unwrap_or(Id::Null), "`method` must be a string"),
    }
}
