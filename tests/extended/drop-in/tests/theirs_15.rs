//! The programs for logos 0.15, on logos itself. So what they expect is what it does.

extern crate theirs_15 as logos;

mod before_16;
#[path = "../../../../lexer-core/logos/tests/forms.rs"]
mod forms;
