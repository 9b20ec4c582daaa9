//! The `/// <reference … />` directives at the top of a file.

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Reference {
    Path(String),
    Types(String),
    Lib(String),
}

/// Only comments may precede a directive.
pub(crate) fn references(text: &str) -> Vec<Reference> {
    let mut found = Vec::new();
    let mut rest = text.trim_start();
    loop {
        let end = match rest.as_bytes() {
            [b'/', b'/', ..] | [b'#', b'!', ..] => rest.find(['\n', '\r']),
            [b'/', b'*', ..] => rest[2..].find("*/").map(|at| at + 4),
            _ => return found,
        };
        let (comment, after) = rest.split_at(end.unwrap_or(rest.len()));
        found.extend(reference(comment));
        rest = after.trim_start();
    }
}

fn reference(comment: &str) -> Option<Reference> {
    let attributes = comment.strip_prefix("///")?.trim_start().strip_prefix("<reference")?;
    let mut parts = attributes.split(['"', '\'']);
    std::iter::from_fn(|| parts.next().zip(parts.next())).find_map(|(name, value)| {
        match name.trim().strip_suffix('=')?.trim_end() {
            "path" => Some(Reference::Path(value.into())),
            "types" => Some(Reference::Types(value.into())),
            "lib" => Some(Reference::Lib(value.into())),
            _ => None,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn directives_are_read_up_to_the_first_statement() {
        let text = r#"/* /// <reference lib="no" /> */
/// <reference no-default-lib="true"/>
///<reference resolution-mode='import' types = 'a'/>
// b
/// <reference path="c.d.ts" />
export {};
/// <reference lib="no" />"#;
        assert_eq!(references(text), [Reference::Types("a".into()), Reference::Path("c.d.ts".into())]);
    }
}
