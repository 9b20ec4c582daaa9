//! Which keys are worth evaluating although no symbol gets to them.

use std::cell::Cell;

use oxc_ast::{AstKind, ast::*};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use crate::{
    lower::{Callable, is_module_helper},
    tree::{NamedMember, Tree, argument},
};

/// How many members, calls and variables are looked at for one key.
const MAX_STEPS: usize = 64;
/// How many uses of a name are searched for what it is given, and how many of those values are followed.
const MAX_USES: usize = 20;
const MAX_VALUES: usize = 3;

/// What an expression must be for the key that is made from it to be known.
#[derive(Clone, Copy, PartialEq)]
enum Want<'w> {
    Constant,
    /// One of many strings or numbers says nothing, but any object is a mistake as a key and may lack a member.
    Object,
    List(&'w Self),
    Function(&'w Self),
}

impl Want<'_> {
    fn of_many(self) -> Self {
        if self == Self::Constant { Self::Object } else { self }
    }
}

/// A search back from a key. A finding needs every alternative of a value, so one of them is enough to look at.
struct Trace<'a> {
    tree: Tree<'a>,
    steps_left: Cell<usize>,
}

impl<'a> Trace<'a> {
    fn leads(&self, expression: &Expression<'_>, want: Want<'_>) -> bool {
        self.node(self.tree.inner(expression), want)
    }

    fn node(&self, kind: AstKind<'a>, want: Want<'_>) -> bool {
        let Some(steps_left) = self.steps_left.get().checked_sub(1) else { return false };
        self.steps_left.set(steps_left);
        let tree = self.tree;
        let leads = |part: &Expression<'_>| self.leads(part, want);
        match (kind, want) {
            (AstKind::IdentifierReference(it), _) => match tree.binding_of(it) {
                Some(variable) => self.variable(variable, it, want),
                None => matches!(it.name.as_str(), "exports" | "module"),
            },
            _ if let Some(member) = NamedMember::of(kind) => self.member(member, want),
            (AstKind::ComputedMemberExpression(it), _) => {
                self.leads(&it.object, Want::List(&if it.expression.is_literal() { want } else { want.of_many() }))
            }
            (AstKind::ThisExpression(it), _) => self.is_one_object(it.node_id()),
            (AstKind::AwaitExpression(it), _) => leads(&it.argument),
            (AstKind::AssignmentExpression(it), _) => leads(&it.right),
            (AstKind::LogicalExpression(it), _) => leads(&it.left),
            (AstKind::ConditionalExpression(it), _) => leads(&it.consequent) || leads(&it.alternate),
            (AstKind::BinaryExpression(it), Want::Constant) => leads(&it.left) && leads(&it.right),
            (AstKind::TemplateLiteral(it), Want::Constant) => it.expressions.iter().all(leads),
            (AstKind::CallExpression(it), _) => self.call(it, want),
            (AstKind::ArrayExpression(it), Want::List(item)) => match it.elements.first() {
                Some(ArrayExpressionElement::SpreadElement(all)) => leads(&all.argument),
                first => first.and_then(|it| it.as_expression()).is_some_and(|it| self.leads(it, *item)),
            },
            (AstKind::ObjectExpression(it), Want::List(item)) => {
                it.properties.first().and_then(|it| it.as_property()).is_some_and(|it| self.leads(&it.value, *item))
            }
            (AstKind::NewExpression(it), Want::List(_)) => argument(&it.arguments, 0).is_some_and(leads),
            (_, Want::Function(result)) => Callable::of(kind).is_some_and(|function| {
                function.is_async || function.some_result().is_some_and(|it| self.leads(it, *result))
            }),
            (
                AstKind::ArrowFunctionExpression(_)
                | AstKind::Class(_)
                | AstKind::Function(_)
                | AstKind::ImportExpression(_)
                | AstKind::NewExpression(_)
                | AstKind::ObjectExpression(_)
                | AstKind::TSEnumDeclaration(_)
                | AstKind::TSEnumMember(_)
                | AstKind::TSNamespaceDeclaration(_),
                _,
            ) => true,
            _ => want == Want::Constant && kind.is_literal(),
        }
    }

    fn member(&self, member: NamedMember<'a>, want: Want<'_>) -> bool {
        let tree = self.tree;
        let is_field =
            matches!(tree.inner(member.object), AstKind::ThisExpression(it) if !self.is_one_object(it.node_id()));
        let is_given = |want| {
            let names = tree.model.property_names(member.name).take(MAX_USES);
            let values = names.filter_map(|it| tree.member_value(it, |_| true));
            // A method that calls one of the same name would be followed round and round.
            let others = values.filter(|&it| !tree.nodes.extent(it).contains(&member.object.node_id().index()));
            others.take(MAX_VALUES).any(|it| self.node(tree.inner_at(it), want))
        };
        match want {
            _ if is_field => is_given(want.of_many()),
            Want::Constant | Want::Object => self.leads(member.object, Want::Object),
            _ => tree.is_imported(member.object) || (self.leads(member.object, Want::Object) && is_given(want)),
        }
    }

    fn call(&self, call: &'a CallExpression<'a>, want: Want<'_>) -> bool {
        let first = |want| argument(&call.arguments, 0).is_some_and(|it| self.leads(it, want));
        let owner = |want| self.tree.named_member(&call.callee).is_some_and(|it| self.leads(it.object, want));
        match self.tree.last_name(&call.callee).unwrap_or_default() {
            _ if call.callee.is_function() => true,
            "assign" | "freeze" | "require" | "seal" => true,
            helper if is_module_helper(helper) => true,
            "from" | "values" if first(want) => true,
            "concat" | "filter" | "slice" if matches!(want, Want::List(_)) => owner(want),
            "at" | "find" | "pop" | "shift" => owner(Want::List(&want.of_many())),
            _ => self.leads(&call.callee, Want::Function(&want)),
        }
    }

    fn variable(&self, variable: SymbolId, read: &IdentifierReference<'_>, want: Want<'_>) -> bool {
        let tree = self.tree;
        match tree.declaration(variable) {
            AstKind::VariableDeclarator(it) if read.span.start < it.span.end => true,
            AstKind::VariableDeclarator(it) => match tree.parent(tree.nodes.parent_id(it.node_id())) {
                AstKind::ForOfStatement(each) => {
                    matches!(each.right, Expression::ArrayExpression(_))
                        || self.leads(&each.right, Want::List(&want.of_many()))
                }
                AstKind::ForInStatement(_) => false,
                // Compilers declare an enum first and fill it in afterwards.
                _ if want == Want::Object && it.init.is_none() && tree.is_top_level(variable) => true,
                _ if tree.is_reassigned(variable) => {
                    let earlier = tree
                        .model
                        .references(variable)
                        .take(MAX_USES)
                        .filter(|it| it.is_write && it.node < read.node_id());
                    let value = earlier.last().and_then(|it| tree.assigned_value(it.node));
                    value.is_some_and(|it| self.leads(it, want.of_many()))
                }
                _ => it.init.as_ref().is_none_or(|init| match it.id {
                    BindingPattern::ArrayPattern(_) => self.leads(init, Want::List(&want)),
                    BindingPattern::ObjectPattern(_) => self.leads(init, Want::Object),
                    _ => self.leads(init, want) || self.first_pushed(variable, want) == Some(true),
                }),
            },
            AstKind::FormalParameter(parameter) => self.parameter(parameter, want.of_many()) == Some(true),
            _ if tree.model.symbol_flags(variable).is_import() => true,
            declaration => self.node(declaration, want),
        }
    }

    fn first_pushed(&self, list: SymbolId, want: Want<'_>) -> Option<bool> {
        let (tree, Want::List(item)) = (self.tree, want) else { return None };
        let mut methods =
            tree.references(list).take(MAX_USES).filter_map(|it| tree.parent(it).as_static_member_expression());
        let push = methods.find(|it| matches!(it.property.name.as_str(), "add" | "push"))?;
        Some(self.leads(argument(&tree.call_of(push.node_id())?.arguments, 0)?, *item))
    }

    fn parameter(&self, parameter: &FormalParameter<'_>, want: Want<'_>) -> Option<bool> {
        let tree = self.tree;
        let list = tree.parent(parameter.node_id()).as_formal_parameters()?;
        let function = tree.nodes.parent_id(list.node_id());
        // list.forEach((item) => …)
        if let AstKind::CallExpression(call) = tree.parent(function) {
            return Some(self.leads(tree.named_member(&call.callee)?.object, Want::List(&want)));
        }
        let call = tree.call_of(tree.references(tree.function_name(function)?).next()?)?;
        let index = list.items.iter().take(8).position(|it| it.span == parameter.span)?;
        Some(self.leads(argument(&call.arguments, index).or(parameter.initializer.as_deref())?, want))
    }

    /// Whether `this` is a literal or a class, rather than an instance.
    fn is_one_object(&self, this: NodeId) -> bool {
        self.tree.ancestors(this).find_map(|(kind, _)| match kind {
            AstKind::ClassBody(_) => Some(false),
            AstKind::ObjectProperty(it) if it.method => Some(true),
            AstKind::MethodDefinition(it) => Some(it.r#static),
            _ => None,
        }) == Some(true)
    }
}

impl Tree<'_> {
    /// Whether the expression leads to a literal or an import, through variables, members, items and calls.
    pub(crate) fn may_be_constant(&self, expression: &Expression<'_>) -> bool {
        Trace { tree: *self, steps_left: Cell::new(MAX_STEPS) }.leads(expression, Want::Constant)
    }

    /// Arithmetic, a length, or a variable that starts as a number and then changes. None is worth following.
    pub fn is_counter(&self, expression: &Expression<'_>) -> bool {
        match expression {
            Expression::NumericLiteral(_) | Expression::UpdateExpression(_) => true,
            Expression::BinaryExpression(it) if it.operator == BinaryOperator::Addition => {
                it.right.is_number_literal() && !it.left.is_string_literal()
            }
            Expression::BinaryExpression(it) => it.operator.is_numeric_or_string_binary_operator(),
            Expression::StaticMemberExpression(it) => it.property.name == "length",
            Expression::Identifier(it) => self.binding_of(it).is_some_and(|variable| {
                let init = self.declaration(variable).as_variable_declarator().and_then(|it| it.init.as_ref());
                init.is_some_and(Expression::is_number_literal) && self.is_reassigned(variable)
            }),
            _ => false,
        }
    }
}
