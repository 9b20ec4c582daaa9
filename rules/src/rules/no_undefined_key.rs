use symlint_infer::{
    Absence, AbsenceCause,
    source::{is_branch, is_in_name},
};

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-undefined-key",
    category: Category::Correctness,
    in_tests: InTests::Reported,
    summary: "Reports a key that is `undefined`, so that the property is named `\"undefined\"`.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "A key that is `undefined` because it is:

            - a name that its module does not export
            - a missing entry of an enum or of a table that nothing adds to
            - a misspelt property of `Symbol`
            - read before it is initialised, also through a `require` cycle
            - left unassigned by a branch of the file's set-up
            - written as `undefined`, unless `[null]` or the like beside it shows a table that is indexed by any value",
        why: "Nothing throws. All such keys name one property, `\"undefined\"`, so they overwrite each other, and the
            property that was meant is never set. In a native ES module, a named import that is missing is a
            `SyntaxError` instead.",
        language: "js",
        wrong: r#"
            const Slot = { owner: Symbol("owner") };
            export const lock = { [Slot.ownr]: null };"#,
        right: r#"
            const Slot = { owner: Symbol("owner") };
            export const lock = { [Slot.owner]: null };"#,
        leaves_alone:
            "Modules and tables whose names cannot all be listed, a key that the file tests for, and a name that
            [other code in the project may supply](../imports.md#when-a-name-is-missing). On `Symbol`: `observable`,
            `metadata`, and the names in `settings.knownSymbols`. A `require` cycle counts only if it breaks whichever
            file loads first.",
        fix: "A suggestion puts in the nearest name that does exist.",
        tsc:
            "A missing export or entry, in TypeScript. Not a cycle, an early read of a `var`, or anything in JavaScript
            that it does not check.",
    },
};

pub(super) struct NoUndefinedKey;

impl Rule for NoUndefinedKey {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        let absence = key.value.members().iter().find_map(|it| match it {
            Value::Undefined(absence) => absence.as_ref(),
            _ => None,
        });
        if let Some(absence) = absence.filter(|it| key.operation != Operation::TypeMember && is_proven(it, key, cx)) {
            report(absence, key, cx);
        } else if cx.tree.is_global(key.expression, "undefined")
            && !is_beside_other_primitives(key, cx)
            && !cx.is_in_test()
        {
            cx.report(&META, "This key is `undefined`", key.span(), "names the property \"undefined\"")
                .help("Use the key that was meant, or write the name as a string.");
        }
    }
}

/// `{ [true]: "yes", [false]: "no", [undefined]: "unset" }`
fn is_beside_other_primitives(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let literal =
        cx.tree.parent(key.holder.node_id()).as_object_expression().filter(|_| key.operation == Operation::Entry);
    let mut keys =
        literal.into_iter().flat_map(|it| &it.properties).filter_map(|it| it.as_property()?.key.as_expression());
    keys.any(|it| it.is_null() || matches!(it, Expression::BooleanLiteral(_)))
}

fn is_proven(absence: &Absence, key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let is_only_value = key.value.members().len() == 1;
    match absence.cause {
        AbsenceCause::NotExported { .. } | AbsenceCause::NoEntry => {
            let is_absent = |it: &Value| matches!(it, Value::Undefined(Some(it)) if it.name == absence.name);
            cx.infer.holds_for_all_candidates(|infer| infer.value(key.expression).members().iter().any(is_absent))
                && !cx.infer.may_be_supplied(absence)
        }
        AbsenceCause::NotWellKnown => {
            let is_known = cx.settings().known_symbols.iter().any(|it| *it == *absence.name);
            is_only_value && !is_known && !cx.infer.may_be_supplied(absence)
        }
        AbsenceCause::ReadEarly { .. } | AbsenceCause::RequireCycle { .. } => is_only_value,
        // A condition around the use may be the one that chose the branch.
        AbsenceCause::Unassigned => {
            let is_conditional = || cx.tree.ancestors(key.node()).any(|(kind, child)| is_branch(kind, child));
            is_only_value || (!key.value.has_unknown() && key.value.possible_symbol().is_some() && !is_conditional())
        }
    }
}

fn report(absence: &Absence, key: &KeyUse<'_>, cx: &Context<'_>) {
    let name = &absence.name;
    let (reason, source, help) = match &absence.cause {
        AbsenceCause::NotExported { specifier } => (
            format!("\"{specifier}\" does not export `{name}`"),
            "the exports are here",
            format!("Export `{name}` from \"{specifier}\"."),
        ),
        AbsenceCause::NoEntry => {
            let table = table_of(absence, cx).map_or_else(|| "the table".to_owned(), |it| cx.quote(it));
            (format!("{table} has no entry `{name}`"), "the entries are here", format!("Add `{name}` to {table}."))
        }
        AbsenceCause::NotWellKnown => (
            format!("`Symbol.{name}` does not exist"),
            "",
            format!("If a polyfill adds it, list \"{name}\" in `settings.knownSymbols`."),
        ),
        AbsenceCause::ReadEarly { .. } => (
            format!("`{name}` is read before it is initialised"),
            "declared here",
            "Move the declaration above this use.".to_owned(),
        ),
        AbsenceCause::Unassigned => (
            format!("`{name}` can be left unassigned"),
            "declared without a value",
            format!("Assign `{name}` on every path."),
        ),
        AbsenceCause::RequireCycle { specifier } => (
            format!("\"{specifier}\" requires this file before it exports `{name}`"),
            "exported only after this file has loaded",
            "Move the key to a module outside the cycle.".to_owned(),
        ),
    };
    let (effect, label) = match absence.cause {
        AbsenceCause::ReadEarly { throws: true } => ("throws", "throws a ReferenceError"),
        _ if cx.infer.fails_to_link(absence) => {
            ("fails to import with a SyntaxError", "never reached: the module does not load")
        }
        _ if key.value.members().len() > 1 => ("may be `undefined`", "then names the property \"undefined\""),
        _ => ("is `undefined`", "names the property \"undefined\""),
    };
    let mut draft = cx.report(&META, format!("This key {effect}: {reason}"), key.span(), label);
    let asked = cx.local(Some(&absence.asked)).filter(|&span| key.span().contains_inclusive(span));
    if asked.is_none() && absence.source.as_ref() != Some(&absence.asked) {
        draft = draft.cause(Some(&absence.asked), "asked for here");
    }
    draft = draft.cause(absence.source.as_ref(), source);
    match nearest(absence) {
        Some(nearest) => {
            let is_identifier = nearest.chars().all(is_in_name);
            let edit =
                asked.filter(|&it| is_identifier && cx.tree.text(it) == &**name).map(|it| Edit::replace(it, nearest));
            draft.fix(FixKind::Suggestion, format!("Use `{nearest}`"), edit).help(format!(
                "Did you mean `{nearest}`?{}",
                if absence.cause == AbsenceCause::NotWellKnown { format!(" {help}") } else { String::new() }
            ));
        }
        None => draft.help(help),
    }
}

/// The `Slot` of `Slot.name`, `Slot["name"]` or `const { name } = Slot`, when this file asks for the name.
fn table_of(absence: &Absence, cx: &Context<'_>) -> Option<Span> {
    let (tree, asked) = (cx.tree, cx.local(Some(&absence.asked))?);
    let Some(name) = cx.infer.name_at(asked) else {
        return Some(cx.keys().iter().find(|it| it.span() == asked)?.object?.span());
    };
    tree.ancestors(name).take(3).find_map(|(kind, _)| match kind {
        AstKind::StaticMemberExpression(it) => Some(it.object.span()),
        AstKind::VariableDeclarator(it) => Some(it.init.as_ref()?.span()),
        _ => None,
    })
}

fn nearest(absence: &Absence) -> Option<&str> {
    let name = absence.name.to_lowercase();
    let distances =
        absence.alternatives.iter().map(|it| (strsim::damerau_levenshtein(&name, &it.to_lowercase()), &**it));
    distances.min().filter(|&(distance, _)| distance <= name.len().div_ceil(3).min(3)).map(|(_, it)| it)
}
