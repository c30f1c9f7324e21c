//! A grammar for this project, logos and lexgen.

use crate::{Grammar, Rule};

impl Grammar {
    /// `options` go into `#[lexer(...)]`.
    pub fn for_lexer_core(&self, options: &str) -> String {
        let attribute = |_, rule: &Rule| match rule.variant {
            None => format!("#[lexer(skip = {:?})]", rule.pattern),
            Some(_) => format!(
                "#[{}({:?}{}{})]",
                kind(rule),
                rule.pattern,
                callback(rule),
                if rule.ignore_case { ", ignore_case" } else { "" }
            ),
        };
        self.enumeration(&format!("#[derive(lexer_core::Lexer)] #[lexer({options})]"), attribute)
    }

    pub fn for_logos(&self) -> String {
        self.enumeration("#[derive(logos::Logos, Clone)]", |index, rule| {
            let option = match rule {
                Rule { ignore_case: true, .. } => ", ignore(case)",
                Rule { is_token: true, .. } => "",
                _ => ", allow_greedy = true",
            };
            let arguments = format!(
                "{:?}{}, priority = {}{option}",
                rule.pattern,
                callback(rule),
                self.rules.len() - index
            );
            match rule.variant {
                None => format!("#[logos(skip({arguments}))]"),
                Some(_) => format!("#[{}({arguments})]", kind(rule)),
            }
        })
    }

    /// The lexer has the grammar's name, and yields the variants' numbers.
    pub fn for_lexgen(&self) -> String {
        fn class(ranges: &[(char, char)]) -> String {
            let range = |&(low, high): &(char, char)| {
                if low == high { format!("{low:?} ") } else { format!("{low:?}-{high:?} ") }
            };
            let has = |c| ranges.iter().any(|&(low, high)| (low..=high).contains(&c));
            match ranges.len() {
                ..100 => format!("[{}] ", ranges.iter().map(range).collect::<String>()),
                _ if has('0') => "$$XID_Continue ".to_owned(),
                _ if has('_') => "($$XID_Start | '_') ".to_owned(),
                _ => "$$XID_Start ".to_owned(),
            }
        }
        let rule = |rule: &Rule| {
            format!(
                "{}{},\n",
                rule.notation(class),
                rule.variant.map(|kind| format!(" = {kind}")).unwrap_or_default()
            )
        };
        format!(
            "lexgen::lexer! {{\npub {} -> u32;\n{}}}\n",
            self.name,
            self.rules.iter().map(rule).collect::<String>()
        )
    }

    fn enumeration(&self, head: &str, attribute: impl Fn(usize, &Rule) -> String) -> String {
        let attributes = |variant| {
            let own = self.rules.iter().enumerate().filter(|(_, rule)| rule.variant == variant);
            own.map(|(index, rule)| attribute(index, rule) + "\n").collect::<String>()
        };
        let variants = self
            .variants
            .iter()
            .enumerate()
            .map(|(index, name)| format!("{}{name},\n", attributes(Some(index))));
        let borrows = self.variants.iter().any(|variant| variant.contains("'s"));
        format!(
            "{head}\n{}pub enum {}{} {{\n{}}}\n{}\n",
            attributes(None),
            self.name,
            if borrows { "<'s>" } else { "" },
            variants.collect::<String>(),
            self.items,
        )
    }
}

fn callback(rule: &Rule) -> String {
    rule.callback.iter().map(|callback| format!(", {callback}")).collect()
}

fn kind(rule: &Rule) -> &'static str {
    if rule.is_token { "token" } else { "regex" }
}
