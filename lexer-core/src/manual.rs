//! The manual. Begin with the [`guide`], and find every option on the page of the
//! [derive macro](derive@crate::Lexer).

/// Makes a module of each page. Of two definitions of a link, the first counts, so those here take
/// the place of a page's own, which name files.
macro_rules! pages {
    ($($name:ident: $summary:literal,)*) => {$(
        #[doc = $summary]
        ///
        /// [attributes-page]: derive@crate::Lexer
        /// [bulk-page]: crate::manual::bulk
        /// [bulk-page-document]: crate::manual::bulk#document
        /// [guide-page-indentation]: crate::manual::guide#indentation
        /// [layout-page]: crate::manual::layout
        /// [matching-page-time-and-stack]: crate::manual::matching#time-and-stack
        /// [performance-page]: crate::manual::performance
        /// [recipes-page]: crate::manual::recipes
        /// [scanner-page-the-fastest-way-to-feed-a-parser]: crate::manual::scanner#the-fastest-way-to-feed-a-parser
        /// [streams-page]: crate::manual::streams
        /// [text-page]: crate::manual::text
        ///
        #[doc = include_str!(concat!("../docs/", stringify!($name), ".md"))]
        pub mod $name {}
    )*};
}

pages! {
    guide: "A small language, from the first enum to a parser and its tests.",
    matching: "Which rule wins, errors, backends and limits.",
    layout: "Line breaks and indentation.",
    scanner: "The methods of a scanner, highlighters, lines and columns.",
    recipes: "Strings, heredocs, comments, f-strings, sub-lexers and parsers.",
    bulk: "Many tokens at once, on all cores, and for editors.",
    text: "Splitting text, and reading logs and tables.",
    streams: "Readers, the push form and encodings.",
    migrating: "The drop-in for logos, and coming from logos or flex.",
    performance: "Speed, build time and size, and how they are measured.",
    architecture: "The packages, the passes of the macro, and the runtime.",
    testing: "Each check, and what it covers.",
}
