//! From a match to a token: fields, callbacks' results, captures and trailing context.

mod context;
mod field;
mod lexeme;
mod outcome;
mod policy;
mod probe;

pub use field::convert;
pub use lexeme::Lexeme;
pub use outcome::{NoValue, Outcome, call, hook_verdict, resolve, verdict};
pub use policy::{Convert, Discard, ErrorType, OtherErrorType};
pub use probe::{Compare, Fallback, Infer, InferNested, Probe};
