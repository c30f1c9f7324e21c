//! The benchmark's grammars, written out for each lexer generator from one
//! definition, so that all do the same work.

mod c_tools;
mod notation;
mod read;
mod rust_tools;
mod style;

pub use style::Style;

pub struct Grammar {
    /// Of the enum.
    pub name: String,
    pub variants: Vec<String>,
    /// Earlier rules win ties.
    pub rules: Vec<Rule>,
    /// Code to go beside the enum.
    pub items: String,
}

#[derive(Clone)]
pub struct Rule {
    /// `None` for a skip.
    pub variant: Option<usize>,
    pub pattern: String,
    pub is_token: bool,
    pub ignore_case: bool,
    pub callback: Option<String>,
}

impl Rule {
    /// A regex without options.
    fn new(variant: Option<usize>, pattern: &str) -> Self {
        let pattern = pattern.to_owned();
        Self { variant, pattern, is_token: false, ignore_case: false, callback: None }
    }
}

macro_rules! example {
    ($file:literal) => {
        read::grammar(include_str!(concat!(
            "../../../../lexer-core/examples/tokenize/languages/",
            $file
        )))
    };
}

/// A regular stand-in for a comment that runs to its closer.
const COMMENT: &str = r"/\*[^*]*\*+([^/*][^*]*\*+)*/";

/// The languages of the `tokenize` example, and Unicode words.
pub fn all() -> [Grammar; 5] {
    let mut rust = example!("rust.rs");
    // Regular stand-ins for the rules that run to a closer.
    rust.add("BlockComment", COMMENT);
    rust.add("RawString", r##"[bc]?r("[^"]*"|#"[^"]*"+([^"#][^"]*"+)*#)"##);
    let mut words = Grammar {
        name: "Words".to_owned(),
        variants: Vec::new(),
        rules: vec![Rule::new(None, r"[ \n]+")],
        items: String::new(),
    };
    words.add("Word", r"\p{XID_Start}\p{XID_Continue}*");
    words.add("Other", r"[^ \n]");
    [example!("c.rs").skipping(COMMENT), rust, sql(), example!("json.rs"), words]
}

/// How many of them, from the first, come in every [`Style`].
pub const PROGRAMMING_LANGUAGES: usize = 3;

/// The same, where a programming language takes Latin, Greek and Cyrillic letters in its names.
/// logos takes minutes over each copy of Unicode's classes, and scans ASCII alike with both.
pub fn for_races() -> [Grammar; 5] {
    const START: &str = r"[A-Za-z\u{C0}-\u{24F}\u{370}-\u{4FF}]";
    let mut grammars = all();
    for rule in grammars[..PROGRAMMING_LANGUAGES].iter_mut().flat_map(|own| &mut own.rules) {
        let pattern = rule.pattern.replace(r"\p{XID_Start}", START);
        rule.pattern = pattern.replace(r"\p{XID_Continue}", &format!("[0-9_{START}]"));
    }
    grammars
}

pub fn sql() -> Grammar {
    example!("sql.rs").skipping(COMMENT)
}

impl Grammar {
    fn skipping(mut self, pattern: &str) -> Self {
        self.rules.insert(0, Rule::new(None, pattern));
        self
    }

    fn add(&mut self, variant: &str, pattern: &str) {
        let known = self.variants.iter().position(|known| known == variant);
        self.variants.extend(known.is_none().then(|| variant.to_owned()));
        let variant = known.or(Some(self.variants.len() - 1));
        self.rules.push(Rule::new(variant, pattern));
    }

    /// The same with `factor` times the caseless keywords: the new ones are old ones behind two letters.
    pub fn with_more_keywords(mut self, factor: usize) -> Self {
        let keywords: Vec<Rule> =
            self.rules.iter().filter(|rule| rule.ignore_case).cloned().collect();
        for index in keywords.len()..keywords.len() * factor {
            let (stem, round) = (&keywords[index % keywords.len()], index / keywords.len());
            let pattern = format!(
                "{}{}",
                &"bcdfghjklmnpqrstvwxz".repeat(factor)[round..round + 2],
                stem.pattern
            );
            self.rules.push(Rule { variant: Some(self.variants.len()), pattern, ..stem.clone() });
            self.variants.push(format!("Keyword{index}"));
        }
        // The new variants come last, so move the identifier's rule after them.
        let identifier = self.variants.iter().position(|name| name == "Identifier");
        self.rules
            .iter_mut()
            .filter(|rule| rule.variant == identifier)
            .for_each(|rule| rule.variant = Some(self.variants.len()));
        self.variants.push("Name".to_owned());
        self
    }
}
