//! `--diff`: fixes as a patch that `git apply` takes.

use std::{
    io::{self, Write},
    time::Duration,
};

use similar::{ChangeTag, TextDiff};

use crate::{report::printable, run::Change};

const BOM: &str = "\u{feff}";
/// After this a file's patch is longer than it need be, and as right.
const SEARCH_TIME: Duration = Duration::from_secs(1);

/// For a terminal, escapes are spelt out. Otherwise the lines are exact.
pub(super) fn write(name: &str, change: &Change, is_for_terminal: bool, out: &mut dyn Write) -> io::Result<()> {
    let bom = if !is_for_terminal && change.bytes.starts_with(BOM.as_bytes()) { BOM } else { "" };
    let texts = [&change.old.text, &change.new].map(|text| [bom, text].concat());
    // In a patch, a lone CR ends no line.
    let [old, new] = texts.each_ref().map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let diff = TextDiff::configure().timeout(SEARCH_TIME).diff_slices(&old, &new);
    writeln!(out, "--- {}\n+++ {}", header_name("a", name), header_name("b", name))?;
    for hunk in diff.unified_diff().iter_hunks() {
        writeln!(out, "{}", hunk.header())?;
        for line in hunk.iter_changes() {
            let (sign, line): (ChangeTag, &str) = (line.tag(), line.value());
            if is_for_terminal {
                writeln!(out, "{sign}{}", printable(line.trim_end_matches(['\r', '\n'])))?;
            } else if line.ends_with('\n') {
                write!(out, "{sign}{line}")?;
            } else {
                writeln!(out, "{sign}{line}\n\\ No newline at end of file")?;
            }
        }
    }
    Ok(())
}

/// Quoted as git does it, when the name would not otherwise survive.
fn header_name(side: &str, name: &str) -> String {
    if printable(name) == name && !name.contains([' ', '\t', '"', '\\']) {
        return format!("{side}/{name}");
    }
    let escape = |byte: u8| match byte {
        b'"' | b'\\' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{side}/{}\"", name.bytes().map(escape).collect::<String>())
}
