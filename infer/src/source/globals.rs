//! Which expressions of a file name a standard global, directly or through the file's constants.

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;

use super::{Tree, key_name, part_at};
use crate::{limits::MAX_HOPS, standard};

impl Tree<'_> {
    /// The dotted path of the standard global, or of its member, that an expression names.
    pub fn builtin(&self, expression: &Expression<'_>) -> Option<&'static str> {
        self.builtin_within(self.inner(expression), MAX_HOPS)
    }

    fn builtin_within(&self, kind: AstKind<'_>, steps: usize) -> Option<&'static str> {
        let steps = steps.checked_sub(1)?;
        match kind {
            AstKind::IdentifierReference(reference) => {
                let Some(variable) = self.binding_of(reference) else { return standard::global(&reference.name) };
                let declarator = self.declaration(variable).as_variable_declarator()?;
                let source = self.builtin_within(self.inner(declarator.init.as_ref()?), steps)?;
                let path = match &declarator.id {
                    BindingPattern::BindingIdentifier(_) => source,
                    BindingPattern::ObjectPattern(pattern) => {
                        let binds = |it: &&BindingProperty<'_>| {
                            it.value.get_binding_identifier().is_some_and(|name| self.declared(name) == variable)
                        };
                        let property = part_at(&pattern.properties, self.scoping.symbol_span(variable), GetSpan::span);
                        standard::property(source, key_name(&property.filter(binds)?.key)?)?
                    }
                    _ => return None,
                };
                (!self.is_reassigned(variable)).then_some(path)
            }
            AstKind::StaticMemberExpression(member) => {
                let owners = standard::owners(&member.property.name)?;
                standard::path_on(self.builtin_within(self.inner(&member.object), steps)?, owners)
            }
            _ => None,
        }
    }
}
