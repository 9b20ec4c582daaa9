//! What a declared name is, and where it can be seen.

use std::ops::Range;

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::{node::NodeId, symbol::SymbolFlags};

use super::Nodes;

#[derive(Clone)]
pub(super) struct Scope {
    /// Declarations of one name with the same owner are one variable.
    pub owner: NodeId,
    /// The numbers of the nodes that see it.
    pub extent: Range<usize>,
}

pub(super) struct Declaration {
    pub name: NodeId,
    /// The declarator, parameter, function or the like.
    pub node: NodeId,
    pub flags: SymbolFlags,
    pub scope: Scope,
}

impl Declaration {
    /// `None` for a name that declares nothing.
    #[inline]
    pub fn of(nodes: &Nodes<'_>, name: NodeId) -> Option<Self> {
        if nodes.is(name, AstType::IdentifierReference) { None } else { Self::of_name(nodes, name) }
    }

    fn of_name(nodes: &Nodes<'_>, name: NodeId) -> Option<Self> {
        let node = nodes.ancestor_ids(name).find(|&it| !is_pattern(nodes.kind(it)))?;
        let parent = nodes.parent_id(node);
        let in_block = |flags| (flags, Scope::of_block(nodes, node));
        // The name of an expression is seen only inside it, where any other declaration hides it.
        let inside = |flags| (flags, Scope { owner: name, extent: nodes.extent(node) });
        let (flags, scope) = match nodes.kind(node) {
            AstKind::VariableDeclarator(_) => match nodes.kind(parent).as_variable_declaration()?.kind {
                VariableDeclarationKind::Var => (SymbolFlags::FunctionScopedVariable, Scope::of_function(nodes, node)),
                VariableDeclarationKind::Let => in_block(SymbolFlags::BlockScopedVariable),
                _ => in_block(SymbolFlags::BlockScopedVariable | SymbolFlags::ConstVariable),
            },
            AstKind::FormalParameter(_) | AstKind::FormalParameterRest(_) => {
                (SymbolFlags::FunctionScopedVariable, Scope::of_signature(nodes, nodes.parent_id(parent)))
            }
            AstKind::CatchParameter(_) => (SymbolFlags::FunctionScopedVariable, Scope::all_of(nodes, parent)),
            AstKind::Function(it) if it.is_expression() => inside(SymbolFlags::Function),
            AstKind::Function(_) => in_block(SymbolFlags::Function),
            AstKind::Class(it) if it.is_expression() => inside(SymbolFlags::Class),
            AstKind::Class(_) => in_block(SymbolFlags::Class),
            AstKind::TSTypeAliasDeclaration(_) => in_block(SymbolFlags::TypeAlias),
            AstKind::TSInterfaceDeclaration(_) => in_block(SymbolFlags::Interface),
            AstKind::TSEnumDeclaration(_) => in_block(SymbolFlags::RegularEnum),
            AstKind::TSEnumMember(_) => (SymbolFlags::EnumMember, Scope::all_of(nodes, parent)),
            AstKind::TSNamespaceDeclaration(it) if has_values(it) => in_block(SymbolFlags::ValueModule),
            AstKind::TSNamespaceDeclaration(_) => in_block(SymbolFlags::NamespaceModule),
            AstKind::TSMappedType(_) => (SymbolFlags::TypeParameter, Scope::all_of(nodes, node)),
            AstKind::TSTypeParameter(_) if matches!(nodes.kind(parent), AstKind::TSInferType(_)) => {
                (SymbolFlags::TypeParameter, Scope::of_inferred(nodes, node))
            }
            AstKind::TSTypeParameter(_) => {
                (SymbolFlags::TypeParameter, Scope::of_signature(nodes, nodes.parent_id(parent)))
            }
            AstKind::ImportSpecifier(it) if it.import_kind.is_type() => in_block(SymbolFlags::TypeImport),
            _ if nodes.kind(parent).as_import_declaration().is_some_and(|it| it.import_kind.is_type()) => {
                in_block(SymbolFlags::TypeImport)
            }
            _ => in_block(SymbolFlags::Import),
        };
        Some(Self { name, node, flags, scope })
    }

    /// Outside strict code, a plain function in a block can also be called after the block.
    pub fn sloppy_scope(&self, nodes: &Nodes<'_>) -> Option<Scope> {
        nodes
            .kind(self.flags.is_function().then_some(self.node)?)
            .as_function()
            .filter(|it| it.is_declaration() && !it.r#async && !it.generator)?;
        let wider = Scope::of_function(nodes, self.node);
        (wider.owner != self.scope.owner && !nodes.is_strict(self.node)).then_some(wider)
    }
}

fn is_pattern(kind: AstKind<'_>) -> bool {
    matches!(
        kind,
        AstKind::ArrayPattern(_)
            | AstKind::AssignmentPattern(_)
            | AstKind::BindingProperty(_)
            | AstKind::BindingRestElement(_)
            | AstKind::ObjectPattern(_)
    )
}

/// Whether a namespace exists at run time.
fn has_values(namespace: &TSNamespaceDeclaration<'_>) -> bool {
    let block = match &namespace.body {
        TSNamespaceDeclarationBody::TSNamespaceDeclaration(inner) => return has_values(inner),
        TSNamespaceDeclarationBody::TSModuleBlock(block) => block,
    };
    block.body.iter().any(|statement| {
        let exported = if let Statement::ExportDeclaration(it) = statement { Some(&it.declaration) } else { None };
        match exported.or(statement.as_declaration()) {
            Some(oxc_ast::ast::Declaration::TSNamespaceDeclaration(inner)) => has_values(inner),
            Some(declaration) => !declaration.is_type(),
            None => !matches!(statement, Statement::ExportNamedDeclaration(it) if it.specifiers.is_empty() || it.export_kind.is_type()),
        }
    })
}

impl Scope {
    fn all_of(nodes: &Nodes<'_>, owner: NodeId) -> Self {
        Self { owner, extent: nodes.extent(owner) }
    }

    fn after_first_child(nodes: &Nodes<'_>, owner: NodeId) -> Self {
        Self { owner, extent: nodes.extent(NodeId::from_usize(owner.index() + 1)).end..nodes.extent(owner).end }
    }

    /// Where the parameters and type parameters of `owner` are seen.
    fn of_signature(nodes: &Nodes<'_>, owner: NodeId) -> Self {
        match nodes.kind(owner) {
            AstKind::TSMethodSignature(_) => Self::after_first_child(nodes, owner),
            _ => Self { owner, extent: owner.index() + 1..nodes.extent(owner).end },
        }
    }

    /// The scope of a `var` inside `owner`, if that has one.
    fn for_var(nodes: &Nodes<'_>, owner: NodeId) -> Option<Self> {
        match nodes.kind(owner) {
            // A default value does not see the body's variables, but one that repeats a parameter is that parameter.
            AstKind::FunctionBody(_) => Some(Self { owner: nodes.parent_id(owner), extent: nodes.extent(owner) }),
            AstKind::Program(_) | AstKind::StaticBlock(_) | AstKind::TSModuleBlock(_) => {
                Some(Self::all_of(nodes, owner))
            }
            _ => None,
        }
    }

    fn of_function(nodes: &Nodes<'_>, node: NodeId) -> Self {
        let found = nodes.ancestor_ids(node).find_map(|it| Self::for_var(nodes, it));
        found.unwrap_or_else(|| Self::all_of(nodes, NodeId::ROOT))
    }

    fn of_block(nodes: &Nodes<'_>, node: NodeId) -> Self {
        let found = nodes.ancestor_ids(node).find_map(|it| match nodes.kind(it) {
            AstKind::BlockStatement(_)
            | AstKind::ForInStatement(_)
            | AstKind::ForOfStatement(_)
            | AstKind::ForStatement(_)
            | AstKind::TSNamespaceDeclaration(_) => Some(Self::all_of(nodes, it)),
            AstKind::SwitchStatement(_) => Some(Self::after_first_child(nodes, it)),
            _ => Self::for_var(nodes, it),
        });
        found.unwrap_or_else(|| Self::all_of(nodes, NodeId::ROOT))
    }

    /// `T` is seen from `extends` to the colon of `A extends B<infer T> ? T : never`.
    fn of_inferred(nodes: &Nodes<'_>, node: NodeId) -> Self {
        let found = nodes.ancestor_ids(node).find_map(|owner| {
            let conditional = nodes.kind(owner).as_ts_conditional_type()?;
            let extent = conditional.extends_type.node_id().index()..conditional.false_type.node_id().index();
            extent.contains(&node.index()).then_some(Self { owner, extent })
        });
        found.unwrap_or_else(|| Self::all_of(nodes, node))
    }
}
