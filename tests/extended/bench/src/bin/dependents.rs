//! The unchanged lexers of six published crates, on logos and on lexer-logos.
//!
//! Each crate is copied twice into a project under the target folder, and gets one more function,
//! which scans a file. `dependents/race.rs` is that project's program.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexer_corpus::{files, package, read};
use quote::ToTokens;

use lexer_bench::measure::{median, row, seconds, table};

struct Dependent {
    name: &'static str,
    version: &'static str,
    /// The file with its token enum.
    lexer: &'static str,
    /// An iterator over the spans in `text`.
    spans: &'static str,
    inputs: fn() -> Vec<PathBuf>,
}

const DEPENDENTS: [Dependent; 6] = [
    Dependent {
        name: "ludtwig-parser",
        version: "0.11.0",
        lexer: "src/syntax/untyped.rs",
        spans: "lexer::lex(text).into_iter().map(|token| (token.range.start().into(), usize::from(token.range.end()) + token.kind as usize))",
        inputs: || {
            debian_files(&["php-symfony-twig-bridge", "php-symfony-web-profiler-bundle"], "twig")
        },
    },
    Dependent {
        name: "protox-parse",
        version: "0.10.0",
        lexer: "src/lex/mod.rs",
        spans: "<lex::Token as logos::Logos>::lexer(text).spanned().map(|(item, span)| { std::hint::black_box(&item); (span.start, span.end) })",
        inputs: || debian_files(&["libprotobuf-dev", "grpc-proto"], "proto"),
    },
    Dependent {
        name: "nickel-lang-parser",
        version: "0.4.0",
        lexer: "src/lexer.rs",
        spans: "lexer::Lexer::new(text).map_while(|item| item.ok()).map(|item| { std::hint::black_box(&item); (item.0, item.2) })",
        inputs: || files(&package("nickel-lang-core", "0.19.0"), "ncl"),
    },
    Dependent {
        name: "starlark_syntax",
        version: "0.14.2",
        lexer: "src/lexer.rs",
        // Its lexer wants the file's map of lines, which is made only once.
        spans: "thread_local!(static MAPS: std::cell::RefCell<std::collections::BTreeMap<*const u8, codemap::CodeMap>> = Default::default());\
                let new_map = || codemap::CodeMap::new(String::new(), text.to_owned());\
                let map = MAPS.with_borrow_mut(|maps| maps.entry(text.as_ptr()).or_insert_with(new_map).clone());\
                lexer::Lexer::new(text, &dialect::Dialect::AllOptionsInternal, map).map_while(|item| item.ok())\
                .map(|item| { std::hint::black_box(&item); (item.0, item.2) })",
        inputs: || files(&package("starlark_syntax", "0.14.2"), "star"),
    },
    Dependent {
        name: "cynic-parser",
        version: "0.11.2",
        lexer: "src/lexer/tokens.rs",
        spans: "lexer::Lexer::new(text).map_while(|item| item.ok()).map(|item| { std::hint::black_box(&item); (item.0, item.2) })",
        inputs: || {
            let packages = [("cynic-parser", "0.11.2"), ("apollo-parser", "0.8.4")];
            let all = packages
                .into_iter()
                .flat_map(|(name, version)| files(&package(name, version), "graphql"));
            // It panics on other characters in a block string.
            let is_plain = |c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFF}');
            let is_valid = |path: &PathBuf| {
                !path.iter().any(|part| part == "err") && read(path).chars().all(is_plain)
            };
            all.chain(files(&package("graphql-parser", "0.4.1"), "graphql"))
                .filter(is_valid)
                .collect()
        },
    },
    Dependent {
        name: "c_lexer_logos",
        version: "0.1.1",
        lexer: "src/token.rs",
        spans: "token::Token::lexer(text).spanned().map(|(item, span)| { std::hint::black_box(&item); (span.start, span.end) })",
        inputs: || files(&package("c_lexer_logos", "0.1.1"), "i"),
    },
];
const SIDES: [&str; 2] = ["ours", "logos"];

fn debian_files(packages: &[&str], extension: &str) -> Vec<PathBuf> {
    let output = Command::new("dpkg").arg("--listfiles").args(packages).output().unwrap();
    assert!(output.status.success(), "install the Debian packages {packages:?}");
    let paths = str::from_utf8(&output.stdout).unwrap().lines().map(PathBuf::from);
    paths
        .filter(|path| path.is_file() && path.extension().is_some_and(|own| own == extension))
        .collect()
}

/// Leaves a file alone if it is up to date, so that Cargo does not build it again.
fn write(path: &Path, text: &str) {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}

impl Dependent {
    fn copy(&self, side: &str, project: &Path) {
        let (from, to) =
            (package(self.name, self.version), project.join(format!("{}-{side}", self.name)));
        let (mut manifest, mut root) =
            (read(from.join("Cargo.toml")), read(from.join("src/lib.rs")));
        if self.name == "nickel-lang-parser" {
            (manifest, root) = nickel_without_its_parser(&from);
        }
        if self.name == "cynic-parser" {
            root = "mod lexer; mod span; use span::Span;\
                    mod parser { pub enum AdditionalErrors { Lexical(crate::lexer::LexicalError) } }"
                .to_owned();
        }
        for path in files(&from.join("src"), "rs")
            .into_iter()
            .chain(files(&from, "md"))
            .filter(|path| *path != from.join("src/lib.rs"))
        {
            write(&to.join(path.strip_prefix(&from).unwrap()), &read(path));
        }
        let ours = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../lexer-core/logos");
        let section = |section: &str| match section {
            _ if ["[bench]", "[test]", "dev-dependencies"]
                .iter()
                .any(|unused| section.starts_with(unused)) =>
            {
                String::new()
            }
            _ if section.starts_with("dependencies.logos") && side == "ours" => {
                format!("\n[dependencies.logos]\npackage = \"lexer-logos\"\npath = {ours:?}")
            }
            _ if section.starts_with("lib]") => "\n[lib]".to_owned(),
            _ if section.starts_with("package]") => {
                format!("\n[{section}").replacen(self.name, &format!("{}-{side}", self.name), 1)
            }
            _ => format!("\n[{section}"),
        };
        write(
            &to.join("Cargo.toml"),
            &manifest.split("\n[").skip(1).map(section).collect::<String>(),
        );
        let digest = "|digest: u64, (start, end): (usize, usize)| digest.rotate_left(5).wrapping_add((start + 4 * end) as u64)";
        write(
            &to.join("src/lib.rs"),
            &format!(
                "{root}\n#[doc(hidden)] pub fn scan(text: &str) -> u64 {{ {}.fold(0, {digest}) }}",
                self.spans
            ),
        );
    }
}

/// A manifest and a root with only the lexer and the items that it imports. The parser takes many minutes to build.
fn nickel_without_its_parser(folder: &Path) -> (String, String) {
    let items = |file: &str, names: &[&str]| {
        let all = syn::parse_file(&read(folder.join("src").join(file))).unwrap().items.into_iter();
        let wanted = all.filter(|item| match item {
            syn::Item::Enum(item) => names.iter().any(|name| item.ident == name),
            syn::Item::Fn(item) => names.iter().any(|name| item.sig.ident == name),
            syn::Item::Struct(item) => names.iter().any(|name| item.ident == name),
            syn::Item::Type(item) => names.iter().any(|name| item.ident == name),
            syn::Item::Use(item) => item.to_token_stream().to_string().starts_with("use malachite"),
            _ => false,
        });
        wanted.map(|item| item.into_token_stream().to_string()).collect::<String>()
    };
    let root = format!(
        "pub mod lexer; pub mod ast {{ {} }} pub mod error {{ use std::ops::Range; {} }} pub mod utils {{ use crate::ast::Number; {} }}",
        items("ast/mod.rs", &["Number"]),
        items("error.rs", &["LexicalError"]),
        items("utils.rs", &["ParseNumberError", "parse_number_sci", "parse_number_base"]),
    );
    let manifest = "\n[package]\nname = \"nickel-lang-parser\"\nedition = \"2024\"\n[dependencies.logos]\nversion = \"0.16\"\n\
                    [dependencies.malachite]\nversion = \"0.9\"\ndefault-features = false\nfeatures = [\"naturals_and_integers\", \"rationals\"]";
    (manifest.to_owned(), root)
}

fn main() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/projects/dependents");
    let (mut manifest, mut list) = (
        "[package]\nname = \"race\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n".to_owned(),
        String::new(),
    );
    for dependent in &DEPENDENTS {
        for side in SIDES {
            dependent.copy(side, &project);
            manifest += &format!("{0}-{side}.path = \"{0}-{side}\"\n", dependent.name);
        }
        let (name, inputs) = (dependent.name, (dependent.inputs)());
        list += &format!(
            "({name:?}, [{0}_ours::scan, {0}_logos::scan], &{inputs:?}),\n",
            name.replace('-', "_")
        );
    }
    write(&project.join("Cargo.toml"), &manifest);
    write(&project.join("src/measure.rs"), include_str!("../measure.rs"));
    write(
        &project.join("src/main.rs"),
        &format!("{}const RACES: &[Race] = &[\n{list}];", include_str!("../../dependents/race.rs")),
    );
    let cargo = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).arg("--quiet").current_dir(&project).env_remove("CARGO_TARGET_DIR");
        assert!(command.env("RUSTFLAGS", "--cap-lints allow").status().unwrap().success());
    };
    cargo(&["run", "--release"]);
    if std::env::args().any(|argument| argument == "speed") {
        return;
    }

    table(
        "Seconds for `cargo check` after an edit to the lexer's file:",
        &["Crate", "Ours", "logos"],
    );
    for dependent in &DEPENDENTS {
        let times = SIDES.map(|side| {
            let name = format!("{}-{side}", dependent.name);
            let path = project.join(&name).join(dependent.lexer);
            let (original, modified) =
                (read(&path), fs::metadata(&path).unwrap().modified().unwrap());
            let check = |round| {
                write(&path, &format!("{original}\n// Edit {round}."));
                seconds(|| cargo(&["check", "--package", &name]))
            };
            let time = median((0..4).map(check).skip(1).collect());
            write(&path, &original);
            fs::File::options().write(true).open(&path).unwrap().set_modified(modified).unwrap();
            format!("{time:.2}")
        });
        row([dependent.name.to_owned()].into_iter().chain(times));
    }
}
