use symlint_infer::{Key, ListKind, TableKind};

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-object-key",
    category: Category::Correctness,
    in_tests: InTests::Reported,
    summary: "Reports an object that is used as a key and has no `toString` of its own.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports: "A key that is a plain object, an instance of a class without `toString`, a promise, a `Map` or a `Set`.",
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
        leaves_alone: "Arrays, functions, dates, and objects with `toString`, `Symbol.toPrimitive` or `Symbol.toStringTag`
            or with a base that is not known.",
        fix: "",
        tsc: "Yes, unless the key is `any`.",
    },
};

pub(super) struct NoObjectKey;

impl Rule for NoObjectKey {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        if key.operation == Operation::TypeMember
            || !key.value.always(|it| tag(it, cx).is_some())
            || cx.is_meant_to_throw(key.node())
        {
            return;
        }
        let Some((object, tag)) = key.value.alternatives().find_map(|it| Some((it, tag(it, cx)?))) else { return };
        let message = format!("{} is an object, so it is not a key of its own", cx.quote(key.span()));
        cx.report(&META, message, key.span(), format!("becomes \"[object {tag}]\""))
            .cause(object.site(), "this has no `toString`")
            .help("Use one of its properties as the key, or keep the entries in a `Map`.");
    }
}

/// The `Tag` of `[object Tag]`, if that is what the value converts to.
fn tag(value: &Value, cx: &Context<'_>) -> Option<&'static str> {
    let object = value.as_object()?;
    match (object.table_kind(), object.list_kind(), object.native_class()) {
        (Some(TableKind::Literal | TableKind::Instance | TableKind::Enum), ..) => {
            let converters = ["toString".into(), Key::well_known("toPrimitive"), Key::well_known("toStringTag")];
            converters.iter().all(|key| cx.infer.has_member(value, key) == Some(false)).then_some("Object")
        }
        (_, Some(ListKind::Map), _) => Some("Map"),
        (_, Some(ListKind::Set), _) => Some("Set"),
        (.., class) => class.filter(|it| matches!(*it, "Promise" | "WeakMap" | "WeakSet" | "WeakRef")),
    }
}
