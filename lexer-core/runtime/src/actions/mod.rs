//! From a match to a token: fields, and callbacks' results.

mod field;
mod outcome;
mod policy;
mod probe;

pub use field::convert;
pub use outcome::{NoValue, Outcome, call, hook_verdict, resolve, verdict};
pub use policy::{Convert, Discard, ErrorType, OtherErrorType};
pub use probe::{
    Compare, Duplicate, Fallback, Infer, InferNested, Probe, Returned, ReturnedInside,
};
