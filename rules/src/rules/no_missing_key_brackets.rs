use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};
use symlint_infer::{Key, source::string_literal};

use super::prelude::*;
use crate::keys::is_symbol_name;

static META: RuleMeta = RuleMeta {
    name: "no-missing-key-brackets",
    category: Category::Suspicious,
    in_tests: InTests::Reported,
    summary: "Reports a constant's name used as a key where its value was meant.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports:
            "`o.kFoo`, `{ kFoo: 1 }` or `\"kFoo\" in o`, where `kFoo` is a constant key in scope and the code around
            it shows that `[kFoo]` was meant. An imported constant that is otherwise unused shows it, and so does the
            target of `Object.assign` having that key.",
        why: "Without brackets the property is the string `\"kFoo\"`. Code that uses the constant never sees it.",
        language: "js",
        wrong: r#"
            const kOpen = Symbol("open");
            export class Door {
              [kOpen] = false;
              open() { this.kOpen = true; }
            }"#,
        right: r#"
            const kOpen = Symbol("open");
            export class Door {
              [kOpen] = false;
              open() { this[kOpen] = true; }
            }"#,
        leaves_alone:
            "Publishing the symbol under its name, also through a descriptor, and reading it from there. An object that has both keys, and
            ordinary words such as `level`, unless the object is known to have only the symbol.",
        fix: "A suggestion adds the brackets.",
        tsc: "Usually, when the object has a declared type without an index signature.",
    },
};

/// How many other uses of a key are searched for one on the same object.
const MAX_COMPARED: usize = 200;

pub(super) struct NoMissingKeyBrackets;

impl Rule for NoMissingKeyBrackets {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn file(&self, cx: &Context<'_>) {
        let tree = cx.tree;
        let used = cx
            .keys()
            .iter()
            .filter(|it| {
                it.value.as_symbol().is_some()
                    || (it.value.as_string().is_some()
                        && cx.tree.last_name(it.expression).is_some_and(is_constant_name))
            })
            .filter_map(|it| cx.tree.variable(it.expression));
        let has_constant_members = cx
            .keys()
            .iter()
            .any(|it| it.object.is_none() && cx.tree.last_name(it.expression).is_some_and(is_constant_name));
        let is_candidate = |name: &str| is_symbol_name(name) || (has_constant_members && is_constant_name(name));
        let is_unused = |name: &str| {
            is_constant_name(name) && tree.lookup(name, NodeId::ROOT).is_some_and(|it| is_unused_import(it, cx))
        };
        let declared = tree.top_level_names().filter(|it| is_candidate(it) || is_unused(it));
        let names: FxHashSet<_> = used.map(|it| tree.scoping.symbol_name(it)).chain(declared).collect();
        if names.is_empty() {
            return;
        }
        let bare = tree.kinds().filter_map(Mention::bare).filter(|it| names.contains(it.name));
        let quoted = cx.keys().iter().filter_map(|key| {
            let (name, object) = (string_literal(key.expression)?, key.object?);
            names.contains(name).then_some(Mention {
                name,
                span: key.span(),
                node: key.holder,
                object: Some(object),
                is_quoted: true,
            })
        });
        let mut by_variable = FxHashMap::<_, Vec<_>>::default();
        for mention in bare.chain(quoted) {
            if let Some(variable) = tree.lookup(mention.name, mention.node.node_id()) {
                by_variable.entry(variable).or_default().push(mention);
            }
        }
        let mut by_variable: Vec<_> = by_variable.into_iter().collect();
        by_variable.sort_unstable_by_key(|(variable, _)| *variable);
        for (variable, mentions) in by_variable {
            if !is_only_a_value(variable, &mentions, cx) {
                mentions.iter().for_each(|it| it.check(variable, cx));
            }
        }
    }
}

/// A constant that is never a key, and that the file keeps under its own name: `this.brand = brand`.
fn is_only_a_value<'a>(variable: SymbolId, mentions: &[Mention<'a>], cx: &Context<'a>) -> bool {
    let tree = cx.tree;
    let is_shorthand = |node| {
        let Some(property) = tree.parent(node).as_object_property().filter(|it| it.shorthand) else { return false };
        // `fill(this, { brand })` stores it, while `module.exports = { kOpen }` only hands the key on.
        let literal = tree.nodes.parent_id(property.node_id());
        tree.consumer(literal)
            .0
            .as_call_expression()
            .is_some_and(|it| tree.builtin(&it.callee) != Some("Object.freeze"))
    };
    !tree.references(variable).any(|it| is_key(it, cx))
        && (tree.references(variable).any(is_shorthand) || mentions.iter().any(|it| it.is_compared_with(variable, cx)))
}

fn is_key(node: NodeId, cx: &Context<'_>) -> bool {
    crate::keys::parts(cx.tree.consumer(node).0, cx.tree).is_some_and(|(key, ..)| cx.tree.inner(key).node_id() == node)
}

fn is_unused_import(variable: SymbolId, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let is_named = matches!(tree.declaration(variable), AstKind::ImportSpecifier(_))
        || tree.declaration(variable).as_variable_declarator().is_some_and(|it| it.id.is_object_pattern());
    is_named
        && tree.scoping.symbol_is_unused(variable)
        && !tree.is_public(variable)
        && tree.module_of(variable).is_some()
}

fn is_constant_name(name: &str) -> bool {
    name.len() > 2 && !name.contains(char::is_lowercase)
}

struct Mention<'a> {
    name: &'a str,
    span: Span,
    node: AstKind<'a>,
    /// `None` where a member is defined.
    object: Option<&'a Expression<'a>>,
    is_quoted: bool,
}

impl<'a> Mention<'a> {
    fn bare(node: AstKind<'a>) -> Option<Self> {
        let (name, object) = match node {
            AstKind::StaticMemberExpression(it) => (&it.property, Some(&it.object)),
            AstKind::ObjectProperty(ObjectProperty {
                key: PropertyKey::StaticIdentifier(name),
                shorthand: false,
                ..
            })
            | AstKind::MethodDefinition(MethodDefinition { key: PropertyKey::StaticIdentifier(name), .. })
            | AstKind::PropertyDefinition(PropertyDefinition { key: PropertyKey::StaticIdentifier(name), .. }) => {
                (&**name, None)
            }
            _ => return None,
        };
        Some(Self { name: name.name.as_str(), span: name.span, node, object, is_quoted: false })
    }

    fn check(&self, variable: SymbolId, cx: &Context<'a>) {
        let value = cx.infer.settled(variable);
        let Some(key) = value.key().filter(|it| it.name() != Some(self.name) && !matches!(value, Value::Number(_)))
        else {
            return;
        };
        let is_meant = match self.object {
            Some(object) => self.is_meant_on(object, variable, &key, cx),
            None => self.is_meant_as_member(variable, &key, cx),
        };
        if is_meant && !self.publishes(variable, &value, cx) {
            let name = self.name;
            cx.report(
                &META,
                format!("This is the property \"{name}\", not the key in `{name}`"),
                self.span,
                "the name itself is the key",
            )
            .label(cx.tree.scoping.symbol_span(variable), format!("this holds `{value}`"))
            .fix(FixKind::Suggestion, format!("Use `[{name}]`"), self.brackets(cx))
            .help(if self.is_quoted {
                "Remove the quotes.".to_owned()
            } else {
                format!("Write `[{name}]`.")
            });
        }
    }

    fn is_meant_on(&self, object: &Expression<'a>, variable: SymbolId, key: &Key, cx: &Context<'a>) -> bool {
        let (owner, name) = (cx.value(object), Key::from(self.name));
        let is_instance =
            owner.as_object().is_some_and(|it| it.table_kind() == Some(symlint_infer::TableKind::Instance));
        let has_name = cx.infer.shape(&owner).is_some_and(|it| it.member(&name).is_some())
            && (!is_instance || cx.tree.is_typescript());
        let has_key = cx.infer.has_member(&owner, key) == Some(true)
            && cx.infer.shape(&owner).is_some_and(|it| it.member(key).is_some());
        if has_name || cx.tree.scoping.symbol_flags(variable).is_function() {
            return false;
        }
        let is_symbol = key.name().is_none();
        if !(is_symbol && is_symbol_name(self.name) || is_constant_name(self.name)) {
            return is_symbol && has_key && cx.infer.has_member(&owner, &name) == Some(false) && !is_instance;
        }
        let is_same_object = |it: &Expression<'_>| cx.tree.text(it.span()) == cx.tree.text(object.span());
        let is_unused = is_symbol && cx.tree.references(variable).next().is_none() && !cx.tree.is_public(variable);
        has_key
            || is_unused
            || (self.is_quoted
                && is_symbol
                && is_symbol_name(self.name)
                && !matches!(self.node, AstKind::ComputedMemberExpression(_)))
            || cx.keys_named(self.name).take(MAX_COMPARED).any(|it| it.object.is_some_and(is_same_object))
    }

    fn is_meant_as_member(&self, variable: SymbolId, key: &Key, cx: &Context<'a>) -> bool {
        let container = cx.tree.nodes.parent_id(self.node.node_id());
        let keys = cx.keys();
        let span = cx.tree.span(container);
        let inside = keys[keys.partition_point(|it| it.holder.span().start < span.start)..].iter().take(MAX_COMPARED);
        let siblings = inside.filter(|it| cx.tree.nodes.parent_id(it.holder.node_id()) == container);
        let is_like_ours =
            |it: &KeyUse<'_>| it.value.key().is_some_and(|it| it.name().is_some() == key.name().is_some());
        let is_beside_constants = siblings
            .clone()
            .any(|it| is_like_ours(it) && cx.tree.last_name(it.expression).is_some_and(is_constant_name));
        let has_both = siblings.clone().any(|it| cx.tree.variable(it.expression) == Some(variable));
        !has_both
            && ((key.name().is_none() && is_symbol_name(self.name))
                || (is_constant_name(self.name) && (is_beside_constants || self.is_only_use(variable, cx)))
                || (key.name().is_none() && self.is_assigned_to_keyed_object(variable, cx)))
    }

    /// An entry that nothing reads by its name, for a constant that nothing else uses.
    fn is_only_use(&self, variable: SymbolId, cx: &Context<'a>) -> bool {
        let AstKind::ObjectProperty(entry) = self.node else { return false };
        let is_read =
            |kind: AstKind<'_>| matches!(kind, AstKind::StaticMemberExpression(it) if it.property.name == self.name);

        is_unused_import(variable, cx) && !cx.tree.may_contain(cx.tree.unit(entry.node_id()), is_read)
    }

    /// `Object.assign(object, { name: … })`, where `object[name]` is in use.
    fn is_assigned_to_keyed_object(&self, variable: SymbolId, cx: &Context<'a>) -> bool {
        let tree = cx.tree;
        let call = tree.consumer(tree.nodes.parent_id(self.node.node_id())).0.as_call_expression();
        let target =
            call.filter(|it| tree.builtin(&it.callee) == Some("Object.assign")).and_then(|it| it.arguments.first());
        let text = |node| tree.text(tree.inner_at(node).span());
        let mut uses =
            cx.keys_named(self.name).take(MAX_COMPARED).filter(|it| tree.variable(it.expression) == Some(variable));
        target.is_some_and(|target| {
            uses.any(|it| it.object.is_some_and(|it| text(it.node_id()) == text(target.node_id())))
        })
    }

    /// Whether the property holds the constant, or is about it.
    fn publishes(&self, variable: SymbolId, constant: &Value, cx: &Context<'a>) -> bool {
        let node = self.node.node_id();
        let stored = match self.node {
            AstKind::ObjectProperty(it) => Some(&it.value),
            AstKind::MethodDefinition(_) => return hands_out(node, variable, cx),
            AstKind::PropertyDefinition(it) if it.value.is_none() => {
                let declared = it.type_annotation.as_ref().map(|it| &it.type_annotation);
                return matches!(declared, Some(TSType::TSSymbolKeyword(_) | TSType::TSTypeQuery(_)));
            }
            AstKind::PropertyDefinition(it) => it.value.as_ref(),
            AstKind::CallExpression(it) if it.arguments.len() == 3 => return hands_out(node, variable, cx),
            _ => cx.tree.assigned_value(node),
        };
        let is_constant = |value: Value| {
            value.equals(constant) || (value.possible_symbol().is_some() && constant.as_symbol().is_some())
        };
        let is_source = cx.tree.declaration(variable).span().contains_inclusive(self.span);
        is_source
            || is_key(node, cx)
            || self.is_compared_with(variable, cx)
            || match stored {
                Some(value) => {
                    value.is_void_0()
                        || is_constant(cx.value(value))
                        || hands_out(value.node_id(), variable, cx)
                        || is_constant(cx.infer.initial_member(&cx.value(value), &"value".into()))
                        || (value.is_function() && is_constant(cx.infer.returned_by(&cx.value(value))))
                }
                None => is_constant(cx.infer.value_at(node)),
            }
    }

    /// `value.brand === brand`
    fn is_compared_with(&self, variable: SymbolId, cx: &Context<'a>) -> bool {
        let comparison =
            cx.tree.consumer(self.node.node_id()).0.as_binary_expression().filter(|it| it.operator.is_equality());
        comparison.is_some_and(|it| [&it.left, &it.right].iter().any(|side| cx.tree.variable(side) == Some(variable)))
    }

    fn brackets(&self, cx: &Context<'a>) -> Option<Edit> {
        let name = self.name;
        match self.node {
            _ if self.is_quoted => Some(Edit::replace(self.span, name)),
            AstKind::StaticMemberExpression(it) if !it.optional => {
                let dot = self
                    .span
                    .start
                    .checked_sub(1)
                    .filter(|&at| cx.tree.program.source_text.as_bytes()[at as usize] == b'.')?;
                Some(Edit::replace(Span::new(dot, self.span.end), format!("[{name}]")))
            }
            _ => Some(Edit::replace(self.span, format!("[{name}]"))),
        }
    }
}

/// Whether `node` has the constant as a value, as `{ value: kLimit }` and `return kLimit` do.
fn hands_out(node: NodeId, variable: SymbolId, cx: &Context<'_>) -> bool {
    cx.tree.may_contain(node, |kind| {
        kind.as_identifier_reference()
            .is_some_and(|it| cx.tree.binding_of(it) == Some(variable) && !is_key(it.node_id(), cx))
    })
}
