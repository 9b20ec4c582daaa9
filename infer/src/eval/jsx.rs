//! The types of a JSX element's attributes and children.

use oxc_ast::{AstKind, ast::*};

use super::expected::Expectation;
use crate::model::*;

impl<'a> Expectation<'_, 'a> {
    pub fn in_element(&self, container: &JSXExpressionContainer<'a>) -> Option<Value> {
        let tree = self.evaluator.tree;
        let (element, name) = match tree.parent(container.node_id()) {
            AstKind::JSXAttribute(it) => {
                (tree.parent(it.node_id()).as_jsx_opening_element()?, it.name.as_identifier()?.name.as_str())
            }
            AstKind::JSXElement(it) => (&*it.opening_element, "children"),
            _ => return None,
        };
        Some(self.evaluator.property_type(&self.props(element)?, &Key::from(name).to_value()))
    }

    fn props(&self, element: &JSXOpeningElement<'a>) -> Option<Value> {
        let ev = self.evaluator;
        if let JSXElementName::Identifier(tag) = &element.name {
            return Some(ev.member(&self.intrinsic_elements()?, &tag.name.as_str().into()));
        }
        let call = ev.lowerer.element_call(element);
        let (component, arguments) = (ev.evaluate(&call.callee), ev.arguments(&call, &Env::default()));
        let application = self.application(&arguments);
        Some(component.filter(|it| !it.is_nullish() && !matches!(it, Value::Inexact)).map(|it| match &ev.resolve_call(
            it,
            Invocation::Call,
            application,
        )[..]
        {
            [] => ev.over(&ev.resolve_call(it, Invocation::New, application), |it| {
                Some(ev.member(&ev.force(&it.result()?), &"props".into()))
            }),
            signatures => ev.over(signatures, |it| ev.parameter_at(it, 0)),
        }))
    }

    /// From the `JSX` namespace of the project's JSX runtime, or else from the global one.
    fn intrinsic_elements(&self) -> Option<Value> {
        let ev = self.evaluator;
        let runtime = format!("{}/jsx-runtime", ev.jsx_import_source()?);
        let imported = Term::Import { specifier: runtime.into(), name: Some("JSX".into()), span: Default::default() };
        let elements = [imported, Term::Global("JSX".into())].into_iter().map(|namespace| {
            ev.reference(&Lazy::of(Term::Type(TypeTerm::Qualified(namespace.into(), "IntrinsicElements".into()))), &[])
        });
        elements.into_iter().find(|it| it.as_object().is_some())
    }
}
