use std::path::Path;

use crate::{
    ParseFailure, Script, component, flow,
    language::{self, Framework},
    program::{Source, check_size, parse_program},
};

/// Parses `text` as the language that `path` names and hands each program to `visit`, which may parse
/// other files in turn. Safe to call on any thread: it brings its own stack, for `visit` too.
///
/// The blocks of a component that do parse are visited even when another fails.
pub fn parse(path: &Path, text: &str, mut visit: impl FnMut(&Script<'_>)) -> Result<(), ParseFailure> {
    parse_file(path, text, &mut visit)
}

fn parse_file(path: &Path, text: &str, visit: &mut dyn FnMut(&Script<'_>)) -> Result<(), ParseFailure> {
    check_size(text)?;
    if let Some(framework) = Framework::of(path) {
        return component::parse_component(framework, text, visit);
    }
    let readings = language::readings(path);
    let is_javascript = readings[0].is_javascript();
    if is_javascript && flow::is_declared(text) {
        return Err(ParseFailure::Flow);
    }
    let source = Source { file: text, code: text, embedded: false };
    match parse_program(source, &readings, visit) {
        Err(ParseFailure::Syntax(error)) if is_javascript && flow::explains(source, error.span) => {
            Err(ParseFailure::Flow)
        }
        result => result,
    }
}
