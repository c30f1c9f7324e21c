//! From a match to a token: fields, and callbacks' results.

mod binary_float;
mod conversion;
mod field;
mod float;
mod number;
mod outcome;
mod policy;
mod probe;

pub use conversion::{
    AsWritten, Conversion, Field, No, OtherField, Owner, Unseparated, Yes, radix_applies,
    radix_fits, separator_applies, unescape_applies,
};
pub use field::convert;
pub use number::Notation;
pub use outcome::{Outcome, call, hook_verdict, resolve, verdict};
pub use policy::{Convert, Discard, ErrorType, OtherErrorType};
pub use probe::{
    Compare, Duplicate, Fallback, Infer, InferNested, Probe, Returned, ReturnedInside,
};
