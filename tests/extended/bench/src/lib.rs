//! What the benchmarks share. Each is a program of its own, and builds only its own grammars.

pub mod cases;
pub mod measure;

/// Declares the modules of our enums that the build script has written.
#[macro_export]
macro_rules! grammars {
    ($($name:ident),*) => {$(
        #[allow(dead_code, reason = "not every copy of every grammar is measured")]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
