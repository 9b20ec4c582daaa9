mod iterator;
mod last_item;

use oxc_syntax::node::NodeId;
use symlint_infer::{FunctionKind, Key, ListKind, SymbolKind, TableKind};

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-invalid-symbol-protocol",
    category: Category::Correctness,
    in_tests: InTests::Skipped,
    summary: "Reports a well-known symbol member that breaks the language's contract for it.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "A member under a well-known symbol that is:

            - the wrong kind of value, such as a method for `Symbol.toStringTag`
            - `async`, or a method that returns a promise, where the language does not wait
            - on the instance where the language asks the class
            - a method whose result is no iterator, or for `Symbol.toPrimitive` no primitive

            Also `using` on an object that has only `Symbol.asyncDispose`, and an iterator whose `return` gives no
            object, whose `next` is `async` for a plain `for…of`, or whose `next` says `done` together with its last
            item. An iterator is known by its own or an inherited symbol member, or by a `next` that returns `done`.",
        why: "The language either throws when it uses the member or ignores it.",
        language: "js",
        wrong: r#"
            export class Pair {
              [Symbol.iterator]() { return [1, 2]; }
            }"#,
        right: r#"
            export class Pair {
              [Symbol.iterator]() { return [1, 2].values(); }
            }"#,
        leaves_alone: "`undefined` and `null`, which opt out. A synchronous method for an asynchronous protocol, which
            works. `return this` and an empty method in a class that others may extend. `Symbol.hasInstance` on
            instances that stand on the right of `instanceof`. A table about members, such as
            `{ sort: true, [Symbol.iterator]: true }`.",
        fix: "A suggestion adds `get` or `static`, or moves an `async` method to the asynchronous symbol.",
        tsc: "Only where the object is used as an `Iterable` or a `Disposable`, or says that it implements one.",
    },
};

pub(super) struct NoInvalidSymbolProtocol;

impl Rule for NoInvalidSymbolProtocol {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::Class, AstType::ObjectExpression, AstType::VariableDeclaration]
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        match node {
            AstKind::VariableDeclaration(it) if it.kind == VariableDeclarationKind::Using => check_using(it, cx),
            _ => _ = iterator::check_undeclared(node, cx),
        }
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        let Some(&SymbolKind::WellKnown(name)) = key.value.as_symbol().map(|it| &it.kind) else { return };
        let Some(member) = Member::of(key, name, cx).filter(|_| !cx.is_meant_to_throw(key.node())) else { return };
        if let Some(Breach { problem, label, help, edit }) =
            member.misplaced().or_else(|| member.wrong_kind()).or_else(|| member.wrong_result())
        {
            cx.report(&META, format!("`Symbol.{name}` {problem}"), key.span(), label)
                .fix(FixKind::Suggestion, help.trim_end_matches('.'), edit)
                .help(help);
        } else if matches!(name, "iterator" | "asyncIterator")
            && let Some(result) = member.result()
        {
            iterator::check_declared(&result, name == "asyncIterator", &cx.site(key.span()), cx);
        }
    }
}

/// A plain `using` asks for `Symbol.dispose` alone.
fn check_using(declaration: &VariableDeclaration<'_>, cx: &Context<'_>) {
    let has = |value: &Value, name| cx.infer.has_member(value, &Key::well_known(name));
    for resource in declaration.declarations.iter().filter_map(|it| it.init.as_ref()) {
        let value = cx.value(resource).without_nullish();
        if value.always(|it| has(it, "asyncDispose") == Some(true) && has(it, "dispose") == Some(false))
            && !cx.is_meant_to_throw(resource.node_id())
        {
            let can_wait = match cx.tree.kind(cx.tree.owner(resource.node_id())) {
                AstKind::Function(it) => it.r#async,
                AstKind::ArrowFunctionExpression(it) => it.r#async,
                _ => false,
            };
            let message = format!("{} has `Symbol.asyncDispose` but no `Symbol.dispose`", cx.quote(resource.span()));
            cx.report(&META, message, resource.span(), "`using` throws a TypeError")
                .cause(value.site(), "this can only be disposed of asynchronously")
                .fix(
                    FixKind::Suggestion,
                    "Use `await using`",
                    can_wait.then(|| Edit::insert(declaration.span.start, "await ")),
                )
                .help("Declare it with `await using`.");
        }
    }
}

struct Breach {
    problem: &'static str,
    label: &'static str,
    help: &'static str,
    edit: Option<Edit>,
}

fn breach(problem: &'static str, label: &'static str, help: &'static str, edit: Option<Edit>) -> Option<Breach> {
    Some(Breach { problem, label, help, edit })
}

/// An entry of what `Object.defineProperties` and `Object.create` take.
fn is_descriptor(value: &Expression<'_>, cx: &Context<'_>) -> bool {
    let value = cx.value(value);
    cx.infer.shape(&value).is_some_and(|it| ["value", "get"].iter().any(|&name| it.member(&name.into()).is_some()))
}

fn described(descriptor: &Expression<'_>, cx: &Context<'_>) -> Option<NodeId> {
    let mut properties =
        cx.tree.inner(descriptor).as_object_expression()?.properties.iter().filter_map(ObjectPropertyKind::as_property);
    Some(properties.find(|it| it.key.is_specific_static_name("value"))?.value.node_id())
}

struct Member<'m, 'a> {
    key: &'m KeyUse<'a>,
    name: &'static str,
    /// What reading the member gives.
    value: Value,
    /// The function, when it is written as a method.
    method: Option<&'a Function<'a>>,
    cx: &'m Context<'a>,
}

impl<'m, 'a> Member<'m, 'a> {
    fn of(key: &'m KeyUse<'a>, name: &'static str, cx: &'m Context<'a>) -> Option<Self> {
        let (node, is_getter, is_method) = match key.holder {
            AstKind::ObjectProperty(it) if is_descriptor(&it.value, cx) => (described(&it.value, cx)?, false, false),
            AstKind::ObjectProperty(it) if it.kind != PropertyKind::Set => {
                (it.value.node_id(), it.kind == PropertyKind::Get, it.method)
            }
            AstKind::MethodDefinition(it) if !it.kind.is_set() && it.value.body.is_some() => {
                (it.value.node_id(), it.kind.is_get(), it.kind.is_method())
            }
            AstKind::PropertyDefinition(it) => (it.value.as_ref()?.node_id(), false, false),
            AstKind::ComputedMemberExpression(it) => (cx.tree.assigned_value(it.node_id())?.node_id(), false, false),
            AstKind::CallExpression(it) if key.operation == Operation::Write => {
                (described(it.arguments.get(2)?.as_expression()?, cx)?, false, false)
            }
            _ => return None,
        };
        let written = cx.infer.value_at(node);
        // An unchecked comment is no proof that the value is not a function.
        let is_function = written.as_object().is_some_and(|it| it.is_callable());
        if !is_function && !written.has_unknown() && cx.proven(node).has_unknown() {
            return None;
        }
        let value = if is_getter { cx.infer.returned_by(&written) } else { written };
        Some(Self { key, name, value, method: cx.tree.kind(node).as_function().filter(|_| is_method), cx })
    }

    /// Inserts a keyword before a member that has no modifiers.
    fn prefixed(&self, keyword: &str) -> Option<Edit> {
        let span = self.key.holder.span();
        let text = self.cx.tree.text(span);
        (text.starts_with('[') || (keyword == "static " && text.starts_with("get ")))
            .then(|| Edit::insert(span.start, keyword))
    }

    fn misplaced(&self) -> Option<Breach> {
        let tree = self.cx.tree;
        let class = tree
            .parent(tree.nodes.parent_id(self.key.holder.node_id()))
            .as_class()
            .filter(|_| matches!(self.name, "hasInstance" | "species"))?;
        let is_ours = |it: &&ClassElement<'_>| {
            it.r#static() && it.property_key().is_some_and(|it| self.cx.infer.property_key(it).equals(&self.key.value))
        };
        if class.body.body.iter().any(|it| is_ours(&it)) || (self.name == "hasInstance" && self.may_be_matcher(class)) {
            return None;
        }
        breach(
            "must be static",
            "the language asks the class, not its instances",
            "Make it `static`.",
            self.prefixed("static "),
        )
    }

    /// Whether instances may stand on the right of `instanceof`, as in `4 instanceof new MultipleOf(2)`.
    fn may_be_matcher(&self, class: &Class<'a>) -> bool {
        let tree = self.cx.tree;
        let name = class
            .id
            .as_ref()
            .or_else(|| tree.parent(class.node_id()).as_variable_declarator()?.id.get_binding_identifier());
        let uses = || name.into_iter().flat_map(|it| tree.references(tree.declared(it)));
        let is_asked = |node| matches!(tree.consumer(node), (AstKind::BinaryExpression(it), span) if it.operator.is_instance_of() && it.right.span() == span);
        let makes_matcher = |node| {
            let Some(made) = tree.consumer(node).0.as_new_expression() else { return false };
            let holder =
                tree.consumer(made.node_id()).0.as_variable_declarator().and_then(|it| it.id.get_binding_identifier());
            is_asked(made.node_id()) || holder.is_some_and(|it| tree.references(tree.declared(it)).any(is_asked))
        };
        let has_state = tree.may_contain(self.key.holder.node_id(), |it| matches!(it, AstKind::ThisExpression(_)));
        class.heritage.as_ref().is_some_and(|it| tree.builtin(&it.expression).is_none_or(|it| it == "Function"))
            || uses().chain([class.node_id()]).any(makes_matcher)
            || (has_state && !uses().any(is_asked))
    }

    fn wrong_kind(&self) -> Option<Breach> {
        let function = self.value.as_object().and_then(|it| it.function_kind());
        let renamed = |to: &str| {
            self.cx
                .tree
                .named_member(self.key.expression)
                .filter(|it| self.cx.tree.text(it.name_span) == self.name)
                .map(|it| Edit::replace(it.name_span, to))
        };
        let is_data = |it: &Value| {
            (it.is_primitive() && !it.is_nullish())
                || it
                    .as_object()
                    .is_some_and(|it| it.list_kind().is_some() || it.table_kind() == Some(TableKind::Literal))
        };
        match (self.name, function) {
            ("toStringTag", Some(kind)) => {
                let can_be_getter =
                    self.method.is_some_and(|it| it.params.is_empty()) && !kind.is_async && !kind.is_generator;
                breach(
                    "must be a string, not a function",
                    "is ignored",
                    "Make it a getter or a string.",
                    self.prefixed("get ").filter(|_| can_be_getter),
                )
            }
            ("species", _) if self.method.is_some() => {
                breach("must be a constructor, not a method", "throws when it is used", "Make it a getter.", None)
            }
            _ if function.is_none() && (self.is_in_lookup_table() || self.is_fact_about_member()) => None,
            ("toStringTag", None) if matches!(self.value, Value::Number(_) | Value::Symbol(_)) => {
                breach("must be a string", "is ignored", "Make it a string.", None)
            }
            ("toStringTag" | "species" | "isConcatSpreadable" | "unscopables" | "match", _) => None,
            (_, None) if self.value.is_exact() && self.value.always(is_data) => {
                breach("must be a function", "throws a TypeError when it is used", "Make it a method.", None)
            }
            ("iterator", Some(FunctionKind { is_async: true, is_generator })) => breach(
                "must not be `async`",
                "`for…of` cannot use this",
                "Use `Symbol.asyncIterator`.",
                renamed("asyncIterator").filter(|_| is_generator),
            ),
            ("asyncIterator", Some(FunctionKind { is_async: true, is_generator: false })) => breach(
                "must return an iterator, not a promise",
                "`for await` throws a TypeError",
                "Remove `async`, or make it an `async *` generator.",
                None,
            ),
            ("dispose", Some(FunctionKind { is_async: true, .. })) => breach(
                "must not be `async`",
                "`using` does not wait for this",
                "Use `Symbol.asyncDispose`.",
                renamed("asyncDispose"),
            ),
            ("toPrimitive" | "hasInstance" | "dispose" | "asyncDispose", Some(kind))
                if kind.is_generator || (kind.is_async && self.name != "asyncDispose") =>
            {
                breach(
                    "must be a plain method",
                    "the language does not wait or iterate here",
                    "Remove `async` or `*`.",
                    None,
                )
            }
            _ => None,
        }
    }

    /// `{ [Symbol.iterator]: "iterator", [Symbol.match]: "match" }` maps symbols to data.
    fn is_in_lookup_table(&self) -> bool {
        let literal = self.cx.tree.parent(self.key.holder.node_id()).as_object_expression();
        let entries = literal.iter().flat_map(|it| &it.properties).take(20).filter_map(ObjectPropertyKind::as_property);
        let is_data = |it: &&ObjectProperty<'_>| {
            it.computed
                && !it.value.is_function()
                && !self.cx.infer.property_key(&it.key).equals(&Key::well_known("toStringTag").to_value())
        };
        entries
            .filter(is_data)
            .filter(|it| self.cx.infer.property_key(&it.key).as_symbol().is_some_and(|it| it.is_well_known()))
            .count()
            > 1
    }

    /// In `{ sort: true, [Symbol.iterator]: true }` the value is about the member. No one mistakes it for a method.
    fn is_fact_about_member(&self) -> bool {
        let tree = self.cx.tree;
        let is_fact = |it: &Value| {
            it.is_primitive() || it.as_object().is_some_and(|it| it.table_kind() == Some(TableKind::Literal))
        };
        let is_table = |literal: &ObjectExpression<'_>| {
            let has_method =
                literal.properties.iter().take(20).any(|it| it.as_property().is_some_and(|it| it.value.is_function()));
            let holder = tree.consumer(literal.node_id()).0;
            let variable = holder.as_variable_declarator().and_then(|it| it.id.get_binding_identifier());
            let mut uses =
                variable.into_iter().flat_map(|it| tree.references(tree.declared(it))).chain([literal.node_id()]);
            !has_method && !uses.any(|it| self.is_iterated(it))
        };
        let in_table = match self.key.holder {
            AstKind::ObjectProperty(it) if !is_descriptor(&it.value, self.cx) => {
                tree.parent(it.node_id()).as_object_expression().is_some_and(|literal| {
                    let is_nested = matches!(tree.consumer(literal.node_id()).0, AstKind::ObjectProperty(_));
                    (literal.properties.len() > 1 || is_nested) && is_table(literal)
                })
            }
            AstKind::ComputedMemberExpression(it) => {
                let made = tree.variable(&it.object).and_then(|it| tree.initialiser(it)).map(|it| tree.inner(it));
                made.is_some_and(|made| match made {
                    AstKind::ObjectExpression(literal) => is_table(literal),
                    AstKind::CallExpression(call) => tree.builtin(&call.callee) == Some("Object.create"),
                    _ => false,
                })
            }
            _ => false,
        };
        // `{ next() { … } }` is an iterator in the place of the method that makes one.
        let is_iterator = self.cx.infer.has_member(&self.value, &"next".into()) == Some(true);
        in_table && self.value.always(is_fact) && !is_iterator
    }

    fn is_iterated(&self, node: NodeId) -> bool {
        match self.cx.tree.consumer(node).0 {
            AstKind::SpreadElement(it) => !matches!(self.cx.tree.parent(it.node_id()), AstKind::ObjectExpression(_)),
            consumer => matches!(consumer, AstKind::ForOfStatement(_)),
        }
    }

    /// A class that the file neither extends nor lets out has all the methods that it will ever have.
    fn is_in_final_class(&self) -> bool {
        let tree = self.cx.tree;
        let name = tree
            .parent(tree.nodes.parent_id(self.key.holder.node_id()))
            .as_class()
            .filter(|it| it.is_declaration())
            .and_then(|it| it.id.as_ref());
        name.map(|it| tree.declared(it)).is_some_and(|class| {
            !tree.is_public(class)
                && tree.references(class).all(|it| matches!(tree.parent(it), AstKind::NewExpression(_)))
        })
    }

    /// `return Promise.resolve()` alone leaves nothing to wait for.
    fn starts_work(&self) -> bool {
        let tree = self.cx.tree;
        tree.may_contain(self.key.holder.node_id(), |kind| match kind {
            AstKind::CallExpression(it) => tree.builtin(&it.callee) != Some("Promise.resolve"),
            _ => matches!(kind, AstKind::NewExpression(_)),
        })
    }

    /// Whether the same class or literal has a member under this well-known symbol.
    fn has_sibling(&self, name: &str) -> bool {
        let owner = |key: &KeyUse<'_>| self.cx.tree.nodes.parent_id(key.holder.node_id());
        self.cx.keys_named(name).any(|it| owner(it) == owner(self.key))
    }

    /// What a plain method returns.
    fn result(&self) -> Option<Value> {
        let kind = self.value.as_object()?.function_kind()?;
        (!kind.is_async && !kind.is_generator).then(|| self.cx.infer.returned_by(&self.value))
    }

    fn wrong_result(&self) -> Option<Breach> {
        let result = self.result()?;
        let infer = &self.cx.infer;

        let is_made = |it: &Value| it.as_object().is_some_and(|it| it.table_kind() == Some(TableKind::Literal));
        let is_collection =
            |it: &Value| it.as_object().is_some_and(|it| it.list_kind().is_some_and(|it| it != ListKind::Iterator));
        let is_promise = result.always(|it| it.as_object().and_then(|it| it.native_class()) == Some("Promise"));
        match self.name {
            "iterator" | "asyncIterator" if is_promise => breach(
                "must return an iterator, not a promise",
                "a promise has no `next`, so iterating throws",
                "Make it an `async *` generator under `Symbol.asyncIterator`, and wait inside it.",
                None,
            ),
            "dispose" if is_promise && self.starts_work() && !self.has_sibling("asyncDispose") => breach(
                "must not return a promise",
                "`using` does not wait for this",
                "Use `Symbol.asyncDispose`.",
                None,
            ),
            "hasInstance" if is_promise => breach(
                "must not return a promise",
                "a promise is truthy, so `instanceof` is always true",
                "Return a boolean.",
                None,
            ),
            "iterator" | "asyncIterator" => {
                let lacks_next = |it: &Value| {
                    is_made(it)
                        && infer.shape(it).is_some_and(|it| it.is_complete() && it.member(&"next".into()).is_none())
                };
                let is_bare_instance =
                    |it: &Value| infer.has_member(it, &"next".into()) == Some(false) && self.is_in_final_class();
                let may_be_overridden = result.is_nullish()
                    && self.key.operation == Operation::ClassMember
                    && self.method.is_some_and(|it| it.body.as_ref().is_some_and(|it| it.is_empty()))
                    && !self.is_in_final_class();
                let is_wrong = result.always(|it| {
                    (it.is_primitive() && result.is_exact())
                        || is_collection(it)
                        || lacks_next(it)
                        || is_bare_instance(it)
                });
                (is_wrong && !may_be_overridden).then_some(())?;
                breach(
                    "must return an iterator",
                    "the result has no `next`, so iterating throws",
                    "Return an iterator such as `items.values()`, or make it a generator.",
                    None,
                )
            }
            "toPrimitive" if result.always(|it| it.as_object().is_some_and(|it| !it.is_type())) => breach(
                "must return a primitive",
                "every conversion throws a TypeError",
                "Return a string or a number.",
                None,
            ),
            _ => None,
        }
    }
}
