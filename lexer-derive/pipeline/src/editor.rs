//! Whether the macro runs in rust-analyzer, for which some of the generated code differs.

use std::sync::LazyLock;

pub static IS_IN_EDITOR: LazyLock<bool> = LazyLock::new(|| {
    let program = std::env::current_exe().unwrap_or_default();
    program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
});
