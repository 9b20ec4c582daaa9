//! Variables, their declarations and their uses.

use oxc_ast::{AstKind, ast::*};
use oxc_semantic::Reference;
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use super::{Tree, part_at};

impl<'a> Tree<'a> {
    pub fn binding_of(&self, reference: &IdentifierReference<'_>) -> Option<SymbolId> {
        self.scoping.get_reference(reference.reference_id.get()?).symbol_id()
    }

    /// The variable that a name in this file declares.
    pub fn declared(&self, name: &BindingIdentifier<'_>) -> SymbolId {
        name.symbol_id()
    }

    /// What `name` means at `node`.
    pub fn lookup(&self, name: &str, node: NodeId) -> Option<SymbolId> {
        self.scoping.find_binding(self.nodes.get_node(node).scope_id(), name.into())
    }

    /// Every use of a variable, in types too.
    pub(crate) fn mentions(
        &self,
        variable: SymbolId,
    ) -> impl ExactSizeIterator<Item = &'a Reference> + Clone + use<'a> {
        let scoping = self.scoping;
        scoping.get_resolved_reference_ids(variable).iter().map(|&it| scoping.get_reference(it))
    }

    /// The places where running code names a variable.
    pub fn references(&self, variable: SymbolId) -> impl Iterator<Item = NodeId> + Clone + use<'a> {
        self.mentions(variable).filter(|it| it.is_read() || it.is_write()).map(Reference::node_id)
    }

    /// The uses of a name that nothing in the file declares.
    pub(crate) fn global_references(&self, name: &str) -> impl Iterator<Item = NodeId> + use<'a> {
        let scoping = self.scoping;
        let references = scoping.root_unresolved_references().get(name).map_or(&[][..], |it| it);
        references.iter().map(|&it| scoping.get_reference(it).node_id())
    }

    pub(crate) fn is_redeclared(&self, variable: SymbolId) -> bool {
        !self.scoping.symbol_redeclarations(variable).is_empty()
    }

    pub fn is_reassigned(&self, variable: SymbolId) -> bool {
        let scoping = self.scoping;
        let mutated = || scoping.symbol_ids().map(|it| scoping.symbol_is_mutated(it)).collect();
        self.mutated.get_or_init(mutated)[variable.index()]
            || (scoping.symbol_flags(variable).is_function_scoped_declaration() && self.is_redeclared(variable))
    }

    pub fn is_top_level(&self, variable: SymbolId) -> bool {
        self.scoping.symbol_scope_id(variable) == self.scoping.root_scope_id()
    }

    /// The names that the program's own statements declare.
    pub fn top_level_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.scoping.get_bindings(self.scoping.root_scope_id()).keys().map(|it| it.as_str())
    }

    /// Each declaration of a variable. One that has a pattern comes after its name there, and any other after itself.
    pub(crate) fn declared_names(self, variable: SymbolId) -> impl Iterator<Item = (NodeId, NodeId)> {
        let again = self.scoping.symbol_redeclarations(variable).iter().map(|it| (it.span, it.declaration));
        let only = (self.scoping.symbol_span(variable), self.scoping.symbol_declaration(variable));
        again.chain((!self.is_redeclared(variable)).then_some(only)).map(move |(name, declaration)| {
            let pattern = match self.kind(declaration) {
                AstKind::VariableDeclarator(it) => Some(&it.id),
                AstKind::FormalParameter(it) => Some(&it.pattern),
                AstKind::FormalParameterRest(it) => Some(&it.rest.argument),
                _ => None,
            };
            (pattern.and_then(|it| name_in(it, name)).unwrap_or(declaration), declaration)
        })
    }

    /// The variable that an expression names.
    pub fn variable(&self, expression: &Expression<'_>) -> Option<SymbolId> {
        self.binding_of(self.inner(expression).as_identifier_reference()?)
    }

    pub fn is_global(&self, expression: &Expression<'_>, name: &str) -> bool {
        let reference = self.inner(expression).as_identifier_reference();
        reference.is_some_and(|it| it.name == name && self.binding_of(it).is_none())
    }

    pub fn declaration(&self, variable: SymbolId) -> AstKind<'a> {
        self.kind(self.scoping.symbol_declaration(variable))
    }

    /// The initialiser of `const name = …`, or of a variable that is never assigned again.
    pub fn initialiser(&self, variable: SymbolId) -> Option<&'a Expression<'a>> {
        let declarator = self.declaration(variable).as_variable_declarator()?;
        let init = declarator.init.as_ref().filter(|_| declarator.id.is_binding_identifier())?;
        (!self.is_reassigned(variable)).then_some(init)
    }

    /// A function's own name, or else the variable that it initialises.
    pub fn function_name(&self, function: NodeId) -> Option<SymbolId> {
        let own = self.kind(function).as_function().and_then(|it| it.id.as_ref());
        Some(
            self.declared(own.or_else(|| self.parent(function).as_variable_declarator()?.id.get_binding_identifier())?),
        )
    }

    /// What a name is declared as, or else the expression itself.
    pub(crate) fn definition(&self, expression: &Expression<'_>) -> AstKind<'a> {
        let inner = self.inner(expression);
        match inner.as_identifier_reference().and_then(|it| self.binding_of(it)) {
            Some(variable) => self.initialiser(variable).map_or(self.declaration(variable), |init| self.inner(init)),
            None => inner,
        }
    }

    /// The property that `null`, a boolean or a BigInt names, written out or in a constant. Values keep only their kind.
    pub fn primitive_name(&self, expression: &Expression<'_>) -> Option<String> {
        match self.definition(expression) {
            AstKind::NullLiteral(_) => Some("null".to_owned()),
            AstKind::BooleanLiteral(it) => Some(it.value.to_string()),
            AstKind::BigIntLiteral(it) => Some(it.value.to_string()),
            _ => None,
        }
    }

    /// Whether `node` is given to a call that throws on a bad argument.
    pub fn is_asserted(&self, node: NodeId) -> bool {
        self.consumer(node).0.as_call_expression().is_some_and(|it| self.is_assertion(it))
    }

    /// Whether an ES module exports the variable, where it is declared or in a list.
    pub fn is_exported(&self, variable: SymbolId) -> bool {
        let is_listed =
            || self.mentions(variable).any(|it| matches!(self.parent(it.node_id()), AstKind::ExportSpecifier(_)));
        !self.embedded && self.is_top_level(variable) && (self.is_public(variable) || is_listed())
    }

    /// Whether code outside the script can name the variable.
    pub fn is_public(&self, variable: SymbolId) -> bool {
        let declaration = self.scoping.symbol_declaration(variable);
        self.nodes
            .ancestor_kinds(declaration)
            .find(|kind| !matches!(kind, AstKind::VariableDeclaration(_)))
            .is_some_and(|kind| matches!(kind, AstKind::ExportDeclaration(_) | AstKind::ExportDefaultDeclaration(_)))
            || self.is_visible_to_template(variable)
    }

    pub(crate) fn is_visible_to_template(&self, variable: SymbolId) -> bool {
        self.embedded && self.is_top_level(variable)
    }
}

fn name_in(mut pattern: &BindingPattern<'_>, name: Span) -> Option<NodeId> {
    loop {
        let (part, rest) = match pattern {
            BindingPattern::BindingIdentifier(it) => return Some(it.node_id()),
            BindingPattern::AssignmentPattern(it) => (Some(&it.left), None),
            BindingPattern::ObjectPattern(it) => {
                (part_at(&it.properties, name, GetSpan::span).map(|it| &it.value), it.rest.as_ref())
            }
            BindingPattern::ArrayPattern(it) => {
                let mut items = it.elements.iter().take(crate::limits::MAX_WIDTH).flatten();
                (items.find(|it| it.span().contains_inclusive(name)), it.rest.as_ref())
            }
        };
        pattern = part.or(rest.filter(|it| it.span.contains_inclusive(name)).map(|it| &it.argument))?;
    }
}
