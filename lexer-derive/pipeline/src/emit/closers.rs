//! The code for rules with a closer: each one's goto code, and its NFA for where that gives up.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use super::actions::{end_of_head, ends, find_tags};
use super::{commas, ident, inline_if_optimized};
use crate::analysis::{Automata, Closer};
use crate::automata::{BackReference, Case, CloserCommand, Goal, GroupText, Node, Side};
use crate::codegen::packing::{self, number};
use crate::index::{ActionId, RuleId, TagId};
use crate::plan::{Action, ActionKind, ClassSet, CloserCode, Column, Emitter, Exit, Plan};
use crate::syntax::Grammar;

/// So many closers are inlined into the goto code. LLVM takes quadratic time on one large function,
/// so the others are called, and a program has one copy of each.
const MOST_INLINED: usize = 6;

fn name(prefix: &str, rule: RuleId) -> Ident {
    ident(&format!("{prefix}_{}", rule.0))
}

/// The function with which the goto code goes on from an opener that has `action`, if it can.
pub fn closing_function(plan: &Plan, action: ActionId) -> Option<Ident> {
    let own = plan.actions.list.get(action.index().checked_sub(ActionId::FIRST_OWN as usize)?)?;
    let is_closed = own.kind == ActionKind::Closing && plan.actions.closed.get(&own.rule).is_some();
    is_closed.then(|| name("close", own.rule))
}

/// The items of `impl Automaton`.
pub fn items(grammar: &Grammar, automata: &Automata, plan: &Plan) -> TokenStream {
    let mut memories = 0;
    let mut threads = 0;
    let mut groups = 0;
    for closer in automata.closers.values() {
        memories += closer.memories();
        threads = closer.threads.max(threads);
        groups = closer.groups.len().max(groups);
    }
    let memories = code!(type Memories = [__runtime::closer::DeadEnds; #memories];);
    if automata.closers.keys().is_empty() {
        return code!(type Pursuit = (); #memories);
    }
    let first = plan.actions.range(ActionKind::Closing).start;
    let mut arms = TokenStream::new();
    for rule in rules(grammar, automata, plan) {
        arms.extend(rule.arm(groups));
    }
    code! {
        type Pursuit = __runtime::closer::Pursuit<#threads, #groups>;
        #memories

        const FIRST_CLOSING: Option<u32> = Some(#first);

        #[inline(always)]
        fn pursue(action: Action, __lexeme: __runtime::lexeme::Lexeme<'_>) -> Option<Self::Pursuit> {
            match action.0 { #arms _ => None }
        }
    }
}

/// The tables and functions of all closers.
pub fn functions(grammar: &Grammar, automata: &Automata, plan: &Plan) -> Option<TokenStream> {
    automata.closers.keys().first()?;
    let mut items = code! {
        use __runtime::closer::{Attempt, Case, Closer, Comparison, Group, Node, Part, Place, Pursuit};
        use __runtime::goto::Input;
    };
    for rule in rules(grammar, automata, plan) {
        items.extend(rule.functions());
    }
    Some(items)
}

fn rules<'a>(grammar: &'a Grammar, automata: &'a Automata, plan: &'a Plan) -> Vec<Rule<'a>> {
    let mut rules = Vec::new();
    for action in &plan.actions.list {
        if let (ActionKind::Closing, Some(closer)) =
            (action.kind, automata.closers.get(&action.rule))
        {
            rules.push(Rule {
                grammar,
                automata,
                plan,
                action,
                closer,
                is_inlined: rules.len() < MOST_INLINED,
            });
        }
    }
    rules
}

struct Rule<'a> {
    grammar: &'a Grammar,
    automata: &'a Automata,
    plan: &'a Plan,
    action: &'a Action,
    closer: &'a Closer,
    is_inlined: bool,
}

impl Rule<'_> {
    /// The statement that finds the tags in `__lexeme`, if the closer names a group that needs them.
    fn find_tags(&self) -> Option<TokenStream> {
        self.closer.groups.first()?;
        let search = find_tags(self.automata, self.action.rule)?;
        Some(code!(let __tags = #search?;))
    }

    /// The array of the groups that the closer names, filled up to `count`.
    fn groups(&self, count: usize) -> TokenStream {
        let mut groups = vec![code!([0; 2]); count];
        for (index, text) in self.closer.groups.iter().enumerate() {
            let ends = ends(self.automata, self.action.rule, text.group);
            groups[index] = code!(__runtime::closer::group(#ends));
        }
        let groups = commas(&groups);
        code!([#groups])
    }

    /// Begins a search that has room for `count` groups.
    fn arm(&self, count: usize) -> TokenStream {
        let id = number(self.action.id.0);
        let split = self.action.split.as_ref().map(|split| {
            let end = end_of_head(split, self.action.rule, &code!(__lexeme));
            code!(let __lexeme = __lexeme.to(#end);)
        });
        let tags = self.find_tags();
        let table = name("CLOSER", self.action.rule);
        let groups = self.groups(count);
        code! {
            #id => {
                #split
                #tags
                Some(Pursuit::new(&#table, __lexeme.end, #groups))
            }
        }
    }

    /// The attribute of its functions.
    fn inline(&self) -> TokenStream {
        if self.is_inlined { inline_if_optimized() } else { code!(#[inline(never)]) }
    }

    fn functions(&self) -> TokenStream {
        let plan = &self.plan.closers[&self.action.rule];
        let table = self.table();
        let inline = self.inline();
        let skim = name("skim", self.action.rule);
        let line =
            plan.line_group.map(|group| code!(let at = input.line_with(at, groups[#group]);));
        let sieve = plan.sieve.search();
        let attempt = plan.code.as_ref().map_or(code!(None), |code| self.attempt(code));
        let close = self.close();
        code! {
            #table

            impl __Automaton {
                #inline
                fn #skim<const __QUICK: bool>(input: &Input<'_, __QUICK>, groups: &[Group], place: &mut Place) -> Option<::core::ops::Range<usize>> {
                    __runtime::closer::skim(input, place, #[inline(always)] |at| { #line #sieve }, #[inline(always)] |start| { #attempt })
                }

                #close
            }
        }
    }

    /// The function that gives the whole token, or if it gives up the opener alone.
    fn close(&self) -> Option<TokenStream> {
        let rule = self.action.rule;
        let opened = packing::action(self.action.id);
        let closed = packing::action(*self.plan.actions.closed.get(&rule)?);
        let inline = self.inline();
        let close = name("close", rule);
        let tags = self.find_tags();
        let skim = name("skim", rule);
        let input = if self.is_inlined { code!(input) } else { code!(&input.unhurried()) };
        let groups = self.groups(self.closer.groups.len());
        let end = if self.grammar.rule(rule).stops_short { code!(start) } else { code!(end) };
        Some(code! {
            #inline
            fn #close<const __QUICK: bool>(input: &Input<'_, __QUICK>, start: usize, at: usize) -> Option<Match> {
                let __lexeme = __runtime::lexeme::Lexeme::new(input.bytes(), start..at, input.edges().has_bom);
                #tags
                let mut place = Place::new(at);
                Some(match Self::#skim(#input, &#groups, &mut place) {
                    Some(found) => Match { action: #closed, start, end: found.#end, reach: place.reach },
                    None if __QUICK => return None,
                    None => Match::new(#opened, start, at),
                })
            }
        })
    }

    /// The statements that try the closer at `start`, and return an `Option<Attempt>`.
    fn attempt(&self, CloserCode { segments, commands }: &CloserCode) -> TokenStream {
        let command = |label: ActionId| self.command(&commands[label.index() - 1]);
        let exit = |exit: &Exit| {
            let last = if let Exit::Accept(label) = exit { Some(command(*label)) } else { None };
            code!(#last found.read(at); return Some(found);)
        };
        let mut arms = TokenStream::new();
        for (index, (nodes, code)) in segments.iter().enumerate() {
            let index = number(index);
            let body = Emitter { nodes, save: &command, exit: &exit, shortcuts: None }.body(code);
            arms.extend(code!(#index => { #body }));
        }
        code! {
            let (mut found, mut start, mut segment) = (Attempt { found: None, reach: start }, start, 0_u32);
            'segment: loop {
                let mut at = start;
                match segment { #arms _ => return None }
            }
        }
    }

    fn command(&self, CloserCommand { matches, references }: &CloserCommand) -> TokenStream {
        let mut statements = TokenStream::new();
        if let Some(index) = *matches {
            let part = self.part(index);
            statements.extend(code!(found.found = Some((#part, at));));
        }
        for &(tag, segment) in references {
            let (index, case) = self.reference(tag);
            let next = match segment.map(number) {
                Some(segment) => code!({ (start, segment) = (to, #segment); continue 'segment; }),
                None => code!(return None),
            };
            statements.extend(code! {
                match #case.compare(input, at, groups[#index]) {
                    Comparison::Equal(to) => #next,
                    Comparison::Differs(to) => found.read(to),
                    Comparison::Unknown => return None,
                }
            });
        }
        statements
    }

    fn part(&self, index: usize) -> TokenStream {
        let part = ident(&format!("{:?}", self.closer.parts[index]));
        code!(Part::#part)
    }

    /// The index of the group that `tag` refers to, and its `Case`.
    fn reference(&self, tag: TagId) -> (TokenStream, TokenStream) {
        let folding = name("FOLDING", self.action.rule);
        let case = match BackReference::of(tag).case {
            Case::Exact => code!(Case::Exact),
            Case::Ascii => code!(Case::Ascii),
            Case::Unicode => code!(#folding),
        };
        (number(GroupText::position(&self.closer.groups, tag)), case)
    }

    /// The runtime's `Closer`, and its table of case folding.
    fn table(&self) -> TokenStream {
        let rule = self.grammar.rule(self.action.rule);
        let folding = self.folding();
        let table = name("CLOSER", self.action.rule);
        let skim = name("skim", self.action.rule);
        let (nodes, start) = self.nodes();
        let is_inclusive = !rule.stops_short;
        let memory = self.memory();
        let lookouts = self.lookouts();
        let goal =
            self.plan.goals.of(self.grammar.subject(rule).map_or(Goal::Unknown, Goal::Variant));
        code! {
            #folding
            static #table: Closer = Closer {
                skim: __Automaton::#skim::<false>,
                nodes: &[#nodes],
                start: #start,
                is_inclusive: #is_inclusive,
                memory: #memory,
                lookouts: #lookouts,
                goal: #goal,
            };
        }
    }

    fn folding(&self) -> TokenStream {
        let pattern =
            self.automata.patterns.of(self.action.rule).and_then(|pattern| pattern.closer.as_ref());
        let mut pairs = Vec::new();
        for &(c, least) in pattern.map_or(&[][..], |closer| &closer.folds) {
            pairs.extend_from_slice(&[c, least]);
        }
        let name = name("FOLDING", self.action.rule);
        let count = number(pairs.len() / 2);
        let pairs = Column::new(&pairs);
        code!(const #name: Case = Case::Unicode(&#pairs, #count);)
    }

    /// The index of its first memory in the scanner, if it has any.
    fn memory(&self) -> TokenStream {
        let mut earlier = 0;
        for (&rule, closer) in self.automata.closers.iter() {
            earlier += if rule < self.action.rule { closer.memories() } else { 0 };
        }
        if self.closer.needs_memory { code!(Some(#earlier)) } else { code!(None) }
    }

    fn lookouts(&self) -> TokenStream {
        let count = self.closer.lookouts;
        if count == 0 {
            return code!(None);
        }
        let own = self.closer.own_rule();
        let first = number(own.nodes.start);
        let end = number(own.nodes.end);
        let start = number(own.start.index());
        code!(Some(__runtime::closer::Lookouts { count: #count, nodes: #first..#end, start: #start }))
    }

    /// The nodes of the NFA, with splits that join its parts, and the first node.
    fn nodes(&self) -> (TokenStream, TokenStream) {
        let mut nodes = Vec::new();
        for index in 0..self.closer.nfa.nodes.len() {
            nodes.push(self.node(index));
        }
        let mut starts = self.closer.starts();
        let mut start = number(starts.pop().map_or(0, |last| last.0));
        while let Some(earlier) = starts.pop() {
            let earlier = number(earlier.0);
            nodes.push(code!(Node::Split(#earlier, #start)));
            start = number(nodes.len() - 1);
        }
        (commas(&nodes), start)
    }

    fn node(&self, index: usize) -> TokenStream {
        let alphabet = &self.automata.alphabet;
        match self.closer.nfa.nodes[index] {
            Node::Step(set, next) => {
                let set = ClassSet::new(alphabet.members(set));
                let next = number(next.0);
                code!(Node::Step(#set, #next))
            }
            Node::Split(first, second) => {
                let first = number(first.0);
                let second = number(second.0);
                code!(Node::Split(#first, #second))
            }
            Node::Look(look, next) => {
                let mut sets = Vec::new();
                for &behind in &Side::ALL {
                    sets.push(ClassSet::new(&alphabet.allowed(look, behind)).into_token_stream());
                }
                let sets = commas(&sets);
                let next = number(next.0);
                code!(Node::Look(&[#sets], #next))
            }
            Node::Tag(tag, next) => {
                let (index, case) = self.reference(tag);
                let next = number(next.0);
                code!(Node::Group(#index, #case, #next))
            }
            Node::Match => {
                let part = self.part(self.closer.nfa.owners[index]);
                code!(Node::Match(#part))
            }
        }
    }
}
