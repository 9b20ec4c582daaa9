//! An [`AstKind`] in eight bytes. The list of nodes is most of a model, and its size decides how fast that is built.

use std::{marker::PhantomData, mem::transmute, ptr};

use oxc_ast::AstKind;

/// The node's address, and its type in the lowest byte. No process has addresses of more than 56 bits.
#[derive(Clone, Copy)]
pub(super) struct PackedKind<'a>(u64, PhantomData<AstKind<'a>>);

/// The layout of a `repr(C, u8)` enum whose variants each hold one reference, which `AstKind` is.
#[repr(C)]
struct Parts(u8, *const ());

impl<'a> PackedKind<'a> {
    #[inline(always)]
    pub fn new(kind: AstKind<'a>) -> Self {
        // SAFETY: see `Parts`.
        let Parts(tag, node) = unsafe { transmute::<AstKind<'a>, Parts>(kind) };
        debug_assert!(tag == kind.ty() as u8 && node.addr() as u64 >> 56 == 0);
        Self((node.expose_provenance() as u64) << 8 | u64::from(tag), PhantomData)
    }

    #[inline(always)]
    pub fn get(self) -> AstKind<'a> {
        let parts = Parts(self.0 as u8, ptr::with_exposed_provenance((self.0 >> 8) as usize));
        // SAFETY: these are the parts that `new` took from a kind with this lifetime.
        unsafe { transmute::<Parts, AstKind<'a>>(parts) }
    }
}
