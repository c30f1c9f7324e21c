//! The fields that can own decoded text.

#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::{borrow::Cow, boxed::Box, rc::Rc, string::String, vec::Vec};

use super::replacement::Decodable;
use crate::actions::Owner;

/// A field that can take the decoded `S`.
pub trait FromDecoded<'s, S: ?Sized + Decodable>: Sized {
    /// Whether it can hold half of a surrogate pair. If not, `halves` is empty.
    const KEEPS_HALVES: bool = false;

    /// Returns `None` if it needs text, and gets bytes that are not UTF-8.
    fn from_decoded(decoded: Cow<'s, S>, halves: &[(usize, u16)]) -> Option<Self>;
}

macro_rules! owners {
    ($($(#[$condition:meta])* $owner:ty = $view:ident $(. $method:ident())?;)*) => {$(
        $(#[$condition])*
        const _: () = {
            impl<'a> Owner for $owner {}

            impl<'s: 'a, 'a, S: ?Sized + Decodable> FromDecoded<'s, S> for $owner {
                #[inline(always)]
                fn from_decoded(decoded: Cow<'s, S>, _: &[(usize, u16)]) -> Option<Self> {
                    Some(Self::from(S::$view(decoded)? $(.$method())?))
                }
            }
        };
    )*};
}

owners! {
    Cow<'a, str> = into_text;
    String = into_text;
    Box<str> = into_text;
    Rc<str> = into_text;
    #[cfg(target_has_atomic = "ptr")] Arc<str> = into_text;
    #[cfg(feature = "std")] std::path::PathBuf = into_text.into_owned();
    #[cfg(feature = "std")] std::ffi::OsString = into_text.into_owned();
    Cow<'a, [u8]> = into_bytes;
    Vec<u8> = into_bytes;
    Box<[u8]> = into_bytes;
    Rc<[u8]> = into_bytes;
    #[cfg(target_has_atomic = "ptr")] Arc<[u8]> = into_bytes;
}

impl Owner for Vec<u16> {}

impl<'s, S: ?Sized + Decodable> FromDecoded<'s, S> for Vec<u16> {
    const KEEPS_HALVES: bool = true;

    fn from_decoded(decoded: Cow<'s, S>, halves: &[(usize, u16)]) -> Option<Self> {
        let text = decoded.to_text()?;
        let mut units = Self::with_capacity(text.len() + halves.len());
        let mut done = 0;
        for &(offset, half) in halves {
            units.extend(text.get(done..offset)?.encode_utf16());
            units.push(half);
            done = offset;
        }
        units.extend(text.get(done..)?.encode_utf16());
        Some(units)
    }
}
