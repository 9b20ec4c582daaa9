use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-symbol-cast",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a symbol that is cast to a string or a number, or to `any` to be a key.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "A symbol that is cast or annotated to `string` or `number`, or to `any` and then used as a key.",
        why:
            "The cast converts nothing. The object now has a key that its type denies, which `Object.keys` and JSON skip
            and which throws in a template. TypeScript has had symbol index signatures since 4.4.",
        language: "ts",
        wrong: r#"
            const HOUSE = Symbol("house");
            export const chips: Record<string, number> = {};
            chips[HOUSE as any] = 500;"#,
        right: r#"
            const HOUSE = Symbol("house");
            export const chips: Record<string | symbol, number> = {};
            chips[HOUSE] = 500;"#,
        leaves_alone: "A cast of the object instead of the key, `as any` on the way to `unique symbol`, and a marker of
            type `any` that is never a key. `as any` in a lookup of a well-known symbol, on an object of unknown type,
            or of a value that only its type calls a symbol.",
        fix: "A suggestion removes the cast.",
        tsc: "No. The cast is there to silence it.",
    },
};

pub(super) struct NoSymbolCast;

impl Rule for NoSymbolCast {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::TSAsExpression, AstType::TSTypeAssertion, AstType::VariableDeclarator]
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        if let Some(cast) =
            Cast::of(node).filter(|it| matches!(it.target, TSType::TSStringKeyword(_) | TSType::TSNumberKeyword(_)))
        {
            let is_repeated = Cast::of(cx.tree.kind(cast.value.node_id()))
                .is_some_and(|it| cx.tree.text(it.target.span()) == cx.tree.text(cast.target.span()));
            // A comparison is the one use that works the same for any type.
            let is_compared = matches!(cx.tree.consumer(node.node_id()).0, AstKind::BinaryExpression(it) if it.operator.is_equality());
            if !is_repeated && !is_compared {
                cast.report(None, cx);
            }
        }
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        if !cx.tree.is_typescript() || !key.value.is_certainly_symbol() {
            return;
        }
        // A lookup adds no key, and `tsc` demands the cast for a type such as `Record<any, any>`.
        let is_protocol = key.value.as_symbol().is_some_and(|it| it.is_well_known());
        let is_on_unknown = || key.object.is_none_or(|it| cx.value(it).as_object().is_none());
        // A library may type its own markers as symbols so that they can be keys.
        let is_only_typed = key.value.as_symbol().is_some_and(|it| it.is_from_type());
        if is_only_typed || key.operation.is_lookup() && (is_protocol || is_on_unknown()) {
            return;
        }
        let declared = cx.tree.variable(key.expression).and_then(|variable| {
            Cast::of(cx.tree.declaration(variable))
                .or_else(|| Cast::of(cx.tree.kind(cx.tree.initialiser(variable)?.node_id())))
        });
        let cast = Cast::of(cx.tree.kind(key.node())).or(declared);
        if let Some(cast) = cast.filter(|it| matches!(it.target, TSType::TSAnyKeyword(_))) {
            cast.report(Some(key.span()), cx);
        }
    }
}

/// A cast, or an annotated declaration.
struct Cast<'a> {
    span: Span,
    value: &'a Expression<'a>,
    target: &'a TSType<'a>,
    annotation: Option<Span>,
}

impl<'a> Cast<'a> {
    fn of(node: AstKind<'a>) -> Option<Self> {
        let (span, value, target, annotation) = match node {
            AstKind::TSAsExpression(it) => (it.span, &it.expression, &it.type_annotation, None),
            AstKind::TSTypeAssertion(it) => (it.span, &it.expression, &it.type_annotation, None),
            AstKind::VariableDeclarator(it) => {
                let annotation = it.type_annotation.as_ref()?;
                (it.id.span(), it.init.as_ref()?, &annotation.type_annotation, Some(annotation.span))
            }
            _ => return None,
        };
        Some(Self { span, value, target, annotation })
    }

    fn report(&self, key: Option<Span>, cx: &Context<'a>) {
        let value = cx.value(self.value);
        let Some(symbol) = value.possible_symbol().filter(|_| value.is_certainly_symbol()) else { return };
        let bare = cx.tree.inner(self.value);
        let cast = if self.annotation.is_some() { self.value.span() } else { self.span };
        let is_simple = bare.is_member_expression_kind()
            || matches!(bare, AstKind::IdentifierReference(_) | AstKind::CallExpression(_));
        let uncast = (cast != bare.span()).then(|| Edit::replace(cast, cx.tree.text(bare.span())));
        let edits = self.annotation.map(|it| Edit::replace(it, "")).into_iter().chain(uncast).filter(|_| is_simple);
        let target = cx.quote(self.target.span());
        cx.report(
            &META,
            format!("The symbol {} is passed off as {target}", cx.quote(bare.span())),
            self.span,
            "still a symbol at run time",
        )
        .label(key.unwrap_or(self.span), "used as a key here")
        .cause(symbol.site.as_ref(), crate::conversion::origin(symbol))
        .fix(FixKind::Suggestion, "Remove the cast", edits)
        .help("Let the receiving type accept symbols, as in `Record<string | symbol, T>`, and remove the cast.");
    }
}
