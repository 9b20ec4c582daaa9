mod components;
mod languages;
mod limits;

mod reading;

use std::path::Path;

use oxc_span::GetSpan;
use symlint_syntax::{ParseFailure, Script, parse};

fn statements_of(script: &Script<'_>, text: &str) -> Vec<String> {
    let statements = script.program.body.iter().map(|it| it.span().source_text(text));
    // Where two blocks are joined, a statement may end at the end tag.
    statements.map(|it| it.trim_end_matches("</").trim().to_owned()).filter(|it| it != "/").collect()
}

/// The text of the statements of each program.
fn programs(name: &str, text: &str) -> Result<Vec<Vec<String>>, ParseFailure> {
    let mut found = Vec::new();
    parse(Path::new(name), text, |script| {
        script.semantic();
        found.push(statements_of(script, text));
    })?;
    Ok(found)
}
