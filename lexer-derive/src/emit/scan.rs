//! The goto code: a `match` per state, joined by labelled blocks and loops.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::ToTokens;
use syn::Lifetime;

use super::ident;
use super::tables::{bytes, number};
use crate::plan::{
    Advance, ByteSet, Code, Edge, Exit, ModeScan, Node, Run, RunTest, Target, Test, WideSet,
};

/// rustc tests ranges one after another, so a state with more looks its byte up in a table.
const MOST_RANGES: usize = 4;

/// A constant for the keywords of each mode that has some.
pub fn keywords(scans: &[ModeScan]) -> TokenStream {
    let constant = |(mode, scan): (usize, &ModeScan)| {
        let (name, table) = (keywords_name(mode, scan)?, scan.keywords.as_ref()?);
        Some(code!(const #name: &__runtime::Keywords = &#table;))
    };
    scans.iter().enumerate().filter_map(constant).collect()
}

pub fn keywords_name(mode: usize, scan: &ModeScan) -> Option<Ident> {
    scan.keywords.as_ref().map(|_| ident(&format!("KEYWORDS_{mode}")))
}

/// A `match` on the mode, with an arm from each scan.
pub fn by_mode(
    scans: &[ModeScan],
    arm: impl Fn(usize, &ModeScan) -> TokenStream,
) -> Option<TokenStream> {
    let arms: Vec<TokenStream> =
        scans.iter().enumerate().map(|(mode, scan)| arm(mode, scan)).collect();
    let (last, others) = arms.split_last()?;
    let modes = (0..others.len()).map(number);
    Some(if others.is_empty() {
        last.clone()
    } else {
        code!(match mode { #(#modes => { #others })* _ => { #last } })
    })
}

pub fn method(scans: &[ModeScan]) -> Option<TokenStream> {
    let body = by_mode(scans, |mode, scan| Emitter::new(mode, scan).body())?;
    Some(code! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan(mode: u8, input: __runtime::Input<'_>, start: usize, behind: __runtime::Side) -> Match {
            let (bytes, mut at) = (input.bytes(), start);
            #body
        }
    })
}

struct Emitter<'a> {
    scan: &'a ModeScan,
    keywords: Option<Ident>,
    falls_back: bool,
}

impl<'a> Emitter<'a> {
    fn new(mode: usize, scan: &'a ModeScan) -> Self {
        Self {
            scan,
            keywords: keywords_name(mode, scan),
            falls_back: scan.has_edge(|edge| edge.target == Target::Exit(Exit::FallBack)),
        }
    }

    fn body(&self) -> TokenStream {
        let keywords = &self.keywords;
        let mut body = self.sequence(&self.scan.code);
        if self.falls_back {
            let look_up = keywords
                .as_ref()
                .map(|table| code!(saved = #table.look_up(input, start, end, saved);));
            body = code! {
                let (mut saved, mut end) = (Action::NONE, start);
                'fall_back: { #body }
                #look_up
                return Match { action: Match::fall_back(saved, end, at), start, end, reach: at };
            };
        }
        if self.scan.has_edge(|edge| matches!(edge.target, Target::Exit(Exit::Word(_)))) {
            body = code! {
                let word: Action = 'word: { #body };
                return Match::new(#keywords.look_up(input, start, at, word), start, at);
            };
        }
        let entry =
            self.scan.has_edge(|edge| edge.entry.is_some()).then(|| code!(let mut entry: u32;));
        code!(#entry #body)
    }

    fn sequence(&self, sequence: &[Code]) -> TokenStream {
        sequence.iter().map(|code| self.code(code)).collect()
    }

    fn code(&self, code: &Code) -> TokenStream {
        let label = |prefix, node| Lifetime::new(&format!("'{prefix}_{node}"), Span::mixed_site());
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
                let node = &self.scan.nodes[*node];
                let arms: Vec<TokenStream> = node
                    .edges
                    .iter()
                    .zip(rests)
                    .map(|(edge, rest)| self.edge(edge, rest))
                    .collect();
                let (run, branch) = (node.run.as_ref().map(run), branch(node, &arms));
                code!(#run #branch)
            }
        }
    }

    fn edge(&self, edge: &Edge, rest: &[Code]) -> TokenStream {
        let save = edge
            .save
            .filter(|_| self.falls_back)
            .map(|action| code!((saved, end) = (#action, at);));
        let advance = match edge.advance {
            Advance::Stay => code!(),
            Advance::Byte => code!(at += 1;),
            Advance::Character => code!(at += input.character_width(at);),
            Advance::Classified => code!(at += width;),
        };
        let entry = edge.entry.map(number).map(|entry| code!(entry = #entry;));
        let rest = match &edge.target {
            Target::Node(_) => self.sequence(rest),
            Target::Exit(exit) => exit_code(exit),
        };
        code!(#save #advance #entry #rest)
    }
}

fn exit_code(exit: &Exit) -> TokenStream {
    match exit {
        Exit::Accept(action) => code!(return Match::new(#action, start, at);),
        Exit::Word(action) => code!(break 'word #action;),
        Exit::FallBack => code!(break 'fall_back;),
        Exit::Defer => code!(return Match::new(Action::NONE, start, at);),
    }
}

/// The test of `node`, given the code of each of its edges.
fn branch(node: &Node, arms: &[TokenStream]) -> TokenStream {
    let Some((otherwise, arms)) = arms.split_last() else { return code!() };
    if arms.is_empty() {
        return otherwise.clone();
    }
    let any_of = |values: Vec<Literal>| code!(#(#values)|*);
    let (subject, patterns): (TokenStream, Vec<TokenStream>) = match &node.test {
        Test::Byte(sets) => return byte_branch(sets, arms, otherwise),
        Test::WideRun(WideSet { classes, short }) => {
            let short = bytes(short);
            return code! {
                let from = at;
                at = __runtime::run_wide::<Self>(bytes, at, &const { __runtime::WideSet { classes: #classes, short: #short } });
                if at != from { #(#arms)* } else { #otherwise }
            };
        }
        Test::Class(cases) => {
            let patterns = cases
                .iter()
                .map(|classes| any_of(classes.iter().map(|class| number(class.0)).collect()));
            return code! {
                let (class, width) = __runtime::classify_wide::<Self>(bytes, at);
                match class.0 { #(#patterns => { #arms })* _ => { #otherwise } }
            };
        }
        Test::Behind(cases) => (
            code!(behind.0),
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
            match bytes.get(at) { #(Some(#patterns) => { #arms })* _ => { #otherwise } }
        };
    }
    // With 256 arms the table needs no number for "otherwise".
    let mut table = [u8::MAX; 256];
    (0..=u8::MAX)
        .zip(sets)
        .for_each(|(arm, set)| set.bytes().for_each(|byte| table[usize::from(byte)] = arm));
    let (table, numbers) = (bytes(&table), (0..sets.len()).map(number));
    code! {
        match input.select(at, #table) { #(Some(#numbers) => { #arms })* _ => { #otherwise } }
    }
}

fn byte_range(&(low, high): &(u8, u8)) -> TokenStream {
    let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
    if low == high { code!(#first) } else { code!(#first..=#last) }
}

fn run(run: &Run) -> TokenStream {
    let Run::Tested { until, tests } = run else { return code!(at = bytes.len();) };
    let (method, test) =
        (if *until { code!(run_until) } else { code!(run_while) }, vector_test(tests));
    code!(at = input.#method(at, #test);)
}

pub fn vector_test(tests: &[RunTest]) -> TokenStream {
    let test = |&RunTest { low, high, caseless }: &RunTest| {
        let chunk = if caseless { code!(chunk.caseless()) } else { code!(chunk) };
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { code!(#chunk.is(#first)) } else { code!(#chunk.within(#first, #last)) }
    };
    let tests = tests.iter().map(test);
    code!(|chunk| #(#tests)|*)
}
