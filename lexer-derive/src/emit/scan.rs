//! The goto code: a `match` per state, joined by labelled blocks and loops.

use proc_macro2::{Literal, Span, TokenStream};
use quote::ToTokens;
use syn::Lifetime;

use super::tables::{bytes, number};
use crate::index::ActionId;
use crate::plan::{
    Advance, ByteSet, Code, Column, Edge, Exit, ModeScan, Node, Run, RunTest, Target, Test,
};

/// rustc tests ranges one after another, so a state with more looks its byte up in a table.
const MOST_RANGES: usize = 4;

/// If `loops_on_skips`, skipped text does not return to the cursor.
pub fn function(scans: &[ModeScan], loops_on_skips: bool) -> Option<TokenStream> {
    let bodies: Vec<TokenStream> =
        scans.iter().map(|scan| Emitter { scan, loops_on_skips }.mode()).collect();
    let (last, others) = bodies.split_last()?;
    let modes = (0..others.len()).map(number);
    Some(code! {
        #[inline(always)]
        fn scan(bytes: &[u8], mut at: usize, mode: u8, behind: __runtime::Side) -> Match {
            match mode {
                #(#modes => #others,)*
                _ => #last,
            }
        }
    })
}

struct Emitter<'a> {
    scan: &'a ModeScan,
    loops_on_skips: bool,
}

impl Emitter<'_> {
    fn mode(&self) -> TokenStream {
        let edges = || self.scan.nodes.iter().flat_map(|node| &node.edges);
        let mut body = self.sequence(&self.scan.code);
        if edges().any(|edge| edge.save.is_some() || edge.target == Target::Exit(Exit::FallBack)) {
            let look_up = self
                .scan
                .keywords
                .as_ref()
                .map(|_| code!(saved = KEYWORDS.find(bytes, start, end, saved);));
            body = code! {
                let (mut saved, mut end) = (Action::NONE, start);
                'fall_back: { #body }
                #look_up
                return Match { action: Match::fall_back(saved, end, at), start, end, reach: at };
            };
        }
        if let Some(keywords) = &self.scan.keywords {
            body = code! {
                const KEYWORDS: &__runtime::Keywords = &#keywords;
                let word: Action = 'word: { #body };
                return Match::new(KEYWORDS.find(bytes, start, at, word), start, at);
            };
        }
        let entry = edges().any(|edge| edge.entry.is_some()).then(|| code!(let mut entry: u32;));
        code! {
            'token: loop {
                let start = at;
                if at >= bytes.len() {
                    return Match::new(Action::END, at, at);
                }
                #entry
                #body
            }
        }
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
        let save = edge.save.map(|action| code!((saved, end) = (#action, at);));
        let advance = match edge.advance {
            Advance::Stay => code!(),
            Advance::Byte => code!(at += 1;),
            Advance::Character => code!(at += __runtime::character_width(bytes, at);),
            Advance::Classified => code!(at += width;),
        };
        let entry = edge.entry.map(number).map(|entry| code!(entry = #entry;));
        let rest = match &edge.target {
            Target::Node(_) => self.sequence(rest),
            Target::Exit(exit) => self.exit(exit),
        };
        code!(#save #advance #entry #rest)
    }

    fn exit(&self, exit: &Exit) -> TokenStream {
        match exit {
            Exit::Accept(ActionId::SKIP) if self.loops_on_skips => code!(continue 'token;),
            Exit::Accept(action) => code!(return Match::new(#action, start, at);),
            Exit::Word(action) => code!(break 'word #action;),
            Exit::Tabled(actions) => {
                let actions: Column = actions.iter().map(|action| action.0).collect();
                code! {
                    const ACTIONS: __runtime::Column = #actions;
                    return Match::new(Action(ACTIONS.get(byte as u32)), start, at);
                }
            }
            Exit::FallBack => code!(break 'fall_back;),
            Exit::Defer => code!(return Match::new(Action::NONE, start, at);),
        }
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
        Test::WideRun(classes) => {
            return code! {
                let from = at;
                at = ALPHABET.run_wide(bytes, at, #classes);
                if at != from { #(#arms)* } else { #otherwise }
            };
        }
        Test::Class(cases) => {
            let patterns = cases
                .iter()
                .map(|classes| any_of(classes.iter().map(|class| number(class.0)).collect()));
            return code! {
                let (class, width) = ALPHABET.classify_wide(bytes, at);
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
        && ranges.concat().len() <= 4 * MOST_RANGES
    {
        let patterns = ranges
            .iter()
            .map(|ranges| ranges.iter().map(byte_range))
            .map(|ranges| code!(#(#ranges)|*));
        return code! {
            match bytes.get(at) { #(Some(&byte @ (#patterns)) => { #arms })* _ => { #otherwise } }
        };
    }
    // With 256 arms the table needs no number for "otherwise".
    let mut table = [u8::MAX; 256];
    (0..=u8::MAX)
        .zip(sets)
        .for_each(|(arm, set)| set.bytes().for_each(|byte| table[usize::from(byte)] = arm));
    let (table, numbers) = (bytes(&table), (0..sets.len()).map(number));
    code! {
        match __runtime::select(bytes, at, #table) { #(Some((#numbers, byte)) => { #arms })* _ => { #otherwise } }
    }
}

fn byte_range(&(low, high): &(u8, u8)) -> TokenStream {
    let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
    if low == high { code!(#first) } else { code!(#first..=#last) }
}

fn run(run: &Run) -> TokenStream {
    let Run::Tested { until, tests, stop } = run else { return code!(at = bytes.len();) };
    let test = |&RunTest { low, high, caseless }: &RunTest| {
        let chunk = if caseless { code!(chunk.caseless()) } else { code!(chunk) };
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { code!(#chunk.is(#first)) } else { code!(#chunk.within(#first, #last)) }
    };
    let (tests, stop) = (tests.iter().map(test), Literal::byte_character(*stop));
    let function = if *until { code!(run_until) } else { code!(run_while) };
    code!(at = __runtime::#function(bytes, at, #stop, |chunk| #(#tests)|*);)
}
