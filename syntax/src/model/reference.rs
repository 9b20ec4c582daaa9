//! What a use of a name does, and which declarations it can mean.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::{node::NodeId, symbol::SymbolFlags};

use super::Nodes;

/// A use of a variable. One in a type neither reads nor writes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Reference {
    pub node: NodeId,
    pub is_read: bool,
    pub is_write: bool,
}

impl Reference {
    pub fn is_value(self) -> bool {
        self.is_read || self.is_write
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Read,
    Write,
    Update,
    Type,
    /// The `a` of the type `a.B`.
    Namespace,
    /// A value that is named in a type.
    Typeof,
    /// Whichever of a value and a type there is, as in an export.
    Either,
}

impl Role {
    #[inline]
    pub fn of(nodes: &Nodes<'_>, node: NodeId) -> Self {
        match nodes.parent_kind(node).ty() {
            AstType::BinaryExpression | AstType::CallExpression | AstType::ComputedMemberExpression => Self::Read,
            AstType::StaticMemberExpression if !nodes.program.source_type.is_typescript() => Self::Read,
            _ => Self::of_any(nodes, node),
        }
    }

    fn of_any(nodes: &Nodes<'_>, mut node: NodeId) -> Self {
        if nodes.program.source_type.is_typescript()
            && let Some(role) = Self::in_types(nodes, node)
        {
            return role;
        }
        loop {
            let is_first = nodes.is_first_child(node);
            return match nodes.parent_kind(node) {
                AstKind::TSAsExpression(_)
                | AstKind::TSNonNullExpression(_)
                | AstKind::TSSatisfiesExpression(_)
                | AstKind::TSTypeAssertion(_) => {
                    node = nodes.parent_id(node);
                    continue;
                }
                AstKind::AssignmentExpression(it) if is_first && !it.operator.is_assign() => Self::Update,
                AstKind::UpdateExpression(_) => Self::Update,
                AstKind::AssignmentExpression(_)
                | AstKind::AssignmentTargetPropertyIdentifier(_)
                | AstKind::AssignmentTargetWithDefault(_)
                | AstKind::ForInStatement(_)
                | AstKind::ForOfStatement(_)
                    if is_first =>
                {
                    Self::Write
                }
                AstKind::AssignmentTargetPropertyProperty(_) if !is_first => Self::Write,
                AstKind::ArrayAssignmentTarget(_) | AstKind::AssignmentTargetRest(_) => Self::Write,
                _ => Self::Read,
            };
        }
    }

    fn in_types(nodes: &Nodes<'_>, name: NodeId) -> Option<Self> {
        let mut path = name;
        while let AstKind::TSQualifiedName(_) | AstKind::StaticMemberExpression(_) = nodes.parent_kind(path) {
            path = nodes.parent_id(path);
        }
        let is_whole = path == name;
        let is_erased =
            |key: &PropertyKey<'_>, is_marked| key.node_id() == path && (is_marked || nodes.is_ambient(path));
        Some(match nodes.parent_kind(path) {
            AstKind::TSTypeReference(_) | AstKind::TSInterfaceHeritage(_) | AstKind::TSClassImplements(_) => {
                if is_whole { Self::Type } else { Self::Namespace }
            }
            AstKind::TSTypeQuery(_) | AstKind::TSPropertySignature(_) | AstKind::TSMethodSignature(_) => Self::Typeof,
            AstKind::MethodDefinition(it) if is_erased(&it.key, it.r#type.is_abstract()) => Self::Typeof,
            AstKind::PropertyDefinition(it) if is_erased(&it.key, it.declare || it.r#type.is_abstract()) => {
                Self::Typeof
            }
            AstKind::Class(_) if nodes.is_ambient(path) => Self::Typeof,
            AstKind::ExportSpecifier(it) => {
                let list = nodes.parent_kind(it.node_id()).as_export_named_declaration();
                let is_type = it.export_kind.is_type() || list.is_some_and(|it| it.export_kind.is_type());
                if is_type { Self::Type } else { Self::Either }
            }
            AstKind::ExportDefaultDeclaration(_) | AstKind::TSExportAssignment(_) if is_whole => Self::Either,
            AstKind::TSImportEqualsDeclaration(it) if it.import_kind.is_type() => Self::Namespace,
            AstKind::TSImportEqualsDeclaration(_) => Self::Either,
            _ => return None,
        })
    }

    pub fn can_mean(self, declared: SymbolFlags) -> bool {
        match self {
            Self::Read | Self::Write | Self::Update => declared.is_value(),
            Self::Type => declared.can_be_referenced_by_type(),
            Self::Namespace => declared.can_be_referenced_as_namespace(),
            Self::Typeof => declared.can_be_referenced_by_value_as_type(),
            Self::Either => true,
        }
    }

    /// `declared` is `None` for a global.
    pub fn at(self, node: NodeId, declared: Option<SymbolFlags>) -> Reference {
        let is_read = match self {
            Self::Either => declared.is_none_or(SymbolFlags::is_value),
            _ => matches!(self, Self::Read | Self::Update),
        };
        Reference { node, is_read, is_write: matches!(self, Self::Write | Self::Update) }
    }
}
