//! Leaves oxc's parser or visitor, neither of which has a way to stop early.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::{ParseFailure, limits::Limit};

/// Returns from the enclosing [`catch_refusal`]. Unlike `panic!`, it does not run the panic hook.
pub(crate) fn refuse(limit: Limit, offset: u32) -> ! {
    resume_unwind(Box::new(limit.at(offset)))
}

pub(crate) fn catch_refusal<T>(work: impl FnOnce() -> T) -> Result<T, ParseFailure> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<ParseFailure>() {
        Ok(refusal) => *refusal,
        Err(panic) => resume_unwind(panic),
    })
}
