//! `file:` URIs to paths, and back.

use std::path::{Component, Path, PathBuf};

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

/// Escapes more than RFC 3986 demands, so that a URI can also stand in a Markdown link.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':').remove(b'@');

/// The absolute path that `uri` names, unless it has another scheme or is on another host.
pub(super) fn to_path(uri: &Uri) -> Option<PathBuf> {
    let (_, rest) = uri.0.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", rest),
    };
    let host = if host.eq_ignore_ascii_case("localhost") { "" } else { host };
    let path = native_path(host, percent_decode_str(path).collect()).filter(|path| path.is_absolute())?;
    Some(path.components().fold(PathBuf::new(), |mut normal, component| {
        if component == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(component);
        }
        normal
    }))
}

#[cfg(unix)]
fn native_path(host: &str, path: Vec<u8>) -> Option<PathBuf> {
    use std::{ffi::OsString, os::unix::ffi::OsStringExt};
    host.is_empty().then(|| OsString::from_vec(path).into())
}

#[cfg(not(unix))]
fn native_path(host: &str, path: Vec<u8>) -> Option<PathBuf> {
    let path = String::from_utf8(path).ok()?.replace('/', "\\");
    Some(if host.is_empty() { path.trim_start_matches('\\').into() } else { format!(r"\\{host}{path}").into() })
}

pub(super) fn from_path(path: &Path) -> Uri {
    let encode = |bytes| percent_encode(bytes, ESCAPED);
    if cfg!(unix) {
        return Uri(format!("file://{}", encode(path.as_os_str().as_encoded_bytes())));
    }
    let path = path.to_string_lossy().replace('\\', "/");
    let start = if path.starts_with("//") { "file:" } else { "file:///" };
    Uri(format!("{start}{}", encode(path.as_bytes())))
}
