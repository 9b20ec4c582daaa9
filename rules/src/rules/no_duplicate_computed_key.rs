use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use symlint_infer::Key;

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-duplicate-computed-key",
    category: Category::Correctness,
    in_tests: InTests::Reported,
    summary: "Reports two keys that are equal at run time.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports: "Two equal keys, at least one of them computed or a named constant, in an object, a class, an
            interface, a type literal, a `switch` or `new Map([…])`. As properties, `2`, `\"2\"`, `+2` and `2n` are one key, and so
            are `null` and `\"null\"`.",
        why: "The later member silently replaces the earlier one. In a `switch` the later case never runs.",
        language: "js",
        wrong: r#"
            const Op = { or: Symbol("or"), and: Symbol("and") };
            export const filter = { [Op.or]: ["red", "blue"], [Op.or]: ["small", "large"] };"#,
        right: r#"
            const Op = { or: Symbol("or"), and: Symbol("and") };
            export const filter = { [Op.and]: [{ [Op.or]: ["red", "blue"] }, { [Op.or]: ["small", "large"] }] };"#,
        leaves_alone: "A getter with its setter, overloads, a static beside an instance member, cases that share one
            body, and two plain keys, which every linter reports.",
        fix: "",
        tsc: "Only where both keys have the same literal or `unique symbol` type.",
    },
};

pub(super) struct NoDuplicateComputedKey;

impl Rule for NoDuplicateComputedKey {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::SwitchStatement, AstType::NewExpression]
    }

    fn file(&self, cx: &Context<'_>) {
        cx.containers().for_each(|container| self.node(container, cx));
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        match node {
            AstKind::ObjectExpression(it) => check(it.properties.iter().filter_map(object_member), Place::Value, cx),
            AstKind::ClassBody(it) => {
                for is_static in [false, true] {
                    let members = it.body.iter().filter(move |it| it.r#static() == is_static);
                    check(members.filter_map(class_member), Place::Value, cx);
                }
            }
            AstKind::TSInterfaceBody(it) => check(it.body.iter().filter_map(type_member), Place::Type, cx),
            AstKind::TSTypeLiteral(it) => check(it.members.iter().filter_map(type_member), Place::Type, cx),
            AstKind::SwitchStatement(it) => {
                let cases = it.cases.iter().scan(0, |body, case| {
                    let label = case.test.as_ref().map(|test| Member::compared(test, Role::Case(*body)));
                    *body += usize::from(!case.consequent.is_empty());
                    Some(label)
                });
                check(cases.flatten(), Place::Switch, cx);
            }
            AstKind::NewExpression(it)
                if let [only] = &it.arguments[..]
                    && let AstKind::ArrayExpression(entries) = cx.tree.inner_at(only.node_id())
                    && cx.tree.builtin(&it.callee) == Some("Map") =>
            {
                let keys = entries.elements.iter().filter_map(|entry| {
                    let key = cx.tree.inner(entry.as_expression()?).as_array_expression()?.elements.first()?;
                    Some(Member::compared(key.as_expression()?, Role::Plain))
                });
                check(keys, Place::Map, cx);
            }
            _ => {}
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Value,
    Type,
    Switch,
    Map,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Plain,
    Getter,
    Setter,
    Overload,
    /// With the number of the body that it leads to.
    Case(usize),
}

#[derive(Clone, Copy)]
struct Member<'a> {
    /// `None` for a key that is a bare name.
    expression: Option<&'a Expression<'a>>,
    name: &'a str,
    span: Span,
    is_computed: bool,
    role: Role,
}

impl<'a> Member<'a> {
    fn new(key: &'a PropertyKey<'a>, is_computed: bool, role: Role) -> Option<Self> {
        let name = match key {
            PropertyKey::PrivateIdentifier(_) => return None,
            PropertyKey::StaticIdentifier(it) => it.name.as_str(),
            _ => "",
        };
        Some(Self { expression: key.as_expression(), name, span: key.span(), is_computed, role })
    }

    fn compared(value: &'a Expression<'a>, role: Role) -> Self {
        Self { expression: Some(value), name: "", span: value.span(), is_computed: !value.is_literal(), role }
    }
}

fn accessor_role(is_getter: bool, is_setter: bool, otherwise: Role) -> Role {
    match (is_getter, is_setter) {
        (true, _) => Role::Getter,
        (_, true) => Role::Setter,
        _ => otherwise,
    }
}

fn object_member<'a>(property: &'a ObjectPropertyKind<'a>) -> Option<Member<'a>> {
    // Only `__proto__: value` sets the prototype instead of a property.
    let sets_prototype = |it: &ObjectProperty<'_>| {
        !it.computed
            && !it.method
            && !it.shorthand
            && it.kind == PropertyKind::Init
            && it.key.is_specific_static_name("__proto__")
    };
    let it = property.as_property().filter(|it| !sets_prototype(it))?;
    Member::new(
        &it.key,
        it.computed,
        accessor_role(it.kind == PropertyKind::Get, it.kind == PropertyKind::Set, Role::Plain),
    )
}

fn class_member<'a>(element: &'a ClassElement<'a>) -> Option<Member<'a>> {
    let role = match element {
        ClassElement::MethodDefinition(it) if it.value.body.is_none() || it.kind.is_constructor() => return None,
        ClassElement::MethodDefinition(it) => accessor_role(it.kind.is_get(), it.kind.is_set(), Role::Plain),
        ClassElement::PropertyDefinition(it) if it.declare => return None,
        _ => Role::Plain,
    };
    Member::new(element.property_key()?, element.computed(), role)
}

fn type_member<'a>(signature: &'a TSSignature<'a>) -> Option<Member<'a>> {
    match signature {
        TSSignature::TSPropertySignature(it) => Member::new(&it.key, it.computed, Role::Plain),
        TSSignature::TSMethodSignature(it) => {
            let role = accessor_role(
                it.kind == TSMethodSignatureKind::Get,
                it.kind == TSMethodSignatureKind::Set,
                Role::Overload,
            );
            Member::new(&it.key, it.computed, role)
        }
        _ => None,
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Identity<'a> {
    /// With whether it is a number, where `===` compares.
    Known(Key, bool),
    /// The text of a name that means the same each time.
    Spelling(&'a str),
}

fn check<'a>(members: impl Iterator<Item = Member<'a>> + Clone, place: Place, cx: &Context<'a>) {
    if !members.clone().any(|it| it.is_computed) || members.clone().nth(1).is_none() {
        return;
    }
    let mut seen = FxHashMap::<_, Member<'a>>::default();
    for member in members {
        let value = match member.expression {
            Some(key) if place == Place::Type => cx.infer.type_key(key),
            Some(key)
                if place == Place::Value
                    && let Some(name) = cx.tree.primitive_name(key) =>
            {
                Key::from(&*name).to_value()
            }
            Some(key) => cx.value(key),
            None => Key::from(member.name).to_value(),
        };
        let is_number = matches!(place, Place::Switch | Place::Map) && matches!(value, Value::Number(_));
        let identity = match (value.key(), member.expression) {
            (Some(key), _) => Identity::Known(key, is_number),
            (None, Some(key)) if is_stable(key, cx) => Identity::Spelling(cx.tree.text(member.span)),
            _ => continue,
        };
        match seen.entry(identity) {
            Entry::Vacant(vacant) => drop(vacant.insert(member)),
            Entry::Occupied(first)
                if collide(first.get(), &member) && (value.key().is_some() || !reads_getter(&member, cx)) =>
            {
                report(first.get(), &member, &value, place, cx)
            }
            Entry::Occupied(_) => {}
        }
    }
}

fn is_stable(mut key: &Expression<'_>, cx: &Context<'_>) -> bool {
    while let Expression::StaticMemberExpression(member) = key {
        key = &member.object;
    }
    match key {
        Expression::Identifier(_) => cx.tree.variable(key).is_none_or(|it| !cx.tree.is_reassigned(it)),
        _ => matches!(key, Expression::ThisExpression(_)),
    }
}

fn reads_getter(member: &Member<'_>, cx: &Context<'_>) -> bool {
    let read = member.expression.and_then(|it| cx.tree.named_member(it));
    read.is_some_and(|it| {
        cx.infer
            .shape(&cx.value(it.object))
            .is_some_and(|shape| shape.member(&it.name.into()).is_some_and(|it| it.is_getter()))
    })
}

fn collide(first: &Member<'_>, second: &Member<'_>) -> bool {
    (first.is_computed || second.is_computed)
        && match (first.role, second.role) {
            (Role::Getter, Role::Setter) | (Role::Setter, Role::Getter) | (Role::Overload, Role::Overload) => false,
            (Role::Case(first), Role::Case(second)) => first != second,
            _ => true,
        }
}

fn report(first: &Member<'_>, second: &Member<'_>, value: &Value, place: Place, cx: &Context<'_>) {
    let (earlier, later) = (cx.quote(first.span), cx.quote(second.span));
    let noun = if place == Place::Switch { "case" } else { "key" };
    let message = match value.key() {
        Some(_) if earlier != later => format!("{later} and {earlier} are the same {noun}, `{value}`"),
        _ => format!("The {noun} {later} appears twice"),
    };
    let (label, help) = match place {
        Place::Switch => ("never matches", "Give the constants different values, or remove one case."),
        Place::Type => ("declared again", "Keep one of the members."),
        Place::Value | Place::Map => ("replaces the earlier one", "Use another key, or merge the two."),
    };
    let made = value.site().filter(|site| cx.local(Some(site)).is_none_or(|it| !second.span.contains_inclusive(it)));
    cx.report(&META, message, second.span, label)
        .label(first.span, "first used here")
        .cause(made, "the key is made here")
        .help(help);
}
