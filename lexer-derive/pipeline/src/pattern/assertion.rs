//! The meaning of each anchor and word boundary.

use regex_syntax::hir::{Look as Assertion, LookSet};

use super::error::{Mistake, Result};
use crate::automata::Side::{AsciiWord, Cr, Edge, Lf, WideWord};
use crate::automata::{Look, Side};

pub fn lower(assertion: Assertion, text: bool) -> Result<Look> {
    let unicode = LookSet::singleton(assertion).contains_word_unicode();
    if unicode && !text {
        return Err(Mistake::new(
            "with `bytes`, a word boundary cannot be Unicode-aware: write it as `(?-u:\\b)`",
        ));
    }
    let is_word = |side: Side| side == AsciiWord || unicode && side == WideWord;
    Ok(Look::between(|behind, ahead| match assertion {
        Assertion::Start => behind == Edge,
        Assertion::End => ahead == Edge,
        Assertion::StartLF => matches!(behind, Edge | Lf),
        Assertion::EndLF => matches!(ahead, Edge | Lf),
        Assertion::StartCRLF => matches!(behind, Edge | Lf | Cr) && (behind, ahead) != (Cr, Lf),
        Assertion::EndCRLF => matches!(ahead, Edge | Lf | Cr) && (behind, ahead) != (Cr, Lf),
        Assertion::WordAscii | Assertion::WordUnicode => is_word(behind) != is_word(ahead),
        Assertion::WordAsciiNegate | Assertion::WordUnicodeNegate => {
            is_word(behind) == is_word(ahead)
        }
        Assertion::WordStartAscii | Assertion::WordStartUnicode => {
            !is_word(behind) && is_word(ahead)
        }
        Assertion::WordEndAscii | Assertion::WordEndUnicode => is_word(behind) && !is_word(ahead),
        Assertion::WordStartHalfAscii | Assertion::WordStartHalfUnicode => !is_word(behind),
        Assertion::WordEndHalfAscii | Assertion::WordEndHalfUnicode => !is_word(ahead),
    }))
}
