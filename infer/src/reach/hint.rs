//! Which of a module's exports a symbol can get to. Much smaller and cheaper than its summary.

use std::{path::Path, sync::Arc};

use oxc_ast::{AstKind, ast::*};
use rustc_hash::FxHashSet;

use super::{
    Spread,
    words::{self, has},
};
use crate::{
    lower::Lowerer,
    tree::{Tree, key_name},
    value::Name,
};

/// A larger module, or one that names more, is a package's whole index rather than a step on the way to one file.
const MAX_FORWARDER_BYTES: usize = 4096;
const MAX_FORWARDED: usize = 16;

#[derive(Default)]
pub(crate) struct Hint {
    /// More than are exported: the names of members and top-level variables too. `default` is the module itself.
    names: FxHashSet<Name>,
    /// The modules whose exports it passes on.
    pub forwards: Vec<Name>,
}

impl Hint {
    /// `None` when no symbol can come from the module.
    pub fn of(path: &Arc<Path>, text: &str) -> Option<Self> {
        let mut hint = Self { names: FxHashSet::default(), forwards: forwarded(text) };
        if !hint.forwards.is_empty() {
            hint.names.extend(new_names(text));
        }
        if words::Mentions::of(text).may_give_symbols() {
            _ = symlint_syntax::parse(path, text, |script| {
                hint.names
                    .extend(reached_names(&Lowerer::new(Tree::new(script.model(), script.embedded), path.clone())));
            });
        }
        (hint.has_names() || !hint.forwards.is_empty()).then_some(hint)
    }

    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    pub fn lists(&self, name: &str) -> bool {
        self.names.contains(name)
    }
}

fn reached_names(lowerer: &Lowerer<'_>) -> FxHashSet<Name> {
    let tree = lowerer.tree;
    let mut spread = Spread::new(tree);
    spread.add_sources(lowerer);
    spread.finish();
    let variables = spread.variables.iter().filter(|&&it| tree.is_top_level(it)).map(|&it| tree.model.symbol_name(it));
    let published = spread.reach.users.iter().filter_map(|id| match tree.kind(id) {
        AstKind::ExportSpecifier(it) => Some(it.exported.name().as_str()),
        AstKind::ExportDefaultDeclaration(_) | AstKind::TSExportAssignment(_) => Some("default"),
        AstKind::AssignmentExpression(it) if tree.text(oxc_span::GetSpan::span(&it.left)) == "module.exports" => {
            (!matches!(it.right, Expression::ObjectExpression(_))).then_some("default")
        }
        AstKind::ObjectProperty(it) if tree.runs_on_load(id) => key_name(&it.key),
        // Object.defineProperty(exports, "name", …)
        AstKind::CallExpression(it) => crate::tree::string_literal(it.arguments.get(1)?.as_expression()?),
        // A class is the way to its members.
        AstKind::PropertyDefinition(PropertyDefinition { computed: false, .. })
        | AstKind::MethodDefinition(MethodDefinition { computed: false, .. }) => {
            let class = tree.parent(tree.nodes.parent_id(id)).as_class()?;
            Some(class.id.as_ref().map_or("default", |it| it.name.as_str()))
        }
        AstKind::VariableDeclarator(_) => {
            tree.ancestors(id).take(4).find_map(|(kind, _)| Some(kind.as_ts_namespace_declaration()?.id.name.as_str()))
        }
        _ => None,
    });
    variables.chain(spread.names.iter().copied()).chain(published).map(Name::from).collect()
}

/// The `b` of `export { a as b }`, and the `B` of `type B = string | typeof a`.
fn new_names(text: &str) -> impl Iterator<Item = Name> {
    let names_types = has(text, "| typeof ");
    let words = text.split(|it: char| !it.is_alphanumeric() && !"_$*".contains(it)).filter(|it| !it.is_empty());
    let triples = words.clone().zip(words.clone().skip(1)).zip(words.skip(2));
    let introduces = move |before: &str, word: &str| {
        (word == "as" && before != "*" && before != "default") || (names_types && matches!(word, "type" | "interface"))
    };
    triples
        .filter(move |((before, word), name)| introduces(before, word) && *name != "default")
        .map(|(_, name)| name.into())
}

fn forwarded(text: &str) -> Vec<Name> {
    const SIGNS: [&str; 7] =
        ["| typeof ", "export *", "export {", "__exportStar", "exports = require(", "...require(", "get: function"];
    if text.len() > MAX_FORWARDER_BYTES || !has(text, "./") || !SIGNS.iter().any(|sign| has(text, sign)) {
        return Vec::new();
    }
    let quoted = text.split(['"', '\'']).filter(|it| it.starts_with("./") || it.starts_with("../"));
    let specifiers: Vec<_> = quoted.map(Name::from).collect();
    if specifiers.len() > MAX_FORWARDED { Vec::new() } else { specifiers }
}
