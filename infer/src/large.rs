//! Which large modules are worth a parse to their importers.

use memchr::memmem;
use rustc_hash::FxHashSet;

use crate::tree::is_in_name;

/// Any module up to this size is read.
const SMALL_BYTES: usize = 256 << 10;
pub(crate) const MAX_IMPORTED_BYTES: usize = 8 << 20;
/// How far back the statement around a symbol may start.
const MAX_STATEMENT_BYTES: usize = 2 << 10;
const MAX_SYMBOLS: usize = 1000;

/// Parsing a large module takes most of a hook's time, and few of them export a symbol. The text shows which do.
pub(crate) fn is_worth_importing(text: &str) -> bool {
    text.len() <= SMALL_BYTES || (text.len() <= MAX_IMPORTED_BYTES && exports_symbol(text))
}

fn exports_symbol(text: &str) -> bool {
    let made = memmem::find_iter(text.as_bytes(), "ymbol").filter(|&at| {
        let (before, after) = text.split_at(at);
        before.ends_with("unique s") || ["ymbol(", "ymbol.for("].iter().any(|it| after.starts_with(it))
    });
    let listed = std::cell::LazyCell::new(|| listed_names(text));
    made.take(MAX_SYMBOLS).filter_map(|at| statement_before(text, at)).any(|statement| {
        match words(statement).find(|it| !matches!(*it, "const" | "declare" | "let" | "var")) {
            _ if words(statement).any(|it| matches!(it, "function" | "interface")) || statement.contains("=>") => false,
            Some("export" | "exports" | "module") => true,
            name => name.is_some_and(|it| listed.contains(it)),
        }
    })
}

/// From the last line that is not indented, unless that starts a comment.
fn statement_before(text: &str, at: usize) -> Option<&str> {
    let near = &text[text.floor_char_boundary(at.saturating_sub(MAX_STATEMENT_BYTES))..at];
    let first = (near.len() == at).then_some(0);
    let starts = near.rmatch_indices(['\n', '\r']).map(|(end, _)| end + 1).chain(first);
    let statement = starts.map(|start| &near[start..]).find(|it| !it.starts_with(char::is_whitespace))?;
    statement.starts_with(char::is_alphabetic).then_some(statement)
}

/// The words in the last `export { … }` or `module.exports = { … }`.
fn listed_names(text: &str) -> FxHashSet<&str> {
    let lists = ["export {", "module.exports"].into_iter().flat_map(|it| memmem::find_iter(text.as_bytes(), it));
    lists.max().into_iter().filter_map(|at| text[at..].split('}').next()).flat_map(words).collect()
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|it| !is_in_name(it)).filter(|it| !it.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_worth(code: &str) -> bool {
        is_worth_importing(&format!("{}{code}", "pad();\n".repeat(SMALL_BYTES / 7 + 1)))
    }

    #[test]
    fn a_large_module_is_read_if_it_exports_a_symbol() {
        for code in [
            "export const kId = Symbol('id');",
            "export declare const kId: unique symbol;",
            "export const keys = {\r  é: 1,\r  id: Symbol.for('id'),\r};",
            "exports.kId = /* @__PURE__ */ Symbol();",
            "const kId = Symbol();\nexport {\n  a,\n  kId as k\n};",
            "var kId = Symbol();\nmodule.exports = { a, kId };",
        ] {
            assert!(is_worth(code), "{code}");
        }
    }

    #[test]
    fn other_large_modules_are_not() {
        for code in [
            "export const id = Symbol.iterator;",
            "export { a };\nconst kId = Symbol();\nuse(kId);",
            "export const f = () => {\n  const marker = Symbol();\n};",
            "export function f() {\n  return Symbol();\n}",
            "/**\n * export const kId = Symbol()\n */",
        ] {
            assert!(!is_worth(code), "{code}");
        }
        assert!(!is_worth(&format!("export const kId = Symbol();{}", " ".repeat(MAX_IMPORTED_BYTES))));
    }
}
