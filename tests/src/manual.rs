//! The manual's pages, so that rustdoc runs their Rust blocks.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(#[doc = include_str!(concat!("../../", $path))] mod $name {})*

        #[test]
        fn every_page_is_listed() {
            for page in std::fs::read_dir("../lexer-core/docs").unwrap() {
                let path = format!("lexer-core/docs/{}", page.unwrap().file_name().display());
                assert!(!path.ends_with(".md") || [$($path),*].contains(&path.as_str()), "{path}");
            }
        }
    };
}

pages! {
    readme: "README.md",
    package: "lexer-core/README.md",
    architecture: "lexer-core/docs/architecture.md",
    attributes: "lexer-derive/src/attributes.md",
    bulk: "lexer-core/docs/bulk.md",
    guide: "lexer-core/docs/guide.md",
    layout: "lexer-core/docs/layout.md",
    matching: "lexer-core/docs/matching.md",
    migrating: "lexer-core/docs/migrating.md",
    performance: "lexer-core/docs/performance.md",
    recipes: "lexer-core/docs/recipes.md",
    scanner: "lexer-core/docs/scanner.md",
    streams: "lexer-core/docs/streams.md",
    text: "lexer-core/docs/text.md",
    testing: "lexer-core/docs/testing.md",
}
