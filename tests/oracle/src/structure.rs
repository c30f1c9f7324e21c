//! What a random grammar gets beyond regular rules: closers, layout and inherited modes.

use fastrand::Rng;

use crate::{Change, Rule, Spec, with_groups};

/// The seeds from this one on have these. It is a multiple of all that chooses features.
pub const STRUCTURED: u64 = 1_260_000;
/// Those from this one on also have groups that fill fields.
pub const MIXED: u64 = 2 * STRUCTURED;

/// An opener, its closer, and what nests.
const CLOSERS: &[(&str, &str, Option<&str>)] = &[
    (r"<(?<tag>=*)<", r">\k<tag>>", None),
    (r"<(?<tag>=*)<", r">\k<tag>>", Some(r"<\k<tag><")),
    (r#"@(?<tag>#*)""#, r#""\k<tag>(?:[ab]+)?"#, None),
    (r"%(?<tag>[aéb]+)\n", r"(?m)^[ \t]*\k<tag>$", None),
    (r"\$(?<tag>[abk]*)\$", r"\$\k<tag>\$", None),
    (r"~(?<tag>[ab]{1,3})~", r"\k<tag>", None),
    (r"~(?:(?<tag>[aé])|-)", r"(?i)-\k<tag>\k<tag>|\n", None),
    (r"\{-", r"-\}", Some(r"\{-")),
    (r"\{", r"\*+\}|\{\{", Some(r"\{")),
    (r"\[", r"ab?c|b", Some("[ac]0")),
    (r"&", r"(?m:$)", None),
    (r"!", r"(?-u:\b)a+?b*|€", None),
    (r"%(?<tag>[ a]{1,2})\n", r"(?m)^ *\k<tag>", None),
    (r"~(?<tag>[ké]{0,2})~", r"(?i)~(?:\k<tag>){1,2}~", None),
    (r"!", r"[ab]*a[ab]{8}|!", None),
];

/// What a closer without `\k<tag>` may pass over. Some can read far past a closer, and then fail.
const PASSING: &[&str] = &[r"\\.", r"'[^']*'", r#""(?s:[^"\\]|\\.)*""#, r"\}\}|a", r"-[^0]*?00"];

pub fn add(spec: &mut Spec, seed: u64) {
    let mut rng = Rng::with_seed(seed);
    let everywhere = Rule { priority: 10, modes: (0..spec.modes).collect(), ..Rule::default() };
    let mut choices = rng.choose_multiple(CLOSERS, 4);
    choices.sort();
    choices.dedup_by_key(|(opener, ..)| &opener[..1]);
    for &(opener, until, nested) in choices {
        spec.rules.push(Rule {
            pattern: opener.to_owned(),
            until: Some(until.to_owned()),
            nested: nested.map(str::to_owned),
            passing: rng.bool().then(|| match until.contains("tag") {
                true => r"\\\k<tag>|0.".to_owned(),
                false => rng.choice(PASSING).unwrap().to_string(),
            }),
            stops_short: rng.u8(..3) == 0,
            followed_by: (rng.u8(..5) == 0).then(|| "[a ]?".to_owned()),
            skip: rng.u8(..4) == 0,
            change: (spec.modes > 0 && rng.u8(..4) == 0).then_some(Change::Push(1)),
            ..everywhere.clone()
        });
    }
    if spec.modes > 0 {
        spec.parents = (0..spec.modes).map(|mode| (mode > 0).then(|| rng.usize(..mode))).collect();
        let (pattern, modes) =
            (rng.choice(["", "0*", r"(?-u:\b)"]).unwrap().to_owned(), vec![spec.modes - 1]);
        spec.rules.push(Rule {
            pattern,
            modes,
            skip: rng.bool(),
            change: Some(Change::Switch(0)),
            ..Rule::default()
        });
    }
    if seed % 8 < 5 {
        spec.tab_width = Some(rng.usize(1..9));
        let roles = [
            (if rng.bool() { r"\r?\n" } else { r"\r?\n[ \t]*" }, "newline"),
            (r"\(", "open"),
            (r"\)+", "close"),
            (r";|\t +", "trivia"),
        ];
        for (pattern, role) in roles {
            spec.rules.push(Rule {
                pattern: pattern.to_owned(),
                role: Some(role),
                ..everywhere.clone()
            });
        }
    }
    if seed >= MIXED {
        let rule = with_groups(seed).rules.remove(0);
        let (pattern, fields) =
            (format!(",(?:{})", rule.pattern), rule.pattern.matches("(?<").count());
        spec.rules.push(Rule { pattern, fields, followed_by: rule.followed_by, ..everywhere });
    }
}
