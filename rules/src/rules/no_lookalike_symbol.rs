use symlint_infer::{Symbol, SymbolKind, WELL_KNOWN, source::string_literal};

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-lookalike-symbol",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a key that imitates a protocol symbol and is not it.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "A key such as `Symbol(\"nodejs.util.inspect.custom\")`, `Symbol.for(\"Symbol.iterator\")`,
            `\"Symbol.toStringTag\"` or `\"@@iterator\"`.",
        why:
            "The runtime looks for the real symbol and never finds the member. The language's symbols are properties of
            `Symbol`, and Node's are in the `Symbol.for` registry.",
        language: "js",
        wrong: r#"
            export class Money {
              [Symbol("nodejs.util.inspect.custom")]() { return "Money"; }
            }"#,
        right: r#"
            export class Money {
              [Symbol.for("nodejs.util.inspect.custom")]() { return "Money"; }
            }"#,
        leaves_alone: "A fallback for runtimes without the real symbol, and a member beside the real one.",
        fix: "A suggestion puts in the real symbol.",
        tsc: "Only when the object is then used as an iterable or a disposable.",
    },
};

const NODE_PROTOCOLS: [&str; 3] = ["nodejs.util.inspect.custom", "nodejs.util.promisify.custom", "nodejs.rejection"];

/// How many of a file's keys are searched for a related one.
const MAX_SEARCHED: usize = 5000;

pub(super) struct NoLookalikeSymbol;

impl Rule for NoLookalikeSymbol {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::ObjectProperty, AstType::MethodDefinition]
    }

    /// A quoted key without brackets is data, unless it names a method.
    fn node<'a>(&self, holder: AstKind<'a>, cx: &Context<'a>) {
        let key = match holder {
            AstKind::ObjectProperty(it) if !it.computed && it.value.is_function() => &it.key,
            AstKind::MethodDefinition(it) if !it.computed => &it.key,
            _ => return,
        };
        if let Some(expression) = key.as_expression().filter(|it| string_literal(it).is_some()) {
            let (value, operation) = (cx.value(expression), Operation::Entry);
            check(&KeyUse { expression, value, operation, object: None, holder }, false, cx);
        }
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        check(key, true, cx);
    }
}

/// The symbol that a key imitates.
fn imitated(key: &Value) -> Option<Value> {
    let (text, is_registered) = match key.as_symbol().map(|it| &it.kind) {
        Some(SymbolKind::Unique { description, .. }) => (description.as_ref()?, false),
        Some(SymbolKind::Registered(name)) => (name.as_ref()?, true),
        _ => (key.as_string()?, false),
    };
    if !text.starts_with(['S', '@', '[', 'n', 'u']) {
        return None;
    }
    let is_misspelt =
        |real: &str| real.strip_prefix("nodejs.") == Some(text) && text.starts_with("util.") && is_registered;
    if let Some(real) = NODE_PROTOCOLS.iter().find(|real| (**real == &**text && !is_registered) || is_misspelt(real)) {
        return Some(Symbol::value(SymbolKind::Registered(Some((*real).into())), None));
    }
    let bare = text
        .strip_prefix("Symbol(")
        .or_else(|| text.strip_prefix('['))
        .map_or(&**text, |it| it.trim_end_matches([')', ']']));
    let name = bare.strip_prefix("Symbol.").or_else(|| bare.strip_prefix("@@"))?;
    WELL_KNOWN.iter().find(|it| **it == name).map(|it| Symbol::value(SymbolKind::WellKnown(it), None))
}

fn check<'a>(key: &KeyUse<'a>, has_brackets: bool, cx: &Context<'a>) {
    let Some(symbol) = imitated(&key.value) else { return };
    let real = symbol.to_string();
    if cx.tree.text(key.span()) == real || is_deliberate(key, cx) {
        return;
    }
    let is_real = |other: &KeyUse<'_>| other.value.members().iter().any(|it| it.equals(&symbol));
    let container = cx.tree.parent(key.holder.node_id()).span();
    let is_beside_real = match key.operation {
        Operation::Entry | Operation::ClassMember | Operation::TypeMember => {
            let keys = cx.keys();
            let inside = keys[keys.partition_point(|it| it.holder.span().start < container.start)..].iter();
            let is_unknown = |other: &KeyUse<'_>| {
                other.value.has_unknown() && cx.tree.parent(other.holder.node_id()).span() == container
            };
            inside
                .take_while(|it| it.holder.span().start < container.end)
                .take(500)
                .any(|it| is_real(it) || is_unknown(it))
        }
        _ => {
            cx.infer.names_well_known(real.trim_start_matches("Symbol."))
                || cx.keys().iter().take(MAX_SEARCHED).any(is_real)
        }
    };
    if is_beside_real {
        return;
    }
    let made = cx.local(key.value.site()).filter(|_| {
        cx.tree.variable(key.expression).is_none_or(|it| {
            cx.tree.initialiser(it).is_some_and(|init| Some(init.span()) == cx.local(key.value.site()))
        })
    });
    let span = made.filter(|_| !matches!(key.expression, Expression::CallExpression(_))).unwrap_or(key.span());
    let replacement = if has_brackets { real.clone() } else { format!("[{real}]") };
    cx.report(&META, format!("{} is not `{real}`", cx.quote(span)), span, "the runtime does not look for this")
        .label(key.span(), "used as a key here")
        .cause(key.value.site(), "the key is made here")
        .fix(
            FixKind::Suggestion,
            format!("Use `{real}`"),
            cx.tree.lookup("Symbol", key.node()).is_none().then(|| Edit::replace(span, replacement)),
        )
        .help(format!("Use `{real}`."));
}

/// Reading `"@@iterator"` supports other people's fallbacks, and a branch may be a fallback itself.
fn is_deliberate(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let is_legacy = key.value.as_string().is_some_and(|it| it.starts_with("@@"));
    let is_read_here = || {
        cx.keys().iter().take(MAX_SEARCHED).any(|it| it.operation.is_lookup() && it.value.equals(&key.value))
            && key.holder.as_object_property().is_some_and(|it| !it.computed)
    };
    let tests_support = cx
        .tree
        .ancestors(key.node())
        .any(|(kind, _)| matches!(kind, AstKind::IfStatement(it) if cx.tree.may_name(it.test.node_id(), |it| it.contains("Symbol"))));
    let was_compared = cx.tree.variable(key.expression).is_some_and(|it| !cx.infer.settled(it).equals(&key.value));
    (is_legacy && (key.operation.is_lookup() || key.operation == Operation::TypeMember || is_read_here()))
        || tests_support
        || was_compared
}
