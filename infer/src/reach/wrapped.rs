//! The imports inside a top-level value or type.

use oxc_ast::{AstKind, ast::*};

use super::{
    Step,
    relays::{Origin, Reader},
};
use crate::{lower::Callable, tree::key_name};

/// How many parts of one value or type are looked at.
const MAX_PARTS: usize = 200;

impl<'a> Reader<'a> {
    pub fn origins_in(&self, value: &'a Expression<'a>) -> Vec<Origin<'a>> {
        Search::run(self, |search| search.value(value))
    }

    pub fn origins_in_type(&self, declared: &TSType<'a>) -> Vec<Origin<'a>> {
        Search::run(self, |search| search.declared(declared))
    }

    pub fn origins_in_fields(&self, members: &[TSSignature<'a>]) -> Vec<Origin<'a>> {
        Search::run(self, |search| search.fields(members))
    }
}

struct Search<'r, 'a> {
    reader: &'r Reader<'a>,
    found: Vec<Origin<'a>>,
    parts_left: usize,
}

impl<'r, 'a> Search<'r, 'a> {
    fn run(reader: &'r Reader<'a>, start: impl FnOnce(&mut Self)) -> Vec<Origin<'a>> {
        let mut search = Self { reader, found: Vec::new(), parts_left: MAX_PARTS };
        start(&mut search);
        search.found
    }

    fn takes_part(&mut self) -> bool {
        self.parts_left = self.parts_left.saturating_sub(1);
        self.parts_left > 0
    }

    /// Searches a part, and gives what it has. `step` leads there from the whole.
    fn behind(&mut self, step: Step, search: impl FnOnce(&mut Self)) -> &mut [Origin<'a>] {
        let start = self.found.len();
        search(self);
        self.found[start..].iter_mut().for_each(|it| it.place.way = it.place.way.behind(step));
        &mut self.found[start..]
    }

    fn value(&mut self, value: &'a Expression<'a>) {
        if !self.takes_part() {
            return;
        }
        if let Some(origin) = self.reader.origin(value) {
            return self.found.push(origin);
        }
        match value.get_inner_expression() {
            Expression::Identifier(it) => {
                let inside = self.reader.wrappers.get(it.name.as_str()).into_iter().flatten();
                self.found.extend(inside);
            }
            Expression::ObjectExpression(it) => it.properties.iter().take(MAX_PARTS).for_each(|it| self.entry(it)),
            Expression::ArrayExpression(it) => {
                for item in it.elements.iter().take(MAX_PARTS) {
                    match item {
                        ArrayExpressionElement::SpreadElement(it) => self.value(&it.argument),
                        _ if let Some(item) = item.as_expression() => _ = self.behind(Step::ANY, |it| it.value(item)),
                        _ => {}
                    }
                }
            }
            Expression::CallExpression(it) if it.callee.is_specific_member_access("Object", "freeze") => {
                it.arguments.first().and_then(Argument::as_expression).into_iter().for_each(|it| self.value(it));
            }
            Expression::AssignmentExpression(it) => self.value(&it.right),
            Expression::ConditionalExpression(it) => {
                [&it.consequent, &it.alternate].into_iter().for_each(|it| self.value(it))
            }
            Expression::LogicalExpression(it) => [&it.left, &it.right].into_iter().for_each(|it| self.value(it)),
            other if let Some(result) = sole_result(other) => _ = self.behind(Step::RESULT, |it| it.value(result)),
            _ => {}
        }
    }

    fn entry(&mut self, entry: &'a ObjectPropertyKind<'a>) {
        match entry {
            ObjectPropertyKind::SpreadProperty(it) => self.value(&it.argument),
            ObjectPropertyKind::ObjectProperty(property) => {
                let value = sole_result(&property.value).filter(|_| property.kind == PropertyKind::Get);
                self.behind(Step::named(key_name(&property.key)), |it| it.value(value.unwrap_or(&property.value)));
            }
        }
    }

    fn declared(&mut self, declared: &TSType<'a>) {
        match declared {
            _ if !self.takes_part() => {}
            TSType::TSUnionType(it) => it.types.iter().for_each(|it| self.declared(it)),
            TSType::TSArrayType(list) => _ = self.behind(Step::ANY, |it| it.declared(&list.element_type)),
            TSType::TSTypeLiteral(it) => self.fields(&it.members),
            _ => self.found.extend(self.reader.type_origin(declared)),
        }
    }

    fn fields(&mut self, members: &[TSSignature<'a>]) {
        for member in members.iter().take(MAX_PARTS) {
            if let TSSignature::TSPropertySignature(field) = member
                && let (Some(name), Some(annotation)) = (key_name(&field.key), &field.type_annotation)
            {
                let found = self.behind(Step::member(name), |it| it.declared(&annotation.type_annotation));
                found.iter_mut().for_each(|it| it.place.field = it.place.field.or(Some(name)));
            }
        }
    }
}

/// The expression that is the whole body of a function.
pub(super) fn sole_result<'a>(function: &'a Expression<'a>) -> Option<&'a Expression<'a>> {
    let kind = match function {
        Expression::ArrowFunctionExpression(it) => AstKind::ArrowFunctionExpression(it),
        Expression::FunctionExpression(it) => AstKind::Function(it),
        _ => return None,
    };
    Callable::of(kind)?.sole_result()
}
