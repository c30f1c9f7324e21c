//! Proof that a processor has an instruction set.

/// Declares a type whose values prove that the processor has the given features. Without
/// `std`, it is known to have those that the build enables.
macro_rules! proof {
    ($name:ident: $($feature:tt),*) => {
        #[derive(Clone, Copy, Debug)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                #[cfg(feature = "std")]
                let is_present = $(std::is_x86_feature_detected!($feature))&&*;
                #[cfg(not(feature = "std"))]
                let is_present = cfg!(all($(target_feature = $feature),*));
                is_present.then_some(Self(()))
            }

            pub fn run<T: super::Task>(self, task: T) -> T::Output {
                $(#[target_feature(enable = $feature)])*
                fn enabled<T: super::Task>(proof: $name, task: T) -> T::Output {
                    task.run(proof)
                }
                // SAFETY: only `detect` makes the proof, on finding these features.
                unsafe { enabled(self, task) }
            }
        }
    };
}
pub(super) use proof;
