//! Lexers for seven real languages. None has a callback, a hook or extras.

mod c;
mod javascript;
mod json;
mod lua;
mod python;
mod rust;
mod sql;

pub use c::C;
pub use javascript::{JavaScript, JavaScriptMode};
pub use json::Json;
pub use lua::Lua;
pub use python::Python;
pub use rust::Rust;
pub use sql::Sql;
