use std::{fs, path::Path};

use oxc_ast::{AstKind, ast::CallExpression};
use symlint_infer::{Inference, Project, source::Source};

pub fn write(root: &Path, name: &str, text: &str) {
    let path = root.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

/// Visits each call of a plain name in the file, in source order, with that name.
pub fn each_call(path: &Path, project: &Project, mut visit: impl FnMut(&str, &CallExpression<'_>, &Inference<'_>)) {
    let text = fs::read_to_string(path).unwrap();
    let parsed = symlint_syntax::parse(path, &text, |script| {
        let source = Source::of(script);
        let inference = Inference::new(source.tree(), path, project);
        for call in source.tree().kinds().filter_map(AstKind::as_call_expression) {
            if let Some(callee) = call.callee.get_identifier_reference() {
                visit(&callee.name, call, &inference);
            }
        }
    });
    parsed.unwrap_or_else(|failure| panic!("{}: {failure:?}\n{text}", path.display()));
}
