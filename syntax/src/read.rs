use std::{
    fmt,
    fs::{File, OpenOptions},
    io::{self, Read},
    path::Path,
};

use crate::{MAX_FILE_BYTES, SourceText, decode, limits::Limit};

#[derive(Debug)]
pub enum ReadError {
    Io(io::Error),
    /// A directory, FIFO or device.
    NotRegular,
    TooLarge,
    Binary,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::NotRegular => f.write_str("it is not a regular file"),
            Self::TooLarge => Limit::FileSize.fmt(f),
            Self::Binary => f.write_str("the file holds binary data, not text"),
        }
    }
}

impl std::error::Error for ReadError {}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// The one way that sources and configs are read.
pub fn read(path: &Path) -> Result<SourceText, ReadError> {
    let file = open(path)?;
    let metadata = file.metadata()?;
    if !metadata.is_file() {
        return Err(ReadError::NotRegular);
    }
    match usize::try_from(metadata.len()) {
        Ok(size) if size <= MAX_FILE_BYTES => decode(read_to_end(file, size)?),
        _ => Err(ReadError::TooLarge),
    }
}

fn open(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    // Opening a FIFO would otherwise wait for a writer. Neither flag affects a regular file.
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, libc::O_NONBLOCK | libc::O_NOCTTY);
    options.read(true).open(path)
}

/// Stopping at `size` saves the system call that would find the end. Some special files have text and no size.
fn read_to_end(file: File, size: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(size);
    file.take(if size == 0 { MAX_FILE_BYTES + 1 } else { size } as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}
