//! The declarations at which a key loses its unique type, and the checks that go with it.

use oxc_ast::{AstKind, ast::*};
use rustc_hash::FxHashMap;
use symlint_infer::{Key, Site, Symbol, Value, Widening};

use crate::{
    context::Context,
    keys::{KeyUse, Operation},
};

/// How many uses of a variable are searched for the type that its literal ends up with.
const MAX_USES: usize = 20;

/// One declaration, with one of its uses as a key.
pub(crate) struct WidenedKey<'c, 'a> {
    pub key: &'c KeyUse<'a>,
    pub symbol: &'c Symbol,
    pub widening: &'c Widening,
    pub lost: Option<LostCheck>,
}

/// What `tsc` would do with the symbol's own name at that use.
pub(crate) enum LostCheck {
    /// Hold the use to the member that is declared there.
    Member(Option<Site>),
    /// Give the literal, class or type a member.
    Definition,
}

/// Each declaration once, with the first use that loses a check, or else the first use.
pub(crate) fn widened_keys<'c, 'a>(cx: &'c Context<'a>) -> Vec<WidenedKey<'c, 'a>> {
    if !cx.tree.is_typescript() {
        return Vec::new();
    }
    let mut by_declaration = FxHashMap::<&Site, WidenedKey<'_, '_>>::default();
    for key in cx.keys() {
        let Some((symbol, widening)) = sole_symbol(key, cx).and_then(|it| Some((it, it.widening.as_ref()?))) else {
            continue;
        };
        let first = by_declaration.entry(&widening.site).or_insert(WidenedKey { key, symbol, widening, lost: None });
        if first.lost.is_none()
            && let Some(lost) = lost_check(key, symbol, widening, cx)
        {
            (first.key, first.lost) = (key, Some(lost));
        }
    }
    by_declaration.into_values().collect()
}

/// The symbol that a name stands for. A parameter only holds one for now.
fn sole_symbol<'c>(key: &'c KeyUse<'_>, cx: &Context<'_>) -> Option<&'c Symbol> {
    let mut values = key.value.alternatives();
    let symbol = values.next()?.as_symbol().filter(|it| it.widening.is_some() && values.next().is_none())?;
    let is_name = match cx.tree.variable(key.expression) {
        Some(variable) => key.value.is_exact() && !matches!(cx.tree.declaration(variable), AstKind::FormalParameter(_)),
        None => cx.tree.named_member(key.expression).is_some(),
    };
    is_name.then_some(symbol)
}

fn lost_check(key: &KeyUse<'_>, symbol: &Symbol, widening: &Widening, cx: &Context<'_>) -> Option<LostCheck> {
    // The author has overridden the key's type.
    if matches!(key.expression, Expression::TSAsExpression(_) | Expression::TSTypeAssertion(_)) {
        return None;
    }
    let container = cx.tree.parent(key.holder.node_id());
    let (types, defines) = match (key.holder, container) {
        (AstKind::ComputedMemberExpression(it), _) => (vec![checked_type(&it.object, cx)], false),
        (AstKind::BindingProperty(_), _) => {
            let source = cx.tree.parent(container.node_id()).as_variable_declarator()?.init.as_ref()?;
            (vec![checked_type(source, cx)], false)
        }
        (_, AstKind::ObjectExpression(literal)) => literal_types(literal, cx),
        (_, AstKind::ClassBody(body)) => {
            let implemented = cx.tree.parent(body.node_id()).as_class()?.implements.iter().take(MAX_USES);
            (implemented.map(|it| cx.infer.value_at(it.node_id())).collect(), true)
        }
        _ => (Vec::new(), key.operation == Operation::TypeMember),
    };
    let wanted = Key::Symbol(symbol.clone().into());
    let declared = types.iter().flat_map(Value::alternatives).find_map(|it| {
        let shape = cx.infer.shape(it)?;
        // `noImplicitAny` refuses such an access, which need not be repeated in every file that imports the name.
        let is_refused =
            !matches!(key.operation, Operation::Entry | Operation::ClassMember) && shape.index_keys().next().is_none();
        let member = shape.member(&wanted).filter(|_| !is_refused || cx.infer.is_local(&widening.site)).cloned()?;
        matches!(&member.key, Key::Symbol(it) if it.widening.is_none()).then_some(LostCheck::Member(member.site))
    });
    declared.or_else(|| (defines && widening.cause.is_alias()).then_some(LostCheck::Definition))
}

/// The type against which `tsc` checks an access, as far as it is known.
fn checked_type(object: &Expression<'_>, cx: &Context<'_>) -> Value {
    let annotation = match (object, cx.tree.variable(object).map(|it| cx.tree.declaration(it))) {
        (Expression::TSAsExpression(it), _) => Some(&it.type_annotation),
        (Expression::TSTypeAssertion(it), _) => Some(&it.type_annotation),
        (_, Some(AstKind::VariableDeclarator(it))) => it.type_annotation.as_ref().map(|it| &it.type_annotation),
        (_, Some(AstKind::FormalParameter(it))) => it.type_annotation.as_ref().map(|it| &it.type_annotation),
        _ => None,
    };
    let value = if matches!(annotation, Some(TSType::TSAnyKeyword(_))) { Value::Unknown } else { cx.value(object) };
    cx.infer.declared_type(&value).unwrap_or(value)
}

/// The types that a literal is held to, and whether it has a type of its own that lives on.
fn literal_types(literal: &ObjectExpression<'_>, cx: &Context<'_>) -> (Vec<Value>, bool) {
    if let Some(expected) = cx.infer.expected_type(literal.node_id()) {
        return (vec![expected], false);
    }
    let consumer = cx.tree.consumer(literal.node_id()).0;
    let holder = consumer.as_variable_declarator().and_then(|it| it.id.get_binding_identifier());
    let uses = holder.into_iter().flat_map(|it| cx.tree.references(cx.tree.declared(it))).take(MAX_USES);
    let copied = literal.properties.iter().take(MAX_USES).filter_map(|it| match it {
        ObjectPropertyKind::SpreadProperty(it) => cx.infer.declared_type(&cx.value(&it.argument)),
        ObjectPropertyKind::ObjectProperty(_) => None,
    });
    let is_argument = matches!(consumer, AstKind::CallExpression(_) | AstKind::NewExpression(_));
    (uses.filter_map(|it| cx.infer.expected_type(it)).chain(copied).collect(), !is_argument)
}
