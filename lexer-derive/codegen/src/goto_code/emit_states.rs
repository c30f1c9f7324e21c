//! Goto code: a `match` per state, joined by labelled blocks and loops.

use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream};
use quote::ToTokens;

use super::{Advance, Code, Edge, Exit, Node, Run, RunTest, Shortcuts, Target, Test};
use crate::ByteSet;
use crate::ident;
use crate::packing::WideSet;
use crate::packing::{bytes, number};
use lexer_automata::index::ActionId;

/// rustc tests ranges one after another, so a state with more looks its byte up in a table.
const MOST_RANGES: usize = 4;

/// The code of a graph, in which `input`, `start` and `at` are bound. It gives up by `return None`.
///
/// All paths that do so meet in one place first. With a `return` on each of a thousand paths, LLVM
/// takes quadratic time.
pub struct Emitter<'a> {
    pub nodes: &'a [Node],
    /// The code for the label of an edge, and for an exit.
    pub save: &'a dyn Fn(ActionId) -> TokenStream,
    pub exit: &'a dyn Fn(&Exit) -> TokenStream,
    /// With the name of their tables.
    pub shortcuts: Option<(&'a Shortcuts, &'a Ident)>,
}

impl Emitter<'_> {
    pub fn body(&self, code: &[Code]) -> TokenStream {
        let entry = Code::has_edge(code, self.nodes, |edge| edge.entry.is_some())
            .then(|| code!(let mut entry: u32;));
        let body = self.sequence(code);
        let reads_input = |node: &Node| {
            node.run.is_some()
                || node.edges.len() > 1 && !matches!(node.test, Test::Behind(_) | Test::Entry(_))
        };
        match Code::has_node(code, self.nodes, reads_input) {
            true => code!(#entry 'give_up: { #body } return None;),
            false => code!(#entry #body),
        }
    }

    fn sequence(&self, sequence: &[Code]) -> TokenStream {
        sequence.iter().map(|code| self.code(code)).collect()
    }

    fn code(&self, code: &Code) -> TokenStream {
        match code {
            Code::Block(node, body) => {
                let (label, body) = (label("to", node), self.sequence(body));
                code!(#label: { #body })
            }
            Code::Loop(node, body) => {
                let (label, body) = (label("state", node), self.sequence(body));
                code!(#label: loop { #body })
            }
            Code::Break(node) => {
                let label = label("to", node);
                code!(break #label;)
            }
            Code::Continue(node) => {
                let label = label("state", node);
                code!(continue #label;)
            }
            Code::Branch(node, rests) => {
                let (shortcuts, node) = (
                    self.shortcuts.filter(|(own, _)| own.first == Some(*node)),
                    &self.nodes[*node],
                );
                let arms: Vec<TokenStream> = node
                    .edges
                    .iter()
                    .zip(rests)
                    .map(|(edge, rest)| self.edge(edge, rest))
                    .collect();
                let (run, branch) = (
                    node.run.as_ref().map(|own| run(own, &code!(break 'give_up))),
                    branch(
                        node,
                        &arms,
                        shortcuts,
                        self.shortcuts.is_some_and(|(own, _)| own.decodes_inline),
                    ),
                );
                code!(#run #branch)
            }
        }
    }

    fn edge(&self, edge: &Edge, rest: &[Code]) -> TokenStream {
        let guard = edge
            .is_guarded
            .then(|| (self.exit)(&Exit::Defer))
            .map(|defer| code!(if input.may_repeat(at) { #defer }));
        let save = edge.save.map(self.save);
        let advance = match edge.advance {
            Advance::Stay => code!(),
            Advance::Byte => code!(at += 1;),
            Advance::Character => code!(at += input.character_width(at);),
            Advance::Classified => code!(at += width;),
        };
        let entry = edge.entry.map(number).map(|entry| code!(entry = #entry;));
        let rest = match &edge.target {
            Target::Node(_) => self.sequence(rest),
            Target::Exit(exit) => (self.exit)(exit),
        };
        code!(#guard #save #advance #entry #rest)
    }
}

fn label(prefix: &str, node: &usize) -> TokenStream {
    let (mut tick, name) = (Punct::new('\'', Spacing::Joint), ident(&format!("{prefix}_{node}")));
    tick.set_span(Span::mixed_site());
    code!(#tick #name)
}

/// The test of `node`, given the code of each of its edges.
fn branch(
    node: &Node,
    arms: &[TokenStream],
    shortcuts: Option<(&Shortcuts, &Ident)>,
    is_inline: bool,
) -> TokenStream {
    let Some((otherwise, arms)) = arms.split_last() else { return code!() };
    if arms.is_empty() {
        return otherwise.clone();
    }
    if let (Test::Byte(sets), Some(shortcuts)) = (&node.test, shortcuts) {
        return first_branch(sets, arms, otherwise, shortcuts);
    }
    let any_of = |values: Vec<Literal>| code!(#(#values)|*);
    let (subject, patterns): (TokenStream, Vec<TokenStream>) = match &node.test {
        Test::Byte(sets) => return byte_branch(sets, arms, otherwise),
        Test::WideRun(WideSet { classes, short }) => {
            let short = bytes(short);
            return code! {
                let from = at;
                let Some(to) = input.run_wide::<__Automaton, #is_inline>(at, &const { __runtime::goto::WideSet { classes: #classes, short: #short } }) else { break 'give_up };
                at = to;
                if at != from { #(#arms)* } else { #otherwise }
            };
        }
        Test::Class(cases) => {
            let patterns = cases
                .iter()
                .map(|classes| any_of(classes.iter().map(|class| number(class.0)).collect()));
            return code! {
                let Some((class, width)) = input.classify_wide::<__Automaton, #is_inline>(at) else { break 'give_up };
                match class.0 { #(#patterns => { #arms })* _ => { #otherwise } }
            };
        }
        Test::Behind(cases) => (
            code!(input.behind::<__Automaton>(start).0),
            cases
                .iter()
                .map(|sides| any_of(sides.iter().map(|&side| number(side as u8)).collect()))
                .collect(),
        ),
        Test::Entry(entries) => {
            (code!(entry), entries.iter().map(|&entry| number(entry).into_token_stream()).collect())
        }
    };
    code!(match #subject { #(#patterns => { #arms })* _ => { #otherwise } })
}

/// The branch on a token's first byte, after the shortcuts.
fn first_branch(
    sets: &[ByteSet],
    arms: &[TokenStream],
    otherwise: &TokenStream,
    (shortcuts, tables): (&Shortcuts, &Ident),
) -> TokenStream {
    let (mut sets, mut arms) = (sets.to_vec(), arms.to_vec());
    let word = shortcuts.word.map(|index| {
        let (_, arm) = (sets.remove(index), arms.remove(index));
        code!(if #tables.is_word(input, at) { #arm } else)
    });
    let single = shortcuts.has_singles.then(|| {
        code!(if let Some(action) = #tables.single(input, at) { return Some(Match::new(action, start, at + 1)); } else)
    });
    let others = byte_branch(&sets, &arms, otherwise);
    code!(#word #single { #others })
}

fn byte_branch(sets: &[ByteSet], arms: &[TokenStream], otherwise: &TokenStream) -> TokenStream {
    let ranges: Vec<Vec<(u8, u8)>> = sets.iter().map(|set| set.ranges()).collect();
    if ranges.iter().flatten().filter(|(low, high)| low != high).count() <= MOST_RANGES
        && ranges.concat().len() <= 2 * MOST_RANGES
    {
        let patterns = ranges
            .iter()
            .map(|ranges| ranges.iter().map(byte_range))
            .map(|ranges| code!(#(#ranges)|*));
        return code! {
            match input.peek(at) { #(Byte(#patterns) => { #arms })* Unknown => break 'give_up, _ => { #otherwise } }
        };
    }
    // With 256 arms the table needs no number for "otherwise".
    let mut table = [u8::MAX; 256];
    (0..=u8::MAX)
        .zip(sets)
        .for_each(|(arm, set)| set.bytes().for_each(|byte| table[usize::from(byte)] = arm));
    let (table, numbers) = (bytes(&table), (0..sets.len()).map(number));
    code! {
        match input.select(at, #table) { #(Byte(#numbers) => { #arms })* Unknown => break 'give_up, _ => { #otherwise } }
    }
}

fn byte_range(&(low, high): &(u8, u8)) -> TokenStream {
    let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
    if low == high { code!(#first) } else { code!(#first..=#last) }
}

/// Moves `at` over a run. A `?` would be a call in a debug build.
pub fn run(run: &Run, give_up: &TokenStream) -> TokenStream {
    let end = match run {
        Run::ToEnd => code!(input.end()),
        Run::Tested { set, until, tests } => {
            let set = byte_table(*set);
            let method = if *until { code!(run_until) } else { code!(run_while) };
            let test = vector_test(&code!(chunk), tests);
            code!(input.#method(at, #set, #[inline(always)] |chunk| #test))
        }
    };
    code! {
        let Some(to) = #end else { #give_up };
        at = to;
    }
}

/// A cell for each byte: `#` if it is in `set`, and otherwise `.`.
pub fn byte_table(set: ByteSet) -> TokenStream {
    bytes(&Vec::from_iter((0..=u8::MAX).map(|byte| if set.contains(byte) { b'#' } else { b'.' })))
}

/// The lanes of `chunk` that pass any of `tests`.
pub fn vector_test(chunk: &TokenStream, tests: &[RunTest]) -> TokenStream {
    let test = |&RunTest { low, high, caseless }: &RunTest| {
        let chunk = if caseless { code!(#chunk.caseless()) } else { chunk.clone() };
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { code!(#chunk.is(#first)) } else { code!(#chunk.within(#first, #last)) }
    };
    let tests = tests.iter().map(test);
    code!(#(#tests)|*)
}
