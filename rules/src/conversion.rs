//! The operations that throw a `TypeError` when they meet a symbol.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};

use oxc_syntax::node::NodeId;
use symlint_infer::{Key, ListKind, Symbol, SymbolKind, SymbolSource, TableKind, Target, Value, source::Operand};

use crate::{
    Edit, FixKind, RuleMeta,
    context::{Context, Draft},
};

/// How far into cloned data the search goes, and how many members or alternatives it tries at each level.
const MAX_DEPTH: usize = 3;
const MAX_MEMBERS: usize = 16;

/// A symbol that makes an operation throw.
pub(crate) struct Fault {
    pub target: Target,
    pub symbol: Arc<Symbol>,
    /// Whether the operand holds the symbol rather than is it.
    pub is_inside: bool,
    pub is_certain: bool,
}

pub(crate) struct Conversion {
    pub operand: NodeId,
    pub fault: Fault,
}

/// Calls `found` for each operand of `node` that may be or hold a symbol.
#[inline]
pub(crate) fn find<'a>(node: AstKind<'a>, cx: &Context<'a>, found: &mut dyn FnMut(Conversion)) {
    cx.tree.operands(node, &mut |operand| conversion(operand, node, cx).into_iter().for_each(&mut *found));
}

fn conversion(operand: Operand, operation: AstKind<'_>, cx: &Context<'_>) -> Option<Conversion> {
    let gives_text_or_number = matches!(
        cx.tree.kind(operand.node),
        AstKind::BinaryExpression(_)
            | AstKind::TemplateLiteral(_)
            | AstKind::StringLiteral(_)
            | AstKind::NumericLiteral(_)
    );
    let value = (!gives_text_or_number).then(|| cx.infer.value_at(operand.node))?;
    value.members().iter().find(|it| matches!(it, Value::Symbol(_) | Value::Object(_)))?;
    let target = match cx.infer.target(operand)? {
        Target::Primitive if is_added_to_string(operand.node, operation, cx) => Target::Text,
        target => target,
    };
    let fault = match target {
        // A symbol that is in plain sight is `no-dropped-symbol`'s.
        Target::Clone => Fault::in_clone(&value, false, cx),
        _ => Fault::of(&value, target, cx),
    };
    let mut fault = fault.filter(|_| !cx.is_meant_to_throw(operand.node))?;
    fault.is_certain = fault.is_certain && Fault::of(&cx.proven(operand.node), target, cx).is_some();
    Some(Conversion { operand: operand.node, fault })
}

fn is_added_to_string(operand: NodeId, sum: AstKind<'_>, cx: &Context<'_>) -> bool {
    let (left, right) = match sum {
        AstKind::BinaryExpression(it) => (it.left.node_id(), it.right.node_id()),
        AstKind::AssignmentExpression(it) => (it.left.node_id(), it.right.node_id()),
        _ => return false,
    };
    cx.infer.value_at(if operand == left { right } else { left }).always(|it| matches!(it, Value::String(_)))
}

/// The value that `structuredClone` or `postMessage` copies.
pub(crate) fn cloned<'a>(call: &'a CallExpression<'a>, cx: &Context<'a>) -> Option<&'a Expression<'a>> {
    cx.infer.target(cx.tree.cloned(call)?)?;
    call.arguments.first()?.as_expression()
}

impl Fault {
    pub fn of(value: &Value, target: Target, cx: &Context<'_>) -> Option<Self> {
        match (target, value.possible_symbol()) {
            (Target::Clone, _) => Self::in_clone(value, true, cx),
            (Target::Items | Target::Order, _) => Self::in_items(value, target, cx),
            (_, Some(symbol)) => {
                Some(Self { target, symbol: symbol.clone(), is_inside: false, is_certain: value.is_certainly_symbol() })
            }
            (Target::Text | Target::String | Target::Primitive, None) if value.is_array() => {
                Self::in_items(value, Target::Items, cx)
            }
            (Target::Record, None) => Self::in_record(value, cx),
            _ => None,
        }
    }

    fn in_items(value: &Value, target: Target, cx: &Context<'_>) -> Option<Self> {
        let list = value.filter(Value::is_array);
        let symbol = cx.infer.element(&list).possible_symbol()?.clone();
        let items = cx.infer.items(&list);
        // A lone item is compared with nothing.
        if target == Target::Order && items.as_ref().is_some_and(|it| it.len() < 2) {
            return None;
        }
        let is_certain = value.is_exact() && items.is_some_and(|it| it.iter().any(Value::is_certainly_symbol));
        Some(Self { target, symbol, is_inside: true, is_certain })
    }

    fn in_record(record: &Value, cx: &Context<'_>) -> Option<Self> {
        let shape = cx.infer.shape(record).filter(|it| it.is_literal())?;
        let mut parts = shape.keys().take(MAX_MEMBERS).map(|key| match key {
            Key::Name(_) => cx.infer.member(record, key),
            Key::Symbol(_) => key.to_value(),
        });
        // With an iterator it is read as a list of pairs.
        let is_iterable = shape.member(&Key::well_known("iterator")).is_some();
        let part = parts.find(|it| it.possible_symbol().is_some()).filter(|_| !is_iterable)?;
        Some(Self { is_inside: true, ..Self::of(&part, Target::Record, cx)? })
    }

    fn in_clone(value: &Value, wants_plain: bool, cx: &Context<'_>) -> Option<Self> {
        let symbol = uncloneable(value, MAX_DEPTH, wants_plain, cx)?;
        Some(Self { target: Target::Clone, symbol, is_inside: value.possible_symbol().is_none(), is_certain: false })
    }

    /// What is wrong with the operand called `name`.
    pub fn message(&self, name: &str) -> String {
        let verb = match (self.is_inside, self.is_certain) {
            (false, true) => "is",
            (false, false) => "may be",
            (true, true) => "holds",
            (true, false) => "may hold",
        };
        let consequence = match self.target {
            Target::Text | Target::String | Target::Items | Target::Record => {
                "cannot be converted to a string".to_owned()
            }
            Target::Number => "cannot be converted to a number".to_owned(),
            Target::Primitive => "cannot be added".to_owned(),
            Target::Method(method) => format!("has no `{method}` method"),
            Target::Order => "the default sort order cannot compare".to_owned(),
            Target::Clone => "cannot be cloned".to_owned(),
        };
        format!("{name} {verb} a symbol, which {consequence}")
    }

    pub fn label(&self) -> String {
        let error = if self.target == Target::Clone { "DataCloneError" } else { "TypeError" };
        format!("throws a {error}{}", if self.is_certain { "" } else { " for a symbol" })
    }
}

/// A symbol in data that is cloned. A plain one is certain, and has a fixed place in literals.
fn uncloneable(value: &Value, depth: usize, wants_plain: bool, cx: &Context<'_>) -> Option<Arc<Symbol>> {
    // Far down, a type that allows a symbol says too little.
    let counts = |it: &&Arc<Symbol>| {
        (wants_plain || !value.is_certainly_symbol()) && (depth + 1 >= MAX_DEPTH || !it.is_from_type())
    };
    if let Some(symbol) = value.possible_symbol().filter(counts) {
        return Some(symbol.clone());
    }
    let depth = depth.checked_sub(1)?;
    value.alternatives().take(MAX_MEMBERS).find_map(|object| match object.as_object()?.list_kind() {
        Some(ListKind::Iterator) => None,
        Some(_) => match cx.infer.items(object) {
            Some(items) => items.iter().take(MAX_MEMBERS).find_map(|it| uncloneable(it, depth, wants_plain, cx)),
            None => uncloneable(&cx.infer.element(object), depth, true, cx),
        },
        None => {
            let literal = object.as_object().filter(|it| it.table_kind() == Some(TableKind::Literal))?;
            let mut keys = cx.infer.names(literal).into_iter().take(MAX_MEMBERS).map(Key::Name);
            keys.find_map(|key| uncloneable(&cx.infer.member(object, &key), depth, wants_plain, cx))
        }
    })
}

impl Conversion {
    pub fn report(&self, rule: &'static RuleMeta, cx: &Context<'_>) {
        let (span, Fault { target, symbol, is_certain, .. }) = (cx.tree.span(self.operand), &self.fault);
        let draft = cx.report(rule, self.fault.message(&cx.quote(span)), span, self.fault.label());
        self.with_fix(draft.cause(symbol.site.as_ref(), origin(symbol)), cx).help(match target {
            Target::Record => "Use strings for its keys and values.",
            Target::Clone if self.fault.is_inside => "Keep symbols out of the data, or convert them with `String()`.",
            Target::Items => "Convert the symbols with `String()` first, or filter them out.",
            Target::Order => "Pass a comparison that converts with `String()`, or filter the symbols out.",
            Target::String if *is_certain => "Use its `.description`, or another value.",
            Target::Number | Target::Clone if *is_certain => "Use another value: a symbol has no such form.",
            Target::Number | Target::Clone => "Handle `typeof … === \"symbol\"` first.",
            _ if *is_certain => "Convert it with `String()`, or use its `.description`.",
            _ => "Handle `typeof … === \"symbol\"` first, or convert it with `String()`.",
        });
    }

    /// Offers `String()` where it gives what the author wanted, and leaves every other value as it was.
    fn with_fix<'c, 'a>(&self, draft: Draft<'c, 'a>, cx: &Context<'a>) -> Draft<'c, 'a> {
        let (span, node) = (cx.tree.span(self.operand), self.operand);
        let operand = cx.tree.kind(node);
        let parent = cx.tree.parent(node);
        let is_optional = matches!(parent, AstKind::StaticMemberExpression(it) if it.optional);
        let is_hidden = cx.tree.lookup("String", node).is_some();
        if is_hidden || is_optional || matches!(operand, AstKind::SequenceExpression(_)) || cx.tree.is_assigned(node) {
            return draft;
        }
        // `join` prints nothing for `null`, `+` asks an object for its `valueOf`, and `split` takes a pattern.
        let is_plain = |value: &Value| {
            value.always(|it| matches!(it, Value::Symbol(_) | Value::String(_) | Value::Number(_) | Value::Boolean(_)))
        };
        let value = cx.infer.value_at(node);
        let is_member = operand.is_member_expression_kind()
            || matches!(
                operand,
                AstKind::IdentifierReference(_) | AstKind::CallExpression(_) | AstKind::ArrayExpression(_)
            );
        // A method's result would get a type where it had `any`.
        let may_be_safe = self.fault.is_certain && !matches!(self.fault.target, Target::Method(_));
        let kind = if may_be_safe { cx.fix_for_error(node) } else { FixKind::Suggestion };
        let wraps = match self.fault.target {
            Target::Text => matches!(parent, AstKind::TemplateLiteral(_)) || is_plain(&value),
            // No one means to parse or look for "Symbol(name)".
            Target::String => !self.fault.is_certain && is_plain(&value),
            Target::Method(_) => value.always(|it| matches!(it, Value::Symbol(_) | Value::String(_))),
            Target::Items if is_member && value.always(Value::is_array) && is_plain(&cx.infer.element(&value)) => {
                return draft.fix(kind, "Convert each item", [Edit::insert(span.end, ".map(String)")]);
            }
            _ => false,
        };
        let edits = [Edit::insert(span.start, "String("), Edit::insert(span.end, ")")];
        if wraps { draft.fix(kind, "Convert with `String()`", edits) } else { draft }
    }
}

/// A label for a symbol's site.
pub(crate) fn origin(symbol: &Symbol) -> &'static str {
    match symbol.kind {
        SymbolKind::Any(SymbolSource::ProxyTrap) => "a Proxy trap also receives symbols, whatever its type says",
        SymbolKind::Any(SymbolSource::OwnKeys) => "this lists symbol keys",
        SymbolKind::Any(SymbolSource::Type) => "this type allows a symbol",
        _ => "the symbol is made here",
    }
}
