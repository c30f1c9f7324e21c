//! The impl that finds matches by the goto code.

use proc_macro2::{Ident, TokenStream};

use super::emit_states::{Emitter, byte_table, run};
use super::{Code, Exit, ModeScan, Shortcuts, Target};
use crate::packing::{action, bytes, number};
use crate::{any_number, ident};
use lexer_automata::index::{ActionId, ModeId};

/// Unoptimized, code of this weight has a frame of some tens of kilobytes.
const MUCH_WEIGHT: usize = 2_000;

/// What a grammar adds to the plain goto code.
pub struct Extensions<'a> {
    /// For the action of an opener: the function that goes on to its closer, if there is one.
    pub closer: &'a dyn Fn(ActionId) -> Option<Ident>,
    /// Whether a scan that matches nothing says so, as `recover = next_match` needs.
    pub reports_errors: bool,
    /// Whether a loop over the tables of the DFA stands in for goto code.
    pub steps_tables: bool,
}

/// `impl Scan`, and constants for its tables.
pub fn goto_code(scans: &[ModeScan], extensions: &Extensions) -> TokenStream {
    let mut items = TokenStream::new();
    let mut bodies = Vec::new();
    let mut weight = 0;
    for scan in scans {
        weight += scan.weight();
        items.extend(constants(scan));
        let body = body(scan, extensions);
        if !scan.is_apart {
            bodies.push(body);
            continue;
        }
        let name = ident(&format!("mode_{}", scan.modes[0]));
        items.extend(code! {
            impl __Automaton {
                #[inline(never)]
                fn #name(input: &__runtime::goto::Input<'_>, start: usize) -> Option<Match> { #body }
            }
        });
        bodies.push(code!(Self::#name(&input.unhurried(), start)));
    }
    let mut body = by_mode(scans, bodies);
    if body.is_none() && extensions.steps_tables {
        body = Some(code!(
            <Self as __runtime::walker::Walk>::TABLES.scan::<Self, __QUICK>(mode, input, start)
        ));
    }
    let scan = body.map(|body| {
        code! {
            const HAS_CODE: bool = true;

            #[inline(always)]
            fn scan<const __QUICK: bool>(mode: u16, input: &__runtime::goto::Input<'_, __QUICK>, start: usize) -> Option<Match> {
                #body
            }
        }
    });
    let much_code = (weight > MUCH_WEIGHT).then(|| code! { const HAS_MUCH_CODE: bool = true; });
    let empty_switch = empty_switch(scans);
    code! {
        #items

        impl __runtime::walker::Scan for __Automaton {
            #scan
            #much_code
            #empty_switch
        }
    }
}

fn constants(scan: &ModeScan) -> TokenStream {
    let name = table_name(scan);
    let keywords =
        scan.table.as_ref().map(|table| code!(const #name: &__runtime::goto::Keywords = &#table;));
    let shortcuts = shortcuts_name(scan);
    let tables = bytes(&scan.shortcuts.tables);
    code! {
        #keywords
        const #shortcuts: __runtime::goto::Shortcuts = __runtime::goto::Shortcuts(#tables);
    }
}

/// `Scan::empty_switch`, if some mode has one.
fn empty_switch(scans: &[ModeScan]) -> Option<TokenStream> {
    let mut arms = TokenStream::new();
    for scan in scans {
        let Some((set, ModeId(to))) = scan.empty_switch else { continue };
        let modes = any_number(&scan.modes);
        let blanks = blanks(&scan.shortcuts, &shortcuts_name(scan));
        let set = byte_table(set);
        let to = number(to);
        arms.extend(code! {
            #modes => {
                #blanks
                match input.select(start, #set) { Byte(b'#') => Some((#to, start)), _ => None }
            }
        });
    }
    if arms.is_empty() {
        return None;
    }
    Some(code! {
        const HAS_EMPTY_SWITCH: bool = true;

        #[inline(always)]
        fn empty_switch(mode: u16, input: &__runtime::goto::Input<'_, true>, start: usize) -> Option<(::core::primitive::u8, usize)> {
            match mode { #arms _ => None }
        }
    })
}

fn table_name(scan: &ModeScan) -> Ident {
    ident(&format!("KEYWORDS_{}", scan.modes[0]))
}

fn shortcuts_name(scan: &ModeScan) -> Ident {
    ident(&format!("SHORTCUTS_{}", scan.modes[0]))
}

/// A `match` on the mode, with one of `bodies` for each scan.
fn by_mode(scans: &[ModeScan], mut bodies: Vec<TokenStream>) -> Option<TokenStream> {
    let last = bodies.pop()?;
    let mut arms = TokenStream::new();
    for (index, body) in bodies.iter().enumerate() {
        let modes = any_number(&scans[index].modes);
        arms.extend(code!(#modes => { #body }));
    }
    Some(if bodies.is_empty() { last } else { code!(match mode { #arms _ => { #last } }) })
}

/// The states of a mode, inside a labelled block for each kind of exit that they have.
fn body(scan: &ModeScan, extensions: &Extensions) -> TokenStream {
    let has_exit = |test: &dyn Fn(&Exit) -> bool| {
        Code::has_edge(
            &scan.code,
            &scan.nodes,
            &|edge| matches!(&edge.target, Target::Exit(exit) if test(exit)),
        )
    };
    let falls_back = has_exit(&|exit| *exit == Exit::FallBack);
    let save = |id| {
        let saved = action(id);
        if falls_back { code!((saved, end) = (#saved, at);) } else { code!() }
    };
    let table = table_name(scan);
    let tables = shortcuts_name(scan);
    let emitter = Emitter {
        nodes: &scan.nodes,
        save: &save,
        exit: &|own| exit(own, extensions),
        shortcuts: Some((&scan.shortcuts, &tables)),
    };
    let mut body = emitter.body(&scan.code);
    let is_found = |exit: &Exit| match *exit {
        Exit::Accept(id) => (extensions.closer)(id).is_none(),
        Exit::Defer => true,
        Exit::Word(_) | Exit::FallBack => false,
    };
    if has_exit(&is_found) || Code::has_edge(&scan.code, &scan.nodes, &|edge| edge.is_guarded) {
        body = code! {
            let found: Action;
            'found: { #body }
            return Some(Match::new(found, start, at));
        };
    }
    if falls_back {
        let look_up = (scan.keywords > 0)
            .then(|| code!(if end > start { saved = #table.look_up(input, start, end, saved)?; }));
        let nothing = if extensions.reports_errors { code!(ERROR) } else { code!(NONE) };
        body = code! {
            let (mut saved, mut end) = (Action::#nothing, start);
            'fall_back: { #body }
            #look_up
            return Some(input.fall_back(saved, start, end, at));
        };
    }
    if has_exit(&|exit| matches!(exit, Exit::Word(_))) {
        body = code! {
            let word: Action = 'word: { #body };
            let Some(action) = #table.look_up(input, start, at, word) else { return const { None } };
            return Some(Match::new(action, start, at));
        };
    }
    let blanks = blanks(&scan.shortcuts, &tables);
    let end = (!scan.is_nullable).then(|| {
        code! {
            match input.peek(start) {
                Byte(_) => {}
                Unknown => return None,
                _ => return Some(Match::new(Action::END, start, start)),
            }
        }
    });
    code! {
        #blanks
        #end
        let mut at = start;
        #body
    }
}

/// Moves `start` over the blanks before a token. Most gaps are empty or one byte, too short for vectors.
fn blanks(shortcuts: &Shortcuts, tables: &Ident) -> Option<TokenStream> {
    if shortcuts.blanks.is_empty() {
        return None;
    }
    // The `const` keeps Clippy from suggesting `?` to users.
    let run = run(shortcuts.more_blanks.as_ref()?, &code!(return const { None }));
    Some(code! {
        let mut at = start;
        if #tables.is_blank(input, at) {
            at += 1;
            if #tables.is_more_blank(input, at) {
                at += 1;
                #run
            }
        }
        let start = at;
    })
}

fn exit(exit: &Exit, extensions: &Extensions) -> TokenStream {
    if let Exit::Accept(id) = exit
        && let Some(function) = (extensions.closer)(*id)
    {
        return code!(return Self::#function(input, start, at););
    }
    match exit {
        Exit::Accept(id) => {
            let action = action(*id);
            code!(found = #action; break 'found;)
        }
        Exit::Word(id) => {
            let action = action(*id);
            code!(break 'word #action;)
        }
        Exit::FallBack => code!(break 'fall_back;),
        Exit::Defer => code!(found = Action::NONE; break 'found;),
    }
}
