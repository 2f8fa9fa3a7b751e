//! The inputs, the jobs and the measuring of `benches/scale.rs`.

pub mod inputs;
pub mod jobs;
pub mod operand;
pub mod subject;
pub mod usage;
