//! The programs for logos 0.16, on its patch.

extern crate ours_16 as logos;

#[path = "../../../../lexer-core/logos/tests/api.rs"]
mod api;
#[path = "../../../../lexer-core/logos/tests/forms.rs"]
mod forms;
