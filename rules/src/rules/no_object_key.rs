use oxc_syntax::node::NodeId;
use symlint_infer::{Key, ListKind, TableKind, Use};

use super::prelude::*;
use crate::arguments::Passed;

static META: RuleMeta = RuleMeta {
    name: "no-object-key",
    category: Category::Correctness,
    in_tests: InTests::Skipped,
    summary: "Reports an object that is used as a key and has no `toString` of its own.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports: "A key that is a plain object, an instance of a class without `toString`, a promise, a `Map` or a `Set`,
            also by a declared type that has only data. A built-in function that was not called, such as
            `[Symbol.for]`.

            Also a call that passes a plain object to an imported function which writes a property under it.",
        why: "A key is converted to a string, and for all of these that is `\"[object Object]\"` or the like. Every such key
            names the same property.",
        language: "js",
        wrong: r#"
            const visits = {};
            const user = { id: 7 };
            visits[user] = 1;"#,
        right: r#"
            const visits = new Map();
            const user = { id: 7 };
            visits.set(user, 1);"#,
        leaves_alone: "Arrays, other functions, constructors, dates, and objects with `toString`, `Symbol.toPrimitive` or
            `Symbol.toStringTag` or with a base that is not known. A value that only an unchecked JSDoc type calls an object.",
        fix: "",
        tsc: "Yes, unless the key is `any`.",
    },
};

/// Larger types and literals are not looked through.
const MAX_MEMBERS: usize = 100;

pub(super) struct NoObjectKey;

impl Rule for NoObjectKey {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn wants_arguments(&self) -> bool {
        true
    }

    fn passed(&self, passed: &Passed, cx: &Context<'_>) {
        let value = &passed.to.value;
        if passed.to.how == Use::Key && value.always(|it| tag(it, cx).is_some()) && is_proven(passed.node, cx) {
            let message = format!(
                "{} is an object, and {} uses it as a key",
                cx.quote(cx.tree.span(passed.node)),
                passed.callee(cx)
            );
            passed
                .report(&META, message, "all such objects name the same property", cx)
                .cause(value.site(), "this has no `toString`")
                .help("Pass one of its properties, or keep the entries in a `Map`.");
        }
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        if key.operation == Operation::TypeMember {
            return;
        }
        // A cast to `string` converts nothing.
        let uncast = cx.tree.inner(key.expression).node_id();
        let value = if uncast == key.node() { key.value.clone() } else { cx.infer.value_at(uncast) };
        if let Value::Builtin(path) = value {
            return check_built_in(path, key, cx);
        }
        let tag = |it: &Value| tag(it, cx).or_else(|| (value.is_exact() && is_data_type(it, cx)).then_some("Object"));
        if !value.always(|it| tag(it).is_some())
            || cx.is_meant_to_throw(key.node())
            || is_given_conversion(key, cx)
            || !is_proven(uncast, cx)
        {
            return;
        }
        let Some((object, tag)) = value.alternatives().find_map(|it| Some((it, tag(it)?))) else { return };
        let message = format!(r#"{} is an object, so as a key it becomes "[object {tag}]""#, cx.quote(key.span()));
        cx.report(&META, message, key.span(), "all such objects name the same property")
            .cause(object.site(), "this has no `toString`")
            .help("Use one of its properties as the key, or keep the entries in a `Map`.");
    }
}

/// The `Tag` of `[object Tag]`, if that is what the value converts to.
fn tag(value: &Value, cx: &Context<'_>) -> Option<&'static str> {
    let object = value.as_object()?;
    let standard = match (object.table_kind(), object.list_kind(), object.native_class()) {
        (Some(TableKind::Literal | TableKind::Instance | TableKind::Enum), ..) => {
            let lacks_all = converters().iter().all(|key| cx.infer.has_member(value, key) == Some(false));
            return lacks_all.then_some("Object");
        }
        (_, Some(ListKind::Map), _) => "Map",
        (_, Some(ListKind::Set), _) => "Set",
        (.., class) => class.filter(|it| matches!(*it, "Promise" | "WeakMap" | "WeakSet" | "WeakRef"))?,
    };
    converters().iter().all(|key| cx.infer.has_member(value, key) != Some(true)).then_some(standard)
}

fn is_proven(object: NodeId, cx: &Context<'_>) -> bool {
    cx.proven(object).always(|it| it.as_object().is_some())
}

/// Whether `tsc` holds the value to a type of records. One with methods may describe a class that has a `toString`.
fn is_data_type(value: &Value, cx: &Context<'_>) -> bool {
    let is_declared = value.as_object().is_some_and(|it| it.table_kind() == Some(TableKind::Type));
    let Some(shape) = cx.infer.shape(value).filter(|it| is_declared && it.is_complete()) else { return false };
    let is_data = |key: &Key| {
        let member = cx.infer.member(value, key);
        key.name().is_some()
            && !converters().contains(key)
            && !member.members().iter().any(|it| it.as_object().is_some_and(|it| it.is_callable()))
    };
    // A string has a `length`, and an error prints its `message`.
    shape.keys().len() <= MAX_MEMBERS
        && shape.required_keys().any(|it| it.name() != Some("length"))
        && shape.member(&"stack".into()).is_none()
        && shape.keys().all(is_data)
}

/// Constructors are left alone: `{ [String]: …, [Number]: … }` tells them apart by their source text.
fn check_built_in(path: &str, key: &KeyUse<'_>, cx: &Context<'_>) {
    let is_method = path.rsplit_once('.').is_some_and(|(_, name)| name != "prototype");
    let is_only_built_in = || {
        let literal = cx.tree.parent(key.holder.node_id()).as_object_expression();
        let entries = literal.into_iter().flat_map(|it| &it.properties).take(MAX_MEMBERS);
        entries.filter_map(|it| cx.tree.builtin(it.as_property()?.key.as_expression()?)).all(|it| it == path)
    };
    let is_written_out = cx.tree.builtin(key.expression).is_some();
    if is_written_out && (is_method || (path == "Symbol" && is_only_built_in())) {
        let message = format!("{} is a function, so as a key it becomes its source text", cx.quote(key.span()));
        cx.report(&META, message, key.span(), "this is not called").help(format!("Call it: `{path}(…)`."));
    }
}

fn converters() -> [Key; 4] {
    ["toString".into(), "__proto__".into(), Key::well_known("toPrimitive"), Key::well_known("toStringTag")]
}

/// `map[Symbol.toPrimitive] = …`
fn is_given_conversion(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let Some(variable) = cx.tree.variable(key.expression) else { return false };
    let mut writes = ["toPrimitive", "toStringTag"].into_iter().flat_map(|name| cx.keys_named(name));
    writes.any(|it| it.operation == Operation::Write && it.object.and_then(|it| cx.tree.variable(it)) == Some(variable))
}
