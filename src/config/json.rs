//! JSON with comments, read so that every complaint has a place.

use jsonc_parser::{
    CollectOptions, ParseOptions,
    ast::{ObjectProp, StringLit, Value},
    common::Ranged,
};
use oxc_span::Span;
use rustc_hash::FxHashSet;

use super::help_for_unknown;
use crate::{Code, Diagnostic};

pub(crate) type Checked<T> = Result<T, Box<Diagnostic>>;

/// `None` when there is nothing but comments. `kind` says what sort of file it is.
pub(crate) fn parse<'a>(kind: &str, text: &'a str) -> Checked<Option<Value<'a>>> {
    let options = ParseOptions {
        allow_comments: true,
        allow_trailing_commas: true,
        allow_loose_object_property_names: false,
        allow_missing_commas: false,
        allow_single_quoted_strings: false,
        allow_hexadecimal_numbers: false,
        allow_unary_plus_numbers: false,
        allow_bare_decimal_point_numbers: false,
        allow_non_finite_numbers: false,
        allow_extended_string_escapes: false,
    };
    match jsonc_parser::parse_to_ast(text, &CollectOptions::default(), &options) {
        Ok(parsed) => Ok(parsed.value),
        Err(error) => Err(problem(span(&error.range()), format!("The {kind} is not valid JSON: {}", error.kind()))),
    }
}

pub(crate) fn span(node: &impl Ranged) -> Span {
    Span::new(node.start() as u32, node.end() as u32)
}

pub(crate) fn problem(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Box::new(Diagnostic::error(Code::Config, message, span))
}

pub(crate) fn expected(what: &str, found: &Value<'_>) -> Box<Diagnostic> {
    let kind = match found {
        Value::StringLit(_) => "a string",
        Value::NumberLit(_) => "a number",
        Value::BooleanLit(_) => "a boolean",
        Value::Object(_) => "an object",
        Value::Array(_) => "an array",
        Value::NullKeyword(_) => "`null`",
    };
    problem(span(found), format!("Expected {what}, found {kind}"))
}

/// The meaning of `name` in `table`. `kind` says what sort of name it is.
pub(crate) fn look_up<T: Copy>(kind: &str, name: &str, place: Span, table: &[(&str, T)]) -> Checked<T> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, meaning)| meaning).ok_or_else(|| {
        let valid: Vec<_> = table.iter().map(|&(known, _)| known).collect();
        let shown: String = name.chars().take(100).collect();
        problem(place, format!("Unknown {kind} `{shown}`")).with_help(help_for_unknown(name, &valid)).into()
    })
}

/// The properties of an object, none of which may stand twice.
pub(crate) fn properties<'v, 'a>(value: &'v Value<'a>) -> Checked<&'v [ObjectProp<'a>]> {
    let properties = &value.as_object().ok_or_else(|| expected("an object", value))?.properties;
    let mut seen = FxHashSet::default();
    match properties.iter().map(|property| &property.name).find(|name| !seen.insert(name.as_str())) {
        Some(name) => {
            Err(problem(span(name), format!("`{}` is set twice", name.as_str())).with_help("Merge the two.").into())
        }
        None => Ok(properties),
    }
}

/// The values of an object, each with the meaning of its key in `table`.
pub(crate) fn entries<'v, 'a, T: Copy>(
    value: &'v Value<'a>,
    kind: &str,
    table: &[(&str, T)],
) -> Checked<Vec<(T, &'v Value<'a>)>> {
    let entry = |ObjectProp { name, value, .. }: &'v ObjectProp<'a>| {
        Ok((look_up(kind, name.as_str(), span(name), table)?, value))
    };
    properties(value)?.iter().map(entry).collect()
}

pub(crate) fn elements<'v, 'a>(value: &'v Value<'a>) -> Checked<&'v [Value<'a>]> {
    Ok(&value.as_array().ok_or_else(|| expected("an array", value))?.elements)
}

pub(crate) fn string<'v, 'a>(value: &'v Value<'a>) -> Checked<&'v StringLit<'a>> {
    value.as_string_lit().ok_or_else(|| expected("a string", value))
}

pub(crate) fn boolean(value: &Value<'_>) -> Checked<bool> {
    Ok(value.as_boolean_lit().ok_or_else(|| expected("`true` or `false`", value))?.value)
}

/// An array of strings, or one string alone.
pub(crate) fn strings<'v, 'a>(value: &'v Value<'a>) -> Checked<Vec<&'v StringLit<'a>>> {
    match value {
        Value::StringLit(only) => Ok(vec![only]),
        Value::Array(array) => array.elements.iter().map(string).collect(),
        _ => Err(expected("an array of strings", value)),
    }
}
