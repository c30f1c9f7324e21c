//! Lexers for eight real languages. None has a hook, extras, or a callback that is more than a constant.

mod c;
mod javascript;
mod json;
mod lua;
mod python;
mod rust;
mod sql;
mod toml;

pub use c::C;
pub use javascript::{JavaScript, JavaScriptMode};
pub use json::Json;
pub use lua::Lua;
pub use python::Python;
pub use rust::Rust;
pub use sql::Sql;
pub use toml::Toml;
