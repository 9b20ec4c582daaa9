//! The questions that rules ask.

use std::{
    cell::{OnceCell, RefCell},
    path::Path,
    sync::Arc,
};

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};
use symlint_syntax::Model;

use crate::{
    eval::{Env, Evaluator, Lookup, Trust, local_function},
    lower::{Lowerer, TRAPS, TypeScope},
    project::{Batch, Project},
    reach::{Holds, Reach},
    shape::Shape,
    summary::{RegistryConstant, Summary},
    symbol::{Symbol, SymbolKind},
    term::{Definition, Term},
    tree::{Tree, argument, key_name},
    value::{Key, Name, Site, Value},
};

/// Inference for one file. It answers lazily and remembers.
pub struct Inference<'a> {
    pub tree: Tree<'a>,
    pub(crate) evaluator: Evaluator<'a>,
    /// Absent when every expression is to be evaluated.
    reach: Option<OnceCell<Reach>>,
    added_symbols: OnceCell<FxHashSet<Name>>,
    names: OnceCell<FxHashMap<Span, NodeId>>,
    entries: RefCell<FxHashMap<(SymbolId, &'a str), Value>>,
}

/// A constant to which `tsc` gives a unique type for `Symbol.for(key)`.
pub struct RegistryName {
    pub name: Name,
    pub key: Name,
    pub site: Site,
}

impl<'a> Inference<'a> {
    pub fn new(
        model: &'a Model<'a>,
        embedded: bool,
        path: &Path,
        project: &'a Project,
        batch: Option<Batch<'a>>,
    ) -> Self {
        let tree = Tree::new(model, embedded);
        let evaluator = Evaluator::new(Lowerer::new(tree, path.into()), project, batch);
        let inference = Self {
            tree,
            evaluator,
            added_symbols: OnceCell::new(),
            reach: Some(OnceCell::new()),
            names: OnceCell::new(),
            entries: RefCell::default(),
        };
        let traps = inference.find_traps();
        if !traps.is_empty() {
            // What was worked out so far took the traps' keys for plain parameters.
            let evaluator = Evaluator::new(Lowerer::new(tree, path.into()).with_traps(traps), project, batch);
            return Self { evaluator, entries: RefCell::default(), ..inference };
        }
        inference
    }

    /// Has every expression count as one that a symbol may get to.
    #[must_use]
    pub fn without_shortcuts(self) -> Self {
        Self { reach: None, ..self }
    }

    /// Whether the value may be a symbol. Much cheaper than evaluating it.
    pub fn may_be_symbol(&self, expression: &Expression<'_>) -> bool {
        self.is_reached(expression, |it| it.is(Holds::SYMBOL))
    }

    /// Whether the value may be a list with a symbol in it.
    pub fn may_list_symbol(&self, expression: &Expression<'_>) -> bool {
        self.is_reached(expression, |it| it.item().is(Holds::SYMBOL))
    }

    /// Whether the value may be a symbol, or have one anywhere inside as a key, a value or a result.
    pub fn may_hold_symbol(&self, expression: &Expression<'_>) -> bool {
        self.is_reached(expression, |_| true)
    }

    #[inline]
    fn is_reached(&self, expression: &Expression<'_>, test: impl Fn(Holds) -> bool) -> bool {
        !expression.is_literal() && self.reach().is_none_or(|it| it.holds(expression.node_id()).any(test))
    }

    /// The nodes with an operand that may hold a symbol, in source order.
    pub fn symbol_users(&self) -> Vec<NodeId> {
        self.reach().map_or_else(|| self.tree.nodes.ids().collect(), |it| it.users.clone())
    }

    #[inline]
    fn reach(&self) -> Option<&Reach> {
        self.reach.as_ref().map(|it| it.get_or_init(|| Reach::of(&self.evaluator)))
    }

    /// Whether a key may be a symbol or a constant, rather than data that is only known at run time.
    pub fn is_worth_evaluating(&self, key: &Expression<'_>) -> bool {
        self.reach.is_none() || self.may_hold_symbol(key) || self.tree.may_be_constant(key)
    }

    pub(crate) fn evaluate(&self, term: &Term) -> Value {
        self.evaluator.eval(term, &Env::default())
    }

    pub fn value(&self, expression: &Expression<'_>) -> Value {
        let Some(name) = self.table_entry(expression) else { return self.value_at(expression.node_id()) };
        let known = self.entries.borrow().get(&name).cloned();
        known.unwrap_or_else(|| {
            let value = self.value_at(expression.node_id());
            // Any other value can depend on the tests around it.
            if value.key().is_some() {
                self.entries.borrow_mut().insert(name, value.clone());
            }
            value
        })
    }

    /// `keys.name` for a top-level constant `keys`, which some files write thousands of times.
    fn table_entry(&self, expression: &Expression<'_>) -> Option<(SymbolId, &'a str)> {
        let member = self.tree.kind(expression.node_id()).as_static_member_expression()?;
        let variable = self.tree.binding_of(member.object.get_identifier_reference()?)?;
        let is_ready = self.tree.model.symbol_span(variable).end < member.span.start;
        (is_ready && self.tree.is_top_level(variable) && !self.tree.is_reassigned(variable))
            .then_some((variable, member.property.name.as_str()))
    }

    pub fn value_at(&self, node: NodeId) -> Value {
        let lowerer = &self.evaluator.lowerer;
        self.evaluate(&lowerer.once_if_long(self.tree.span(node), Some(node), || lowerer.node(node)))
    }

    /// The key of a member of an object, a class or a pattern.
    pub fn property_key(&self, key: &PropertyKey<'_>) -> Value {
        match (key_name(key), key.as_expression()) {
            (_, Some(expression)) => self.value(expression),
            (Some(name), None) if !key.is_private_identifier() => Key::from(name).to_value(),
            _ => Value::Unknown,
        }
    }

    /// The computed key of a member of a type, where no code runs.
    pub fn type_key(&self, key: &Expression<'_>) -> Value {
        if key.is_literal() {
            self.value(key)
        } else {
            self.evaluate(&self.evaluator.lowerer.entity(key, TypeScope::Source))
        }
    }

    /// What a variable holds once its scope has run.
    pub fn settled(&self, variable: SymbolId) -> Value {
        self.evaluate(&Term::Defined(Definition::Settled(variable)))
    }

    /// Each name that gives the variable a value, in source order.
    pub fn writes(&self, variable: SymbolId) -> Vec<NodeId> {
        self.evaluator.lowerer.writes(variable)
    }

    /// The value that one of those stores.
    pub fn written(&self, variable: SymbolId, write: NodeId) -> Value {
        self.evaluate(&Term::Defined(Definition::Write(variable, write)))
    }

    /// The declared name or member name at `span`.
    pub fn name_at(&self, span: Span) -> Option<NodeId> {
        let names = self.names.get_or_init(|| {
            let names = [AstType::BindingIdentifier, AstType::IdentifierName]
                .into_iter()
                .flat_map(|it| self.tree.nodes.of_type(it));
            names.map(|it| (it.span(), it.node_id())).collect()
        });
        names.get(&span).copied()
    }

    /// Whether the file calls a method of this name with arguments.
    pub fn calls_method(&self, name: &str) -> bool {
        !self.evaluator.lowerer.index.method_calls(name).is_empty()
    }

    /// Whether the file reads `Symbol.name` anywhere.
    pub fn names_well_known(&self, name: &str) -> bool {
        self.evaluator.lowerer.index.reads_from_symbol(name)
    }

    pub fn member(&self, object: &Value, key: &Key) -> Value {
        self.evaluator.member(object, key)
    }

    /// The member as the object was made, whatever is assigned to it later.
    pub fn initial_member(&self, object: &Value, key: &Key) -> Value {
        match object.as_object().map(|object| self.evaluator.own(object, key, Trust::OtherCode)) {
            Some(Lookup::Found(value)) => value,
            _ => Value::Unknown,
        }
    }

    /// Whether an object that the code makes has `key`, itself or by inheritance, if that is known.
    /// Code that it is merely handed to is assumed not to add one.
    pub fn has_member(&self, object: &Value, key: &Key) -> Option<bool> {
        let object = object.as_object()?;
        match self.evaluator.lookup(object, key, Trust::OtherCode) {
            Lookup::Found(_) => Some(true),
            Lookup::Missing if !object.is_type() => Some(false),
            _ => None,
        }
    }

    pub fn shape(&self, value: &Value) -> Option<Shape> {
        self.evaluator.shape(value)
    }

    /// What iterating over a value gives.
    pub fn element(&self, list: &Value) -> Value {
        self.evaluator.element(list)
    }

    /// A list's items in order, when they are known.
    pub fn items(&self, list: &Value) -> Option<Vec<Value>> {
        self.evaluator.items(list)
    }

    /// What a function's body returns for any arguments, before `async` or `*` wraps it.
    pub fn returned_by(&self, function: &Value) -> Value {
        self.evaluator.returned_by(function)
    }

    /// Whether the expression makes a new symbol that nothing else holds.
    pub fn is_fresh_symbol(&self, expression: &Expression<'_>) -> bool {
        let call = self.tree.inner(expression).as_call_expression();
        call.is_some_and(|call| {
            self.evaluator.is_fresh_symbol(&self.evaluator.lowerer.node(call.node_id()), &Env::default())
        })
    }

    pub fn is_local(&self, site: &Site) -> bool {
        site.file == self.evaluator.lowerer.path
    }

    /// Whether this file, or one that it imports directly, gives `Symbol` the property or declares it.
    pub fn adds_to_symbol(&self, name: &str) -> bool {
        let added = self.added_symbols.get_or_init(|| {
            let imported = self.imported_modules(|_| true).flat_map(|module| module.added_symbols.clone());
            imported.chain(self.evaluator.lowerer.added_symbols()).collect()
        });
        added.contains(name)
    }

    /// This file's registry constants, in source order.
    pub fn registry_names(&self) -> Vec<RegistryName> {
        let constants = self.evaluator.lowerer.registry_constants();
        constants.iter().filter_map(|constant| self.registry_name(constant, None)).collect()
    }

    /// The registry constants of the modules that this file imports directly, or at least those with a wanted key.
    pub fn imported_registry_names(&self, is_wanted: impl Fn(&Name) -> bool) -> Vec<RegistryName> {
        let mut names = Vec::new();
        let hint = |path: &Arc<Path>| self.evaluator.project.hint(path, self.evaluator.batch);
        for module in self
            .imported_modules(|path| self.reach.is_none() || hint(path).is_some_and(|it| it.may_register(&is_wanted)))
        {
            names.extend(
                module
                    .registry_constants
                    .iter()
                    .filter(|it| it.is_visible)
                    .filter_map(|it| self.registry_name(it, Some(&module))),
            );
        }
        names
    }

    fn registry_name(&self, constant: &RegistryConstant, module: Option<&Arc<Summary>>) -> Option<RegistryName> {
        let key = self.evaluator.eval(&constant.key, &Env::of(module.cloned())).as_string()?.clone();
        Some(RegistryName { name: constant.name.clone(), key, site: constant.site.clone() })
    }

    fn imported_modules(&self, is_wanted: impl Fn(&Arc<Path>) -> bool) -> impl Iterator<Item = Arc<Summary>> {
        let mut seen = FxHashSet::default();
        let modules = self
            .tree
            .imports()
            .filter_map(move |(_, specifier, loader)| self.evaluator.imported(specifier, loader, &is_wanted));
        modules.filter(move |module| seen.insert(Arc::as_ptr(module)))
    }

    /// The functions of this file that a Proxy calls with a key.
    fn find_traps(&self) -> FxHashSet<NodeId> {
        let (tree, mut traps) = (self.tree, FxHashSet::default());
        let made = tree.builtin_uses("Proxy").into_iter().map(|(it, _)| tree.consumer(it).0);
        let may_implement = tree.model.spellings("ProxyHandler").next().is_some();
        let classes = may_implement.then(|| tree.nodes.of_type(AstType::Class)).into_iter().flatten();
        let names = TRAPS.into_iter().filter(|_| may_implement || !tree.is_typescript());
        let keys = names.flat_map(|it| tree.model.property_names(it)).filter(|&it| tree.nodes.is_first_child(it));
        let properties =
            keys.map(|it| tree.nodes.parent_id(it)).filter(|&it| tree.nodes.is(it, AstType::ObjectProperty));
        let mut literals: Vec<_> = properties.map(|it| tree.nodes.parent_id(it)).collect();
        literals.sort_unstable();
        literals.dedup();
        let typed = classes.chain(literals.into_iter().map(|it| tree.kind(it)));
        let made = made.filter(|it| matches!(it, AstKind::NewExpression(_) | AstKind::CallExpression(_)));
        for handler in made.chain(typed).filter_map(|it| self.proxy_handler(it)) {
            for name in TRAPS {
                traps.extend(self.member(&handler, &name.into()).members().iter().filter_map(local_function));
            }
        }
        traps
    }

    fn proxy_handler(&self, kind: AstKind<'a>) -> Option<Value> {
        let tree = self.tree;
        let names_handler = |span| tree.text(span).contains("ProxyHandler");
        let (callee, arguments) = match kind {
            AstKind::NewExpression(it) => (&it.callee, &it.arguments),
            AstKind::CallExpression(it) => (&it.callee, &it.arguments),
            AstKind::Class(it) if it.implements.iter().any(|it| names_handler(it.span)) => {
                return Some(self.evaluate(&Term::Defined(Definition::This(it.node_id()))));
            }
            AstKind::ObjectExpression(it) => {
                let annotation = self.evaluator.lowerer.written_type(it.node_id())?;
                return names_handler(annotation).then(|| self.value_at(it.node_id()));
            }
            _ => return None,
        };
        let handler =
            argument(arguments, 1).filter(|_| matches!(tree.builtin(callee), Some("Proxy" | "Proxy.revocable")))?;
        // An annotation would hide the functions behind their types.
        let init = tree.variable(handler).and_then(|variable| tree.initialiser(variable));
        let literal =
            init.map(|init| tree.inner(init)).filter(|it| it.as_object_expression().is_some() && it.span().size() > 2);
        Some(
            self.value_at(tree.inner(handler).node_id())
                .or(literal.map_or(Value::Inexact, |it| self.value_at(it.node_id()))),
        )
    }
}

impl Key {
    pub fn well_known(name: &'static str) -> Self {
        Self::Symbol(Symbol { kind: SymbolKind::WellKnown(name), site: None, widening: None }.into())
    }
}
