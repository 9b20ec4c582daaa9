use oxc_syntax::{node::NodeId, symbol::SymbolId};
use symlint_infer::{
    WELL_KNOWN,
    source::{NamedMember, is_branch, key_name},
};

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-symbol-reassign",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a symbol key that is replaced by a different symbol.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports:
            "A variable, static field or table entry that is given a different symbol after it may have been used as
            a key. Also an unguarded write to a built-in such as `Symbol.dispose`.",
        why: "Whatever was stored under the old symbol can no longer be reached. The built-ins are read-only, so a
            polyfill that assigns one throws in strict code as soon as the runtime has it.",
        language: "js",
        wrong: r#"
            let slot = Symbol("slot");
            export const store = (target, value) => (target[slot] = value);
            export function setUp() {
              slot = Symbol("slot");
            }"#,
        right: r#"
            let slot;
            export const store = (target, value) => (target[slot] = value);
            export function setUp() {
              slot ??= Symbol("slot");
            }"#,
        leaves_alone: "Lazy initialisation, a choice that is made before the first use, a variable that moves between
            named symbols, and tokens that are only compared.",
        fix: "A suggestion replaces `=` with `??=`.",
        tsc: "Only a write to a built-in, and not once `Symbol` is cast.",
    },
};

/// Later writes are not compared with uses beyond this many.
const MAX_COMPARED: usize = 50;

pub(super) struct NoSymbolReassign;

impl Rule for NoSymbolReassign {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::AssignmentExpression]
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        let Some(assignment) = node.as_assignment_expression().filter(|it| it.operator.is_assign()) else { return };
        let Some(target) = NamedMember::of(cx.tree.inner_at(assignment.left.node_id())) else { return };
        if WELL_KNOWN.contains(&target.name) && cx.tree.builtin(target.object) == Some("Symbol") {
            check_built_in(assignment, target.name, cx);
        } else if is_call(&assignment.right, cx) {
            check_entry(assignment, target, cx);
        }
    }

    fn file(&self, cx: &Context<'_>) {
        for (variable, uses) in cx.key_variables(|_, variable| cx.tree.is_reassigned(variable)) {
            check_variable(variable, &uses, cx);
        }
    }
}

fn is_call(value: &Expression<'_>, cx: &Context<'_>) -> bool {
    matches!(cx.tree.inner(value), AstKind::CallExpression(_))
}

fn check_variable(variable: SymbolId, uses: &[&KeyUse<'_>], cx: &Context<'_>) {
    let tree = cx.tree;
    let is_made_there = |write: NodeId| {
        let declared = tree.parent(write).as_variable_declarator().and_then(|it| it.init.as_ref());
        declared.or_else(|| tree.assigned_value(write)).is_some_and(|it| is_call(it, cx))
    };
    let writes = cx.infer.writes(variable);
    if !writes.iter().any(|&write| is_made_there(write)) {
        return;
    }
    let symbols =
        writes.into_iter().map(|it| (it, cx.infer.written(variable, it))).filter(|(_, it)| it.is_certainly_symbol());
    let symbols: Vec<_> = symbols.collect();
    let name = tree.scoping.symbol_name(variable);
    if let [(write, made)] = &symbols[..]
        && is_made_there(*write)
        && !made.possible_symbol().is_some_and(|it| it.is_registered() || it.is_well_known())
        && runs_again(*write, variable, cx)
        && !is_guarded(*write, name, cx)
        && let Some(used) = uses.iter().take(MAX_COMPARED).find(|key| may_precede(key, *write, cx))
    {
        report(tree.span(*write), tree.consumer(*write).0.as_assignment_expression(), used, made, cx);
    }
    for (at, (write, new)) in symbols.iter().enumerate() {
        let is_plain =
            tree.assigned_value(*write).is_some() || matches!(tree.parent(*write), AstKind::VariableDeclarator(_));
        let previous =
            symbols[..at].iter().rev().take(MAX_COMPARED).find(|(earlier, _)| comes_before(*earlier, *write, cx));
        let Some((earlier, old)) =
            previous.filter(|(earlier, old)| differ(old, new) && (is_made_there(*earlier) || is_made_there(*write)))
        else {
            continue;
        };
        let from = if tree.runs_on_load(*write) {
            uses.partition_point(|it| it.span().start < tree.span(*earlier).start)
        } else {
            0
        };
        let used = uses[from..].iter().take(MAX_COMPARED).find(|key| may_precede(key, *write, cx));
        if let Some(used) = used.filter(|_| is_plain && !is_guarded(*write, name, cx)) {
            report(tree.span(*write), tree.consumer(*write).0.as_assignment_expression(), used, old, cx);
        }
    }
}

/// Whether a write to an outer variable is in a function that the file calls in several places.
fn runs_again(write: NodeId, variable: SymbolId, cx: &Context<'_>) -> bool {
    let (tree, owner) = (cx.tree, cx.tree.owner(write));
    let name = tree.function_name(owner);
    let is_repeated =
        name.is_some_and(|it| tree.references(it).filter(|&it| tree.call_of(it).is_some()).nth(1).is_some());
    is_repeated
        && owner != tree.owner(tree.scoping.symbol_declaration(variable))
        && tree.assigned_value(write).is_some()
        && tree.always_runs(write, owner)
}

fn differ(old: &Value, new: &Value) -> bool {
    let is_unsure =
        |it: &Value| it.as_symbol().is_none_or(|it| it.is_from_type() || (it.is_registered() && !it.has_identity()));
    !old.equals(new) && !is_unsure(old) && !is_unsure(new)
}

/// Whether `earlier` has always run when `later` does.
fn comes_before(earlier: NodeId, later: NodeId, cx: &Context<'_>) -> bool {
    let mut limits =
        cx.tree.ancestors(earlier).filter(|&(kind, child)| is_branch(kind, child) || kind.is_function_like());
    limits.next().is_none_or(|(_, child)| child.contains_inclusive(cx.tree.span(later)))
}

fn may_precede(key: &KeyUse<'_>, write: NodeId, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    match key.operation {
        Operation::TypeMember => false,
        _ if tree.owner(key.node()) == tree.owner(write) => key.span().end <= tree.span(write).start,
        _ => !tree.runs_on_load(write) && !tree.span(tree.owner(write)).contains_inclusive(key.span()),
    }
}

/// Whether a condition around the write, or an early exit before it, asks about `name`.
fn is_guarded(write: NodeId, name: &str, cx: &Context<'_>) -> bool {
    let asks = |test: &Expression<'_>| cx.tree.text(test.span()).contains(name);
    let exits = |statements: &[Statement<'_>], before: Span| {
        let earlier = &statements[..statements.partition_point(|it| it.span().end <= before.start)];
        earlier
            .iter()
            .rev()
            .take(MAX_COMPARED)
            .any(|it| matches!(it, Statement::IfStatement(it) if asks(&it.test) && cx.tree.leaves(&it.consequent)))
    };
    cx.tree.ancestors(write).any(|(kind, child)| match kind {
        AstKind::IfStatement(it) => asks(&it.test),
        AstKind::ConditionalExpression(it) => asks(&it.test),
        AstKind::LogicalExpression(it) => it.right.span() == child && asks(&it.left),
        AstKind::FunctionBody(it) => exits(&it.statements, child),
        AstKind::BlockStatement(it) => exits(&it.body, child),
        _ => false,
    })
}

fn check_entry<'a>(assignment: &'a AssignmentExpression<'a>, target: NamedMember<'a>, cx: &Context<'a>) {
    let write = assignment.left.node_id();
    let mut uses = cx.keys_named(target.name).take(MAX_COMPARED).filter(|key| may_precede(key, write, cx)).peekable();
    let Some(new) = uses.peek().map(|_| cx.value(&assignment.right)).filter(Value::is_certainly_symbol) else { return };
    let table = cx.value(target.object);
    let is_same_table = |key: &&KeyUse<'_>| {
        cx.tree
            .named_member(key.expression)
            .is_some_and(|it| table.site().is_some() && cx.value(it.object).site() == table.site())
    };
    let old = static_initialiser(write, target, cx)
        .map_or_else(|| cx.infer.initial_member(&table, &target.name.into()), |it| cx.value(it));
    let is_instance = table.as_object().is_some_and(|it| it.table_kind() == Some(symlint_infer::TableKind::Instance));
    if let Some(used) =
        uses.find(is_same_table).filter(|_| differ(&old, &new) && !is_instance && !is_guarded(write, target.name, cx))
    {
        report(assignment.left.span(), Some(assignment), used, &old, cx);
    }
}

/// Inference gives up on a static field that is assigned through `this`.
fn static_initialiser<'a>(write: NodeId, target: NamedMember<'a>, cx: &Context<'a>) -> Option<&'a Expression<'a>> {
    let class = cx
        .tree
        .ancestors(write)
        .find_map(|(kind, _)| kind.as_class_body())
        .filter(|_| matches!(target.object, Expression::ThisExpression(_)))?;
    class.body.iter().find_map(|element| match element {
        ClassElement::PropertyDefinition(it) if it.r#static && key_name(&it.key) == Some(target.name) => {
            it.value.as_ref()
        }
        _ => None,
    })
}

fn check_built_in(assignment: &AssignmentExpression<'_>, name: &str, cx: &Context<'_>) {
    let (tree, node) = (cx.tree, assignment.node_id());
    let is_strict = tree.is_strict(node);
    // Outside strict code, `Symbol.x = Symbol.x || …` does what it means to.
    let is_harmless = !is_strict && tree.text(assignment.right.span()).contains(&format!(".{name}"));
    let is_conditional =
        tree.ancestors(node).any(|(kind, child)| is_branch(kind, child) && !always_holds(kind, child, cx));
    if !is_harmless && !is_conditional && !is_guarded(node, name, cx) && !cx.is_meant_to_throw(node) {
        let label = if is_strict {
            "throws a TypeError wherever it already exists"
        } else {
            "is ignored wherever it already exists"
        };
        cx.report(&META, format!("`Symbol.{name}` is read-only"), assignment.left.span(), label)
            .fix(FixKind::Suggestion, "Assign only if it is missing", assign_if_missing(assignment, cx))
            .help("Assign it only if it is missing, with `??=`.");
    }
}

/// `if (typeof Symbol === "function")` guards nothing on a runtime that has the built-in.
fn always_holds(branch: AstKind<'_>, child: Span, cx: &Context<'_>) -> bool {
    let Some(test) = branch.as_if_statement().filter(|it| it.consequent.span() == child).map(|it| it.test.span())
    else {
        return false;
    };
    let words: String = cx.tree.text(test).chars().take(60).filter(|it| it.is_alphabetic() || *it == '!').collect();
    matches!(&*words, "typeofSymbolfunction" | "typeofSymbol!undefined")
}

fn assign_if_missing(assignment: &AssignmentExpression<'_>, cx: &Context<'_>) -> Option<Edit> {
    let between = Span::new(assignment.left.span().end, assignment.right.span().start);
    let text = cx.tree.text(between);
    let at = text.find('=').filter(|_| !text.contains('/'))?;
    Some(Edit::insert(between.start + at as u32, "??"))
}

fn report(
    target: Span,
    assignment: Option<&AssignmentExpression<'_>>,
    used: &KeyUse<'_>,
    old: &Value,
    cx: &Context<'_>,
) {
    cx.report(
        &META,
        format!("{} is given a different symbol after its use as a key", cx.quote(target)),
        target,
        "what the old one stored is lost",
    )
    .label(used.span(), "used as a key here")
    .cause(old.site(), "the old symbol is made here")
    .fix(FixKind::Suggestion, "Assign only if it is missing", assignment.and_then(|it| assign_if_missing(it, cx)))
    .help("Make the symbol once, with `const` or `??=`.");
}
