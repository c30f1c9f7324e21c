//! Tables as constant expressions.

use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

use super::{ClassSet, Column, Comb, NfaTables, Trie};
use crate::goto_code::KeywordTable;
use crate::{commas, ident};
use lexer_automata::index::{ActionId, ClassId};

pub fn number(value: impl TryInto<u64>) -> TokenStream {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX)).into_token_stream()
}

/// The runtime's `Action`. It is a pattern too.
pub fn action(ActionId(id): ActionId) -> TokenStream {
    let id = number(id);
    code!(__runtime::tables::Action(#id))
}

fn class(ClassId(id): ClassId) -> TokenStream {
    let id = number(id);
    code!(__runtime::tables::Class(#id))
}

impl ToTokens for ClassSet {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let bits = Literal::byte_string(&self.0);
        tokens.extend(code!(__runtime::tables::ClassSet(#bits)));
    }
}

/// A reference to `bytes`. A long table is a `static`, of which a program has
/// one copy however many times the scanner is inlined.
pub fn bytes(bytes: &[u8]) -> TokenStream {
    let literal = Literal::byte_string(bytes);
    let len = number(bytes.len());
    if bytes.len() <= 512 {
        return literal.into_token_stream();
    }
    code!({
        static BYTES: [::core::primitive::u8; #len] = *#literal;
        &BYTES
    })
}

impl ToTokens for Column {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let width = number(self.width);
        let bytes = bytes(&self.bytes);
        tokens.extend(code!(__runtime::tables::Column::new(#width, #bytes)));
    }
}

fn fields(columns: &[(&str, &Column)]) -> TokenStream {
    let mut fields = TokenStream::new();
    for (name, column) in columns {
        let name = ident(name);
        fields.extend(code!(#name: #column,));
    }
    fields
}

impl ToTokens for Trie {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let text = self.text;
        let end = class(self.end);
        let only_wide = self.only_wide.map(class).map_or(code!(None), |class| code!(Some(#class)));
        let last_page = number(self.last_page);
        let columns = fields(&self.columns());
        tokens.extend(code! {
            __runtime::tables::Alphabet { text: #text, end: #end, only_wide: #only_wide, last_page: #last_page, #columns }
        });
    }
}

impl ToTokens for Comb {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let first_conditional = number(self.first_conditional);
        let columns = fields(&self.columns());
        tokens.extend(
            code!(__runtime::walker::Dfa { first_conditional: #first_conditional, #columns }),
        );
    }
}

impl ToTokens for NfaTables {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let sets = bytes(&self.sets);
        let set_bytes = number(self.set_bytes);
        let is_ordered = self.is_ordered;
        let columns = fields(&self.columns());
        tokens
            .extend(code!(__runtime::walker::Nfa { sets: #sets, set_bytes: #set_bytes, is_ordered: #is_ordered, #columns }));
    }
}

impl ToTokens for KeywordTable {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { displacements, actions, .. } = self;
        let mut block = Vec::new();
        let mut lens = Vec::new();
        for part in &[&self.keys, &self.case_bits, &displacements.bytes, &actions.bytes] {
            block.extend_from_slice(part);
            lens.push(number(part.len()));
        }
        let block = bytes(&block);
        let lens = commas(&lens);
        let seeds = commas(&[number(self.seeds[0]), number(self.seeds[1])]);
        let displacement_width = number(displacements.width);
        let action_width = number(actions.width);
        let bucket_bits = number(self.bucket_bits);
        let slot_bits = number(self.slot_bits);
        tokens.extend(code!({
            let [keys, case_bits, displacements, actions] = __runtime::tables::split(#block, [#lens]);
            __runtime::goto::Keywords {
                seeds: [#seeds],
                bucket_bits: #bucket_bits,
                slot_bits: #slot_bits,
                displacements: __runtime::tables::Column::new(#displacement_width, displacements),
                keys,
                case_bits,
                actions: __runtime::tables::Column::new(#action_width, actions),
            }
        }));
    }
}
