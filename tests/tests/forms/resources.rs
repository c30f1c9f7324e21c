//! Memory: what a scanner takes, and what it allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lexer_core::{Batched, Document, Lexer, Scanner, Tokens};
use lexer_tests::languages::{C, Rust};

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

fn count(bytes: isize) {
    let (now, most) = HELD.get();
    HELD.set((now + bytes, most.max(now + bytes)));
}

// SAFETY: each call is passed on to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: as above.
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The result of `task`, the bytes that it holds, and the most that were held meanwhile.
fn measure<R>(task: impl FnOnce() -> R) -> (R, usize, usize) {
    HELD.set((0, 0));
    (task(), HELD.get().0 as usize, HELD.get().1 as usize)
}

const SAMPLE: &str = include_str!("../../../lexer-core/examples/tokenize/sample.c");

#[test]
fn scanners_are_small() {
    #[derive(Lexer)]
    #[lexer(modes(A, B, C, D), skip(r"(?s)/\*.*?\*/|/", mode(*)))]
    enum FourModes {}
    assert!(size_of::<Scanner<C>>() <= 96 && size_of::<Scanner<Rust>>() <= 128);
    assert!(size_of::<Scanner<FourModes>>() <= 160 && size_of::<Batched<C>>() <= 7 << 10);
}

#[test]
fn scanning_allocates_nothing() {
    #[derive(Lexer, PartialEq)]
    enum Grouped<'s> {
        #[regex("(?<head>[a-z]+)(?<tail>[a-z0-9]+)", followed_by = "[a-z0-9]*;")]
        Pair(&'s str, &'s str),
    }
    let text = SAMPLE.repeat(100);
    let scan = || {
        C::lex(&text).batched().eq(C::lex(&text))
            && Grouped::lex("abc1;").next() == Some(Ok(Grouped::Pair("abc", "1")))
    };
    assert_eq!(measure(scan), (true, 0, 0));
}

#[test]
fn tokens_take_eight_bytes_more_each_and_a_document_at_most_twice_as_much() {
    let text = SAMPLE.repeat(500);
    let (tokens, bytes, _) = measure(|| Tokens::<C>::new(&text));
    assert_eq!(bytes, tokens.len() * (size_of::<C>() + 8));
    let (document, document_bytes, _) = measure(|| Document::<C>::new(&text));
    assert!(
        document.len() == tokens.len() && document_bytes <= 2 * bytes,
        "{document_bytes} against {bytes}"
    );
}

#[test]
fn the_cache_of_an_nfa_stays_within_its_limit() {
    #[derive(Lexer)]
    #[lexer(backend = nfa)]
    enum Exploding {
        #[regex("[ab]*a[ab]{24}")]
        Any,
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let text: String = (0..30_000).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    let (_, _, most) = measure(|| Exploding::lex(&text).count());
    assert!((1 << 19..=1 << 20).contains(&most), "{most} bytes");
}

#[test]
fn a_dense_start_reserves_little_more_than_it_needs() {
    let text = format!("{}/*{}*/", "a;".repeat(50_000), " ".repeat(10 << 20));
    let (_, bytes, most) = measure(|| Tokens::<C>::new(&text));
    assert!(most < 4 * bytes, "{most} for {bytes}");
}

#[test]
fn an_edit_of_everything_takes_little_more_than_two_documents() {
    // Each `/*` is read to the end in vain, so every token depends on all that follows.
    #[derive(Lexer, PartialEq)]
    #[lexer(skip = " ", skip = r"(?s)/\*.*?\*/")]
    enum Token {
        #[regex("[a-z/*]")]
        Any,
    }
    let text = "/* a b ".repeat(30_000);
    let (mut document, bytes, _) = measure(|| Document::<Token>::new(&text));
    let longer = text.clone() + "c";
    let (_, _, most) = measure(|| document.edit(&longer, text.len()..text.len(), 1));
    assert!(most < 2 * bytes, "{most} beside {bytes}");
}

#[inline(never)]
fn stack_pointer() -> usize {
    std::ptr::from_ref(std::hint::black_box(&[0_u8].map(std::hint::black_box))).addr()
}

/// An enum with a rule for each pair of letters, whose token is the stack pointer in its callback.
macro_rules! probe {
    ($name:ident: $($first:ident)*; $seconds:tt) => { probe!(@$name $($first $seconds)*); };
    (@$name:ident $($first:ident [$($second:ident)*])*) => {
        #[derive(Lexer)]
        enum $name {
            $($(#[token(concat!(stringify!($first), stringify!($second)), |_| stack_pointer())])*)*
            #[regex("[0-9]+", |_| stack_pointer())]
            At(usize),
        }
    };
}

#[test]
fn the_stack_grows_neither_with_callbacks_nor_for_a_short_fold() {
    probe!(Few: a; [a]);
    probe!(Many: a b c d e f g h i j; [a b c d e f g h i j]);
    let top = stack_pointer();
    let (Some(Ok(Few::At(few))), Some(Ok(Many::At(many)))) =
        (Few::lex("1").next(), Many::lex("1").next())
    else {
        panic!("no token")
    };
    let folded = Few::lex("1").flatten().fold(0, |_, Few::At(at)| at);
    let [few, many, folded] = [few, many, folded].map(|at| top.abs_diff(at));
    assert!(many < few + 1_000 && folded < few + 3_000, "{few}, {many} and {folded} bytes");
}
