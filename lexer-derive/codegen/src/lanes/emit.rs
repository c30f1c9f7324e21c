//! The tables as the runtime's `Transducer`s.

use lexer_automata::Alphabet;
use proc_macro2::{Literal, TokenStream};

use super::{ModeLanes, Table};
use crate::packing::{bytes, number, only_wide_class};
use crate::{any_number, commas};

/// `impl Batching`.
pub fn batching(lanes: &[ModeLanes], alphabet: &Alphabet) -> TokenStream {
    let mut arms = TokenStream::new();
    let mut queue = code!(());
    for ModeLanes { modes, table } in lanes {
        let Ok(table) = table else { continue };
        if table.has_words {
            queue = code!(__runtime::batch::Queue);
        }
        let modes = any_number(modes);
        let tables = tables(table, alphabet);
        arms.extend(code! {
            #modes => {
                static TRANSDUCER: __runtime::batch::Transducer = __runtime::batch::Transducer::new(#tables);
                Some(&TRANSDUCER)
            }
        });
    }
    if arms.is_empty() {
        return code!(impl __runtime::batch::Batching for __Automaton { type BulkQueue = (); type Queue = (); });
    }
    code! {
        impl __runtime::batch::Batching for __Automaton {
            type BulkQueue = __runtime::batch::Queue;
            type Queue = #queue;

            #[cfg(not(target_pointer_width = "16"))]
            #[inline]
            fn transducer(mode: u16) -> Option<&'static __runtime::batch::Transducer> {
                match mode { #arms _ => None }
            }
        }
    }
}

fn tables(table: &Table, alphabet: &Alphabet) -> TokenStream {
    let Table { transducer, is_paired, has_skips, .. } = table;
    let row = |state: u32| number(state as usize * table.row_len());
    let classes = classes(alphabet);
    let class_count = number(transducer.columns);
    let cells = Literal::byte_string(&table.cells());
    let is_delayed = transducer.is_delayed;
    let mut starts = Vec::new();
    for &start in &transducer.starts {
        starts.push(row(start));
    }
    let starts = commas(&starts);
    let quote = table.quote.as_ref().map_or(code!(None), |quote| {
        let class = number(quote.class);
        let escape = number(quote.escape.unwrap_or(transducer.columns));
        let row = row(quote.state);
        code!(Some(__runtime::batch::Quote { class: #class, escape: #escape, row: #row }))
    });
    code! {
        __runtime::batch::Tables {
            #classes,
            class_count: #class_count,
            cells: #cells,
            is_paired: #is_paired,
            is_delayed: #is_delayed,
            starts: [#starts],
            quote: #quote,
            has_skips: #has_skips,
        }
    }
}

/// The fields that say how a byte gets its class.
fn classes(alphabet: &Alphabet) -> TokenStream {
    let mut narrow = Vec::new();
    for symbol in 0..alphabet.narrow_symbols() {
        narrow.push(alphabet.class_of(symbol).0 as u8);
    }
    let mut high = [0; 16];
    let mut looked_up_from = code!(None);
    if alphabet.text {
        high[0x8..0xC].fill(alphabet.count() as u8);
        match only_wide_class(alphabet) {
            Some(class) => high[0xC..].fill(class.0 as u8),
            None => looked_up_from = code!(Some(0xC0)),
        }
    }
    let mut low = Vec::new();
    for (nibble, row) in narrow.chunks(16).enumerate() {
        if nibble < 8 {
            let row = bytes(row);
            low.push(code!(*#row));
            continue;
        }
        high[nibble] = row[0];
        if row != [row[0]; 16] {
            looked_up_from = code!(Some(0x80));
        }
    }
    let low = commas(&low);
    let high = bytes(&high);
    code! {
        low_classes: [#low],
        high_classes: *#high,
        looked_up_from: #looked_up_from
    }
}
