//! Why a token comes out as it does. Each rule's NFA is run alone, from the cursor.

use core::cmp::Reverse;
use core::fmt;

use crate::cursor::{Automaton, Use};
use crate::error::Symbol;
use crate::lexeme::cells;
use crate::tables::{Side, decode_wide};
use crate::walker::{Closure, Nfa, Query};
use crate::{Lexer, Scanner};

/// A grammar with the tables that `explain` needs.
#[diagnostic::on_unimplemented(
    message = "this lexer cannot explain its tokens",
    label = "needs `#[lexer(inspect)]` on the enum"
)]
pub trait Explain: Automaton + Sized {
    /// Writes what [`write`] does, with the tables and their size filled in.
    fn explain(query: &Query<'_>, base: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// `rules` has an entry for each rule of `nfa`.
    fn write<const NODES: usize>(
        (nfa, rules): (&Nfa, &[RuleText]),
        query: &Query<'_>,
        base: usize,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let trials = || {
            nfa.starts(query.mode).map(|node| {
                (&rules[nfa.rules.get(node) as usize], trial::<Self, NODES>(nfa, node, query))
            })
        };
        let matches = || trials().filter_map(|(rule, (len, _))| Some((rule, len?)));
        write!(f, "at byte {}", base.wrapping_add(query.start))?;
        let mode = usize::from(query.mode) % Self::MODE_NAMES.len().max(1);
        Self::MODE_NAMES.get(mode).map_or(Ok(()), |name| write!(f, ", in mode `{name}`"))?;
        writeln!(f, ":")?;
        for (rule, (len, failure)) in trials() {
            let stop = failure.map(|at| Place::<Self>(query, at, base, Default::default()));
            match (len, stop) {
                (Some(len), None) => writeln!(f, "  {rule} matches {}", Length(len))?,
                (Some(len), Some(stop)) => {
                    writeln!(f, "  {rule} matches {}; a longer match fails {stop}", Length(len))?
                }
                (None, Some(stop)) => writeln!(f, "  {rule} fails {stop}")?,
                (None, None) => {}
            }
        }
        // Of equal ones the first wins, and in an ordered NFA lengths do not count.
        let rank = |len: usize| Reverse(if nfa.is_ordered { 0 } else { len });
        let Some((winner, len)) = matches().min_by_key(|&(_, len)| rank(len)) else {
            let is_end = query.start >= query.bytes.len();
            return f.write_str(if is_end { "the input has ended" } else { "no rule matches" });
        };
        write!(f, "`{}` wins: ", winner.name)?;
        match matches().filter(|&(_, other)| rank(other) == rank(len)).nth(1) {
            None if matches().count() == 1 => f.write_str("it is the only match"),
            None => f.write_str("it is the longest match"),
            Some((rival, _)) => write_precedence(winner, rival, nfa.is_ordered, f),
        }
    }
}

/// Says why `winner` comes before `rival`.
fn write_precedence(
    winner: &RuleText,
    rival: &RuleText,
    is_ordered: bool,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    f.write_str(if is_ordered { "it is tried before " } else { "it is as long as " })?;
    if rival.priority < winner.priority {
        write!(f, "`{}`, and has a higher priority", rival.name)
    } else if rival.is_invalid && !winner.is_invalid {
        let fate = if is_ordered { "comes last" } else { "loses ties" };
        write!(f, "an `invalid` rule, which {fate}")
    } else if rival.distance > winner.distance {
        write!(f, "`{}`, which is inherited", rival.name)
    } else {
        write!(f, "`{}`, and is written first", rival.name)
    }
}

/// A rule, as a message shows it.
#[derive(Debug)]
pub struct RuleText {
    /// Its variant, or `skip`.
    pub name: &'static str,
    /// Its pattern and lookahead, in quotes.
    pub pattern: &'static str,
    /// As given, or 0.
    pub priority: i64,
    /// How many modes up it is inherited from.
    pub distance: u8,
    /// Whether it is an `invalid` rule.
    pub is_invalid: bool,
}

impl fmt::Display for RuleText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` ({})", self.name, self.pattern)
    }
}

struct Length(usize);

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} byte{}", self.0, if self.0 == 1 { "" } else { "s" })
    }
}

/// An offset in a query, and what is added to show it.
struct Place<'a, A>(&'a Query<'a>, usize, usize, core::marker::PhantomData<A>);

impl<A: Automaton> fmt::Display for Place<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(query, at, base, _) = *self;
        write!(f, "at byte {}, ", base.wrapping_add(at))?;
        let Some(&byte) = query.bytes.get(at) else { return f.write_str("the end of the input") };
        let code = decode_wide(query.bytes, at).map_or(byte.into(), |(code, _)| code);
        let character = char::from_u32(code).filter(|_| A::ALPHABET.text);
        write!(f, "on {}", character.map_or(Symbol::Byte(byte), Symbol::Character))
    }
}

/// The length of the match of the rule that starts at `node`, and where it failed if it read on.
fn trial<A: Automaton, const NODES: usize>(
    nfa: &Nfa,
    node: u32,
    query: &Query<'_>,
) -> (Option<usize>, Option<usize>) {
    let mut stack = cells::<_, NODES>(0);
    let mut seen = cells::<_, NODES>(false);
    let mut current = &mut cells::<_, NODES>(node);
    let mut next = &mut cells::<_, NODES>(node);
    let mut behind = Side::before::<A>(query.bytes, query.start, query.edges.has_bom);
    let mut at = query.start;
    let mut len = 1;
    let mut end = None;
    loop {
        let (class, width) = A::ALPHABET.classify(query.bytes, at);
        let mut closure = Closure::new(nfa, behind, class, &mut stack, &mut seen);
        for &thread in &current[..core::mem::take(&mut len)] {
            let consume = |_, to| {
                next[len] = to;
                len += 1;
            };
            if closure.explore(thread, consume) {
                end = Some(at);
                if nfa.is_lazy(nfa.rules.get(node)) {
                    break;
                }
            }
        }
        if len == 0 {
            let has_failed = at > end.unwrap_or(query.start);
            return (end.map(|end| end - query.start), has_failed.then_some(at));
        }
        (current, next, at, behind) = (next, current, at + width, nfa.side(class));
    }
}

struct Explanation<'s, A>(Query<'s>, usize, core::marker::PhantomData<A>);

impl<A: Explain> fmt::Display for Explanation<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        A::explain(&self.0, self.1, f)
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Says which rules match at the cursor, which fail part-way and where, and why the winner
    /// wins. The enum needs `#[lexer(inspect)]`. The match may be a skip, and a length includes
    /// any `followed_by`.
    ///
    /// ```
    /// use lexer_core::Lexer;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(inspect)]
    /// enum Token {
    ///     #[token("if")]
    ///     If,
    ///     #[token("iffy")]
    ///     Iffy,
    ///     #[regex("[a-z]+")]
    ///     Name,
    /// }
    ///
    /// let expected = r#"at byte 0:
    ///   `If` ("if") matches 2 bytes
    ///   `Iffy` ("iffy") fails at byte 2, on `(`
    ///   `Name` ("[a-z]+") matches 2 bytes
    /// `If` wins: it is as long as `Name`, and is written first"#;
    /// assert_eq!(Token::lex("if(").explain().to_string(), expected);
    /// ```
    pub fn explain(&self) -> impl fmt::Display + use<'s, T>
    where
        T::Automaton: Explain,
    {
        self.note(Use::Ahead);
        self.note(Use::Position);
        let base = self.absolute(0..0).start;
        Explanation::<T::Automaton>(self.query(self.cursor.end), base, core::marker::PhantomData)
    }
}
