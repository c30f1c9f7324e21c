//! The tables of a mode as the runtime's `Passes`.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::passes::Passes;
use crate::ByteSet;
use crate::packing::bytes;

impl ToTokens for Passes {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { keeps_blanks, blanks_may_be_wide, folds_case, .. } = self;
        let unless_empty = |own: ByteSet| (!own.is_empty()).then(|| set(own));
        let blanks = unless_empty(self.blanks).map(|bytes| {
            code!(__runtime::batch::Blanks { bytes: #bytes, are_tokens: #keeps_blanks, may_be_wide: #blanks_may_be_wide })
        });
        let strings = self.string.as_ref().map(|string| {
            let (quote, odd, wide_is_odd) =
                (string.quote, set(string.odd), string.odd.intersects(ByteSet::NON_ASCII));
            code!(__runtime::batch::Strings { quote: #quote, odd: #odd, wide_is_odd: #wide_is_odd })
        });
        let keys = self.keys.as_ref().map(ToTokens::to_token_stream);
        let [words, blanks, signs, pairs, strings, keys] = [
            unless_empty(self.words),
            blanks,
            unless_empty(self.signs),
            self.pairs(),
            strings,
            keys,
        ]
        .map(|value| value.map_or(code!(None), |value| code!(Some(#value))));
        let actions =
            Vec::from_iter(self.actions.iter().flat_map(|action| (action.0 as u16).to_le_bytes()));
        let (easy, actions, has_words) = (set(self.easy_bytes), bytes(&actions), self.has_words);
        tokens.extend(code! {
            __runtime::batch::Passes {
                easy: #easy,
                words: #words,
                has_words: #has_words,
                blanks: #blanks,
                signs: #signs,
                pairs: #pairs,
                strings: #strings,
                folds_case: #folds_case,
                keys: #keys,
                actions: #actions,
            }
        });
    }
}

impl Passes {
    fn pairs(&self) -> Option<TokenStream> {
        // A cell without a first byte gets one that is never looked up there.
        let by_cell = |value: &dyn Fn(u8) -> u8| {
            bytes(&self.cells.firsts.map(|first| first.map_or(u8::MAX, value)))
        };
        let most =
            self.seconds.iter().map(|seconds| seconds.count()).max().filter(|&most| most > 0)?;
        let seconds = (1..=most).map(|count| {
            by_cell(&|first| {
                self.seconds[usize::from(first)].bytes().take(count).last().unwrap_or(0)
            })
        });
        let are_hard = by_cell(&|first| if self.hard_pairs.contains(first) { u8::MAX } else { 0 });
        // Taking off the high nibble keeps the sum below 128, as a look-up requires.
        let offset = |high: usize| {
            self.cells.offsets.get(high).map_or(0, |offset| offset.wrapping_sub(16 * high as u8))
        };
        let (offsets, firsts) =
            (bytes(&std::array::from_fn::<_, 16, _>(offset)), by_cell(&|first| first));
        Some(
            code!(__runtime::batch::Pairs { offsets: #offsets, firsts: #firsts, seconds: &[#(#seconds),*], are_hard: #are_hard }),
        )
    }
}

fn set(set: ByteSet) -> TokenStream {
    let mut cells = [0; 16];
    set.bytes()
        .filter(u8::is_ascii)
        .for_each(|byte| cells[usize::from(byte % 16)] |= 1 << (byte / 16));
    let cells = bytes(&cells);
    code!(__runtime::batch::AsciiSet(#cells))
}
