//! One step at a time: where a value or a type that may hold a symbol goes next.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::node::NodeId;

use super::{Holds, Spread, Step};
use crate::tree::{MAX_DEPTH, NamedMember, key_name, string_literal};

impl<'a> Spread<'_, 'a> {
    pub fn pass_on(&mut self, node: NodeId, holds: Holds) {
        let tree = self.tree;
        let (at, is_first) = (tree.nodes.parent_id(node), tree.nodes.is_first_child(node));
        let parent = tree.kind(at);
        if holds.is(Holds::SOME_SYMBOL_KEY) {
            // On the way to `keyof typeof table`.
            return match parent {
                AstKind::VariableDeclarator(it) if let Some(name) = it.id.get_binding_identifier() => {
                    let in_types = tree.model.references(tree.declared(name)).filter(|it| !it.is_value());
                    in_types.for_each(|it| self.add(it.node, holds));
                }
                AstKind::TSTypeAnnotation(_) => {}
                _ => self.pass_in_types(node, holds),
            };
        }
        match parent {
            // const filter = {}; filter[Op.like] = …
            AstKind::ComputedMemberExpression(it) if !is_first => {
                let is_empty = |variable| matches!(tree.initialiser(variable), Some(Expression::ObjectExpression(it)) if it.properties.is_empty());
                if holds.is(Holds::SYMBOL)
                    && tree.is_assigned(at)
                    && let Some(object) = tree.variable(&it.object).filter(|&it| is_empty(it))
                {
                    self.add_variable(object, Holds::SYMBOL_KEYS);
                }
            }
            AstKind::StaticMemberExpression(it) => self.pass_to_member(it, holds),
            AstKind::PrivateFieldExpression(it) => self.add(at, holds.member(&it.field.name)),
            AstKind::ComputedMemberExpression(it) => {
                // A key that is not known can only pick from a list, or from a table of symbols.
                let is_any = || holds.any_member().is(Holds::SYMBOL) || tree.may_be_constant(&it.expression);
                let named = match &it.expression {
                    Expression::NumericLiteral(it) => Some(holds.at(it.value as usize)),
                    key => string_literal(key).map(|name| holds.member(name)),
                };
                self.add(
                    at,
                    named.unwrap_or_else(|| {
                        if !holds.item().is_empty() || is_any() { holds.any_member() } else { Holds::NONE }
                    }),
                );
            }
            AstKind::CallExpression(it) => self.pass_in_call(parent, &it.callee, &it.arguments, node, holds),
            AstKind::NewExpression(it) => self.pass_in_call(parent, &it.callee, &it.arguments, node, holds),
            AstKind::VariableDeclarator(it) => {
                if self.is_in_namespace(at) {
                    self.add_member(it.id.get_binding_identifier().map(|it| it.name.as_str()), holds);
                }
                self.add_pattern(&it.id, holds);
            }
            AstKind::TSThisParameter(_) => {
                let function = tree.nodes.parent_id(at);
                tree.nodes.ids_of(AstType::ThisExpression, function).take(MAX_DEPTH).for_each(|it| self.add(it, holds));
            }
            AstKind::AssignmentPattern(it) => self.add_pattern(&it.left, holds),
            AstKind::FormalParameter(_) | AstKind::FormalParameterRest(_) if !self.has_body(at) => {}
            AstKind::FormalParameter(it) => {
                let field = it.pattern.get_binding_identifier().filter(|_| it.has_modifier());
                self.add_member(field.map(|it| it.name.as_str()), holds);
                self.add_pattern(&it.pattern, holds);
            }
            AstKind::FormalParameterRest(it) => self.add_pattern(&it.rest.argument, holds),
            AstKind::AssignmentExpression(it) if !is_first && (it.operator.is_assign() || it.operator.is_logical()) => {
                if let Some(member) = NamedMember::of(tree.inner_at(it.left.node_id()))
                    && self.may_be_read_elsewhere(member, &it.right, holds)
                {
                    self.add_member(Some(member.name), holds);
                }
                self.add_target(it.left.node_id(), holds);
                self.add(at, holds);
            }
            AstKind::AssignmentTargetWithDefault(it) if !is_first => self.add_target(it.binding.node_id(), holds),
            AstKind::AssignmentTargetPropertyIdentifier(it) if !is_first => {
                self.add_target(it.binding.node_id(), holds)
            }
            AstKind::ForOfStatement(it) if !is_first => self.add_target(it.left.node_id(), holds.item()),
            AstKind::ReturnStatement(_) => self.add_result(tree.owner(node), holds),
            AstKind::Function(_) | AstKind::ArrowFunctionExpression(_) => self.add_result(at, holds),
            AstKind::MethodDefinition(it) if it.key.node_id() != node => {
                self.add_class_member(&it.key, if it.kind.is_get() { holds.result() } else { holds });
            }
            AstKind::PropertyDefinition(it) if it.key.node_id() != node => {
                let class = tree.parent(tree.nodes.parent_id(at)).as_class().filter(|_| it.r#static);
                class
                    .and_then(|it| it.id.as_ref())
                    .into_iter()
                    .for_each(|name| self.add_declared(name, holds.behind(Step::named(key_name(&it.key)))));
                self.add_class_member(&it.key, holds);
            }
            AstKind::ObjectProperty(it) if is_first => {
                self.add(tree.nodes.parent_id(at), self.keys_from(&it.key, holds))
            }
            AstKind::ObjectProperty(it) => {
                let holds = if it.kind == PropertyKind::Get { holds.result() } else { holds };
                if self.is_read_through_this(it) {
                    self.add_class_member(&it.key, holds);
                }
                self.add(at, holds.behind(Step::named(key_name(&it.key))));
            }
            AstKind::BinaryExpression(it) if it.operator.is_equality() && holds == Holds::SYMBOL => {
                self.add_compared(if is_first { &it.right } else { &it.left }, at)
            }
            AstKind::SwitchCase(_)
                if holds == Holds::SYMBOL
                    && let AstKind::SwitchStatement(switch) = tree.parent(at) =>
            {
                self.add_compared(&switch.discriminant, at)
            }
            AstKind::ArrayExpression(_) => self.add(at, holds.listed()),
            AstKind::SpreadElement(_) if matches!(tree.parent(at), AstKind::ObjectExpression(_)) => self.add(at, holds),
            AstKind::SpreadElement(_) => self.add(at, holds.item()),
            AstKind::LogicalExpression(it) if is_first && it.operator.is_and() => {}
            AstKind::SequenceExpression(_) if tree.nodes.extent(node).end != tree.nodes.extent(at).end => {}
            AstKind::ConditionalExpression(_) if is_first => {}
            // A promise is taken for its result.
            AstKind::AwaitExpression(_)
            | AstKind::ChainExpression(_)
            | AstKind::ConditionalExpression(_)
            | AstKind::LogicalExpression(_)
            | AstKind::ObjectExpression(_)
            | AstKind::SequenceExpression(_) => self.add(at, holds),
            _ => self.pass_in_types(node, holds),
        }
    }

    pub fn is_in_namespace(&self, declaration: NodeId) -> bool {
        self.tree.nodes.ancestor_kinds(declaration).take(3).any(|it| matches!(it, AstKind::TSModuleBlock(_)))
    }

    fn has_body(&self, parameter: NodeId) -> bool {
        match self.tree.parent(self.tree.nodes.parent_id(parameter)) {
            AstKind::Function(it) => it.body.is_some(),
            other => matches!(other, AstKind::ArrowFunctionExpression(_)),
        }
    }

    /// A well-known symbol makes an object no more than an iterable or the like.
    pub fn keys_from(&self, key: &PropertyKey<'a>, holds: Holds) -> Holds {
        let is_well_known =
            matches!(key, PropertyKey::StaticMemberExpression(it) if it.object.is_specific_id("Symbol"));
        let tree = self.tree;
        let mut members = tree.nodes.children(tree.nodes.parent_id(tree.nodes.parent_id(key.node_id()))).take(50);
        let is_data = members.all(|it| match tree.kind(it) {
            AstKind::ObjectProperty(it) => it.computed,
            AstKind::TSPropertySignature(it) => it.computed && it.optional,
            AstKind::TSMethodSignature(it) => it.computed && it.optional,
            other => matches!(other, AstKind::SpreadElement(_)),
        });
        let keys = if is_data && !is_well_known { Holds::SYMBOL_KEYS } else { Holds::SOME_SYMBOL_KEY };
        keys.when(holds.is(Holds::SYMBOL))
    }

    /// Whether code that knows the object by another name can be shown to see what is assigned to `member`.
    fn may_be_read_elsewhere(&self, member: NamedMember<'a>, value: &Expression<'a>, holds: Holds) -> bool {
        match self.tree.inner(member.object) {
            // A field that is assigned more than once is known only if each value is a symbol.
            AstKind::ThisExpression(_) => holds == Holds::SYMBOL || self.lowerer.index.writes(member.name) == 1,
            _ if matches!(self.tree.last_name(member.object), Some("exports" | "prototype")) => true,
            _ => {
                let is_named = self.tree.variable(value).is_some_and(|it| self.tree.is_top_level(it));
                holds == Holds::SYMBOL && (is_named || matches!(self.tree.inner(value), AstKind::CallExpression(_)))
            }
        }
    }

    fn is_read_through_this(&self, property: &ObjectProperty<'a>) -> bool {
        let tree = self.tree;
        let literal = tree.nodes.parent_id(property.node_id());
        let mut others = tree.nodes.children(literal).take(50).filter_map(|it| tree.kind(it).as_object_property());
        let assignment = tree.parent(literal).as_assignment_expression();
        let target = assignment.and_then(|it| NamedMember::of(tree.kind(it.left.node_id())));
        target.is_some_and(|it| it.name == "prototype")
            || others.any(|it| matches!(it.value, Expression::FunctionExpression(_)))
    }
}
