use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-comma-key",
    category: Category::Suspicious,
    in_tests: InTests::Reported,
    summary: "Reports a comma expression that is used as an index.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "`grid[row, column]`, where what comes before the last comma has no effect.",
        why: "JavaScript has no index of two dimensions. The comma operator throws `row` away, so this is `grid[column]`.",
        language: "js",
        wrong: r#"
            export const cell = (grid, row, column) => grid[row, column];"#,
        right: r#"
            export const cell = (grid, row, column) => grid[row][column];"#,
        leaves_alone:
            "A call, an assignment or an update before the comma, a compiler's `(0, module.name)`, and minified
            code.",
        fix: "A suggestion gives each index its own brackets.",
        tsc: "Yes, in the files that it checks, unless the first index reads a property.",
    },
};

/// People write no line that reaches this far on one side of an index.
const MINIFIED_REACH: usize = 250;

pub(super) struct NoCommaKey;

impl Rule for NoCommaKey {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::SequenceExpression]
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        let tree = cx.tree;
        let (AstKind::SequenceExpression(index), AstKind::ComputedMemberExpression(member)) =
            (node, tree.parent(node.node_id()))
        else {
            return;
        };
        let Some((last, discarded)) = index.expressions.split_last().filter(|_| member.expression.span() == index.span)
        else {
            return;
        };
        let is_compiled = matches!(discarded, [zero] if zero.is_number_0())
            && matches!(last, Expression::StaticMemberExpression(_))
            && tree.text(Span::new(member.object.span().end, index.span.start)).ends_with('(');
        if is_compiled || is_minified(index.span, cx) || discarded.iter().any(|it| may_have_effect(it, cx)) {
            return;
        }
        let indexes: String = index.expressions.iter().map(|it| format!("[{}]", tree.text(it.span()))).collect();
        let brackets = Span::new(member.object.span().end, member.span.end);
        let edit = tree.text(brackets).starts_with('[').then(|| Edit::replace(brackets, &*indexes));
        let message = format!("Only {} is the index here", cx.quote(last.span()));
        cx.report(&META, message, discarded[0].span(), "the comma throws this away")
            .label(last.span(), "the index")
            .fix(FixKind::Suggestion, "Give each index its own brackets", edit)
            .help("Give each index its own brackets, or join them into one key.");
    }
}

fn may_have_effect(expression: &Expression<'_>, cx: &Context<'_>) -> bool {
    cx.tree.may_contain(expression.node_id(), |kind| match kind {
        AstKind::CallExpression(it) => !cx
            .tree
            .builtin(&it.callee)
            .is_some_and(|it| it.starts_with("Math.") || matches!(it, "Number" | "String" | "parseInt")),
        AstKind::UnaryExpression(it) => it.operator.is_delete(),
        AstKind::AssignmentExpression(_)
        | AstKind::AwaitExpression(_)
        | AstKind::ImportExpression(_)
        | AstKind::NewExpression(_)
        | AstKind::TaggedTemplateExpression(_)
        | AstKind::UpdateExpression(_)
        | AstKind::YieldExpression(_) => true,
        _ => false,
    })
}

fn is_minified(span: Span, cx: &Context<'_>) -> bool {
    let (before, after) = cx.tree.program.source_text.as_bytes().split_at(span.start as usize);
    let sides = [before.last_chunk::<MINIFIED_REACH>(), after.first_chunk()];
    sides.into_iter().flatten().any(|it| !it.contains(&b'\n'))
}
