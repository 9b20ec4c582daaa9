//! The questions that rules ask.

mod elsewhere;

use std::{cell::OnceCell, path::Path, sync::Arc};

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    eval::{Evaluator, Lookup, Misfit, Trust},
    lower::{Lowerer, TypeScope},
    model::*,
    modules::Project,
    source::{Operand, Tree},
};

/// Inference for one file. It answers lazily and remembers.
pub struct Inference<'a> {
    pub tree: Tree<'a>,
    evaluator: Evaluator<'a>,
    added_symbols: OnceCell<FxHashSet<Name>>,
    names: OnceCell<FxHashMap<Span, NodeId>>,
    elsewhere: elsewhere::Elsewhere,
}

/// A constant to which `tsc` gives a unique type for `Symbol.for(key)`.
pub struct RegistryName {
    pub name: Name,
    pub key: Name,
    pub site: Site,
    /// Whether it is in another module, which does not export it by this name.
    pub is_out_of_reach: bool,
}

impl<'a> Inference<'a> {
    pub fn new(tree: Tree<'a>, path: &Path, project: &'a Project) -> Self {
        let mut evaluator = Evaluator::new(Lowerer::new(tree, path.into()), project);
        let traps = evaluator.find_traps();
        if !traps.is_empty() {
            // What was worked out so far took the traps' keys for plain parameters.
            evaluator = Evaluator::new(Lowerer::new(tree, path.into()).with_traps(traps), project);
        }
        Self {
            tree,
            evaluator,
            added_symbols: OnceCell::new(),
            names: OnceCell::new(),
            elsewhere: elsewhere::Elsewhere::new(tree),
        }
    }

    pub fn value(&self, expression: &Expression<'_>) -> Value {
        self.evaluator.value(expression)
    }

    pub fn value_at(&self, node: NodeId) -> Value {
        self.evaluator.value_at(node)
    }

    /// The key of a member of an object, a class or a pattern.
    pub fn property_key(&self, key: &PropertyKey<'_>) -> Value {
        self.evaluator.property_key(key)
    }

    /// The type that an expression's place is declared with. Under a cast it is unknown: the author has overridden it.
    pub fn expected_type(&self, node: NodeId) -> Option<Value> {
        self.evaluator.expected_type(node)
    }

    /// The type that a value is known by, if it was declared with one.
    pub fn declared_type(&self, value: &Value) -> Option<Value> {
        self.evaluator.declared_type(value)
    }

    /// What a key is in practice: where it is a parameter and all callers are in sight, only what they pass.
    pub fn chosen_key(&self, key: &Expression<'_>) -> Value {
        self.evaluator.chosen_key(key)
    }

    /// The members of a type that an object literal can have.
    pub fn literal_targets(&self, declared: &Value) -> Value {
        self.evaluator.literal_targets(declared)
    }

    /// What `owner[key]` is declared as, over all the objects in a union.
    pub fn property_type(&self, owner: &Value, key: &Value) -> Value {
        self.evaluator.property_type(owner, key)
    }

    /// Why no value that `value` may be has the type `target`, if that is proven.
    pub fn misfit(&self, value: &Value, target: &Value) -> Option<Misfit> {
        self.evaluator.misfit(value, target)
    }

    /// The computed key of a member of a type, where no code runs.
    pub fn type_key(&self, key: &Expression<'_>) -> Value {
        if key.is_literal() {
            self.value(key)
        } else {
            self.evaluator.evaluate(&self.evaluator.lowerer.entity(key, TypeScope::Source))
        }
    }

    /// What a variable holds once its scope has run.
    pub fn settled(&self, variable: SymbolId) -> Value {
        self.evaluator.evaluate(&Term::Defined(Definition::Settled(variable)))
    }

    /// Each name that gives the variable a value, in source order.
    pub fn writes(&self, variable: SymbolId) -> Vec<NodeId> {
        self.evaluator.lowerer.writes(variable)
    }

    /// The value that one of those stores.
    pub fn written(&self, variable: SymbolId, write: NodeId) -> Value {
        self.evaluator.evaluate(&Term::Defined(Definition::Write(variable, write)))
    }

    /// The declared name or member name at `span`.
    pub fn name_at(&self, span: Span) -> Option<NodeId> {
        let names = self.names.get_or_init(|| {
            let names =
                self.tree.kinds().filter(|it| matches!(it, AstKind::BindingIdentifier(_) | AstKind::IdentifierName(_)));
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

    /// The string keys that an object is made with or is given later.
    pub fn names(&self, object: &Object) -> Vec<Name> {
        self.evaluator.names(object).unwrap_or_default()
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

    /// What the operation makes of its operand, unless the receiver or callee is not the standard one.
    pub fn target(&self, operand: Operand) -> Option<Target> {
        self.evaluator.target(operand.coercion, || operand.subject.map_or(Value::Unknown, |it| self.value_at(it)))
    }

    /// Where the called function uses an argument without a guard, if that is a symbol, a list of them or a plain object.
    pub fn destinations(&self, argument: NodeId) -> Vec<Destination> {
        self.evaluator.destinations(argument)
    }

    /// What `this` is in the methods of a class.
    pub fn instance(&self, class: NodeId) -> Value {
        self.evaluator.evaluate(&Term::Defined(Definition::This(class)))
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
    fn adds_to_symbol(&self, name: &str) -> bool {
        let added = self.added_symbols.get_or_init(|| {
            let imported = self.imported_modules().flat_map(|module| module.added_symbols.clone());
            imported.chain(self.evaluator.lowerer.index.added_to_symbol().iter().map(|&it| it.into())).collect()
        });
        added.contains(name)
    }

    /// This file's registry constants, in source order.
    pub fn registry_names(&self) -> Vec<RegistryName> {
        let constants = self.evaluator.lowerer.registry_constants();
        constants.iter().filter_map(|constant| self.registry_name(constant, None)).collect()
    }

    /// The registry constants of the modules that this file imports directly.
    pub fn imported_registry_names(&self) -> Vec<RegistryName> {
        let mut names = Vec::new();
        for module in self.imported_modules() {
            let visible = module.registry_constants.iter().filter(|it| it.is_visible);
            names.extend(visible.filter_map(|it| self.registry_name(it, Some(&module))));
        }
        names
    }

    fn registry_name(&self, constant: &RegistryConstant, module: Option<&Arc<Summary>>) -> Option<RegistryName> {
        let key = self.evaluator.eval(&constant.key, &Env::of(module.cloned())).as_string()?.clone();
        let is_out_of_reach = module.is_some_and(|it| !it.exports.values.contains_key(&constant.name));
        Some(RegistryName { name: constant.name.clone(), key, site: constant.site.clone(), is_out_of_reach })
    }

    fn imported_modules(&self) -> impl Iterator<Item = Arc<Summary>> {
        let mut seen = FxHashSet::default();
        let modules = self.tree.imports().filter_map(|(specifier, loader)| self.evaluator.imported(specifier, loader));
        modules.filter(move |module| seen.insert(Arc::as_ptr(module)))
    }
}
