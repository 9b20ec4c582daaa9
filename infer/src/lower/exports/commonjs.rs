//! CommonJS exports, as people write them and as `tsc`, Babel, SWC and esbuild emit them.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;
use rustc_hash::FxHashMap;

use crate::{
    lower::{Lowerer, values::usage::Scan},
    model::*,
    source::{NamedMember, Receiver, argument, is_function, key_name},
};

/// Helpers that wrap a module so that it looks like an ES module.
pub fn is_interop_helper(name: &str) -> bool {
    name.starts_with('_')
        && matches!(
            name.trim_start_matches('_'),
            "importDefault"
                | "importStar"
                | "interopRequireDefault"
                | "interopRequireWildcard"
                | "interop_require_default"
                | "interop_require_wildcard"
                | "toESM"
                | "toCommonJS"
        )
}

/// Where a file names its exports object.
#[derive(Default)]
struct Uses {
    objects: Vec<NodeId>,
    /// The targets of `module.exports = …`.
    replacements: Vec<NodeId>,
    /// Whether `module` is used in a way that could add exports.
    is_open: bool,
}

impl<'a> Lowerer<'a> {
    fn export_uses(&self) -> Uses {
        let tree = self.tree;
        let mut uses = Uses { objects: tree.global_references("exports").collect(), ..Uses::default() };
        for module in tree.global_references("module") {
            let (consumer, _) = tree.consumer(module);
            match NamedMember::of(consumer).map(|member| member.name) {
                Some("exports") if !tree.is_assigned(consumer.node_id()) => uses.objects.push(consumer.node_id()),
                Some("exports") if !self.is_never_run(consumer.node_id()) => uses.replacements.push(consumer.node_id()),
                Some(_) => {}
                None => uses.is_open |= !tree.is_tested(module),
            }
        }
        uses.objects.sort_unstable();
        uses
    }

    /// esbuild lists the export names for Node in `0 && (module.exports = { … })`.
    fn is_never_run(&self, node: NodeId) -> bool {
        let mut guards = self.tree.ancestors(node).take(2).filter_map(|(kind, _)| kind.as_logical_expression());
        guards.any(|it| it.operator.is_and() && it.left.is_number_0())
    }

    /// The module's value, if the file is CommonJS.
    pub fn commonjs_exports(&self) -> Option<(TermRef, Loading)> {
        let uses = self.export_uses();
        let first = uses.objects.iter().chain(&uses.replacements).min()?;
        let is_real_write = |&&node: &&NodeId| match self.tree.consumer(node).0 {
            AstKind::CallExpression(_) => false,
            member => {
                self.tree.assigned_value(member.node_id()).is_none_or(|it| !it.is_void_0() && !it.is_assignment())
            }
        };
        let first = uses.objects.iter().filter(is_real_write).chain(&uses.replacements).min().unwrap_or(first);
        let loading = Loading {
            requires: self.requires_on_load(),
            first_export: Some(self.tree.span(*first).start),
            replacement: uses.replacements.last().map(|&target| self.tree.span(target)),
        };
        Some((self.defer(Definition::CommonJsExports), loading))
    }

    fn requires_on_load(&self) -> Vec<Require> {
        let tree = self.tree;
        let calls = tree.global_references("require").filter_map(|callee| tree.call_of(callee));
        let requires = calls.filter_map(|call| {
            let specifier = tree.required(call).filter(|it| it.starts_with('.'))?;
            let unpacked = match tree.consumer(call.node_id()).0 {
                AstKind::VariableDeclarator(it) => it.id.is_object_pattern(),
                consumer => NamedMember::of(consumer).is_some(),
            };
            let require = Require { specifier: specifier.into(), at: call.span.start, unpacked };
            tree.always_runs(call.node_id(), NodeId::ROOT).then_some(require)
        });
        requires.collect()
    }

    pub fn commonjs_value(&self) -> TermRef {
        let tree = self.tree;
        let uses = self.export_uses();
        let mut scan = Scan::new(self, NodeId::ROOT);
        scan.usage.exported = true;
        // `eval` can name `exports`, and so can the wrapper's `arguments`.
        scan.usage.escapes = uses.is_open
            || tree.global_references("eval").next().is_some()
            || tree.global_references("arguments").any(|it| matches!(Receiver::of(tree, it), Receiver::Program));
        let value = match uses.replacements[..] {
            [] => {
                let span = uses.objects.first().map_or(Span::default(), |&first| tree.span(first));
                let table =
                    TableTerm { kind: TableKind::Literal, name: None, span, entries: Vec::new(), frozen: false };
                table.into()
            }
            [target] if let Some(value) = tree.assigned_value(target).filter(|_| tree.runs_on_load(target)) => {
                // In `exports = module.exports = …` the other name is scanned already.
                let assignment = tree.nodes.parent_id(tree.outer(target));
                if !matches!(tree.parent(assignment), AstKind::AssignmentExpression(it) if self.is_exports_target(&it.left))
                {
                    scan.use_at(assignment);
                }
                match value {
                    Expression::AssignmentExpression(it) if self.is_exports_target(&it.left) => {
                        self.expression(&it.right)
                    }
                    _ => self.expression(value),
                }
            }
            _ => return Term::unknown(),
        };
        for &object in &uses.objects {
            match self.copied_by_babel(object) {
                Some(source) => scan.usage.merged.push(source),
                None => scan.use_at(object),
            }
        }
        self.changes_through_this(uses.replacements.is_empty()).for_each(|this| scan.use_at(this));
        let adds_unlisted = |name: &str| matches!(name, "__proto__" | "__defineGetter__");
        let mut members = uses.objects.iter().filter_map(|&it| NamedMember::of(tree.consumer(it).0));
        scan.usage.escapes |= members.any(|it| adds_unlisted(it.name));
        Arc::new(Term::Held { value, usage: Arc::new(Term::Usage(Arc::new(scan.usage))) })
    }

    /// Each `this` that may be the exports object and is written to or handed on. At the top level it is the object
    /// that the module started with.
    fn changes_through_this(&self, keeps_first_object: bool) -> impl Iterator<Item = NodeId> {
        let tree = self.tree;
        let may_change = move |&this: &NodeId| match tree.consumer(this).0 {
            member @ (AstKind::StaticMemberExpression(_) | AstKind::ComputedMemberExpression(_)) => {
                tree.is_assigned(member.node_id())
            }
            // `this && this.__importStar`
            AstKind::LogicalExpression(it) => !it.operator.is_and() || it.right.span() == tree.span(this),
            _ => true,
        };
        let mut known = FxHashMap::default();
        let is_exports = move |&this: &NodeId| {
            let receiver = Receiver::of(tree, this);
            *known.entry(receiver.id()).or_insert_with(|| match receiver {
                Receiver::Program => keeps_first_object,
                Receiver::Literal(it) => self.is_exported_by_any_name(it.node_id(), None),
                Receiver::Function(it) => self.is_exported_by_any_name(it.node_id(), it.id.as_ref()),
                Receiver::Instance(_) | Receiver::Statics(_) => false,
            })
        };
        let all = tree.kinds().filter(|it| matches!(it, AstKind::ThisExpression(_)));
        all.map(|it| it.node_id()).filter(may_change).filter(is_exports)
    }

    /// Whether an object literal or a function goes to the exports, itself or through its name. A function with a
    /// capital is taken for a constructor, whose `this` is something else.
    fn is_exported_by_any_name(&self, node: NodeId, own_name: Option<&BindingIdentifier<'a>>) -> bool {
        let tree = self.tree;
        let declarator = tree.parent(node).as_variable_declarator();
        let name = declarator.and_then(|it| it.id.get_binding_identifier()).or(own_name);
        if is_function(tree.kind(node)) && name.is_some_and(|it| it.name.starts_with(char::is_uppercase)) {
            return false;
        }
        let mut mentions = name.into_iter().flat_map(|it| tree.mentions(tree.declared(it)));
        self.is_exported_at(node) || mentions.any(|it| self.is_exported_at(it.node_id()))
    }

    fn is_exports_object(&self, kind: AstKind<'a>) -> bool {
        match self.tree.unwrap(kind) {
            AstKind::IdentifierReference(it) => it.name == "exports" && self.tree.binding_of(it).is_none(),
            other => NamedMember::of(other)
                .is_some_and(|it| it.name == "exports" && self.tree.is_global(it.object, "module")),
        }
    }

    /// `module.exports`, `exports` or a property of either.
    fn is_exports_target(&self, target: &AssignmentTarget<'a>) -> bool {
        let kind = self.tree.kind(target.node_id());
        self.is_exports_object(kind)
            || NamedMember::of(kind).is_some_and(|it| self.is_exports_object(self.tree.inner(it.object)))
    }

    /// Whether the value of `node` goes to the module's exports and nowhere else.
    pub fn is_exported_at(&self, node: NodeId) -> bool {
        for (parent, _) in self.tree.ancestors(node).take(10) {
            match parent {
                AstKind::ExportSpecifier(_) | AstKind::ExportDefaultDeclaration(_) | AstKind::TSExportAssignment(_) => {
                    return true;
                }
                AstKind::AssignmentExpression(it) => return self.is_exports_target(&it.left),
                AstKind::CallExpression(it) => {
                    let target = argument(&it.arguments, 0).map(|it| self.tree.inner(it));
                    return target.is_some_and(|it| self.is_exports_object(it))
                        || self.tree.last_name(&it.callee).is_some_and(is_getter_list_helper);
                }
                AstKind::ObjectProperty(_)
                | AstKind::ObjectExpression(_)
                | AstKind::TSAsExpression(_)
                | AstKind::ReturnStatement(_)
                | AstKind::FunctionBody(_) => {}
                kind if is_function(kind) && matches!(self.tree.parent(kind.node_id()), AstKind::ObjectProperty(_)) => {
                }
                _ => break,
            }
        }
        false
    }

    /// The `source` of Babel's `Object.keys(source).forEach(function (key) { … exports … })`.
    fn copied_by_babel(&self, node: NodeId) -> Option<TermRef> {
        let (consumer, _) = self.tree.consumer(node);
        if NamedMember::of(consumer).is_some() {
            return None;
        }
        let each = self.tree.parent(self.tree.owner(node)).as_call_expression()?;
        let method = self.tree.named_member(&each.callee).filter(|it| it.name == "forEach")?;
        let keys = self.tree.inner(method.object).as_call_expression()?;
        let source = argument(&keys.arguments, 0).filter(|_| self.tree.builtin(&keys.callee) == Some("Object.keys"))?;
        let init = self.tree.initialiser(self.tree.variable(source)?)?;
        self.tree.required(self.tree.inner(init).as_call_expression()?)?;
        Some(self.defer_node(source.node_id()))
    }

    pub fn getter_result(&self, getter: &Expression<'a>) -> TermRef {
        let callee = self.defer_if_cheap(getter.node_id());
        let (arguments, type_arguments) = Default::default();
        Arc::new(Term::Call(Box::new(Call {
            callee,
            arguments,
            has_spread: false,
            type_arguments,
            span: getter.span(),
        })))
    }
}

fn is_getter_list_helper(name: &str) -> bool {
    matches!(name, "__export" | "_export")
}

impl<'a> Scan<'_, 'a> {
    /// Records what a compiler's helper adds to the object that is its argument at `position`.
    pub fn export_helper(&mut self, call: &'a CallExpression<'a>, position: usize) -> bool {
        let lowerer = self.lowerer;
        let Some(name) = lowerer.tree.last_name(&call.callee) else { return false };
        let source = match (name, position) {
            ("__exportStar" | "_export_star", 1) => argument(&call.arguments, 0),
            ("__reExport", 0 | 2) => argument(&call.arguments, 1),
            (_, 0) if is_getter_list_helper(name) => {
                let Some(Expression::ObjectExpression(getters)) = argument(&call.arguments, 1) else { return false };
                for property in &getters.properties {
                    let Some((name, it)) = property.as_property().and_then(|it| Some((key_name(&it.key)?, it))) else {
                        return false;
                    };
                    self.write(name, Some(lowerer.getter_result(&it.value)), it.node_id(), true);
                }
                return true;
            }
            _ => None,
        };
        self.here().merged.extend(source.map(|it| lowerer.defer_if_cheap(it.node_id())));
        source.is_some()
    }
}
