//! What a module imports and exports.

pub mod commonjs;
pub mod es;
pub mod outline;
