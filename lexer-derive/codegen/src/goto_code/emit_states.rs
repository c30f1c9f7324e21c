//! Goto code: a `match` per state, joined by labelled blocks and loops.

use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream};

use super::{Advance, Code, Edge, Exit, Node, Run, RunTest, Shortcuts, Target, Test};
use crate::packing::{WideSet, bytes, number};
use crate::{ByteSet, any_number, any_of, ident};
use lexer_automata::index::{ActionId, ClassId};

/// rustc tests ranges one after another, so a state with more looks its byte up in a table.
const MOST_RANGES: usize = 4;
/// LLVM is slow to compile a `match` on more classes than this, so those are looked up in a table too.
const MOST_CLASSES: usize = 32;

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
        let has_entry = Code::has_edge(code, self.nodes, &|edge| edge.entry.is_some());
        let entry = if has_entry { code!(let mut entry: u32;) } else { code!() };
        let body = self.sequence(code);
        let reads_input = |node: &Node| {
            node.run.is_some()
                || node.edges.len() > 1 && !matches!(node.test, Test::Behind(_) | Test::Entry(_))
        };
        match Code::has_node(code, self.nodes, &reads_input) {
            true => code!(#entry 'give_up: { #body } return None;),
            false => code!(#entry #body),
        }
    }

    fn sequence(&self, sequence: &[Code]) -> TokenStream {
        let mut statements = TokenStream::new();
        for code in sequence {
            statements.extend(self.code(code));
        }
        statements
    }

    fn code(&self, code: &Code) -> TokenStream {
        match code {
            Code::Block(node, body) => {
                let label = label("to", *node);
                let body = self.sequence(body);
                code!(#label: { #body })
            }
            Code::Loop(node, body) => {
                let label = label("state", *node);
                let body = self.sequence(body);
                code!(#label: loop { #body })
            }
            Code::Break(node) => {
                let label = label("to", *node);
                code!(break #label;)
            }
            Code::Continue(node) => {
                let label = label("state", *node);
                code!(continue #label;)
            }
            Code::Branch(index, rests) => {
                let node = &self.nodes[*index];
                let mut arms = Vec::new();
                for (edge, rest) in node.edges.iter().zip(rests) {
                    arms.push(self.edge(edge, rest));
                }
                let run = node.run.as_ref().map(|own| run(own, &code!(break 'give_up)));
                let branch = self.branch(*index, &arms);
                code!(#run #branch)
            }
        }
    }

    fn edge(&self, edge: &Edge, rest: &[Code]) -> TokenStream {
        let mut statements = TokenStream::new();
        if edge.is_guarded {
            let defer = (self.exit)(&Exit::Defer);
            statements.extend(code!(if input.may_repeat(at) { #defer }));
        }
        if let Some(label) = edge.save {
            statements.extend((self.save)(label));
        }
        statements.extend(match edge.advance {
            Advance::Stay => code!(),
            Advance::Byte => code!(at += 1;),
            Advance::Character => code!(at += input.character_width(at);),
            Advance::Classified => code!(at += width;),
        });
        if let Some(entry) = edge.entry {
            let entry = number(entry);
            statements.extend(code!(entry = #entry;));
        }
        statements.extend(match &edge.target {
            Target::Node(_) => self.sequence(rest),
            Target::Exit(exit) => (self.exit)(exit),
        });
        statements
    }

    /// The test of a node, given the code of each of its edges.
    fn branch(&self, node: usize, arms: &[TokenStream]) -> TokenStream {
        let Some((otherwise, arms)) = arms.split_last() else { return code!() };
        if arms.is_empty() {
            return otherwise.clone();
        }
        let is_inline = self.shortcuts.is_some_and(|(own, _)| own.decodes_inline);
        let mut patterns = Vec::new();
        match &self.nodes[node].test {
            Test::Byte(sets) => match self.shortcuts {
                Some((own, tables)) if own.first == Some(node) => {
                    first_branch(sets, arms, otherwise, own, tables)
                }
                _ => byte_branch(sets, arms, otherwise),
            },
            Test::WideRun(WideSet { classes, short }) => {
                let short = bytes(short);
                let again = &arms[0];
                code! {
                    let from = at;
                    let Some(to) = input.run_wide::<__Automaton, #is_inline>(at, &const { __runtime::goto::WideSet { classes: #classes, short: #short } }) else { break 'give_up };
                    at = to;
                    if at != from { #again } else { #otherwise }
                }
            }
            Test::Class(cases) => {
                let table = case_table(cases);
                for (index, classes) in cases.iter().enumerate() {
                    patterns.push(if table.is_some() {
                        number(index + 1)
                    } else {
                        any_class(classes)
                    });
                }
                let subject = match table {
                    Some(table) => code!(#table.get(class.0 as usize).copied().unwrap_or(0)),
                    None => code!(class.0),
                };
                let arms = match_arms(&patterns, arms);
                code! {
                    let Some((class, width)) = input.classify_wide::<__Automaton, #is_inline>(at) else { break 'give_up };
                    match #subject { #arms _ => { #otherwise } }
                }
            }
            Test::Behind(cases) => {
                for sides in cases {
                    let mut numbers = Vec::new();
                    for &side in sides {
                        numbers.push(side as usize);
                    }
                    patterns.push(any_number(&numbers));
                }
                let arms = match_arms(&patterns, arms);
                code!(match input.behind::<__Automaton>(start).0 { #arms _ => { #otherwise } })
            }
            Test::Entry(entries) => {
                for &entry in entries {
                    patterns.push(number(entry));
                }
                let arms = match_arms(&patterns, arms);
                code!(match entry { #arms _ => { #otherwise } })
            }
        }
    }
}

fn label(prefix: &str, node: usize) -> TokenStream {
    let mut tick = Punct::new('\'', Spacing::Joint);
    tick.set_span(Span::mixed_site());
    let name = ident(&format!("{prefix}_{node}"));
    code!(#tick #name)
}

fn match_arms(patterns: &[TokenStream], bodies: &[TokenStream]) -> TokenStream {
    code!(#(#patterns => { #bodies })*)
}

/// The pattern for the number of any of `classes`.
pub fn any_class(classes: &[ClassId]) -> TokenStream {
    let mut numbers = Vec::new();
    for class in classes {
        numbers.push(class.index());
    }
    any_number(&numbers)
}

/// For each class, the number of its case from 1 on, if the cases have too many classes to be patterns.
fn case_table(cases: &[Vec<ClassId>]) -> Option<TokenStream> {
    let mut table = Vec::new();
    let mut count = 0;
    for (index, classes) in cases.iter().enumerate() {
        count += classes.len();
        for class in classes {
            table.resize(table.len().max(class.index() + 1), 0);
            table[class.index()] = u8::try_from(index + 1).ok()?;
        }
    }
    (count > MOST_CLASSES).then(|| bytes(&table))
}

/// The branch on a token's first byte, after the shortcuts.
fn first_branch(
    sets: &[ByteSet],
    arms: &[TokenStream],
    otherwise: &TokenStream,
    shortcuts: &Shortcuts,
    tables: &Ident,
) -> TokenStream {
    let mut sets = sets.to_vec();
    let mut arms = arms.to_vec();
    let mut tests = TokenStream::new();
    if let Some(index) = shortcuts.word {
        sets.remove(index);
        let arm = arms.remove(index);
        tests.extend(code!(if #tables.is_word(input, at) { #arm } else));
    }
    if shortcuts.has_singles {
        tests.extend(code!(if let Some(action) = #tables.single(input, at) { return Some(Match::new(action, start, at + 1)); } else));
    }
    let others = byte_branch(&sets, &arms, otherwise);
    code!(#tests { #others })
}

fn byte_branch(sets: &[ByteSet], arms: &[TokenStream], otherwise: &TokenStream) -> TokenStream {
    let table = arm_table(sets);
    let mut patterns = Vec::new();
    for (index, set) in sets.iter().enumerate() {
        let pattern = if table.is_some() { number(index) } else { byte_pattern(*set) };
        patterns.push(code!(Byte(#pattern)));
    }
    let subject = match table {
        Some(table) => code!(input.select(at, #table)),
        None => code!(input.peek(at)),
    };
    let arms = match_arms(&patterns, arms);
    code!(match #subject { #arms Unknown => break 'give_up, _ => { #otherwise } })
}

/// The index of the set of each byte, if the sets have too many ranges to be patterns.
fn arm_table(sets: &[ByteSet]) -> Option<TokenStream> {
    let mut ranges = 0;
    let mut long_ranges = 0;
    for set in sets {
        for (low, high) in set.ranges() {
            ranges += 1;
            long_ranges += usize::from(low != high);
        }
    }
    if long_ranges <= MOST_RANGES && ranges <= 2 * MOST_RANGES {
        return None;
    }
    // With 256 arms the table needs no number for "otherwise".
    let mut table = [u8::MAX; 256];
    for (arm, set) in sets.iter().enumerate() {
        for byte in set.bytes() {
            table[usize::from(byte)] = arm as u8;
        }
    }
    Some(bytes(&table))
}

fn byte_pattern(set: ByteSet) -> TokenStream {
    let mut ranges = Vec::new();
    for (low, high) in set.ranges() {
        let first = Literal::byte_character(low);
        let last = Literal::byte_character(high);
        ranges.push(if low == high { code!(#first) } else { code!(#first..=#last) });
    }
    any_of(&ranges)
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
    let mut table = [b'.'; 256];
    for byte in set.bytes() {
        table[usize::from(byte)] = b'#';
    }
    bytes(&table)
}

/// The lanes of `chunk` that pass any of `tests`.
pub fn vector_test(chunk: &TokenStream, tests: &[RunTest]) -> TokenStream {
    let mut calls = Vec::new();
    for &RunTest { low, high, caseless } in tests {
        let chunk = if caseless { code!(#chunk.caseless()) } else { chunk.clone() };
        let first = Literal::byte_character(low);
        let last = Literal::byte_character(high);
        calls.push(if low == high {
            code!(#chunk.is(#first))
        } else {
            code!(#chunk.within(#first, #last))
        });
    }
    any_of(&calls)
}
