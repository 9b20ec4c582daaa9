//! Between a file's bytes and its text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{MAX_FILE_BYTES, ReadError};

const BOM: &str = "\u{feff}";
/// How many bytes a guess is based on.
const SAMPLE_BYTES: usize = 8192;

/// A file's decoded text, without a byte-order mark.
#[derive(Debug)]
pub struct SourceText {
    pub text: String,
    encoding: &'static Encoding,
    has_bom: bool,
    /// Encoding the text gives back the bytes that were read.
    lossless: bool,
}

impl SourceText {
    /// The bytes of `text` in this file's encoding. `None` when that cannot hold them, or when writing
    /// them would change bytes that did not decode.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        if !self.lossless {
            return None;
        }
        let bom = if self.has_bom { BOM } else { "" };
        let units = bom.encode_utf16().chain(text.encode_utf16());
        if self.encoding == UTF_8 {
            Some([bom, text].concat().into_bytes())
        } else if self.encoding == UTF_16LE {
            Some(units.flat_map(u16::to_le_bytes).collect())
        } else if self.encoding == UTF_16BE {
            Some(units.flat_map(u16::to_be_bytes).collect())
        } else {
            // Some encoders swap a character for a similar one without saying so.
            let (bytes, ..) = self.encoding.encode(text);
            (self.encoding.decode_without_bom_handling(&bytes).0 == text).then(|| bytes.into_owned())
        }
    }
}

/// Decodes the whole of a file, or of standard input.
pub fn decode(mut bytes: Vec<u8>) -> Result<SourceText, ReadError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(ReadError::TooLarge);
    }
    let (declared, bom_length) = Encoding::for_bom(&bytes).map_or((None, 0), |(it, length)| (Some(it), length));
    let known = declared.or_else(|| unmarked_utf16(sample(&bytes)));
    let has_bom = bom_length > 0;

    if known.is_none_or(|it| it == UTF_8) {
        match String::from_utf8(bytes) {
            Ok(text) if starts_with_data(text.as_bytes()) => return Err(ReadError::Binary),
            Ok(mut text) => {
                text.drain(..bom_length);
                return Ok(SourceText { text, encoding: UTF_8, has_bom, lossless: true });
            }
            Err(invalid) => bytes = invalid.into_bytes(),
        }
    }

    if known.is_none() && (is_data(sample(&bytes)) || is_mpeg_stream(sample(&bytes))) {
        return Err(ReadError::Binary);
    }
    let encoding = known.unwrap_or_else(|| guess_encoding(&bytes));
    let text = encoding.decode_without_bom_handling(&bytes[bom_length..]).0.into_owned();
    if starts_with_data(text.as_bytes()) {
        return Err(ReadError::Binary);
    }
    let mut source = SourceText { text, encoding, has_bom, lossless: true };
    source.lossless = source.encode(&source.text).is_some_and(|again| again == bytes);
    Ok(source)
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_BYTES)]
}

/// Code is mostly ASCII, so in UTF-16 the same half of most units is zero.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static Encoding> {
    let (encoding, high) = match sample {
        [1..=0x7f, 0, ..] => (UTF_16LE, 1),
        [0, 1..=0x7f, ..] => (UTF_16BE, 0),
        _ => return None,
    };
    let units = sample.chunks_exact(2);
    let ascii = units.clone().filter(|unit| unit[high] == 0 && !is_control(unit[1 - high])).count();
    (ascii * 3 >= units.len()).then_some(encoding)
}

/// A control character that is not white space or a terminal escape.
fn is_control(byte: u8) -> bool {
    matches!(byte, 0x00..=0x08 | 0x0e..=0x1a | 0x1c..=0x1f)
}

/// A tenth of compressed data is control characters. Text has the odd one at most.
fn is_data(sample: &[u8]) -> bool {
    let controls = sample.iter().filter(|&&byte| is_control(byte)).count();
    controls >= 4 && controls * 32 >= sample.len()
}

/// Text may hold any amount of data in a string or comment, but none before the first can open.
fn starts_with_data(text: &[u8]) -> bool {
    let mut plain = sample(text).iter().take_while(|byte| !matches!(byte, b'"' | b'\'' | b'`' | b'/'));
    plain.any(|&byte| is_control(byte)) && is_data(sample(text))
}

/// The other `.ts`: packets of 188 bytes that start with `G`, and may be mostly padding.
fn is_mpeg_stream(sample: &[u8]) -> bool {
    sample.len() >= 3 * 188 && sample.iter().step_by(188).all(|&byte| byte == b'G')
}

/// The encoding of text that is not valid UTF-8 and does not say what it is.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let (mut well_formed, mut malformed) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        well_formed += chunk.valid().chars().filter(|it| !it.is_ascii()).count();
        malformed += usize::from(!chunk.invalid().is_empty());
    }
    if well_formed > 2 * malformed {
        return UTF_8;
    }

    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let mut room = 8 * SAMPLE_BYTES;
    for line in bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()) {
        let part = &line[..line.len().min(room)];
        detector.feed(part, false);
        room -= part.len();
    }
    let guess = detector.guess(None, Utf8Detection::Deny);
    // Windows-1252 gives every byte a character.
    if guess.decode_without_bom_handling(bytes).1 { WINDOWS_1252 } else { guess }
}
