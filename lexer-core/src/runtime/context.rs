//! Trailing context: after `head` and `tail` have matched together, moves the
//! end of the token back to where the head ends.

use super::nfa::{Closure, Nfa};
use super::{Automaton, ClassSet};
use crate::{Lexer, Scanner};

/// For a head of `count` characters.
#[inline]
pub fn keep_head<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, count: usize) {
    let (bytes, cursor) = (scanner.source.as_ref(), &mut scanner.cursor);
    cursor.set_end(
        (0..count).fold(cursor.start, |at, _| at + T::Automaton::ALPHABET.classify(bytes, at).1),
    );
}

/// For a tail of `count` characters.
#[inline]
pub fn trim_tail<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, count: usize) {
    let (bytes, cursor) = (scanner.source.as_ref(), &mut scanner.cursor);
    cursor.set_end((0..count).fold(cursor.end, |at, _| T::Automaton::ALPHABET.previous(bytes, at)));
}

/// For a tail made of the classes `tail`, none of which the head has.
#[inline]
pub fn trim_classes<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, tail: ClassSet) {
    let (bytes, cursor) = (scanner.source.as_ref(), &mut scanner.cursor);
    while cursor.end > cursor.start {
        let last = T::Automaton::ALPHABET.previous(bytes, cursor.end);
        if !tail.contains(T::Automaton::ALPHABET.classify(bytes, last).0) {
            break;
        }
        cursor.set_end(last);
    }
}

#[derive(Clone, Copy)]
struct Thread {
    node: u32,
    /// Where the thread left the head, if it has.
    split: Option<usize>,
}

/// For the general case: simulates `nfa`, which holds this rule alone, over the
/// match, with each thread carrying its split. The nodes from `first_head` on
/// are the head's.
///
/// Where two threads meet, the first to arrive survives. A lazy rule keeps the
/// regex's own order. Otherwise threads still in the head go first, which
/// sorts the others by falling split, and the last split wins.
pub fn search_split<'s, T: Lexer<'s>, const NODES: usize>(
    scanner: &mut Scanner<'s, T>,
    nfa: &Nfa,
    first_head: u32,
) {
    let (bytes, cursor) = (scanner.source.as_ref(), &mut scanner.cursor);
    let (mut stack, mut seen) = ([0; NODES], [false; NODES]);
    let mut lists = [[Thread { node: nfa.starts.get(0), split: None }; NODES]; 2];
    let [current, next] = &mut lists;
    let (mut current, mut next, mut len) = (current, next, 1);
    let (mut at, mut behind) = (cursor.start, cursor.behind(bytes));
    let lazy = nfa.is_lazy(0);
    while len > 0 {
        let (class, width) = T::Automaton::ALPHABET.classify(bytes, at);
        let mut closure = Closure::new(nfa, behind, class, &mut stack, &mut seen);
        let threads = &current[..core::mem::take(&mut len)];
        let goes_first = |thread: &&Thread| lazy || thread.split.is_none();
        let rest = threads.iter().filter(|thread| !goes_first(thread));
        for thread in threads.iter().filter(goes_first).chain(rest) {
            let split = thread.split.unwrap_or(at);
            let matched = closure.explore(thread.node, |from, node| {
                next[len] = Thread { node, split: (from < first_head).then_some(split) };
                len += 1;
            });
            if matched && at == cursor.end {
                cursor.set_end(split);
                return;
            }
            if matched && lazy {
                break;
            }
        }
        (current, next) = (next, current);
        (at, behind) = (at + width, nfa.side(class));
    }
}
