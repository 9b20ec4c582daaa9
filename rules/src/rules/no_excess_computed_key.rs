use symlint_infer::{Inference, Shape, SymbolKind, SymbolSource};

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-excess-computed-key",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a computed key that the literal's declared type has no place for.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports: "A computed key in an object literal that no member or index signature of its declared type can take.
            The type comes from an annotation, `satisfies`, a return type, a parameter, a JSX attribute, a class field,
            an assignment, JSDoc `@type`, or an enclosing literal, array or callback. It may be a library's.

            A key known only as `string` is reported when the literal has no spread and already names every required
            member, of which there is at least one.",
        why: "The value lands on a property that readers of the type never look at, while the author believes that the
            excess-property check has passed.",
        language: "ts",
        wrong: r#"
            interface Lamp { brightness?: number; warmth?: number }
            export const turn = (dial: "brightness" | "tint"): Lamp => ({ [dial]: 1 });"#,
        right: r#"
            interface Lamp { brightness?: number; warmth?: number }
            export const turn = (dial: keyof Lamp): Lamp => ({ [dial]: 1 });"#,
        leaves_alone:
            "A literal or a key under `as`. `{}`, `object`, `Record<string, unknown>` and `Record<string, any>`, which
            mean any object, and a type with any part that cannot be resolved. A type parameter, unless its bound is
            an object of options. Keys that start with `--`, `data-` or `aria-`. Where a key is a parameter and all
            callers are in the file, the keys that none of them passes. Code under `@ts-expect-error`, `@ts-ignore` or
            `@ts-nocheck`.",
        fix: "",
        tsc: "Only for a key whose type is one literal or `unique symbol`, never for a symbol beside a string index
            signature, and only the first in each literal.",
    },
};

pub(super) struct NoExcessComputedKey;

impl Rule for NoExcessComputedKey {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn file(&self, cx: &Context<'_>) {
        cx.containers().filter_map(AstKind::as_object_expression).for_each(|it| check(it, cx));
    }
}

fn check(literal: &ObjectExpression<'_>, cx: &Context<'_>) {
    let computed = literal.properties.iter().filter_map(ObjectPropertyKind::as_property).filter(|it| it.computed);
    let keys = computed.filter_map(|it| Some((it, cx.infer.chosen_key(it.key.as_expression()?))));
    let mut known = keys.filter(|(_, key)| !key.has_unknown() && !key.members().is_empty()).peekable();
    let Some(shapes) = known.peek().and_then(|_| declared_shapes(literal, cx)) else { return };
    let names_all_required = std::cell::LazyCell::new(|| names_all_required(literal, &shapes, cx));
    for (property, key) in known {
        let may_be_any_name = key.members().iter().any(|it| matches!(it, Value::String(None)));
        let is_excess = |it: &&Value| match it {
            Value::String(None) => key.members().len() == 1 && *names_all_required,
            Value::Number(None) if may_be_any_name => false,
            // Types of styles and attributes leave these out, and a computed key is the usual way round that.
            Value::String(Some(text)) if ["--", "data-", "aria-"].iter().any(|it| text.start.starts_with(it)) => false,
            // A trap passes on whatever key it is given.
            Value::Symbol(it) if it.kind == SymbolKind::Any(SymbolSource::ProxyTrap) => false,
            Value::String(_) | Value::Number(_) | Value::Symbol(_) => !shapes.iter().any(|shape| shape.accepts(it)),
            _ => false,
        };
        let is_added = |key: &Value| cx.infer.may_be_augmented(key, |infer| drop(target_shapes(literal, infer)));
        if let Some(excess) =
            key.members().iter().filter(is_excess).find(|it| !cx.is_exempt_from_types(property) && !is_added(it))
        {
            report(property.key.span(), &key, excess, &shapes, cx);
        }
    }
}

/// The members of the declared type that an object literal can be.
fn declared_shapes(literal: &ObjectExpression<'_>, cx: &Context<'_>) -> Option<Vec<Shape>> {
    let (declared, shapes) = target_shapes(literal, &cx.infer)?;
    // A type argument may have more than its bound. Options do not, below the top or where nothing else is given.
    let is_option = || {
        let is_nested = matches!(cx.tree.parent(literal.node_id()), AstKind::ObjectProperty(_));
        shapes.iter().all(Shape::is_weak) && (is_nested || literal.properties.len() == 1)
    };
    (!shapes.is_empty() && (declared.is_exact() || is_option())).then_some(shapes)
}

fn target_shapes(literal: &ObjectExpression<'_>, infer: &Inference<'_>) -> Option<(Value, Vec<Shape>)> {
    let declared = infer.literal_targets(&infer.expected_type(literal.node_id())?);
    let shapes = declared.alternatives().map(|it| infer.shape(it)).collect::<Option<Vec<_>>>()?;
    Some((declared, shapes))
}

fn names_all_required(literal: &ObjectExpression<'_>, shapes: &[Shape], cx: &Context<'_>) -> bool {
    let named = literal.properties.iter().map(|it| Some(cx.infer.property_key(&it.as_property()?.key).key()));
    let Some(named) = named.collect::<Option<rustc_hash::FxHashSet<_>>>() else { return false };
    shapes.iter().all(|shape| {
        let mut required = shape.required_keys().peekable();
        shape.is_complete()
            && shape.index_keys().all(|it| it.as_symbol().is_some())
            && required.peek().is_some()
            && required.all(|key| named.contains(&Some(key.clone())))
    })
}

fn report(span: Span, key: &Value, excess: &Value, shapes: &[Shape], cx: &Context<'_>) {
    let name = match shapes {
        [Shape { name: Some(name), .. }] => format!("`{name}`"),
        _ => "The declared type".to_owned(),
    };
    let label = match excess {
        Value::String(None) => "this can be any string".to_owned(),
        _ if key.members().len() > 1 => format!("this may be `{excess}`"),
        _ => format!("this is `{excess}`"),
    };
    let help = match excess {
        Value::Symbol(_) => "Add the symbol, or `[key: symbol]`, to the type, or use a key that it has.",
        Value::String(None) => "Move the entry to where it belongs, or give the type an index signature.",
        _ => "Use a key that the type has, or add this one to it.",
    };
    let made = excess.as_symbol().filter(|it| it.has_identity()).and_then(|it| it.site.as_ref());
    cx.report(&META, format!("{name} has no place for the key {}", cx.quote(span)), span, label)
        .cause(shapes[0].site.as_ref(), "the type is declared here")
        .cause(made, "the symbol is made here")
        .help(help);
}
