//! The methods of the sieve.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::scan::{by_mode, keywords_name, vector_test};
use crate::plan::{Glue, ModeScan, RunTest, Sieve};

pub fn methods(scans: &[ModeScan]) -> Option<TokenStream> {
    let candidates = by_mode(scans, |_, scan| {
        scan.sieve.as_ref().map_or(code!(__runtime::Candidates::NONE), candidates)
    })?;
    let confirm = by_mode(scans, |mode, scan| {
        let Some(sieve) = &scan.sieve else { return code!(Action::NONE) };
        let keywords = keywords_name(mode, scan).map_or(code!(None), |name| code!(Some(#name)));
        code! {
            const SIEVE: &__runtime::Sieve = &#sieve;
            SIEVE.confirm(block, start, end, #keywords)
        }
    })?;
    let single = by_mode(scans, |_, scan| {
        let Some(Sieve { singles, .. }) = &scan.sieve else { return code!(Action::NONE) };
        code!(Action(const { #singles }.get(byte as u32)))
    })?;
    let has_sieve = by_mode(scans, |_, scan| scan.sieve.is_some().to_token_stream())?;
    Some(code! {
        #[inline(always)]
        fn has_sieve(mode: u8) -> bool { #has_sieve }

        #[inline(always)]
        fn single(mode: u8, byte: u8) -> Action { #single }

        #[inline(always)]
        fn candidates(mode: u8, block: __runtime::Block<'_>) -> __runtime::Candidates { #candidates }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn confirm(mode: u8, block: __runtime::Block<'_>, start: usize, end: usize) -> Action { #confirm }
    })
}

fn candidates(sieve: &Sieve) -> TokenStream {
    let blank = mask(&sieve.blank);
    match &sieve.glue {
        Glue::Words(word) => {
            let word = mask(word);
            code!(__runtime::Candidates::words(#blank, #word))
        }
        Glue::Strings { quote, odd } => {
            let (quote, odd) =
                (mask(&[RunTest { low: *quote, high: *quote, caseless: false }]), mask(odd));
            code!(__runtime::Candidates::strings(#blank, #quote, #odd))
        }
    }
}

fn mask(tests: &[RunTest]) -> TokenStream {
    if tests.is_empty() {
        return code!(0);
    }
    let test = vector_test(tests);
    code!(block.mask(#test))
}
