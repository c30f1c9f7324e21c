//! The impl that finds matches by the goto code.

use proc_macro2::{Ident, TokenStream};

use super::emit_states::{Emitter, byte_table, run};
use super::{Code, Edge, Exit, ModeScan, Shortcuts, Target};
use crate::ident;
use crate::packing::{action, bytes, number};
use lexer_automata::index::{ActionId, ModeId};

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
    let constant = |scan: &ModeScan| {
        let (name, table) = (table_name(scan), scan.table.iter());
        let (shortcuts, tables) = (shortcuts_name(scan), bytes(&scan.shortcuts.tables));
        code! {
            #(const #name: &__runtime::goto::Keywords = &#table;)*
            const #shortcuts: __runtime::goto::Shortcuts = __runtime::goto::Shortcuts(#tables);
        }
    };
    let by_tables = extensions.steps_tables.then(|| {
        code!(<Self as __runtime::walker::Walk>::TABLES.scan::<Self, __QUICK>(mode, input, start))
    });
    let empty_switch = empty_switch(scans);
    let (constants, body) = (
        scans.iter().map(constant),
        by_mode(scans, |scan| body(scan, extensions)).or(by_tables).into_iter(),
    );
    code! {
        #(#constants)*

        impl __runtime::walker::Scan for __Automaton {
            #(
                const HAS_CODE: bool = true;

                #[inline(always)]
                fn scan<const __QUICK: bool>(mode: u16, input: &__runtime::goto::Input<'_, __QUICK>, start: usize) -> Option<Match> {
                    #body
                }
            )*

            #empty_switch
        }
    }
}

/// `Scan::empty_switch`, if some mode has one.
fn empty_switch(scans: &[ModeScan]) -> Option<TokenStream> {
    let arm = |scan: &ModeScan| {
        let (set, ModeId(to)) = scan.empty_switch?;
        let (modes, to) = (scan.modes.iter().copied().map(number), number(to));
        let (blanks, set) = (blanks(&scan.shortcuts, &shortcuts_name(scan)), byte_table(set));
        Some(code! {
            #(#modes)|* => {
                #blanks
                match input.select(start, #set) { Byte(b'#') => Some((#to, start)), _ => None }
            }
        })
    };
    let arms = Vec::from_iter(scans.iter().filter_map(arm));
    (!arms.is_empty()).then(|| {
        code! {
            const HAS_EMPTY_SWITCH: bool = true;

            #[inline(always)]
            fn empty_switch(mode: u16, input: &__runtime::goto::Input<'_, true>, start: usize) -> Option<(::core::primitive::u8, usize)> {
                match mode { #(#arms)* _ => None }
            }
        }
    })
}

fn table_name(scan: &ModeScan) -> Ident {
    ident(&format!("KEYWORDS_{}", scan.modes[0]))
}

fn shortcuts_name(scan: &ModeScan) -> Ident {
    ident(&format!("SHORTCUTS_{}", scan.modes[0]))
}

/// A `match` on the mode, with an arm from each scan.
fn by_mode(scans: &[ModeScan], arm: impl Fn(&ModeScan) -> TokenStream) -> Option<TokenStream> {
    let (last, others) = scans.split_last()?;
    let (last, arms) = (arm(last), others.iter().map(&arm));
    let modes = others
        .iter()
        .map(|scan| scan.modes.iter().copied().map(number))
        .map(|modes| code!(#(#modes)|*));
    Some(if others.is_empty() {
        last
    } else {
        code!(match mode { #(#modes => { #arms })* _ => { #last } })
    })
}

fn body(scan: &ModeScan, extensions: &Extensions) -> TokenStream {
    let has_exit = |test: fn(&Exit) -> bool| {
        Code::has_edge(
            &scan.code,
            &scan.nodes,
            |edge| matches!(&edge.target, Target::Exit(exit) if test(exit)),
        )
    };
    let (falls_back, table) = (has_exit(|exit| *exit == Exit::FallBack), table_name(scan));
    let save = |id| {
        let saved = action(id);
        if falls_back { code!((saved, end) = (#saved, at);) } else { code!() }
    };
    let tables = shortcuts_name(scan);
    let mut body = Emitter {
        nodes: &scan.nodes,
        save: &save,
        exit: &|own| exit(own, extensions),
        shortcuts: Some((&scan.shortcuts, &tables)),
    }
    .body(&scan.code);
    let is_found = |edge: &Edge| match edge.target {
        Target::Exit(Exit::Accept(id)) if (extensions.closer)(id).is_none() => true,
        Target::Exit(Exit::Defer) => true,
        _ => edge.is_guarded,
    };
    if Code::has_edge(&scan.code, &scan.nodes, is_found) {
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
    if has_exit(|exit| matches!(exit, Exit::Word(_))) {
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
    // The `const` keeps Clippy from suggesting `?` to users.
    let run = run(
        shortcuts.more_blanks.as_ref().filter(|_| !shortcuts.blanks.is_empty())?,
        &code!(return const { None }),
    );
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
