//! Direct tests of inference. `cases/README.md` describes the cases.

mod agrees_with_node;
mod cases;
mod generate;
mod support;
