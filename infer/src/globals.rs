//! Which expressions of a file name a standard global, directly or through the file's constants.

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::node::NodeId;

use crate::{
    builtins,
    tree::{Tree, key_name, part_at},
};

/// How many members and constants may lie between a global and its use.
const MAX_STEPS: usize = 6;

impl Tree<'_> {
    /// The dotted path of the standard global, or of its member, that an expression names.
    pub fn builtin(&self, expression: &Expression<'_>) -> Option<&'static str> {
        self.builtin_within(self.inner(expression), MAX_STEPS)
    }

    fn builtin_within(&self, kind: AstKind<'_>, steps: usize) -> Option<&'static str> {
        let steps = steps.checked_sub(1)?;
        match kind {
            AstKind::IdentifierReference(reference) => {
                let Some(variable) = self.binding_of(reference) else { return builtins::global(&reference.name) };
                let declarator = self.declaration(variable).as_variable_declarator()?;
                let source = self.builtin_within(self.inner(declarator.init.as_ref()?), steps)?;
                let path = match &declarator.id {
                    BindingPattern::BindingIdentifier(_) => source,
                    BindingPattern::ObjectPattern(pattern) => {
                        let binds = |it: &&BindingProperty<'_>| {
                            it.value.get_binding_identifier().is_some_and(|name| self.declared(name) == variable)
                        };
                        let property = part_at(&pattern.properties, self.model.symbol_span(variable), GetSpan::span);
                        builtins::property(source, key_name(&property.filter(binds)?.key)?)?
                    }
                    _ => return None,
                };
                (!self.is_reassigned(variable)).then_some(path)
            }
            AstKind::StaticMemberExpression(member) => {
                let owners = builtins::owners(&member.property.name)?;
                builtins::path_on(self.builtin_within(self.inner(&member.object), steps)?, owners)
            }
            _ => None,
        }
    }

    /// Every expression that names the standard `global` or a member of it, with its path, in no set order.
    pub fn builtin_uses(&self, global: &str) -> Vec<(NodeId, &'static str)> {
        let mut candidates = Vec::new();
        for node in self.model.spellings(global) {
            match (self.kind(node), self.parent(node)) {
                (AstKind::IdentifierReference(it), _) if self.binding_of(it).is_none() => candidates.push(node),
                (AstKind::IdentifierName(_), AstKind::StaticMemberExpression(it)) => candidates.push(it.node_id()),
                (AstKind::IdentifierName(_), AstKind::BindingProperty(it)) => self.add_uses(&it.value, &mut candidates),
                _ => {}
            }
        }
        let mut uses = Vec::new();
        while let Some(node) = candidates.pop() {
            let Some(path) = self.builtin_within(self.kind(node), MAX_STEPS) else { continue };
            uses.push((node, path));
            match self.consumer(node).0 {
                AstKind::StaticMemberExpression(it) => candidates.push(it.node_id()),
                AstKind::VariableDeclarator(it) => self.add_uses(&it.id, &mut candidates),
                _ => {}
            }
        }
        uses
    }

    fn add_uses(&self, pattern: &BindingPattern<'_>, uses: &mut Vec<NodeId>) {
        let variables = pattern.get_binding_identifiers().into_iter().map(|it| self.declared(it));
        uses.extend(variables.filter(|&it| !self.is_reassigned(it)).flat_map(|it| self.references(it)));
    }
}
