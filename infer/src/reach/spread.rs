//! One step at a time: where a value that may hold a symbol goes next.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::FxHashSet;

use super::Reach;
use crate::{
    lower::Callable,
    tree::{NamedMember, Tree, argument_index, key_name},
};

pub(super) struct Spread<'a> {
    pub tree: Tree<'a>,
    pub reach: Reach,
    pending: Vec<NodeId>,
    pub variables: FxHashSet<SymbolId>,
    /// Destructuring patterns and lists of parameters whose variables are all added.
    patterns: FxHashSet<NodeId>,
    /// Members that have been given a symbol.
    pub names: FxHashSet<&'a str>,
    /// Methods that have been passed one, with the position.
    methods: FxHashSet<(&'a str, usize)>,
}

impl<'a> Spread<'a> {
    pub fn new(tree: Tree<'a>) -> Self {
        let (reach, pending, variables, patterns, names, methods) = Default::default();
        Self { tree, reach, pending, variables, patterns, names, methods }
    }

    pub fn finish(&mut self) {
        while let Some(node) = self.pending.pop() {
            self.pass_on(node);
        }
    }

    /// Members are matched by name, on any object.
    pub fn add_name(&mut self, name: Option<&'a str>) {
        let tree = self.tree;
        let Some(name) = name.filter(|it| self.names.insert(it)) else { return };
        for node in tree.model.spellings(name).filter(|&it| !matches!(tree.kind(it), AstKind::IdentifierReference(_))) {
            match (tree.parent(node), tree.nodes.is_first_child(node)) {
                (AstKind::BindingProperty(it), true) => self.add_pattern(&it.value),
                (member, false) if member.is_member_expression_kind() => self.add(member.node_id()),
                _ => {}
            }
        }
    }

    /// A parameter of every method that has this name.
    fn add_method_parameter(&mut self, name: &'a str, index: usize) {
        let tree = self.tree;
        if !self.methods.insert((name, index)) {
            return;
        }
        for node in tree.model.spellings(name) {
            let function = match tree.parent(node) {
                AstKind::MethodDefinition(it) => Some(it.value.node_id()),
                AstKind::ObjectProperty(it) => Some(it.value.node_id()),
                AstKind::PropertyDefinition(it) => it.value.as_ref().map(Expression::node_id),
                member if member.is_member_expression_kind() && !tree.nodes.is_first_child(node) => {
                    tree.assigned_value(member.node_id()).map(Expression::node_id)
                }
                _ => None,
            };
            function.into_iter().for_each(|it| self.add_parameter(tree.kind(it), index));
        }
    }

    pub fn add(&mut self, node: NodeId) {
        if self.reach.holders.insert(node, self.tree.nodes.count()) {
            self.pending.push(node);
        }
    }

    pub fn add_variable(&mut self, variable: SymbolId) {
        if self.variables.insert(variable) {
            self.tree.model.references(variable).for_each(|it| self.add(it.node));
        }
    }

    pub fn add_pattern(&mut self, pattern: &BindingPattern<'_>) {
        if !pattern.is_binding_identifier() && !self.patterns.insert(pattern.node_id()) {
            return;
        }
        pattern.all_binding_identifiers(&mut |name| {
            self.add_variable(self.tree.declared(name));
            true
        });
    }

    pub fn add_parameter(&mut self, function: AstKind<'a>, index: usize) {
        if let Some(parameter) = Callable::of(function).and_then(|it| it.parameters.items.get(index)) {
            self.add_pattern(&parameter.pattern);
        }
    }

    pub fn add_parameters(&mut self, function: AstKind<'a>) {
        let parameters = Callable::of(function).map(|it| it.parameters);
        if let Some(parameters) = parameters.filter(|it| self.patterns.insert(it.node_id())) {
            parameters.items.iter().for_each(|it| self.add_pattern(&it.pattern));
        }
    }

    pub fn add_function(&mut self, node: NodeId) {
        let name = self.tree.kind(node).as_function().and_then(|it| Some(self.tree.declared(it.id.as_ref()?)));
        name.into_iter().for_each(|it| self.add_variable(it));
        self.add(node);
    }

    /// Something that is assigned or added to.
    pub fn add_target(&mut self, target: NodeId) {
        let mut kind = self.tree.unwrap(self.tree.kind(target));
        self.add_name(NamedMember::of(kind).map(|it| it.name));
        while let Some(member) = NamedMember::of(kind) {
            kind = self.tree.inner(member.object);
        }
        match kind {
            AstKind::IdentifierReference(it) => {
                self.tree.binding_of(it).into_iter().for_each(|it| self.add_variable(it))
            }
            AstKind::VariableDeclaration(it) => it.declarations.iter().for_each(|it| self.add_pattern(&it.id)),
            AstKind::ArrayAssignmentTarget(_) | AstKind::ObjectAssignmentTarget(_) => {
                let tree = self.tree;
                for node in tree.nodes.ids_of(AstType::IdentifierReference, kind.node_id()).take(100) {
                    tree.model.variable_at(node).into_iter().for_each(|it| self.add_variable(it));
                }
            }
            _ => {}
        }
    }

    fn pass_on(&mut self, node: NodeId) {
        let (parent, span) = (self.tree.parent(node), self.tree.span(node));
        self.reach.users.insert(parent.node_id(), self.tree.nodes.count());
        match parent {
            AstKind::ComputedMemberExpression(it) if it.expression.span() == span => {
                // const filter = {}; filter[Op.like] = …
                let is_empty = |it: &SymbolId| matches!(self.tree.initialiser(*it), Some(Expression::ObjectExpression(it)) if it.properties.is_empty());
                self.tree.variable(&it.object).filter(is_empty).into_iter().for_each(|it| self.add_variable(it));
            }
            AstKind::ConditionalExpression(it) if it.test.span() == span => {}
            AstKind::CallExpression(it) => self.pass_in_call(parent, &it.callee, &it.arguments, span),
            AstKind::NewExpression(it) => self.pass_in_call(parent, &it.callee, &it.arguments, span),
            AstKind::VariableDeclarator(it) => {
                let is_in_namespace = self
                    .tree
                    .ancestors(it.node_id())
                    .take(3)
                    .any(|(kind, _)| matches!(kind, AstKind::TSModuleBlock(_)));
                self.add_name(it.id.get_binding_identifier().filter(|_| is_in_namespace).map(|it| it.name.as_str()));
                self.add_pattern(&it.id);
            }
            AstKind::AssignmentPattern(it) => self.add_pattern(&it.left),
            AstKind::FormalParameter(it) => {
                self.add_name(
                    it.pattern.get_binding_identifier().filter(|_| it.has_modifier()).map(|it| it.name.as_str()),
                );
                self.add_pattern(&it.pattern);
            }
            AstKind::FormalParameterRest(it) => self.add_pattern(&it.rest.argument),
            AstKind::AssignmentExpression(it) if it.right.span() == span => {
                self.add_target(it.left.node_id());
                self.add(it.node_id());
            }
            AstKind::ForOfStatement(it) if it.right.span() == span => self.add_target(it.left.node_id()),
            AstKind::ReturnStatement(_) => self.add_function(self.tree.owner(node)),
            AstKind::Function(_) | AstKind::ArrowFunctionExpression(_) => self.add_function(parent.node_id()),
            AstKind::MethodDefinition(it) if it.key.span() != span => self.add_name(key_name(&it.key)),
            AstKind::PropertyDefinition(it) if it.key.span() != span => self.add_name(key_name(&it.key)),
            // The object is no more than an iterable or the like.
            AstKind::ObjectProperty(it)
                if it.key.span() == span
                    && it.computed
                    && self.tree.text(span).starts_with("Symbol.")
                    && !it.key.as_expression().is_some_and(Expression::is_call_expression) => {}
            AstKind::ObjectProperty(it) => {
                self.add_name(key_name(&it.key).filter(|_| self.is_read_through_this(it)));
                self.add(it.node_id());
            }
            AstKind::TSTypeAliasDeclaration(it) => self.add_variable(self.tree.declared(&it.id)),
            AstKind::TSInterfaceDeclaration(it) => self.add_variable(self.tree.declared(&it.id)),
            AstKind::TSTypeParameter(it) => self.add_variable(self.tree.declared(&it.name)),
            AstKind::TSModuleBlock(_) | AstKind::TSConditionalType(_) => {}
            AstKind::ArrayExpression(_)
            | AstKind::AwaitExpression(_)
            | AstKind::ChainExpression(_)
            | AstKind::ComputedMemberExpression(_)
            | AstKind::ConditionalExpression(_)
            | AstKind::LogicalExpression(_)
            | AstKind::ObjectExpression(_)
            | AstKind::PrivateFieldExpression(_)
            | AstKind::SequenceExpression(_)
            | AstKind::SpreadElement(_)
            | AstKind::StaticMemberExpression(_) => self.add(parent.node_id()),
            _ if is_typescript_syntax(parent) => self.add(parent.node_id()),
            _ => {}
        }
    }

    fn is_read_through_this(&self, property: &ObjectProperty<'a>) -> bool {
        let literal = self.tree.parent(property.node_id()).as_object_expression();
        let mut others =
            literal.iter().flat_map(|it| &it.properties).take(50).filter_map(ObjectPropertyKind::as_property);
        !property.value.is_function() && others.any(|it| matches!(it.value, Expression::FunctionExpression(_)))
    }

    fn pass_in_call(
        &mut self,
        call: AstKind<'a>,
        callee: &'a Expression<'a>,
        arguments: &'a [Argument<'a>],
        from: Span,
    ) {
        let tree = self.tree;
        let method = tree.named_member(callee);
        let is_callee = callee.span() == from;
        let is_standard = !is_callee && tree.builtin(callee).is_some_and(|it| !it.starts_with("console"));
        let index = argument_index(arguments, from).filter(|_| !is_callee);
        let function = tree.definition(callee);
        let is_local = Callable::of(function).is_some() || matches!(function, AstKind::Class(_));
        let is_collection = method.is_some_and(|it| matches!(it.name, "concat" | "map"));
        if index.is_none()
            || is_standard
            || is_local
            || is_collection
            || tree.last_name(callee).is_some_and(|it| it.starts_with('_'))
        {
            self.add(call.node_id());
        }
        if (is_callee && method.is_some()) || is_standard {
            for callback in arguments.iter().take(2).filter_map(Argument::as_expression) {
                self.add_parameters(tree.definition(callback));
            }
        }
        match (method, index) {
            (Some(NamedMember { name: "push" | "unshift" | "add" | "set", object, .. }), _) if !is_callee => {
                self.add_target(object.node_id())
            }
            (Some(NamedMember { name: "assign" | "defineProperty", .. }), Some(1..)) => {
                self.add_target(arguments[0].node_id())
            }
            _ => {}
        }
        match (method, function, index) {
            (Some(method), _, Some(index)) if !is_standard => self.add_method_parameter(method.name, index),
            (_, AstKind::Class(_), Some(index)) => self.add_method_parameter("constructor", index),
            (.., Some(index)) => self.add_parameter(function, index),
            _ => {}
        }
    }
}

/// Types, their parts, and the expressions that only attach one.
fn is_typescript_syntax(kind: AstKind<'_>) -> bool {
    kind.is_type()
        || matches!(
            kind,
            AstKind::TSArrayType(_)
                | AstKind::TSAsExpression(_)
                | AstKind::TSFunctionType(_)
                | AstKind::TSIndexSignature(_)
                | AstKind::TSIndexSignatureName(_)
                | AstKind::TSIndexedAccessType(_)
                | AstKind::TSInstantiationExpression(_)
                | AstKind::TSInterfaceBody(_)
                | AstKind::TSInterfaceHeritage(_)
                | AstKind::TSMappedType(_)
                | AstKind::TSMethodSignature(_)
                | AstKind::TSNamedTupleMember(_)
                | AstKind::TSNonNullExpression(_)
                | AstKind::TSPropertySignature(_)
                | AstKind::TSQualifiedName(_)
                | AstKind::TSSatisfiesExpression(_)
                | AstKind::TSTupleType(_)
                | AstKind::TSTypeAnnotation(_)
                | AstKind::TSTypeAssertion(_)
                | AstKind::TSTypeOperator(_)
                | AstKind::TSTypeParameterInstantiation(_)
                | AstKind::TSTypeQuery(_)
        )
}
