//! The places where an expression picks an entry: of an object, of a `Map`, or of a framework's context.

use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;
use symlint_infer::source::{Tree, argument};

use crate::keys::{self, Operation};

#[derive(Clone, Copy)]
pub(crate) struct EntryUse<'a> {
    pub key: &'a Expression<'a>,
    pub operation: Operation,
    /// What has the entry, unless that is a context or is being defined.
    pub store: Option<&'a Expression<'a>>,
}

impl<'a> EntryUse<'a> {
    /// The use whose key is `node`.
    pub fn at(node: NodeId, tree: Tree<'a>) -> Option<Self> {
        let (holder, span) = tree.consumer(node);
        let (key, operation, store) =
            keys::parts(holder, tree).or_else(|| call_parts(holder.as_call_expression()?, tree))?;
        (key.span() == span && operation != Operation::TypeMember).then_some(Self { key, operation, store })
    }

    pub fn span(&self) -> Span {
        self.key.span()
    }

    pub fn node(&self) -> NodeId {
        self.key.node_id()
    }

    pub fn stores(&self) -> bool {
        !self.operation.is_lookup()
    }
}

fn call_parts<'a>(
    call: &'a CallExpression<'a>,
    tree: Tree<'a>,
) -> Option<(&'a Expression<'a>, Operation, Option<&'a Expression<'a>>)> {
    let store = tree.named_member(&call.callee).map(|it| it.object);
    let operation = match (tree.last_name(&call.callee)?, call.arguments.len(), store) {
        ("get", 1, Some(_)) | ("inject" | "getContext", 1.., _) => Operation::Read,
        ("has", 1, Some(_)) | ("hasContext", 1, _) => Operation::Test,
        ("delete", 1, Some(_)) => Operation::Delete,
        ("set", 2, Some(_)) | ("provide" | "setContext", 2, _) => Operation::Write,
        _ => return None,
    };
    Some((argument(&call.arguments, 0)?, operation, store))
}
