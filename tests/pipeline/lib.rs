//! The passes of the derive as an ordinary library, since a macro crate can export only macros.

#[path = "../../lexer-derive/src/analysis/mod.rs"]
pub mod analysis;
#[path = "../../lexer-derive/src/automata/mod.rs"]
pub mod automata;
#[path = "../../lexer-derive/src/diagnostics.rs"]
pub mod diagnostics;
#[path = "../../lexer-derive/src/emit/mod.rs"]
pub mod emit;
#[path = "../../lexer-derive/src/index.rs"]
pub mod index;
#[path = "../../lexer-derive/src/inspect/mod.rs"]
pub mod inspect;
#[path = "../../lexer-derive/src/pattern/mod.rs"]
pub mod pattern;
#[path = "../../lexer-derive/src/pipeline.rs"]
pub mod pipeline;
#[path = "../../lexer-derive/src/plan/mod.rs"]
pub mod plan;
#[path = "../../lexer-derive/src/syntax/mod.rs"]
pub mod syntax;
