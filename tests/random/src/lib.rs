//! Random grammars, compiled by the real macro on every backend.

mod backend;
mod bulk;
mod driver;
mod groups;
mod user_code;

pub use backend::Backend;
pub use bulk::{Bulk, compare};
pub use groups::WithGroups;
use lexer_oracle::{Oracle, Spec};

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

pub struct Grammar {
    pub seed: u64,
    rules: &'static [usize],
    pub backends: [Backend; 3],
    /// On the `goto` backend.
    pub bulk: Bulk,
    /// Compares `Tokens::parallel` with `Tokens::new`. Takes the seed too.
    pub parallel: fn(&[u8], u64),
    /// On one of the backends.
    pub drive: driver::Drive,
}

/// A grammar with callbacks, and perhaps a hook. Its scanner in memory is the reference.
pub struct WithCode {
    pub seed: u64,
    rules: &'static [usize],
    pub backend: Backend,
    pub bulk: Bulk,
}

impl WithCode {
    pub fn spec(&self) -> Spec {
        lexer_oracle::draft(self.seed).select(self.rules)
    }
}

impl Grammar {
    pub fn spec(&self) -> Spec {
        lexer_oracle::draft(self.seed).select(self.rules)
    }

    /// Checks each backend against the oracle, on `input` whole and fed in chunks of `chunk` bytes.
    pub fn check(&self, oracle: &Oracle, input: &[u8], chunk: usize) {
        let expected = oracle.scan(input);
        for backend in &self.backends {
            let context = || {
                format!(
                    "seed {}, input \"{}\"\n{}",
                    self.seed,
                    input.escape_ascii(),
                    self.spec().source(backend.name)
                )
            };
            assert_eq!((backend.scan)(input).0, expected, "{}", context());
            assert_eq!(
                (backend.stream)(&mut input.chunks(chunk), None),
                expected,
                "in chunks of {chunk}, {}",
                context()
            );
        }
        (self.bulk.check)(input, &expected, self.seed);
    }
}
