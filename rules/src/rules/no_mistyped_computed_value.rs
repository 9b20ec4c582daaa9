use symlint_infer::Misfit;

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-mistyped-computed-value",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a value that does not fit a property that its computed key may name.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports:
            "`{ ...state, [key]: value }` where `key` is a union, an enum, a `keyof`, a number or a type parameter,
            and `value` provably does not fit one of the properties that it may land on.",
        why: "The result has the declared type and the wrong contents, such as a string in a field that is added up.",
        language: "ts",
        wrong: r#"
            interface Form { name: string; age: number }
            export const edit = (form: Form, field: keyof Form, text: string): Form => ({ ...form, [field]: text });"#,
        right: r#"
            interface Form { name: string; age: number }
            export const edit = <K extends keyof Form>(form: Form, field: K, value: Form[K]): Form => ({
              ...form,
              [field]: value,
            });"#,
        leaves_alone: "A value that might fit, `null` and `undefined`, a key that a test has narrowed, and a literal
            or a key under `as`. Where the key is a parameter and all callers are in the file, the keys that none of
            them passes. Code under `@ts-expect-error`, `@ts-ignore` or `@ts-nocheck`.",
        fix: "",
        tsc: "No. It gives such a key an index signature and then ignores that.",
    },
};

pub(super) struct NoMistypedComputedValue;

impl Rule for NoMistypedComputedValue {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        let AstKind::ObjectProperty(property) = key.holder else { return };
        let is_checked_by_tsc = key.value.key().is_some() && !was_narrowed(key, cx);
        if is_checked_by_tsc
            || key.value.has_unknown()
            || property.kind != PropertyKind::Init
            || cx.is_exempt_from_types(property)
        {
            return;
        }
        let Some(target) = target(property, cx).map(|it| cx.infer.literal_targets(&it)).filter(Value::is_exact) else {
            return;
        };
        let chosen = cx.infer.chosen_key(key.expression);
        let value = cx.value(&property.value);
        let candidates = chosen.alternatives().filter(|it| it.key().is_some() || matches!(it, Value::Number(_)));
        for candidate in candidates {
            if let Some(misfit) = cx.infer.misfit(&value, &cx.infer.property_type(&target, candidate)) {
                return report(property, candidate, &misfit, &target, cx);
            }
        }
    }
}

/// A parameter has one value only where a test has left it one.
fn was_narrowed(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    cx.tree.variable(key.expression).is_some_and(|it| matches!(cx.tree.declaration(it), AstKind::FormalParameter(_)))
}

/// The literal's declared type, or else the type of the object that it copies.
fn target(property: &ObjectProperty<'_>, cx: &Context<'_>) -> Option<Value> {
    let literal = cx.tree.parent(property.node_id()).as_object_expression()?;
    cx.infer.expected_type(literal.node_id()).or_else(|| match literal.properties.first()? {
        ObjectPropertyKind::SpreadProperty(copied) => cx.infer.declared_type(&cx.value(&copied.argument)),
        ObjectPropertyKind::ObjectProperty(_) => None,
    })
}

fn report(property: &ObjectProperty<'_>, key: &Value, misfit: &Misfit, target: &Value, cx: &Context<'_>) {
    let name = cx.quote(property.key.span());
    let problem = match misfit {
        Misfit::Kind { found, wanted } => format!("`{found}` where `{wanted}` is declared"),
        Misfit::Lacks(lacking) => format!("lacks the required property `{}`", lacking.to_value()),
    };
    let shape = cx.infer.shape(&target.without_nullish());
    let member = shape.as_ref().zip(key.key()).and_then(|(shape, key)| shape.member(&key)?.site.clone());
    let place = if key.key().is_some() { format!("`{key}`") } else { "a number".to_owned() };
    cx.report(
        &META,
        format!("This value does not fit when {name} is {place}"),
        property.key.span(),
        format!("this may be {place}"),
    )
    .label(property.value.span(), problem)
    .cause(member.as_ref().or(target.site()), "declared here")
    .help(
        "Narrow the key first, convert the value, or tie their types together with `<K extends keyof T>` and `T[K]`.",
    );
}
