use std::fmt::{self, Write};

use crate::report::printable;

pub(super) const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// Text for an attribute or an element of XML 1.0.
pub(super) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            // A parser turns these into spaces when they stand in an attribute as they are.
            '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(c)),
            // XML cannot hold these, not even as references.
            '\u{fffe}' | '\u{ffff}' => write!(f, "{}", c.escape_unicode()),
            ' '..='~' => f.write_char(c),
            _ => f.write_str(&printable(c.encode_utf8(&mut [0; 4]))),
        })
    }
}
