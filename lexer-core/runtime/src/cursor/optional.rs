//! Parts of a scanner that only some grammars have.

/// A `V`, or `()`, which takes no room and makes every use of it vanish.
pub trait Optional<V>: Clone + Send + 'static {
    const NEW: Self;
    const IS_PRESENT: bool = true;

    fn get(&self) -> Option<&V>;
    fn get_mut(&mut self) -> Option<&mut V>;
}

impl<V> Optional<V> for () {
    const NEW: Self = ();
    const IS_PRESENT: bool = false;

    #[inline(always)]
    fn get(&self) -> Option<&V> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut V> {
        None
    }
}

macro_rules! present {
    ($part:ty = $new:expr) => {
        impl super::Optional<$part> for $part {
            const NEW: Self = $new;

            #[inline(always)]
            fn get(&self) -> Option<&Self> {
                Some(self)
            }

            #[inline(always)]
            fn get_mut(&mut self) -> Option<&mut Self> {
                Some(self)
            }
        }
    };
}
pub(super) use present;
