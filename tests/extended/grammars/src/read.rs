//! Reads the rules of an enum that every generator can express.

use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ExprLit, Item, Lit, Token};

use crate::{Grammar, Rule};

pub fn grammar(source: &str) -> Grammar {
    let file = syn::parse_file(source).unwrap();
    let Some(Item::Enum(item)) = file.items.iter().find(|item| matches!(item, Item::Enum(_)))
    else {
        panic!("no enum")
    };
    let (mut rules, mut defines) = (Vec::new(), Vec::new());
    for option in
        item.attrs.iter().filter(|attribute| attribute.path().is_ident("lexer")).flat_map(arguments)
    {
        match &option {
            Expr::Call(call) if is_named(&call.func, "define") => {
                defines.extend(call.args.iter().filter_map(assignment))
            }
            _ => rules.extend(assignment(&option).map(|(_, pattern)| Rule::new(None, &pattern))),
        }
    }
    for (index, variant) in item.variants.iter().enumerate() {
        for attribute in variant.attrs.iter().filter(is_rule) {
            let mut arguments = arguments(attribute);
            let is_token = attribute.path().is_ident("token");
            // A string that must not be followed by its own quote differs only on broken input.
            let is_quote = |(_, veto): (_, String)| ["'", "\"", "`"].contains(&veto.as_str());
            arguments.retain(|option| !assignment(option).is_some_and(is_quote));
            if arguments[1..].iter().all(|option| is_named(option, "ignore_case")) {
                let pattern = text(&arguments[0]).unwrap();
                let ignore_case = arguments.len() > 1;
                rules.push(Rule { is_token, ignore_case, ..Rule::new(Some(index), &pattern) });
            }
        }
    }
    // A definition may name one that stands before it.
    for (name, definition) in defines.iter().chain(&defines) {
        rules.iter_mut().for_each(|rule| {
            rule.pattern =
                rule.pattern.replace(&format!("(?&{name})"), &format!("(?:{definition})"))
        });
    }
    let variants = item.variants.iter().map(|variant| variant.ident.to_string()).collect();
    Grammar { name: item.ident.to_string(), variants, rules, items: String::new() }
}

fn is_rule(attribute: &&Attribute) -> bool {
    attribute.path().is_ident("token") || attribute.path().is_ident("regex")
}

fn arguments(attribute: &Attribute) -> Vec<Expr> {
    attribute
        .parse_args_with(Punctuated::<Expr, Token![,]>::parse_terminated)
        .unwrap()
        .into_iter()
        .collect()
}

fn is_named(expression: &Expr, name: &str) -> bool {
    matches!(expression, Expr::Path(path) if path.path.is_ident(name))
}

fn text(expression: &Expr) -> Option<String> {
    let Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) = expression else { return None };
    Some(text.value())
}

fn assignment(expression: &Expr) -> Option<(String, String)> {
    let Expr::Assign(assignment) = expression else { return None };
    let Expr::Path(name) = &*assignment.left else { return None };
    Some((name.path.get_ident()?.to_string(), text(&assignment.right)?))
}
