//! Build times, build memory and binary sizes, of a crate with one lexer.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexer_grammars::Grammar;

use lexer_bench::measure::{median, row, seconds, table};

/// A fold uses batches, and so compiles the most code.
const FOLD: &str = "tokens.flatten().map(|token| token as usize).sum::<usize>()";
const LOOP: &str = "let mut sum = 0; for token in tokens.flatten() { sum += token as usize } sum";

/// A user's crate, under our target folder.
struct Project {
    folder: PathBuf,
    is_logos: bool,
}

impl Project {
    fn new(name: &str, dependency: &str) -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/projects").join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependency}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        Self { folder, is_logos: name.starts_with("logos") }
    }

    /// `sum` takes the tokens of the iterator `tokens`.
    fn write(&self, grammar: &Grammar, options: &str, sum: &str) {
        let (item, lex) = match self.is_logos {
            true => (grammar.for_logos(), "logos::Logos>::lexer"),
            false => (grammar.for_lexer_core(options), "lexer_core::Lexer>::lex"),
        };
        self.write_main(
            &item,
            &format!("{{ let tokens = <{} as {lex}(&text); {sum} }}", grammar.name),
        );
    }

    fn write_main(&self, item: &str, result: &str) {
        let main = format!(
            "fn main() {{ let text = std::io::read_to_string(std::io::stdin()).unwrap(); println!(\"{{}}\", {result}); }}"
        );
        fs::write(self.folder.join("src/main.rs"), format!("{item}\n{main}")).unwrap();
    }

    /// Returns the seconds that it takes.
    fn cargo(&self, arguments: &str) -> f64 {
        seconds(|| drop(self.output(Command::new(env!("CARGO")).args(arguments.split(' ')))))
    }

    fn output(&self, command: &mut Command) -> String {
        let output =
            command.current_dir(&self.folder).env_remove("CARGO_TARGET_DIR").output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    }

    /// Cargo builds incrementally what it finds by a path, which takes longer the first time. It never
    /// does so for a package from a registry or from git, as logos is here.
    fn build_from_nothing(&self, is_incremental: bool) -> f64 {
        self.cargo("fetch");
        self.cargo("clean");
        self.cargo(&format!("build --config build.incremental={is_incremental}"))
    }

    fn edit(&self) {
        let path = self.folder.join("src/main.rs");
        fs::write(&path, fs::read_to_string(&path).unwrap() + "\n// An edit.").unwrap();
    }

    /// The bytes of code and data in the release binary, as binutils' `size` counts them.
    fn size(&self) -> usize {
        self.cargo("build --release");
        let report = self.output(Command::new("size").arg("target/release/user"));
        report
            .lines()
            .nth(1)
            .unwrap()
            .split_whitespace()
            .take(2)
            .map(|cell| cell.parse::<usize>().unwrap())
            .sum()
    }

    /// The seconds and the peak megabytes of a check, as GNU `time` reports them.
    fn check(&self) -> [f64; 2] {
        self.edit();
        let report = self.output(Command::new("time").args([
            "-f",
            "%e %M",
            env!("CARGO"),
            "check",
            "--quiet",
        ]));
        let cells: Vec<f64> =
            report.lines().last().unwrap().split(' ').map(|cell| cell.parse().unwrap()).collect();
        [cells[0], cells[1] / 1024.0]
    }
}

fn projects() -> [Project; 2] {
    let ours = format!(
        "lexer-core = {{ path = {:?} }}",
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../../lexer-core")
    );
    [Project::new("ours", &ours), Project::new("logos", "logos = \"=0.16.2\"")]
}

fn main() {
    let has = |word: &str| std::env::args().any(|argument| argument == word);
    if has("sizes") {
        sizes();
    } else if has("large") {
        large_grammars();
    } else {
        times();
    }
}

/// Each mode has names, numbers, five keywords and a way to the next.
fn with_modes(count: usize) -> String {
    let names = Vec::from_iter((0..count).map(|mode| format!("M{mode}"))).join(", ");
    let mut rules = String::new();
    for mode in 0..count {
        for word in 5 * mode..5 * mode + 5 {
            rules += &format!("#[token(\"k{:x}\", mode = M{mode})] K{word},\n", word * 7919);
        }
        rules +=
            &format!("#[token(\"<\", mode = M{mode}, push = M{})] P{mode},\n", (mode + 1) % count);
    }
    format!(
        r#"#[lexer(modes({names}), skip(r"\s+", mode(*)))] enum Token {{ {rules}
        #[token(">", mode(*), pop)] Pop, #[regex("[a-z_][a-z0-9_]*", mode(*))] Name, #[regex("[0-9]+", mode(*))] Number }}"#
    )
}

fn with_closers(count: usize) -> String {
    let rule = |index| format!("#[token(\"<t{index}>\", until = \"</t{index}>\")] T{index},\n");
    let rules = String::from_iter((0..count).map(rule));
    format!(r#"#[lexer(skip = r"\s+")] enum Token {{ {rules} #[regex("[a-z]+")] Name }}"#)
}

/// A word of each of many scripts, and runs of several categories.
fn with_classes() -> String {
    const SCRIPTS: &str = "Latin Greek Cyrillic Armenian Hebrew Arabic Syriac Thaana Devanagari Bengali Gurmukhi \
        Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala Thai Lao Tibetan Myanmar Georgian Hangul Ethiopic \
        Cherokee Khmer Mongolian Hiragana Katakana Han";
    let mut rules = String::new();
    for name in SCRIPTS.split(' ') {
        rules += &format!(r#"#[regex(r"\p{{{name}}}[\p{{{name}}}\p{{Mn}}\p{{Nd}}]*")] {name},"#);
    }
    for name in "Lu Ll Lo Nd Sm Sc So Pd Ps Pe Po".split(' ') {
        rules += &format!(r#"#[regex(r"\p{{{name}}}+")] {name},"#);
    }
    format!(r#"#[lexer(skip = r"\s+")] enum Token {{ {rules} #[regex(r"\b\w+\b")] Word }}"#)
}

fn large_grammars() {
    const SCANS: &str = "{ let mut count = lexer_core::Tokens::<Token>::new(&text).len(); \
        for _ in <Token as lexer_core::Lexer>::lex(&text) { count += 1 } count }";
    let [ours, _] = projects();
    ours.write_main("", "text.len()");
    ours.cargo("build --release");
    table(
        "Seconds for a release build after an edit:",
        &["Grammar", "`goto`", "`table`", "Times as long"],
    );
    for (name, grammar) in [
        ("5 modes", with_modes(5)),
        ("50 modes", with_modes(50)),
        ("5 closers", with_closers(5)),
        ("50 closers", with_closers(50)),
        ("43 Unicode classes", with_classes()),
    ] {
        let [code, tables] = ["goto", "table"].map(|backend| {
            ours.write_main(
                &format!("#[derive(lexer_core::Lexer)] #[lexer(backend = {backend})] {grammar}"),
                SCANS,
            );
            ours.cargo("build --release")
        });
        row([
            name.to_owned(),
            format!("{code:.1}"),
            format!("{tables:.1}"),
            format!("{:.1}", code / tables),
        ]);
    }
}

/// A build from nothing, of a crate with a lexer of one rule.
fn first_build() {
    let [ours, _] = projects();
    let logos = Project::new("logos-15", "logos = \"0.15\"");
    for (project, derive) in [(&ours, "lexer_core::Lexer"), (&logos, "logos::Logos")] {
        project.write_main(
            &format!("#[derive({derive})] enum Token {{ #[regex(\"[a-z]+\")] Word }}"),
            "text",
        );
    }
    table(
        "Seconds for the first debug build:",
        &["Ours from", "Ours", "logos 0.15", "Times as long"],
    );
    for (source, is_incremental) in [("a registry or git", false), ("a path", true)] {
        let rounds = [(); 7]
            .map(|()| [&ours, &logos].map(|project| project.build_from_nothing(is_incremental)));
        let [ours, logos] =
            [0, 1].map(|side| median(rounds.iter().map(|round| round[side]).collect()));
        row([
            source.to_owned(),
            format!("{ours:.1}"),
            format!("{logos:.1}"),
            format!("{:.2}", ours / logos),
        ]);
    }
}

fn times() {
    first_build();
    let projects = projects();
    table("Seconds to build the SQL lexer:", &["Build", "Ours", "logos", "Times as fast"]);
    let compare = |name: &str, build: &dyn Fn(&Project) -> f64| {
        let rounds: Vec<[f64; 2]> = (0..3).map(|_| projects.each_ref().map(build)).collect();
        let [ours, logos] =
            [0, 1].map(|side| median(rounds.iter().map(|round| round[side]).collect()));
        row([
            name.to_owned(),
            format!("{ours:.2}"),
            format!("{logos:.2}"),
            format!("{:.1}", logos / ours),
        ]);
    };
    projects.iter().for_each(|project| project.write(&lexer_grammars::sql(), "", FOLD));
    compare("cold, debug, with dependencies", &|project| project.build_from_nothing(true));
    for (name, arguments) in [
        ("`cargo check` after an edit", "check"),
        ("release build after an edit", "build --release"),
    ] {
        projects.iter().for_each(|project| _ = project.cargo(arguments));
        compare(name, &|project| {
            project.edit();
            project.cargo(arguments)
        });
    }
    table("Our `cargo check` by the number of keywords:", &["Keywords", "Seconds", "Peak MB"]);
    for factor in [1, 10] {
        projects[0].write(&lexer_grammars::sql().with_more_keywords(factor), "", FOLD);
        let rounds = [(); 3].map(|()| projects[0].check());
        let [time, memory] =
            [0, 1].map(|index| median(rounds.iter().map(|round| round[index]).collect()));
        row([(150 * factor).to_string(), format!("{time:.2}"), format!("{memory:.0}")]);
    }
}

fn sizes() {
    let [ours, logos] = projects();
    ours.write_main("", "text.len()");
    let bare = ours.size();
    table(
        "Bytes of code and data that a scanner adds to a release binary:",
        &["Grammar", "`goto`", "with batches", "`table`", "`nfa`", "logos"],
    );
    for grammar in &lexer_grammars::all()[..4] {
        let builds = [
            (&ours, "", LOOP),
            (&ours, "", FOLD),
            (&ours, "backend = table", LOOP),
            (&ours, "backend = nfa", LOOP),
            (&logos, "", LOOP),
        ];
        let sizes = builds.map(|(project, options, sum)| {
            project.write(grammar, options, sum);
            (project.size() - bare).to_string()
        });
        row([grammar.name.clone()].into_iter().chain(sizes));
    }
}
