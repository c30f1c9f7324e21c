//! What a closure may do with its scanner.
//!
//! It follows the parameter's name through Rust's scopes. Any use that it does not know counts as
//! all uses, so it can err only on the safe side. It must know the scopes: `|s| f(s.slice(), |s| s.len())`
//! reads nothing ahead, and a stream that took the inner `s` for the scanner would wait for input.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, ExprClosure, ExprMethodCall, Lifetime, Macro, Member, Pat, Token};

use super::list::unwrap;

/// The macros that treat their arguments as plain expressions: those of `std`, and of logging.
const PLAIN_MACROS: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "dbg",
    "debug",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "error",
    "format",
    "format_args",
    "info",
    "matches",
    "panic",
    "print",
    "println",
    "todo",
    "trace",
    "unimplemented",
    "unreachable",
    "vec",
    "warn",
    "write",
    "writeln",
];
/// The methods of text whose result does not borrow it.
const OWNING_METHODS: &[&str] = &[
    "contains",
    "ends_with",
    "eq_ignore_ascii_case",
    "is_empty",
    "len",
    "parse",
    "starts_with",
    "to_ascii_lowercase",
    "to_ascii_uppercase",
    "to_lowercase",
    "to_owned",
    "to_string",
    "to_uppercase",
    "to_vec",
];

/// How much of the input after the match may be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    #[default]
    Nothing,
    /// Whether there is any.
    Byte,
    Window,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    pub reach: Reach,
    /// Whether it may move the cursor or change the mode.
    pub steers: bool,
    /// Whether its result may depend on more than the text of its match.
    pub has_context: bool,
    pub has_extras: bool,
    /// Whether it may keep a borrow of the input, or pass one to a method of the extras.
    pub keeps_text: bool,
    pub gives_text_to_extras: bool,
}

impl Usage {
    pub const ANY: Self = Self {
        reach: Reach::Window,
        steers: true,
        has_context: true,
        has_extras: true,
        keeps_text: true,
        gives_text_to_extras: true,
    };

    pub fn of(closure: &ExprClosure) -> Self {
        let (parameter, has_type) = match closure.inputs.first() {
            Some(Pat::Type(typed)) => (Some(&*typed.pat), true),
            parameter => (parameter, false),
        };
        let scanner = match parameter {
            Some(Pat::Wild(_)) => None,
            Some(Pat::Ident(name)) if name.subpat.is_none() => Some(name.ident.unraw()),
            _ => return Self::ANY,
        };
        let usage = Self { keeps_text: has_type || closure.inputs.len() > 1, ..Self::default() };
        let mut follower = Follower { scanner, is_shadowed: false, is_in_extras: false, usage };
        follower.visit_return_type(&closure.output);
        follower.visit_expr(&closure.body);
        follower.usage
    }
}

struct Follower {
    scanner: Option<Ident>,
    is_shadowed: bool,
    /// Whether this is an argument of a method of the extras.
    is_in_extras: bool,
    usage: Usage,
}

impl Follower {
    fn is_name(&self, name: &Ident) -> bool {
        self.scanner.as_ref().is_some_and(|scanner| name.unraw() == *scanner)
    }

    /// Whether `name` has the parameter's hygiene. A span shows that only in its `Debug` form, after a `#`.
    fn has_same_origin(&self, name: &Ident) -> bool {
        let context = |name: &Ident| {
            let span = format!("{:?}", name.span());
            span.strip_prefix('#').and_then(|rest| rest.split(' ').next().map(str::to_owned))
        };
        self.scanner.as_ref().is_some_and(|scanner| context(scanner) == context(name))
    }

    fn is_scanner(&self, expression: &Expr) -> bool {
        !self.is_shadowed
            && matches!(unwrap(expression), Expr::Path(path) if path.path.get_ident().is_some_and(|name| self.is_name(name)))
    }

    /// Whether `expression` is the extras, or a chain of fields and calls that begins with them.
    fn starts_at_extras(&self, expression: &Expr) -> bool {
        match unwrap(expression) {
            Expr::Field(field) => {
                self.is_scanner(&field.base) || self.starts_at_extras(&field.base)
            }
            Expr::MethodCall(call) => self.starts_at_extras(&call.receiver),
            _ => false,
        }
    }

    fn note_member(&mut self, member: &Ident) {
        let usage = &mut self.usage;
        let in_context = Usage { has_context: true, ..*usage };
        match member.unraw().to_string().as_str() {
            "slice" if self.is_in_extras => usage.gives_text_to_extras = true,
            "slice" => usage.keeps_text = true,
            "truncate" => usage.steers = true,
            "extras" => *usage = Usage { has_extras: true, ..in_context },
            "span" | "span_of" | "location" | "error" | "mode" | "mode_depth" | "bracket_depth"
            | "state" => *usage = in_context,
            "push_mode" | "pop_mode" | "switch_mode" => {
                *usage = Usage { steers: true, ..in_context }
            }
            "is_at_end" => *usage = Usage { reach: usage.reach.max(Reach::Byte), ..in_context },
            "bump" | "unterminated" => {
                *usage = Usage { reach: Reach::Window, steers: true, ..in_context }
            }
            _ => *usage = Usage::ANY,
        }
    }

    fn method_call(&mut self, call: &ExprMethodCall) {
        let is_lexeme = |receiver: &Expr| matches!(receiver, Expr::MethodCall(inner) if inner.method == "slice" && self.is_scanner(&inner.receiver));
        if self.is_scanner(&call.receiver) {
            self.note_member(&call.method);
        } else if !(is_lexeme(&call.receiver)
            && OWNING_METHODS.contains(&&*call.method.to_string()))
        {
            self.visit_expr(&call.receiver);
        }
        let outside = self.is_in_extras;
        self.is_in_extras |= self.starts_at_extras(&call.receiver);
        for argument in &call.args {
            self.visit_expr(argument);
        }
        self.is_in_extras = outside;
    }

    /// Forgets the names that `visit` binds.
    fn scope(&mut self, visit: impl FnOnce(&mut Self)) {
        let outside = self.is_shadowed;
        visit(self);
        self.is_shadowed = outside;
    }

    /// Visits the condition of an `if` or `while`, whose `let`s bind for what follows.
    fn condition(&mut self, condition: &Expr) {
        match condition {
            Expr::Let(binding) => {
                self.visit_expr(&binding.expr);
                self.visit_pat(&binding.pat);
            }
            Expr::Binary(chain) if matches!(chain.op, BinOp::And(_)) => {
                self.condition(&chain.left);
                self.condition(&chain.right);
            }
            _ => self.visit_expr(condition),
        }
    }

    /// For tokens that are not understood.
    fn visit_tokens(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.visit_tokens(group.stream()),
                TokenTree::Ident(name) if !self.is_shadowed && self.is_name(&name) => {
                    self.usage = Usage::ANY
                }
                _ => {}
            }
        }
    }
}

impl<'ast> Visit<'ast> for Follower {
    fn visit_expr(&mut self, expression: &'ast Expr) {
        match expression {
            Expr::Path(_) if self.is_scanner(expression) => self.usage = Usage::ANY,
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Field(field) if self.is_scanner(&field.base) => match &field.member {
                Member::Named(name) => self.note_member(name),
                Member::Unnamed(_) => self.usage = Usage::ANY,
            },
            Expr::If(choice) => {
                self.scope(|this| {
                    this.condition(&choice.cond);
                    this.visit_block(&choice.then_branch);
                });
                if let Some((_, otherwise)) = &choice.else_branch {
                    self.visit_expr(otherwise);
                }
            }
            Expr::While(repetition) => self.scope(|this| {
                this.condition(&repetition.cond);
                this.visit_block(&repetition.body);
            }),
            Expr::ForLoop(repetition) => self.scope(|this| {
                this.visit_expr(&repetition.expr);
                this.visit_pat(&repetition.pat);
                this.visit_block(&repetition.body);
            }),
            Expr::Let(_) => self.scope(|this| this.condition(expression)),
            Expr::Verbatim(tokens) => self.visit_tokens(tokens.clone()),
            _ => self.scope(|this| visit::visit_expr(this, expression)),
        }
    }

    fn visit_block(&mut self, block: &'ast syn::Block) {
        self.scope(|this| visit::visit_block(this, block));
    }

    fn visit_arm(&mut self, arm: &'ast syn::Arm) {
        self.scope(|this| visit::visit_arm(this, arm));
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        if let Some(init) = &local.init {
            self.visit_local_init(init);
        }
        // A `cfg` may remove the binding.
        if local.attrs.is_empty() {
            self.visit_pat(&local.pat);
        }
    }

    fn visit_pat_ident(&mut self, pattern: &'ast syn::PatIdent) {
        // A name from another macro is spelt the same, but binds another variable.
        self.is_shadowed |= self.is_name(&pattern.ident) && self.has_same_origin(&pattern.ident);
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_item(&mut self, item: &'ast syn::Item) {
        // Of all items, only a macro can see local variables.
        if let syn::Item::Macro(item) = item {
            self.visit_tokens(item.mac.tokens.clone());
        }
    }

    fn visit_lifetime(&mut self, _: &'ast Lifetime) {
        self.usage.keeps_text = true;
    }

    fn visit_macro(&mut self, call: &'ast Macro) {
        let is_plain = call
            .path
            .segments
            .last()
            .is_some_and(|last| PLAIN_MACROS.contains(&&*last.ident.to_string()));
        let first = |input: syn::parse::ParseStream| {
            Ok((input.parse::<Expr>()?, input.parse::<TokenStream>()?))
        };
        if is_plain
            && let Ok(arguments) =
                call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)
        {
            for argument in &arguments {
                self.visit_expr(argument);
            }
        } else if is_plain && let Ok((first, rest)) = call.parse_body_with(first) {
            self.visit_expr(&first);
            self.visit_tokens(rest);
        } else {
            self.visit_tokens(call.tokens.clone());
        }
    }
}
