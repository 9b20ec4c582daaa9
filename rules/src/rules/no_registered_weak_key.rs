use symlint_infer::source::argument;

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-registered-weak-key",
    category: Category::Correctness,
    in_tests: InTests::Skipped,
    summary: "Reports a `Symbol.for` symbol that is held weakly.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports: "A `Symbol.for` value as a `WeakMap` key, a `WeakSet` member, a `WeakRef` target, or a
            `FinalizationRegistry` target or token.",
        why: "A registered symbol lives for ever, so the language refuses to hold it weakly and throws a `TypeError`.",
        language: "js",
        wrong: r#"export const owners = new WeakMap([[Symbol.for("app.root"), "system"]]);"#,
        right: r#"export const owners = new Map([[Symbol.for("app.root"), "system"]]);"#,
        leaves_alone: "Unique and well-known symbols, and `get`, `has` and `delete`, which do not throw.",
        fix: "",
        tsc: "No. All symbols have the same type.",
    },
};

pub(super) struct NoRegisteredWeakKey;

impl Rule for NoRegisteredWeakKey {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::CallExpression, AstType::NewExpression]
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        match node {
            AstKind::NewExpression(new) => {
                let Some((class, first)) = cx.tree.builtin(&new.callee).zip(argument(&new.arguments, 0)) else {
                    return;
                };
                let held = match class {
                    "WeakRef" => cx.value(first),
                    "WeakSet" => cx.infer.element(&cx.value(first)),
                    "WeakMap" => cx.infer.member(&cx.infer.element(&cx.value(first)), &"0".into()),
                    _ => return,
                };
                check(first, &held, class, cx);
            }
            AstKind::CallExpression(call) => {
                let Some(method) = cx.tree.named_member(&call.callee) else { return };
                let (class, positions): (_, &[usize]) = match method.name {
                    "set" | "getOrInsert" | "getOrInsertComputed" => ("WeakMap", &[0]),
                    "add" => ("WeakSet", &[0]),
                    "register" | "unregister" => ("FinalizationRegistry", &[0, 2]),
                    _ => return,
                };
                let is_weak = || {
                    cx.value(method.object)
                        .without_nullish()
                        .always(|it| it.as_object().and_then(|it| it.native_class()) == Some(class))
                };
                let held = positions.iter().filter_map(|&at| argument(&call.arguments, at));
                held.filter(|it| !it.is_literal() && is_weak()).for_each(|it| check(it, &cx.value(it), class, cx));
            }
            _ => {}
        }
    }
}

fn check(expression: &Expression<'_>, held: &Value, class: &str, cx: &Context<'_>) {
    let registered = held.members().iter().filter_map(Value::as_symbol).find(|it| it.is_registered());
    if let Some(symbol) = registered.filter(|_| !cx.is_meant_to_throw(expression.node_id())) {
        cx.report(
            &META,
            format!("A `{class}` cannot hold a symbol from `Symbol.for`"),
            expression.span(),
            "throws a TypeError",
        )
        .cause(symbol.site.as_ref(), "the symbol is registered here")
        .help("Hold it strongly, as a `Map` or a `Set` does, or make it with `Symbol()`.");
    }
}
