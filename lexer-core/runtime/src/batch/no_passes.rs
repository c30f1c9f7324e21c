//! The passes on a target without AVX2, where there is never a window to scan.

use crate::batch::entries::{Filled, Window};
use crate::batch::tables::Tabled;

pub fn fill<A: Tabled<MODE>, const MODE: u16>(window: Window<'_>) -> Filled {
    match window.avx2 {}
}
