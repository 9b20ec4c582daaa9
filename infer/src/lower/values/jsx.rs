//! A JSX element, as the call of its component.

use oxc_ast::ast::*;
use oxc_span::GetSpan;

use crate::{lower::Lowerer, model::*};

impl<'a> Lowerer<'a> {
    pub fn element_call(&self, element: &JSXOpeningElement<'a>) -> Call {
        let entries = element.attributes.iter().filter_map(|attribute| match attribute {
            JSXAttributeItem::SpreadAttribute(it) => Some(Entry::Spread(self.expression(&it.argument))),
            JSXAttributeItem::Attribute(it) => {
                let value = match &it.value {
                    None => Term::known(Value::Boolean(Some(true))),
                    Some(JSXAttributeValue::StringLiteral(text)) => Term::known(self.string(text)),
                    Some(JSXAttributeValue::ExpressionContainer(it)) => self.defer_node(it.expression.node_id()),
                    Some(_) => Term::unknown(),
                };
                Some(Entry::field(&it.name.as_identifier()?.name, value, it.name.span()))
            }
        });
        // Children, and the attributes that the runtime takes for itself, are not worked out.
        let entries = entries.chain([Entry::Open]).collect();
        let props = TableTerm { kind: TableKind::Literal, name: None, span: element.span, entries, frozen: false };
        Call {
            callee: self.node(element.name.node_id()),
            arguments: vec![props.into()],
            has_spread: true,
            type_arguments: self.source_type_arguments(element.type_arguments.as_deref()),
            span: element.span,
        }
    }

    pub fn element_member(&self, member: &JSXMemberExpression<'a>) -> TermRef {
        let key = KeyTerm::Name(member.property.name.as_str().into());
        self.access(self.node(member.object.node_id()), key, member.node_id(), member.property.span)
    }
}
