//! The operations that throw a `TypeError` when they meet a symbol.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use symlint_infer::{
    Symbol, SymbolKind, SymbolSource, Value, is_string_method,
    source::{argument, is_function},
};

use crate::{
    Edit, FixKind, RuleMeta,
    context::{Context, Draft},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target<'a> {
    /// A string that becomes part of a text, where `Symbol(name)` reads well.
    Text,
    /// A string that is parsed, compared or searched for.
    String,
    Number,
    /// `a + b`, where neither is known to be a string.
    Primitive,
    Method(&'a str),
    /// Each item of an array becomes a string.
    Items,
    /// `sort` without a comparison.
    Order,
    Clone,
}

pub(crate) struct Conversion<'a> {
    pub operand: &'a Expression<'a>,
    pub target: Target<'a>,
    pub symbol: Arc<Symbol>,
    pub is_certain: bool,
}

/// Calls `found` for each operand of `node` that may be a symbol.
#[inline]
pub(crate) fn find<'a>(node: AstKind<'a>, cx: &Context<'a>, found: &mut dyn FnMut(Conversion<'a>)) {
    let mut search = Search { cx, found };
    match node {
        AstKind::TemplateLiteral(it)
            if !matches!(cx.tree.parent(it.node_id()), AstKind::TaggedTemplateExpression(_)) =>
        {
            it.expressions.iter().for_each(|part| search.operand(part, || Some(Target::Text)));
        }
        AstKind::BinaryExpression(it) if it.operator == BinaryOperator::Addition => {
            search.operand(&it.left, || Some(added_to(&cx.value(&it.right))));
            search.operand(&it.right, || Some(added_to(&cx.value(&it.left))));
        }
        AstKind::BinaryExpression(it)
            if it.operator.is_numeric_or_string_binary_operator() || it.operator.is_compare() =>
        {
            [&it.left, &it.right].into_iter().for_each(|side| search.operand(side, || Some(Target::Number)));
        }
        AstKind::UnaryExpression(it) if it.operator.is_arithmetic() || it.operator.is_bitwise() => {
            search.operand(&it.argument, || Some(Target::Number));
        }
        AstKind::AssignmentExpression(it) if !it.operator.is_assign() && !it.operator.is_logical() => {
            let is_sum = it.operator == AssignmentOperator::Addition;
            let sum = || added_to(&cx.infer.value_at(it.left.node_id()));
            search.operand(&it.right, || Some(if is_sum { sum() } else { Target::Number }));
        }
        AstKind::CallExpression(it) => search.call(it),
        AstKind::NewExpression(it) => search.standard(&it.callee, &it.arguments, true),
        _ => {}
    }
}

fn added_to<'a>(other: &Value) -> Target<'a> {
    if other.always(|it| matches!(it, Value::String(_))) { Target::Text } else { Target::Primitive }
}

/// What the string method `name` converts its argument at `index` to, if it reads one there.
fn string_argument(name: &str, index: usize) -> Option<Target<'static>> {
    const NUMBER: Target<'_> = Target::Number;
    const STRING: Target<'_> = Target::String;
    let targets: &[Target<'_>] = match name {
        "concat" => return Some(Target::Text),
        "at" | "charAt" | "charCodeAt" | "codePointAt" | "repeat" => &[NUMBER],
        "slice" | "substr" | "substring" => &[NUMBER, NUMBER],
        "padEnd" | "padStart" => &[NUMBER, STRING],
        "endsWith" | "includes" | "indexOf" | "lastIndexOf" | "split" | "startsWith" => &[STRING, NUMBER],
        "replace" | "replaceAll" => &[STRING, STRING],
        "localeCompare" | "match" | "matchAll" | "normalize" | "search" => &[STRING],
        _ => &[],
    };
    targets.get(index).copied()
}

/// The value that `structuredClone` or `postMessage` copies.
pub(crate) fn cloned<'a>(call: &'a CallExpression<'a>, cx: &Context<'a>) -> Option<&'a Expression<'a>> {
    let is_clone = match cx.tree.last_name(&call.callee)? {
        "postMessage" => cx.tree.variable(&call.callee).is_none() && cx.value(&call.callee).as_object().is_none(),
        "structuredClone" => cx.tree.builtin(&call.callee).is_some(),
        _ => false,
    };
    argument(&call.arguments, 0).filter(|_| is_clone)
}

struct Search<'s, 'a> {
    cx: &'s Context<'a>,
    found: &'s mut dyn FnMut(Conversion<'a>),
}

impl<'a> Search<'_, 'a> {
    /// `target` is asked only for a value that may be a symbol.
    fn operand(&mut self, operand: &'a Expression<'a>, target: impl FnOnce() -> Option<Target<'a>>) {
        let value = self.cx.value(operand);
        if value.possible_symbol().is_some() {
            if let Some(target) = target() {
                self.offer(operand, target, &value, value.is_certainly_symbol());
            }
        } else if value.is_array()
            && target().is_some_and(|it| matches!(it, Target::Text | Target::String | Target::Primitive))
        {
            self.items(operand, Target::Items);
        }
    }

    fn items(&mut self, operand: &'a Expression<'a>, target: Target<'a>) {
        let value = self.cx.value(operand);
        let list = value.filter(Value::is_array);
        let items = self.cx.infer.items(&list);
        // A lone item is compared with nothing.
        if target != Target::Order || items.as_ref().is_none_or(|it| it.len() > 1) {
            let is_certain = value.is_exact() && items.is_some_and(|it| it.iter().any(Value::is_certainly_symbol));
            self.offer(operand, target, &self.cx.infer.element(&list), is_certain);
        }
    }

    fn offer(&mut self, operand: &'a Expression<'a>, target: Target<'a>, value: &Value, is_certain: bool) {
        if let Some(symbol) = value.possible_symbol().filter(|_| !self.cx.is_meant_to_throw(operand.node_id())) {
            (self.found)(Conversion { operand, target, symbol: symbol.clone(), is_certain });
        }
    }

    fn call(&mut self, call: &'a CallExpression<'a>) {
        let cx = self.cx;

        if let Some(message) = cloned(call, cx) {
            return self.clone_of(message, 3);
        }
        self.standard(&call.callee, &call.arguments, false);
        let Some(method) = cx.tree.named_member(&call.callee) else { return };
        let (receiver, first) = (method.object, argument(&call.arguments, 0));
        match (method.name, first) {
            ("join", _) | ("toString", None) => {
                self.items(receiver, Target::Items);
                first.into_iter().for_each(|separator| {
                    self.operand(separator, || cx.value(receiver).always(Value::is_array).then_some(Target::String))
                });
            }
            ("sort" | "toSorted", None) if call.arguments.is_empty() => self.items(receiver, Target::Order),
            ("test" | "exec", Some(text)) => self.operand(text, || {
                cx.value(receiver)
                    .always(|it| it.as_object().and_then(|it| it.native_class()) == Some("RegExp"))
                    .then_some(Target::String)
            }),
            (name, _) if is_string_method(name) => {
                if !call.optional {
                    self.operand(receiver, || Some(Target::Method(name)));
                }
                let is_on_string = || cx.value(receiver).members().iter().all(|it| matches!(it, Value::String(_)));
                let arguments = call.arguments.iter().map_while(Argument::as_expression);
                for (index, argument) in arguments.enumerate() {
                    self.operand(argument, || {
                        string_argument(name, index)
                            .filter(|_| is_on_string() && !cx.value(receiver).members().is_empty())
                    });
                }
            }
            _ => {}
        }
    }

    fn standard(&mut self, callee: &Expression<'a>, arguments: &'a [Argument<'a>], is_new: bool) {
        let Some(first) = argument(arguments, 0) else { return };
        let Some(path) = self.cx.tree.builtin(callee) else { return };
        let target = match path {
            "String" if !is_new => return self.items(first, Target::Items),
            "Date" if !is_new => return,
            "BigInt" | "Date" | "Number" | "isFinite" | "isNaN" => Target::Number,
            _ if path.starts_with("Math.") => {
                return arguments
                    .iter()
                    .filter_map(Argument::as_expression)
                    .for_each(|it| self.operand(it, || Some(Target::Number)));
            }
            "JSON.parse" | "Number.parseFloat" | "Number.parseInt" | "RegExp" | "String" | "Symbol" | "Symbol.for"
            | "URL" | "atob" | "btoa" | "decodeURI" | "decodeURIComponent" | "encodeURI" | "encodeURIComponent"
            | "escape" | "parseFloat" | "parseInt" | "unescape" => Target::String,
            _ if path.ends_with("Error") => Target::Text,
            _ => return,
        };
        self.operand(first, || Some(target));
    }

    /// A symbol that is certain to be there is `no-dropped-symbol`'s.
    fn clone_of(&mut self, message: &'a Expression<'a>, depth: usize) {
        let Some(depth) = depth.checked_sub(1) else { return };
        match message {
            Expression::ObjectExpression(it) => {
                let named = it.properties.iter().filter_map(ObjectPropertyKind::as_property).filter(|it| !it.computed);
                named.for_each(|it| self.clone_of(&it.value, depth));
            }
            Expression::ArrayExpression(it) => {
                it.elements.iter().filter_map(|it| it.as_expression()).for_each(|it| self.clone_of(it, depth));
            }
            _ => {
                let value = self.cx.value(message);
                let items = self.cx.infer.element(&value.filter(Value::is_array));
                if let Some(value) =
                    [value, items].iter().find(|it| it.possible_symbol().is_some() && !it.is_certainly_symbol())
                {
                    self.offer(message, Target::Clone, value, false);
                }
            }
        }
    }
}

impl<'a> Conversion<'a> {
    pub fn report(&self, rule: &'static RuleMeta, cx: &Context<'a>) {
        let name = cx.quote(self.operand.span());
        let verb = match (matches!(self.target, Target::Items | Target::Order), self.is_certain) {
            (false, true) => "is",
            (false, false) => "may be",
            (true, true) => "holds",
            (true, false) => "may hold",
        };
        let consequence = match self.target {
            Target::Text | Target::String | Target::Items => "cannot be converted to a string".to_owned(),
            Target::Number => "cannot be converted to a number".to_owned(),
            Target::Primitive => "cannot be added".to_owned(),
            Target::Method(method) => format!("has no `{method}` method"),
            Target::Order => "the default sort order cannot compare".to_owned(),
            Target::Clone => "cannot be cloned".to_owned(),
        };
        let error = if self.target == Target::Clone { "DataCloneError" } else { "TypeError" };
        let label = format!("throws a {error}{}", if self.is_certain { "" } else { " for a symbol" });
        let draft = cx.report(rule, format!("{name} {verb} a symbol, which {consequence}"), self.operand.span(), label);
        self.with_fix(draft.cause(self.symbol.site.as_ref(), origin(&self.symbol)), cx).help(match self.target {
            Target::Items => "Convert the symbols with `String()` first, or filter them out.",
            Target::Order => "Pass a comparison that converts with `String()`, or filter the symbols out.",
            Target::String if self.is_certain => "Use its `.description`, or another value.",
            Target::Number | Target::Clone if self.is_certain => "Use another value: a symbol has no such form.",
            Target::Number | Target::Clone => "Handle `typeof … === \"symbol\"` first.",
            _ if self.is_certain => "Convert it with `String()`, or use its `.description`.",
            _ => "Handle `typeof … === \"symbol\"` first, or convert it with `String()`.",
        });
    }

    /// Offers `String()` where it gives what the author wanted, and leaves every other value as it was.
    fn with_fix<'c>(&self, draft: Draft<'c, 'a>, cx: &Context<'a>) -> Draft<'c, 'a> {
        let (span, node) = (self.operand.span(), self.operand.node_id());
        let parent = cx.tree.parent(node);
        let is_optional = matches!(parent, AstKind::StaticMemberExpression(it) if it.optional);
        let is_hidden = cx.tree.lookup("String", node).is_some();
        if is_hidden || is_optional || matches!(self.operand, Expression::SequenceExpression(_)) {
            return draft;
        }
        // `join` prints nothing for `null`, `+` asks an object for its `valueOf`, and `split` takes a pattern.
        let is_plain = |value: &Value| {
            value.always(|it| matches!(it, Value::Symbol(_) | Value::String(_) | Value::Number(_) | Value::Boolean(_)))
        };
        let value = cx.value(self.operand);
        let is_member = self.operand.is_member_expression()
            || matches!(
                self.operand,
                Expression::Identifier(_) | Expression::CallExpression(_) | Expression::ArrayExpression(_)
            );
        let kind = if self.is_safe_to_fix(cx) { FixKind::Safe } else { FixKind::Suggestion };
        let wraps = match self.target {
            Target::Text => matches!(parent, AstKind::TemplateLiteral(_)) || is_plain(&value),
            // No one means to parse or look for "Symbol(name)".
            Target::String => !self.is_certain && is_plain(&value),
            Target::Method(_) => value.always(|it| matches!(it, Value::Symbol(_) | Value::String(_))),
            Target::Items if is_member && value.always(Value::is_array) && is_plain(&cx.infer.element(&value)) => {
                return draft.fix(kind, "Convert each item", [Edit::insert(span.end, ".map(String)")]);
            }
            _ => false,
        };
        let edits = [Edit::insert(span.start, "String("), Edit::insert(span.end, ")")];
        if wraps { draft.fix(kind, "Convert with `String()`", edits) } else { draft }
    }

    /// Whether no working program can rely on the error. A function's callers may, as a feature test does.
    fn is_safe_to_fix(&self, cx: &Context<'a>) -> bool {
        let mut ancestors = cx.tree.ancestors(self.operand.node_id());
        let end = ancestors.find(|(kind, _)| {
            is_function(*kind)
                || matches!(kind, AstKind::ThrowStatement(_) | AstKind::TryStatement(_) | AstKind::ClassBody(_))
        });
        let fails_anyway = end.is_none_or(|(kind, _)| matches!(kind, AstKind::ThrowStatement(_)));
        // A method's result would get a type where it had `any`.
        self.is_certain && fails_anyway && !matches!(self.target, Target::Method(_))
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
