//! The manual's pages, so that rustdoc runs their Rust blocks.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(#[doc = include_str!(concat!("../../", $path))] mod $name {})*

        #[test]
        fn every_page_is_listed() {
            for page in std::fs::read_dir("../docs").unwrap() {
                let path = format!("docs/{}", page.unwrap().file_name().display());
                assert!(!path.ends_with(".md") || [$($path),*].contains(&path.as_str()), "{path}");
            }
        }
    };
}

pages! {
    readme: "README.md",
    architecture: "docs/architecture.md",
    attributes: "lexer-derive/src/attributes.md",
    bulk: "docs/bulk.md",
    guide: "docs/guide.md",
    layout: "docs/layout.md",
    matching: "docs/matching.md",
    migrating: "docs/migrating.md",
    performance: "docs/performance.md",
    recipes: "docs/recipes.md",
    scanner: "docs/scanner.md",
    streams: "docs/streams.md",
    testing: "docs/testing.md",
}
