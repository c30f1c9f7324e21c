//! The code for rules with a closer: each one's goto code, and its NFA for where that gives up.

use proc_macro2::{Ident, TokenStream};

use super::actions::{end_of_head, ends, find_tags};
use super::ident;
use crate::analysis::{Automata, Closer};
use crate::automata::{Alphabet, BackReference, Case, CloserCommand, Goal, GroupText, Node, Side};
use crate::codegen::packing::{self, number};
use crate::index::{ActionId, RuleId, TagId};
use crate::plan::{Action, ActionKind, ClassSet, CloserCode, Column, Emitter, Exit, Plan};
use crate::syntax::Grammar;

fn name(prefix: &str, rule: RuleId) -> Ident {
    ident(&format!("{prefix}_{}", rule.0))
}

/// The function with which the goto code goes on from an opener that has `action`, if it can.
pub fn closing_function(plan: &Plan, action: ActionId) -> Option<Ident> {
    let own = plan.actions.list.get(action.index().checked_sub(ActionId::FIRST_OWN as usize)?)?;
    let is_closed = own.kind == ActionKind::Closing && plan.actions.closed.get(&own.rule).is_some();
    is_closed.then(|| name("close", own.rule))
}

/// The items of `impl Automaton`, and those beside it.
pub fn items(grammar: &Grammar, automata: &Automata, plan: &Plan) -> [TokenStream; 2] {
    let closers = automata.closers.values();
    let memories: usize = closers.iter().map(Closer::memories).sum();
    let memories = code!(type Memories = [__runtime::closer::DeadEnds; #memories];);
    let Some(threads) = closers.iter().map(|closer| closer.threads).max() else {
        return [code!(type Pursuit = (); #memories), code!()];
    };
    let groups = closers.iter().map(|closer| closer.groups.len()).max().unwrap_or(0);
    let first = plan.actions.range(ActionKind::Closing).start;
    let actions = plan.actions.list.iter().filter(|action| action.kind == ActionKind::Closing);
    let rules = Vec::from_iter(actions.filter_map(|action| {
        Some(Rule { grammar, automata, plan, action, closer: automata.closers.get(&action.rule)? })
    }));
    let (arms, functions) =
        (rules.iter().map(|rule| rule.arm(groups)), rules.iter().map(Rule::functions));
    let in_impl = code! {
        type Pursuit = __runtime::closer::Pursuit<#threads, #groups>;
        #memories

        const FIRST_CLOSING: Option<u32> = Some(#first);

        #[inline(always)]
        fn pursue(action: Action, __lexeme: __runtime::lexeme::Lexeme<'_>) -> Option<Self::Pursuit> {
            match action.0 { #(#arms)* _ => None }
        }
    };
    let beside = code! {
        use __runtime::closer::{Attempt, Case, Closer, Comparison, Group, Node, Part, Place, Pursuit};
        use __runtime::goto::Input;

        #(#functions)*
    };
    [in_impl, beside]
}

struct Rule<'a> {
    grammar: &'a Grammar,
    automata: &'a Automata,
    plan: &'a Plan,
    action: &'a Action,
    closer: &'a Closer,
}

impl Rule<'_> {
    /// The statements that find, in `__lexeme`, the groups that the closer names, and those groups.
    fn groups(&self) -> (TokenStream, Vec<TokenStream>) {
        let rule = self.action.rule;
        let group = |text: &GroupText| {
            let ends = ends(self.automata, rule, text.group);
            code!(__runtime::closer::group(#ends))
        };
        let groups = Vec::from_iter(self.closer.groups.iter().map(group));
        let tags = find_tags(self.automata, rule).filter(|_| !groups.is_empty()).into_iter();
        (code!(#(let __tags = #tags?;)*), groups)
    }

    /// Begins a search that has room for `count` groups.
    fn arm(&self, count: usize) -> TokenStream {
        let (id, rule, (tags, mut groups)) =
            (number(self.action.id.0), self.action.rule, self.groups());
        groups.resize(count, code!([0; 2]));
        let split =
            self.action.split.iter().map(|split| end_of_head(split, rule, &code!(__lexeme)));
        let table = name("CLOSER", rule);
        code! {
            #id => {
                #(let __lexeme = __lexeme.to(#split);)*
                #tags
                Some(Pursuit::new(&#table, __lexeme.end, [#(#groups),*]))
            }
        }
    }

    fn functions(&self) -> TokenStream {
        let (rule, plan) = (self.action.rule, &self.plan.closers[&self.action.rule]);
        let (skim, sieve) = (name("skim", rule), plan.sieve.search());
        let attempt = plan.code.as_ref().map_or(code!(None), |code| self.attempt(code));
        let (table, close) = (self.table(), self.close());
        let line =
            plan.line_group.map(|group| code!(let at = input.line_with(at, groups[#group]);));
        code! {
            #table

            impl __Automaton {
                #[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))]
                fn #skim<const __QUICK: bool>(input: &Input<'_, __QUICK>, groups: &[Group], place: &mut Place) -> Option<::core::ops::Range<usize>> {
                    __runtime::closer::skim(input, place, #[inline(always)] |at| { #line #sieve }, #[inline(always)] |start| { #attempt })
                }

                #close
            }
        }
    }

    /// The function that gives the whole token, or if it gives up the opener alone.
    fn close(&self) -> Option<TokenStream> {
        let (rule, (tags, groups)) = (self.action.rule, self.groups());
        let [opened, closed] =
            [self.action.id, *self.plan.actions.closed.get(&rule)?].map(packing::action);
        let (close, skim) = (name("close", rule), name("skim", rule));
        let end = if self.grammar.rule(rule).stops_short { code!(start) } else { code!(end) };
        Some(code! {
            #[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))]
            fn #close<const __QUICK: bool>(input: &Input<'_, __QUICK>, start: usize, at: usize) -> Option<Match> {
                let __lexeme = __runtime::lexeme::Lexeme::new(input.bytes(), start..at, input.edges().has_bom);
                #tags
                let mut place = Place::new(at);
                Some(match Self::#skim(input, &[#(#groups),*], &mut place) {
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
        let bodies = segments.iter().map(|(nodes, code)| {
            Emitter { nodes, save: &command, exit: &exit, shortcuts: None }.body(code)
        });
        let numbers = (0..segments.len()).map(number);
        code! {
            let (mut found, mut start, mut segment) = (Attempt { found: None, reach: start }, start, 0_u32);
            'segment: loop {
                let mut at = start;
                match segment { #(#numbers => { #bodies })* _ => return None }
            }
        }
    }

    fn command(&self, CloserCommand { matches, references }: &CloserCommand) -> TokenStream {
        let part = matches.map(|index| self.part(index)).into_iter();
        let compare = |&(tag, segment): &(TagId, Option<usize>)| {
            let (index, case) = self.reference(tag);
            let next = segment.map(number).map_or(
                code!(return None),
                |segment| code!({ (start, segment) = (to, #segment); continue 'segment; }),
            );
            code! {
                match #case.compare(input, at, groups[#index]) {
                    Comparison::Equal(to) => #next,
                    Comparison::Differs(to) => found.read(to),
                    Comparison::Unknown => return None,
                }
            }
        };
        let comparisons = references.iter().map(compare);
        code!(#(found.found = Some((#part, at));)* #(#comparisons)*)
    }

    fn part(&self, index: usize) -> TokenStream {
        let part = ident(&format!("{:?}", self.closer.parts[index]));
        code!(Part::#part)
    }

    /// The index of the group that `tag` refers to, and its `Case`.
    fn reference(&self, tag: TagId) -> (TokenStream, TokenStream) {
        let (index, folds) = (
            number(GroupText::position(&self.closer.groups, tag)),
            name("FOLDING", self.action.rule),
        );
        let case = match BackReference::of(tag).case {
            Case::Exact => code!(Case::Exact),
            Case::Ascii => code!(Case::Ascii),
            Case::Unicode => code!(#folds),
        };
        (code!(#index), case)
    }

    /// The runtime's `Closer`, and the table of case folding if it needs one.
    fn table(&self) -> TokenStream {
        let (rule, nfa) = (self.action.rule, &self.closer.nfa);
        let mut nodes = Vec::from_iter(
            (0..nfa.nodes.len()).map(|node| self.node(node, &self.automata.alphabet)),
        );
        let start =
            nfa.rules.iter().map(|rule| rule.start.index()).rev().reduce(|others, first| {
                let [first, others] = [first, others].map(number);
                nodes.push(code!(Node::Split(#first, #others)));
                nodes.len() - 1
            });
        let mut earlier = 0;
        for (&own, closer) in self.automata.closers.iter() {
            earlier += if own < rule { closer.memories() } else { 0 };
        }
        let lookouts = match self.closer.lookouts {
            0 => code!(None),
            count => {
                let own = self.closer.own_rule();
                let [first, end, start] =
                    [own.nodes.start, own.nodes.end, own.start.index()].map(number);
                code!(Some(__runtime::closer::Lookouts { count: #count, nodes: #first..#end, start: #start }))
            }
        };
        let memory = if self.closer.needs_memory { code!(Some(#earlier)) } else { code!(None) };
        let (own, start) = (self.grammar.rule(rule), number(start.unwrap_or_default()));
        let (goal, is_inclusive) = (
            self.plan.goals.of(self.grammar.subject(own).map_or(Goal::Unknown, Goal::Variant)),
            !own.stops_short,
        );
        let pattern = self.automata.patterns.of(rule).and_then(|pattern| pattern.closer.as_ref());
        let folds = pattern.map_or(&[][..], |closer| &closer.folds);
        let (pairs, count) = (
            Column::from_iter(folds.iter().flat_map(|&(c, least)| [c, least])),
            number(folds.len()),
        );
        let [table, skim, folding] = ["CLOSER", "skim", "FOLDING"].map(|prefix| name(prefix, rule));
        code! {
            const #folding: Case = Case::Unicode(&#pairs, #count);
            static #table: Closer = Closer {
                skim: __Automaton::#skim::<false>,
                nodes: &[#(#nodes),*],
                start: #start,
                is_inclusive: #is_inclusive,
                memory: #memory,
                lookouts: #lookouts,
                goal: #goal,
            };
        }
    }

    fn node(&self, index: usize, alphabet: &Alphabet) -> TokenStream {
        match self.closer.nfa.nodes[index] {
            Node::Step(set, next) => {
                let (set, next) =
                    (ClassSet::from_iter(alphabet.members(set).iter().copied()), number(next.0));
                code!(Node::Step(#set, #next))
            }
            Node::Split(first, second) => {
                let [first, second] = [first.0, second.0].map(number);
                code!(Node::Split(#first, #second))
            }
            Node::Look(look, next) => {
                let allowed = |behind| {
                    let ahead = alphabet.classes().chain([alphabet.end()]);
                    ClassSet::from_iter(ahead.filter(|&class| alphabet.holds(look, behind, class)))
                };
                let (sets, next) = (Side::ALL.map(allowed), number(next.0));
                code!(Node::Look(&[#(#sets),*], #next))
            }
            Node::Tag(tag, next) => {
                let ((index, case), next) = (self.reference(tag), number(next.0));
                code!(Node::Group(#index, #case, #next))
            }
            Node::Match => {
                let part = self.part(self.closer.nfa.owners[index]);
                code!(Node::Match(#part))
            }
        }
    }
}
