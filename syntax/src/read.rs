use std::{fmt, io, path::Path};

/// A file's decoded text, without a byte-order mark.
#[derive(Debug)]
pub struct SourceText {
    pub text: String,
    has_bom: bool,
}

impl SourceText {
    /// The bytes of `text` in this file's encoding, or `None` when it cannot hold them.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let bom = if self.has_bom { "\u{feff}" } else { "" };
        Some([bom, text].concat().into_bytes())
    }
}

#[derive(Debug)]
pub enum ReadError {
    Io(io::Error),
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
        }
    }
}

/// The one way that sources and configs are read.
pub fn read(path: &Path) -> Result<SourceText, ReadError> {
    let mut text = std::fs::read_to_string(path).map_err(ReadError::Io)?;
    let has_bom = text.starts_with('\u{feff}');
    if has_bom {
        text.remove(0);
    }
    Ok(SourceText { text, has_bom })
}
