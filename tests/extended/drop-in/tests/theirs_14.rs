//! The programs for logos 0.14, on logos itself. So what they expect is what it does.

extern crate theirs_14 as logos;

mod before_16;
#[path = "../../../../lexer-core/logos/tests/forms.rs"]
mod forms;
