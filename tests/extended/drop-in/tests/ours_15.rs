//! The programs for logos 0.15, on its patch.

extern crate ours_15 as logos;

mod before_16;
#[path = "../../../../lexer-core/logos/tests/forms.rs"]
mod forms;
