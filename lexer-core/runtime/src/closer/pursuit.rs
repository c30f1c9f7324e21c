//! A search for a closer, in progress.

use super::{Closer, Closing, Node, Pursue, Stops};
use crate::goto::find_any;
use crate::lexeme::Lexeme;
use crate::source::Sealed;
use crate::tables::{Class, Classify, Side, decode_wide};

#[derive(Clone, Copy, Default)]
struct Thread {
    node: u16,
    /// At a group: how many bytes of it have matched.
    matched: usize,
    start: usize,
}

/// A match of either pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Hit {
    is_closer: bool,
    start: usize,
    end: usize,
}

struct Threads<const N: usize> {
    list: [Thread; N],
    len: usize,
}

impl<const N: usize> Threads<N> {
    fn new() -> Self {
        Self { list: [Thread::default(); N], len: 0 }
    }

    fn push(&mut self, thread: Thread) {
        debug_assert!(self.len < N, "the macro has counted the threads");
        if let Some(cell) = self.list.get_mut(self.len) {
            (*cell, self.len) = (thread, self.len + 1);
        }
    }
}

/// There are at most `N` nodes, and as many threads. Offsets are from the start of the token.
pub struct Pursuit<const N: usize, const GROUPS: usize> {
    closer: &'static Closer,
    /// The start and end of each group that the closer names.
    groups: [[usize; 2]; GROUPS],
    body: usize,
    at: usize,
    reach: usize,
    /// How many matches of `nested` are open.
    depth: u64,
    threads: Threads<N>,
    /// The best match so far. Only threads that would beat it are left.
    hit: Option<Hit>,
}

impl<const N: usize, const GROUPS: usize> Pursuit<N, GROUPS> {
    /// A group that took no part in the match counts as empty.
    pub fn new(closer: &'static Closer, opener: Lexeme<'_>, groups: &[[usize; 2]]) -> Self {
        let groups = core::array::from_fn(|index| match groups.get(index) {
            Some(&[_, Lexeme::UNSET]) | None => [0; 2],
            Some(ends) => ends.map(|end| end.saturating_sub(opener.start)),
        });
        let (at, threads) = (opener.end.saturating_sub(opener.start), Threads::new());
        Self { closer, groups, body: at, at, reach: at, depth: 0, threads, hit: None }
    }

    /// The next place where a match can begin.
    fn next_stop(&self, bytes: &[u8]) -> usize {
        match self.closer.stops {
            Stops::Anywhere => self.at,
            Stops::At(stops) => find_any(bytes, self.at, stops),
            Stops::After(stops) => {
                bytes.len().min(find_any(bytes, self.at.saturating_sub(1), stops) + 1)
            }
        }
    }

    /// Moves the threads over the character `ahead`, into `next`. Returns the best match so far.
    /// An empty `ahead` is any character of its class.
    fn step<A: Classify>(
        &self,
        bytes: &[u8],
        (class, ahead): (Class, &[u8]),
        next: &mut Threads<N>,
    ) -> Option<Hit> {
        let (mut seen, mut stack) = ([false; N], [0; N]);
        let fresh = Thread { node: self.closer.start, matched: 0, start: self.at };
        let threads = self.threads.list.iter().take(self.threads.len).copied();
        next.len = 0;
        for Thread { node, matched, start } in threads.chain(self.hit.is_none().then_some(fresh)) {
            let (mut pending, mut depth) = (Some(node), 0);
            while let Some(node) = pending.take().or_else(|| {
                depth = usize::checked_sub(depth, 1)?;
                Some(stack[depth])
            }) {
                if matched == 0 && core::mem::replace(&mut seen[usize::from(node)], true) {
                    continue;
                }
                match self.closer.nodes[usize::from(node)] {
                    Node::Step(set, node) if set.contains(class) => {
                        next.push(Thread { node, matched: 0, start })
                    }
                    Node::Step(..) => {}
                    Node::Split(first, second) => {
                        (pending, stack[depth]) = (Some(first), second);
                        depth += 1;
                    }
                    Node::Look(allowed, node) => {
                        let Side(behind) = A::ALPHABET.side_before(bytes, self.at);
                        pending = allowed[usize::from(behind)].contains(class).then_some(node);
                    }
                    Node::Group(index, is_caseless, after) => {
                        let [from, to] = self.groups[usize::from(index)];
                        let rest = bytes.part(from + matched..to);
                        let own = rest.part(0..A::ALPHABET.classify(rest, 0).1);
                        if rest.is_empty() {
                            pending = Some(after);
                        } else if class != A::ALPHABET.end
                            && (ahead.is_empty() || is_same(own, ahead, is_caseless))
                        {
                            next.push(match own.len() == rest.len() {
                                true => Thread { node: after, matched: 0, start },
                                false => Thread { node, matched: matched + own.len(), start },
                            });
                        }
                    }
                    Node::Closer => return Some(Hit { is_closer: true, start, end: self.at }),
                    Node::Opener => return Some(Hit { is_closer: false, start, end: self.at }),
                }
            }
        }
        self.hit
    }

    /// The match, if no next character could change it.
    fn foregone<A: Classify>(&self, bytes: &[u8], next: &mut Threads<N>) -> Option<Hit> {
        let mut result =
            |class| self.step::<A>(bytes, (Class(class), &[]), next).filter(|_| next.len == 0);
        let hit = result(A::ALPHABET.end.0)?;
        (0..A::ALPHABET.end.0).all(|class| result(class) == Some(hit)).then_some(hit)
    }
}

impl<const N: usize, const GROUPS: usize> Pursue for Pursuit<N, GROUPS> {
    #[inline(never)]
    fn run<A: Classify>(&mut self, bytes: &[u8], is_partial: bool) -> Option<Closing> {
        let mut next = Threads::new();
        loop {
            if self.threads.len == 0 {
                self.at = self.next_stop(bytes);
            }
            self.reach = self.reach.max(self.at);
            let (class, width) = A::ALPHABET.classify(bytes, self.at);
            self.hit = match width == 0 && is_partial {
                true => Some(self.foregone::<A>(bytes, &mut next)?),
                false => {
                    self.step::<A>(bytes, (class, bytes.part(self.at..self.at + width)), &mut next)
                }
            };
            self.threads.len = next.len;
            self.threads.list[..next.len].copy_from_slice(&next.list[..next.len]);
            self.at += width;
            let (end, unterminated, closer) = match self.hit.take_if(|_| next.len == 0) {
                Some(Hit { is_closer: true, start, end }) if self.depth == 0 => (end, None, start),
                Some(Hit { is_closer, end, .. }) => {
                    self.depth = if is_closer { self.depth - 1 } else { self.depth + 1 };
                    self.at = end;
                    continue;
                }
                None if width == 0 => (self.at, Some(self.closer.goal), self.at),
                None => continue,
            };
            return Some(Closing { body: self.body..closer, end, reach: self.reach, unterminated });
        }
    }
}

/// Whether two characters are equal, perhaps after simple case folding.
fn is_same(one: &[u8], other: &[u8], is_caseless: bool) -> bool {
    let fold = |bytes: &[u8]| {
        let only = |mut all: core::char::ToUppercase| all.next().filter(|_| all.len() == 0);
        let Some((code, _)) = decode_wide(bytes, 0) else {
            return bytes
                .first()
                .filter(|byte| byte.is_ascii())
                .map(|byte| byte.to_ascii_lowercase().into());
        };
        // The Turkish letters I fold to nothing else.
        let c = char::from_u32(code).filter(|c| !matches!(c, 'İ' | 'ı'))?;
        only(c.to_uppercase()).unwrap_or(c).to_lowercase().next()
    };
    one == other || is_caseless && fold(one).is_some_and(|one| Some(one) == fold(other))
}
