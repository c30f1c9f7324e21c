//! The programs for logos 0.16, on logos itself. So what they expect is what it does.

extern crate theirs_16 as logos;

#[path = "../../../../lexer-core/logos/tests/api.rs"]
mod api;
#[path = "../../../../lexer-core/logos/tests/forms.rs"]
mod forms;
