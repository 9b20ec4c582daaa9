//! The parameter types that a JavaScript file has only in the declaration file beside it.

use oxc_ast::AstKind;
use oxc_syntax::node::NodeId;

use crate::{
    eval::Evaluator,
    model::*,
    source::{NamedMember, key_name},
};

impl Evaluator<'_> {
    /// The declared type of a parameter, if it allows symbols or a list of them. Nothing holds the code to the
    /// declaration, so that is all it is used for.
    pub fn declared_beside(&self, function: NodeId, index: usize) -> Option<Value> {
        let (callee, kind) = self.declaration_of(function)?;
        // With overloads, the other arguments say which type this one has.
        let [signature] = &self.signatures(&callee, kind)[..] else { return None };
        let declared = self.force(self.parameter_types(&signature.erased())?.items.get(index)?);
        let items = self.element(&declared.filter(Value::is_array));
        (declared.possible_symbol().is_some() || items.possible_symbol().is_some()).then_some(declared)
    }

    fn declaration_of(&self, function: NodeId) -> Option<(Value, Invocation)> {
        let tree = self.tree;
        let of_instance = |class: &Value, name: &str| {
            let instance = self.instance(class, |parameters, env| env.with_call_types(parameters, &[]));
            self.member(&instance, &name.into())
        };
        let callee = match tree.parent(function) {
            AstKind::MethodDefinition(it) => {
                let class = self.declared_export(tree.nodes.parent_id(tree.nodes.parent_id(it.node_id())))?;
                match key_name(&it.key)? {
                    _ if it.kind.is_constructor() => return Some((class, Invocation::New)),
                    name if it.r#static => self.member(&class, &name.into()),
                    name => of_instance(&class, name),
                }
            }
            // Shape.prototype.area = function () { … }
            AstKind::AssignmentExpression(it) => {
                let method = NamedMember::of(tree.kind(it.left.node_id()))?;
                let class = tree.named_member(method.object).filter(|it| it.name == "prototype")?.object;
                of_instance(&self.declared_export(tree.definition(class).node_id())?, method.name)
            }
            _ => self.declared_export(function)?,
        };
        let is_class = callee.as_object().is_some_and(|it| matches!(it.body, Body::Class(..)));
        Some((callee, if is_class { Invocation::New } else { Invocation::Call }))
    }

    /// The specifier of the declaration file that would be beside the script at a relative one.
    pub fn declaration_file_of(script: &str) -> Option<Name> {
        let (stem, extension) = script.rsplit_once('.').filter(|_| script.starts_with('.'))?;
        let extension = match extension {
            "js" | "jsx" => "ts",
            "mjs" => "mts",
            "cjs" => "cts",
            _ => return None,
        };
        Some(format!("{stem}.d.{extension}").into())
    }

    /// What the declaration file exports under the name of a function or class that the file makes as it loads.
    fn declared_export(&self, node: NodeId) -> Option<Value> {
        let tree = self.tree;
        let name = match (tree.kind(node), tree.parent(node)) {
            _ if !tree.runs_on_load(node) => return None,
            (_, AstKind::ExportDefaultDeclaration(_)) => "default",
            (AstKind::Class(it), _) if let Some(id) = &it.id => id.name.as_str(),
            _ => tree.scoping.symbol_name(tree.function_name(node)?),
        };
        let beside = format!("./{}", self.own_path().file_name()?.to_str()?);
        let module = self.module_value(&Self::declaration_file_of(&beside)?, Loader::Import, &Env::default());
        Some(self.member(&module, &name.into()))
    }
}
