//! What declarations and assignments store in a variable.

use std::{cell::OnceCell, rc::Rc, sync::Arc};

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use super::flow::Flow;
use crate::{
    limits::MAX_WIDTH,
    lower::{Lowerer, types::signatures::overloaded},
    model::*,
    source::argument_index,
};

pub struct Variable {
    pub id: SymbolId,
    /// The function or program that it lives in.
    pub owner: NodeId,
    /// The names that are given a value, declared or assigned, in source order.
    pub writes: Vec<NodeId>,
    /// The names declared without a value.
    pub empty_declarations: Vec<NodeId>,
    /// Whether it has its value before any code runs.
    pub hoisted: bool,
    pub tested: bool,
    /// Constants that hold the result of a test of it, sorted.
    pub test_aliases: Vec<SymbolId>,
    /// From here on it has one value, so reading it needs no flow analysis.
    constant_from: Option<u32>,
    flow: OnceCell<Flow>,
}

impl<'a> Lowerer<'a> {
    pub fn read(&self, id: SymbolId, node: NodeId) -> TermRef {
        let variable = self.variable(id);
        // A function above the declaration is taken to run after it.
        if variable
            .constant_from
            .is_some_and(|from| self.tree.span(node).start >= from || self.tree.owner(node) != variable.owner)
        {
            return self.defer(Definition::Write(id, variable.writes[0]));
        }
        let value = self.flow(&variable).read(node).unwrap_or_else(Term::unknown);
        match variable.writes.first().filter(|_| self.tree.is_typescript() && self.tree.is_reassigned(id)) {
            Some(&first) if variable.empty_declarations.is_empty() || self.annotation(id).is_some() => {
                let initial = || TypeTerm::Widened(self.defer(Definition::Write(id, first))).into();
                TypeTerm::Fallback { value, declared: self.annotation(id).unwrap_or_else(initial) }.into()
            }
            _ => value,
        }
    }

    pub fn settled(&self, id: SymbolId) -> TermRef {
        let variable = self.variable(id);
        match variable.writes[..] {
            [only] if variable.empty_declarations.is_empty() => self.defer(Definition::Write(id, only)),
            _ => self.flow(&variable).settled.clone(),
        }
    }

    fn flow<'v>(&self, variable: &'v Variable) -> &'v Flow {
        variable.flow.get_or_init(|| Flow::analyse(self, variable))
    }

    pub fn variable(&self, id: SymbolId) -> Rc<Variable> {
        if let Some(variable) = self.variables.borrow().get(&id) {
            return variable.clone();
        }
        let variable = Rc::new(self.survey(id));
        self.variables.borrow_mut().insert(id, variable.clone());
        variable
    }

    /// The declared or assigned names that give the variable a value, in source order.
    pub fn writes(&self, id: SymbolId) -> Vec<NodeId> {
        self.variable(id).writes.clone()
    }

    fn survey(&self, id: SymbolId) -> Variable {
        let tree = self.tree;
        let (mut writes, mut empty_declarations) = (Vec::new(), Vec::new());
        let (mut hoisted, mut ready_at) = (false, Some(0));
        for (name, declaration) in tree.declared_names(id) {
            match tree.kind(declaration) {
                AstKind::VariableDeclarator(it) => {
                    let statement = tree.nodes.parent_id(declaration);
                    let iterates =
                        matches!(tree.parent(statement), AstKind::ForInStatement(_) | AstKind::ForOfStatement(_));
                    if it.init.is_none() && !iterates && !self.tree.is_ambient(declaration) {
                        empty_declarations.push(name);
                        continue;
                    }
                    hoisted |= it.init.is_none() && !iterates;
                    ready_at = Some(it.span.end);
                    writes.push(name);
                }
                AstKind::FormalParameter(_) | AstKind::FormalParameterRest(_) => {
                    hoisted = true;
                    writes.push(name);
                }
                AstKind::TSInterfaceDeclaration(_) | AstKind::TSTypeAliasDeclaration(_) => {}
                // Overloads, and namespaces that merge into the first declaration, add no value of their own.
                _ if writes.is_empty() && empty_declarations.is_empty() => {
                    hoisted = true;
                    writes.push(declaration);
                }
                _ => {}
            }
        }
        let (mut tested, mut test_aliases) = (false, Vec::new());
        let can_be_narrowed = !tree.scoping.symbol_flags(id).is_function() && !tree.scoping.symbol_flags(id).is_class();
        // `if (object[kFlag])` asks about the object, and shows no doubt about the constant.
        let is_fixed = tree.is_top_level(id) && !tree.is_reassigned(id);
        let is_key = |read| match tree.consumer(read) {
            (AstKind::ComputedMemberExpression(it), span) => it.expression.span() == span,
            (AstKind::BinaryExpression(it), span) => it.operator.is_in() && it.left.span() == span,
            (AstKind::CallExpression(it), span) => {
                argument_index(&it.arguments, span) == Some(1)
                    && matches!(
                        tree.builtin(&it.callee),
                        Some("Object.hasOwn" | "Object.prototype.hasOwnProperty.call" | "Reflect.has")
                    )
            }
            _ => false,
        };
        for reference in tree.mentions(id).filter(|it| it.is_read() || it.is_write()) {
            if reference.is_write() {
                writes.push(reference.node_id());
            }
            if can_be_narrowed && !(is_fixed && is_key(reference.node_id())) {
                tested = tested || self.is_narrowed_by(reference.node_id());
                test_aliases.extend(self.test_alias(reference.node_id()));
            }
        }
        writes.sort_unstable();
        let assigned_by_template = tree.is_visible_to_template(id)
            && !tree.scoping.symbol_flags(id).is_const_variable()
            && tree.scoping.symbol_flags(id).is_variable();
        if assigned_by_template {
            (writes, empty_declarations, hoisted) = (vec![NodeId::ROOT], Vec::new(), true);
        } else if let Some(write) = self.compiled_namespace_write(&writes) {
            (writes, empty_declarations, hoisted) = (vec![write], Vec::new(), true);
        }
        test_aliases.sort_unstable();
        tested |= !test_aliases.is_empty();
        if hoisted {
            ready_at = Some(0);
        }
        let is_constant = writes.len() == 1 && empty_declarations.is_empty() && !tested;
        Variable {
            id,
            owner: self.owner_of(id),
            constant_from: ready_at.filter(|_| is_constant),
            writes,
            empty_declarations,
            hoisted,
            tested,
            test_aliases,
            flow: OnceCell::new(),
        }
    }

    fn owner_of(&self, id: SymbolId) -> NodeId {
        let declaration = self.tree.scoping.symbol_declaration(id);
        self.tree.owner(declaration)
    }

    /// The `Color = {}` of `(function (Color) { … })(Color || (Color = {}))`, which is how enums and
    /// namespaces are compiled.
    fn compiled_namespace_write(&self, writes: &[NodeId]) -> Option<NodeId> {
        let is_creation = |&write: &NodeId| {
            matches!(self.tree.assigned_value(write), Some(Expression::ObjectExpression(it)) if it.properties.is_empty())
                && self.tree.ancestors(write).take(3).any(|(kind, _)| {
                    matches!(kind, AstKind::LogicalExpression(_))
                        && self.tree.wrapper_parameter(kind.node_id()).is_some()
                })
        };
        writes.first().copied().filter(|_| writes.iter().all(is_creation))
    }

    pub fn write(&self, id: SymbolId, node: NodeId) -> TermRef {
        let stored = self.stored(id, node);
        if matches!(&*stored, Term::Known(value) if value.as_object().is_none()) {
            return stored;
        }
        Arc::new(Term::Held { value: stored, usage: self.defer(Definition::Usage(id)) })
    }

    /// What a write stores, before anything is done to it.
    pub fn stored(&self, id: SymbolId, node: NodeId) -> TermRef {
        let is_merged = self.tree.is_redeclared(id);
        match self.tree.kind(node) {
            AstKind::BindingIdentifier(name) => self.declaration(id, name),
            AstKind::IdentifierReference(_) => self.in_variable(id, self.assigned(node)),
            AstKind::Function(_) if let Some(overloads) = self.overloads(id) => overloads,
            AstKind::Function(_) | AstKind::Class(_) => self.defer_node(node),
            AstKind::TSEnumDeclaration(it) => self.enumeration(it, is_merged),
            AstKind::TSNamespaceDeclaration(_) => self.namespace(id),
            AstKind::TSEnumMember(it) => {
                it.initializer.as_ref().map_or_else(|| Term::known(Value::Number(None)), |it| self.expression(it))
            }
            _ => self.import(node).unwrap_or_else(Term::unknown),
        }
    }

    /// A function that is declared several times. Callers do not see the signature of its body.
    fn overloads(&self, id: SymbolId) -> Option<TermRef> {
        let functions = self.tree.scoping.symbol_declarations(id).filter_map(|it| self.tree.kind(it).as_function());
        let functions: Vec<_> = functions.collect();
        let signatures = functions.iter().filter(|it| it.body.is_none()).map(|it| self.defer_node(it.node_id()));
        (functions.len() > 1).then(|| if self.tree.is_typescript() { overloaded(signatures) } else { Term::unknown() })
    }

    /// The type that a variable or parameter is declared with.
    pub fn annotation(&self, id: SymbolId) -> Option<TermRef> {
        match self.tree.declaration(id) {
            AstKind::VariableDeclarator(it) if it.id.is_binding_identifier() => self.declarator_type(it),
            AstKind::FormalParameter(it) if it.pattern.is_binding_identifier() => self.parameter_type(it),
            _ => None,
        }
    }

    pub fn declarator_type(&self, declarator: &VariableDeclarator<'a>) -> Option<TermRef> {
        match &declarator.type_annotation {
            Some(annotation) => Some(self.declared_type(&annotation.type_annotation)),
            None => self.documented_type(declarator.node_id(), "type"),
        }
    }

    fn declaration(&self, id: SymbolId, name: &BindingIdentifier<'a>) -> TermRef {
        let AstKind::VariableDeclarator(declarator) = self.tree.declaration(id) else {
            return self.assigned(name.node_id());
        };
        let annotation = declarator.type_annotation.as_ref().map(|it| &it.type_annotation);
        let value = match (annotation, &declarator.init) {
            (Some(TSType::TSTypeOperatorType(it)), init) if it.operator == TSTypeOperatorOperator::Unique => {
                self.unique_symbol(init.as_ref(), name.span)
            }
            (Some(_), Some(init)) if declarator.id.is_binding_identifier() => {
                return self.in_variable(id, self.nested(|| self.initial_value(init)));
            }

            _ => self.assigned(name.node_id()),
        };
        let is_const = self.tree.scoping.symbol_flags(id).is_const_variable();
        let cause = match (&declarator.id, annotation, &declarator.init) {
            (BindingPattern::BindingIdentifier(_), Some(_), _) => annotation.and_then(annotation_widening),
            _ if !is_const => Some(WideningCause::Variable),
            (BindingPattern::ObjectPattern(_), ..) => Some(WideningCause::DestructuredAlias),
            (BindingPattern::ArrayPattern(_), ..) => Some(WideningCause::Destructuring),
            (_, _, Some(init)) => self.initialiser_widening(init),
            _ => return value,
        };
        self.widened(value, cause, name.span)
    }

    /// A value that is stored in an annotated or mutable variable, whose type decides whether a symbol stays unique.
    fn in_variable(&self, id: SymbolId, value: TermRef) -> TermRef {
        let annotation = self.annotation(id);
        let cause = if annotation.is_some() { WideningCause::Annotation } else { WideningCause::Variable };
        let may_widen =
            matches!(self.tree.declaration(id), AstKind::VariableDeclarator(_)) && !matches!(*value, Term::Known(_));
        let value = if may_widen { self.widened(value, Some(cause), self.tree.scoping.symbol_span(id)) } else { value };
        Term::declared(value, annotation)
    }

    /// The value of something declared `unique symbol`.
    pub fn unique_symbol(&self, init: Option<&Expression<'_>>, name: Span) -> TermRef {
        let site = self.site(name);
        let kind = SymbolKind::Unique { id: identity(0, &site), description: None };
        let declared = Term::known(Symbol::value(kind, Some(site)));
        Term::declared(init.map_or_else(Term::unknown, |init| self.expression(init)), Some(declared))
    }

    /// `tsc` gives a constant a unique type only for a direct call of `Symbol` or `Symbol.for`.
    pub fn initialiser_widening(&self, init: &Expression<'_>) -> Option<WideningCause> {
        match init {
            Expression::TSAsExpression(it) => assertion_widening(&it.type_annotation),
            Expression::TSTypeAssertion(it) => assertion_widening(&it.type_annotation),
            Expression::TSSatisfiesExpression(it) => self.initialiser_widening(&it.expression),
            Expression::TSNonNullExpression(it) => self.initialiser_widening(&it.expression),
            Expression::CallExpression(call) => {
                let root = self.tree.named_member(&call.callee).map_or(&call.callee, |member| member.object);
                let is_direct = self.tree.last_name(root) == Some("Symbol")
                    && self.tree.variable(root).is_none_or(|_| self.tree.builtin(root).is_none());
                (!is_direct).then_some(WideningCause::Factory)
            }
            _ => Some(WideningCause::Alias),
        }
    }

    /// What a declared name, a pattern or an assignment target receives.
    pub fn assigned(&self, node: NodeId) -> TermRef {
        self.nested(|| self.received_by(self.tree.outer(node)))
    }

    fn received_by(&self, node: NodeId) -> TermRef {
        let parent = self.tree.parent(node);
        let span = self.tree.span(node);
        let defaulted = |value, fallback: &Expression<'_>| {
            Arc::new(Term::Defaulted { value, fallback: self.defer_node(fallback.node_id()) })
        };
        match parent {
            AstKind::VariableDeclarator(it) => {
                let value = match &it.init {
                    Some(init) => self.initial_value(init),
                    None => self.received_by(self.tree.nodes.parent_id(it.node_id())),
                };
                Term::declared(value, self.declarator_type(it))
            }
            AstKind::FormalParameter(it) => self.parameter(it),
            AstKind::ForOfStatement(it) if !it.r#await => Arc::new(Term::Element(self.expression(&it.right))),
            AstKind::ForInStatement(_) => Term::known(Value::String(None)),
            AstKind::AssignmentExpression(it) => match it.operator {
                AssignmentOperator::Addition => Arc::new(Term::Sum(Term::unknown(), self.expression(&it.right))),
                operator if operator.is_assign() || operator.is_logical() => self.expression(&it.right),
                _ => Term::known(Value::Number(None)),
            },
            AstKind::UpdateExpression(_) => Term::known(Value::Number(None)),
            AstKind::AssignmentPattern(it) => defaulted(self.assigned(it.node_id()), &it.right),
            AstKind::AssignmentTargetWithDefault(it) => defaulted(self.assigned(it.node_id()), &it.init),
            AstKind::BindingProperty(it) => self.unpacked(it.node_id(), self.key(&it.key), it.key.span()),
            AstKind::AssignmentTargetPropertyProperty(it) => {
                self.unpacked(it.node_id(), self.key(&it.name), it.name.span())
            }
            AstKind::AssignmentTargetPropertyIdentifier(it) => {
                let value = self.unpacked(it.node_id(), KeyTerm::Name(it.binding.name.as_str().into()), span);
                it.init.iter().fold(value, defaulted)
            }
            AstKind::ArrayPattern(it) => {
                self.item(parent, it.elements.iter().map(|item| item.as_ref().map(GetSpan::span)), node)
            }
            AstKind::ArrayAssignmentTarget(it) => {
                self.item(parent, it.elements.iter().map(|item| item.as_ref().map(GetSpan::span)), node)
            }
            AstKind::BindingRestElement(it) => match self.tree.parent(it.node_id()) {
                AstKind::FormalParameterRest(rest) if let Some(annotation) = &rest.type_annotation => {
                    self.declared_type(&annotation.type_annotation)
                }
                AstKind::ArrayPattern(pattern) => {
                    let element = Arc::new(Term::Element(self.assigned(pattern.node_id())));
                    Term::array(Term::narrowed(element, Test::Opaque, true))
                }
                _ => Term::unknown(),
            },
            _ => Term::unknown(),
        }
    }

    /// A declarator's initialiser. esbuild compiles an enum to `((Color) => { …; return Color })(Color || {})`.
    fn initial_value(&self, init: &Expression<'a>) -> TermRef {
        if let Expression::CallExpression(call) = init
            && let Some(Argument::LogicalExpression(seed)) = call.arguments.first()
            && matches!(&seed.right, Expression::ObjectExpression(it) if it.properties.is_empty())
            && self.tree.wrapper_parameter(seed.node_id()).is_some()
        {
            return self.expression(&seed.right);
        }
        self.expression(init)
    }

    fn unpacked(&self, property: NodeId, key: KeyTerm, span: Span) -> TermRef {
        self.access(self.assigned(self.tree.nodes.parent_id(property)), key, property, span)
    }

    fn item(&self, pattern: AstKind<'a>, items: impl Iterator<Item = Option<Span>>, node: NodeId) -> TermRef {
        let span = self.tree.span(node);
        let Some(index) = items.take(MAX_WIDTH).position(|item| item == Some(span)) else {
            return Term::unknown();
        };
        let key = KeyTerm::Computed(Term::known(Value::Number(Some(index as f64))));
        self.access(self.assigned(pattern.node_id()), key, node, span)
    }

    fn enumeration(&self, declaration: &TSEnumDeclaration<'a>, is_merged: bool) -> TermRef {
        let mut next = (!declaration.declare || declaration.r#const).then_some(0.0);
        let mut entries = Vec::from_iter(is_merged.then_some(Entry::Open));
        for member in &declaration.body.members {
            let value = match &member.initializer {
                Some(init) => self.expression(init),
                None => Term::known(Value::Number(next)),
            };
            next = match &*value {
                Term::Known(Value::Number(number)) => number.map(|number| number + 1.0),
                _ => None,
            };
            entries.push(Entry::field(&member.id.static_name(), value, member.id.span()));
        }
        let name = Some(declaration.id.name.as_str().into());
        TableTerm { kind: TableKind::Enum, name, span: declaration.id.span, entries, frozen: true }.into()
    }
}

/// A declaration widens the type of its initialiser, even when that is asserted to be `typeof KEY`.
fn assertion_widening(target: &TSType<'_>) -> Option<WideningCause> {
    annotation_widening(target).or_else(|| matches!(target, TSType::TSTypeQuery(_)).then_some(WideningCause::Alias))
}

pub fn annotation_widening(annotation: &TSType<'_>) -> Option<WideningCause> {
    matches!(annotation, TSType::TSSymbolKeyword(_)).then_some(WideningCause::Annotation)
}
