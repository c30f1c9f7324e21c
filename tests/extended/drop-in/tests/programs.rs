//! The tests of lexer-logos's API, on logos itself. So what they expect is what logos does.

extern crate theirs as logos;

#[path = "../../../../lexer-core/logos/tests/api.rs"]
mod api;
