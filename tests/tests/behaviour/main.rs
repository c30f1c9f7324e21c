//! The behaviour suite, once per backend.

#![allow(clippy::duplicate_mod, reason = "each copy has another backend")]

#[rustfmt::skip]
macro_rules! on_backend {
    ($backend:ident, $dollar:tt) => {
        /// Derives `Lexer` for an enum, on the backend under test.
        macro_rules! lexer {
            ($dollar($dollar item:tt)*) => {
                #[derive(lexer_core::Lexer, Clone, Debug, PartialEq)]
                #[lexer(backend = $backend)]
                $dollar($dollar item)*
            };
        }
    };
}

#[path = "."]
mod goto {
    on_backend!(goto, $);
    mod suite;
}

#[cfg(not(feature = "goto-only"))]
#[path = "."]
mod table {
    on_backend!(table, $);
    mod suite;
}

#[cfg(not(feature = "goto-only"))]
#[path = "."]
mod nfa {
    on_backend!(nfa, $);
    mod suite;
}
