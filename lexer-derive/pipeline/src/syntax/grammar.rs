//! A token enum and its attributes, as data with spans.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::{Attribute, Path, Type, Visibility};

use super::{Backend, Callback, KindOption, Literal, Signature, Spelling};
pub use crate::automata::Recovery;
use crate::index::{ModeId, RuleId, VariantId};

pub const DEFAULT_STATE_LIMIT: usize = 50_000;

pub struct Grammar {
    pub name: Ident,
    pub visibility: Visibility,
    pub signature: Signature,
    pub options: Options,
    pub variants: Vec<Variant>,
    /// By falling priority, and then as written.
    pub rules: Vec<Rule>,
}

impl Grammar {
    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.index()]
    }

    pub fn variant(&self, variant: VariantId) -> &Variant {
        &self.variants[variant.index()]
    }

    pub fn variant_with(&self, role: Role) -> Option<&Variant> {
        self.variants.iter().find(|variant| variant.role == role)
    }

    /// The variant that `rule` yields, unless it discards its match.
    pub fn kept_variant(&self, rule: &Rule) -> Option<&Variant> {
        let variant = self.variant(rule.variant?);
        (variant.role != Role::Skip).then_some(variant)
    }

    /// What an error in a match of `rule` names: its variant, or for a skip with a label a number
    /// after those of the variants.
    pub fn subject(&self, rule: &Rule) -> Option<VariantId> {
        rule.variant.or_else(|| {
            let label = rule.label.as_ref()?;
            let first = self.rules.iter().position(|other| other.label.as_ref() == Some(label))?;
            Some(VariantId::new(self.variants.len() + first))
        })
    }

    /// The label that has been given to a [`subject`](Self::subject).
    pub fn label(&self, subject: VariantId) -> Option<&str> {
        match self.variants.get(subject.index()) {
            Some(variant) => variant.label.as_deref(),
            None => self.rules[subject.index() - self.variants.len()].label.as_deref(),
        }
    }

    /// The callbacks of all rules, and the hook.
    pub fn callbacks(&self) -> Vec<&Callback> {
        callbacks(&self.rules, &self.options)
    }

    pub fn skips_bom(&self) -> bool {
        !self.options.bytes && !self.options.keep_bom && !self.options.escapes
    }

    pub fn state_limit(&self) -> usize {
        self.options.state_limit.unwrap_or(DEFAULT_STATE_LIMIT)
    }

    /// The name of the enum of modes.
    pub fn mode_type(&self) -> Ident {
        quote::format_ident!("{}Mode", self.name.unraw(), span = self.name.span())
    }

    /// A grammar that declares no modes has one.
    pub fn mode_count(&self) -> usize {
        self.options.modes.len().max(1)
    }

    /// From how many steps up `mode` inherits `rule`, if it has the rule at all.
    pub fn distance(&self, mut mode: ModeId, rule: &Rule) -> Option<u8> {
        let mut steps = 0;
        while !rule.modes.contains(&mode) {
            mode = (*self.options.parents.get(mode.index())?)?;
            steps += 1;
        }
        Some(steps)
    }

    /// Whether `rule` yields a token or an error by itself, as opposed to skipping.
    pub fn yields(&self, rule: &Rule) -> bool {
        rule.message.is_some() || self.kept_variant(rule).is_some()
    }

    /// The variant's name, `skip` or `invalid`.
    pub fn rule_name(&self, rule: RuleId) -> String {
        let rule = self.rule(rule);
        let otherwise = if rule.message.is_some() { "invalid" } else { "skip" };
        rule.variant.map_or(otherwise.to_owned(), |variant| self.variant(variant).text())
    }

    /// The rule, for a message.
    pub fn describe(&self, rule: RuleId) -> String {
        format!("`{}` ({})", self.rule_name(rule), self.rule(rule).pattern.quoted())
    }
}

pub(super) fn callbacks<'a>(rules: &'a [Rule], options: &'a Options) -> Vec<&'a Callback> {
    let mut all = Vec::new();
    for rule in rules {
        all.extend(&rule.callback);
    }
    all.extend(&options.before);
    all
}

/// The options on the enum.
#[derive(Default)]
pub struct Options {
    pub dialect: Dialect,
    pub bytes: bool,
    pub ignore_case: bool,
    pub keep_bom: bool,
    pub first_match: bool,
    pub inspect: bool,
    pub must_close: bool,
    /// Whether the enum holds the escapes of a string.
    pub escapes: bool,
    pub recovery: Recovery,
    pub backend: Backend,
    pub state_limit: Option<usize>,
    pub error: Option<Type>,
    pub extras: Option<Type>,
    pub before: Option<Callback>,
    pub modes: Vec<Ident>,
    /// For each mode, the one whose rules it has too.
    pub parents: Vec<Option<ModeId>>,
    pub tab_width: Option<(Span, u16)>,
    pub defines: Vec<Define>,
    pub runtime: Option<Path>,
    pub kind: Option<KindOption>,
    /// The attributes of the enum that hold for its kinds too.
    pub inherited: Vec<Attribute>,
    pub no_warnings: bool,
}

/// Whose attributes a grammar is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Own,
    /// Rules may be dead or match the empty string, names of groups mean nothing, and a tie is a mistake.
    Logos,
}

/// A named sub-pattern.
pub struct Define {
    pub name: String,
    pub pattern: Literal,
}

pub struct Variant {
    pub name: Ident,
    pub fields: Vec<Field>,
    pub role: Role,
    pub label: Option<String>,
    /// What `Lexer::label` returns without one.
    pub plain_label: String,
    /// As written. `is_spelt` says that each of its rules has one.
    pub spellings: Vec<Spelling>,
    pub is_spelt: bool,
    /// The attributes that hold for its kind too.
    pub inherited: Vec<Attribute>,
}

impl Variant {
    /// A variant without attributes.
    pub fn new(name: Ident, fields: Vec<Field>) -> Self {
        Self {
            plain_label: name.unraw().to_string(),
            name,
            fields,
            role: Role::Token,
            label: None,
            spellings: Vec::new(),
            is_spelt: false,
            inherited: Vec::new(),
        }
    }

    /// The name without `r#`.
    pub fn text(&self) -> String {
        self.name.unraw().to_string()
    }
}

pub struct Field {
    pub name: Option<Ident>,
    pub ty: Type,
    /// Whether the type is spelt as a reference to the input's type.
    pub is_lexeme: bool,
    /// What is inside, if the type is spelt as an `Option`.
    pub optional: Option<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Token,
    Skip,
    Fallback,
    Eof,
    Newline,
    SoftNewline,
    Open,
    Close,
    Trivia,
    Indent,
    Dedent,
}

impl Role {
    /// Each that an attribute can give, with its name there. Those of layout come last.
    pub const NAMED: [(Self, &str); 10] = [
        (Self::Skip, "skip"),
        (Self::Fallback, "fallback"),
        (Self::Eof, "eof"),
        (Self::Newline, "newline"),
        (Self::SoftNewline, "soft_newline"),
        (Self::Open, "open"),
        (Self::Close, "close"),
        (Self::Trivia, "trivia"),
        (Self::Indent, "indent"),
        (Self::Dedent, "dedent"),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED.iter().find(|(role, _)| *role == self).map_or("token", |(_, name)| name)
    }

    pub fn is_of_layout(self) -> bool {
        !matches!(self, Self::Token | Self::Skip | Self::Fallback | Self::Eof)
    }

    /// Whether the scanner gives its one field the text of the match.
    pub fn gets_text(self) -> bool {
        matches!(self, Self::Fallback | Self::Newline | Self::SoftNewline)
    }
}

pub struct Rule {
    /// `None` for a skip or an `invalid` rule.
    pub variant: Option<VariantId>,
    /// The message of an `invalid` rule.
    pub message: Option<String>,
    pub kind: RuleKind,
    pub pattern: Literal,
    pub priority: i64,
    pub ignore_case: bool,
    /// Whether ASCII letters, and only those, match in both cases.
    pub ignore_ascii_case: bool,
    pub followed_by: Option<Literal>,
    pub not_followed_by: Option<Literal>,
    /// The closer, from `until` or `up_to`.
    pub until: Option<Literal>,
    /// Whether that is from `up_to`, so that the token ends before it.
    pub stops_short: bool,
    pub nested: Option<Literal>,
    pub passing: Option<Literal>,
    pub callback: Option<Callback>,
    pub modes: Vec<ModeId>,
    pub mode_change: Option<ModeChange>,
    pub values: Values,
    /// That of a skip or an `invalid` rule.
    pub label: Option<String>,
    /// Whether its variant silences the warnings about it.
    pub is_meant: bool,
}

/// The options that say how a rule's text becomes values. Each has the span of its name.
#[derive(Default)]
pub struct Values {
    pub radix: Option<(Span, Radix)>,
    pub separator: Option<(Span, char)>,
    pub unescape: Option<(Span, Type)>,
}

pub enum Radix {
    All(u32),
    Groups(Vec<GroupRadix>),
}

pub struct GroupRadix {
    pub name: String,
    pub span: Span,
    pub radix: u32,
}

impl Values {
    /// The radix that is given for `group`, or for the lexeme.
    pub fn radix_of(&self, group: Option<&str>) -> Option<u32> {
        match &self.radix.as_ref()?.1 {
            Radix::All(radix) => Some(*radix),
            Radix::Groups(groups) => {
                Some(groups.iter().find(|own| Some(&*own.name) == group)?.radix)
            }
        }
    }

    /// The names of those that are given.
    pub fn given(&self) -> Vec<(&'static str, Span)> {
        let Self { radix, separator, unescape } = self;
        let mut given = Vec::new();
        if let Some((span, _)) = radix {
            given.push(("radix", *span));
        }
        if let Some((span, _)) = separator {
            given.push(("separator", *span));
        }
        if let Some((span, _)) = unescape {
            given.push(("unescape", *span));
        }
        given
    }
}

impl Rule {
    /// A skip without options, in the first mode.
    pub fn new(kind: RuleKind, pattern: Literal) -> Self {
        Self {
            variant: None,
            kind,
            pattern,
            priority: 0,
            ignore_case: false,
            ignore_ascii_case: false,
            followed_by: None,
            not_followed_by: None,
            until: None,
            stops_short: false,
            nested: None,
            passing: None,
            callback: None,
            modes: vec![ModeId(0)],
            mode_change: None,
            message: None,
            values: Values::default(),
            label: None,
            is_meant: false,
        }
    }

    /// The name of the option that gives its closer.
    pub fn closer_option(&self) -> &'static str {
        if self.stops_short { "up_to" } else { "until" }
    }

    /// Its patterns, for a message.
    pub fn spelling(&self) -> String {
        let options = [
            ("followed_by", &self.followed_by),
            ("not_followed_by", &self.not_followed_by),
            (self.closer_option(), &self.until),
            ("nested", &self.nested),
            ("passing", &self.passing),
        ];
        let mut text = self.pattern.quoted();
        for (name, pattern) in &options {
            if let Some(pattern) = pattern {
                text += &format!(", {name} = {}", pattern.quoted());
            }
        }
        text
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    Token,
    Regex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
    Switch(ModeId),
}
