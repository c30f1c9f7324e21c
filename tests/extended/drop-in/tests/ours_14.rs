//! The programs for logos 0.14, on its patch.

extern crate ours_14 as logos;

mod before_16;
#[path = "../../../../lexer-core/logos/tests/forms.rs"]
mod forms;
