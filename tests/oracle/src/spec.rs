//! A grammar as plain data.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;

/// Rule `i` is the variant `Vi`, and mode `i` is `Mi`.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub bytes: bool,
    pub keep_bom: bool,
    pub next_match: bool,
    pub first_match: bool,
    pub must_close: bool,
    /// More options, for grammars with user code.
    pub options: Vec<String>,
    /// 0 if the grammar declares none.
    pub modes: usize,
    /// For the first modes: the one that each inherits from.
    pub parents: Vec<Option<usize>>,
    /// Set if there is layout, with the variants `VSoft`, `VIndent` and `VDedent`.
    pub tab_width: Option<usize>,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub pattern: String,
    pub is_token: bool,
    pub ignore_case: bool,
    pub priority: i32,
    pub skip: bool,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    /// These may name the group `tag`.
    pub until: Option<String>,
    pub nested: Option<String>,
    pub passing: Option<String>,
    /// Whether the closer is written as `up_to`.
    pub stops_short: bool,
    /// Its role in the layout.
    pub role: Option<&'static str>,
    /// How many groups fill fields. The oracle knows nothing of them.
    pub fields: usize,
    /// Empty for the first mode.
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    /// The oracle knows nothing of it.
    pub callback: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

impl Spec {
    /// The enum `Token`, without its derives.
    pub fn source(&self, backend: &str) -> String {
        let mut options = vec![format!("backend = {backend}")];
        options.extend(self.bytes.then(|| "bytes".to_owned()));
        options.extend(self.keep_bom.then(|| "keep_bom".to_owned()));
        options.extend(self.next_match.then(|| "recover = next_match".to_owned()));
        options.extend(self.first_match.then(|| "first_match".to_owned()));
        options.extend(self.must_close.then(|| "must_close".to_owned()));
        options.extend(self.options.iter().cloned());
        options.extend((0..self.modes).map(|mode| match self.lineage(mode).nth(1) {
            Some(parent) => format!("modes(M{mode}: M{parent})"),
            None => format!("modes(M{mode})"),
        }));
        options.extend(self.tab_width.map(|width| format!("tab_width = {width}")));
        let layout = self.tab_width.map(|_| "#[lexer(soft_newline)] VSoft, #[lexer(indent)] VIndent, #[lexer(dedent)] VDedent,\n".to_owned());
        let fields = |count| {
            if count == 0 {
                String::new()
            } else {
                format!("({})", "Option<Vec<u8>>, ".repeat(count))
            }
        };
        let variants = self
            .rules
            .iter()
            .enumerate()
            .map(|(index, rule)| {
                format!("    {} V{index}{},\n", rule.attributes(), fields(rule.fields))
            })
            .chain(layout);
        format!(
            "#[lexer({})]\npub enum Token {{\n{}}}\n",
            options.join(", "),
            variants.collect::<String>()
        )
    }

    /// `mode`, and each that it inherits from.
    pub fn lineage(&self, mode: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(mode), |&mode| *self.parents.get(mode)?)
    }

    /// Keeps the rules at `indices`.
    pub fn select(self, indices: &[usize]) -> Self {
        Self { rules: indices.iter().map(|&index| self.rules[index].clone()).collect(), ..self }
    }
}

impl Rule {
    pub fn is_active(&self, mode: usize) -> bool {
        self.modes.contains(&mode) || self.modes.is_empty() && mode == 0
    }

    /// The token as a regex.
    pub fn head(&self) -> String {
        if !self.is_token {
            return self.with_flags(&self.pattern);
        }
        let character = |c: char| match regex_syntax::escape(&c.to_string()) {
            text if !self.ignore_case => text,
            text if c.is_ascii() => format!("(?i-u:{text})"),
            text => format!("(?i:{text})"),
        };
        self.pattern.chars().map(character).collect()
    }

    pub fn tail(&self) -> String {
        self.with_flags(self.followed_by.as_deref().unwrap_or_default())
    }

    pub fn veto(&self) -> Option<String> {
        self.not_followed_by.as_deref().map(|veto| self.with_flags(veto))
    }

    pub fn is_lazy(&self) -> bool {
        fn has_lazy(ast: &Ast) -> bool {
            match ast {
                Ast::Repetition(repetition) => !repetition.greedy || has_lazy(&repetition.ast),
                Ast::Group(group) => has_lazy(&group.ast),
                Ast::Concat(concat) => concat.asts.iter().any(has_lazy),
                Ast::Alternation(alternation) => alternation.asts.iter().any(has_lazy),
                _ => false,
            }
        }
        has_lazy(&ast::parse::Parser::new().parse(&(self.head() + &self.tail())).unwrap())
    }

    pub fn can_be_empty(&self) -> bool {
        parse(&self.head()).properties().minimum_len().is_none_or(|length| length == 0)
    }

    pub fn has_unbounded_context(&self) -> bool {
        parse(&self.tail()).properties().maximum_len().is_none()
    }

    pub(crate) fn with_flags(&self, pattern: &str) -> String {
        format!("(?{}:{pattern})", if self.ignore_case { "i" } else { "" })
    }

    fn attributes(&self) -> String {
        let mut options =
            vec![format!("{:?}", self.pattern), format!("priority = {}", self.priority)];
        options.extend(self.callback.clone());
        options.extend(self.ignore_case.then(|| "ignore_case".to_owned()));
        options.extend(self.followed_by.iter().map(|tail| format!("followed_by = {tail:?}")));
        options
            .extend(self.not_followed_by.iter().map(|veto| format!("not_followed_by = {veto:?}")));
        options.extend(
            (!self.modes.is_empty())
                .then(|| format!("mode({})", mode_list(self.modes.iter().copied()))),
        );
        let closer = if self.stops_short { "up_to" } else { "until" };
        options.extend(self.until.iter().map(|until| format!("{closer} = {until:?}")));
        options.extend(self.passing.iter().map(|passing| format!("passing = {passing:?}")));
        options.extend(self.nested.iter().map(|nested| format!("nested = {nested:?}")));
        options.extend(self.change.map(|change| match change {
            Change::Push(mode) => format!("push = M{mode}"),
            Change::Pop => "pop".to_owned(),
            Change::Switch(mode) => format!("switch = M{mode}"),
        }));
        let (skip, kind) = (
            self.role
                .or(self.skip.then_some("skip"))
                .map(|role| format!("#[lexer({role})] "))
                .unwrap_or_default(),
            if self.is_token { "token" } else { "regex" },
        );
        format!("{skip}#[{kind}({})]", options.join(", "))
    }
}

fn mode_list(modes: impl Iterator<Item = usize>) -> String {
    modes.map(|mode| format!("M{mode}")).collect::<Vec<_>>().join(", ")
}

pub(crate) fn parse(pattern: &str) -> Hir {
    regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern).unwrap()
}
