//! Runs a computation with the fused multiply-add if the processor has one, and without it if not.

/// A computation that is compiled both ways. Its result must not depend on which is run.
pub(super) trait Fusible {
    /// Passed beside `self`, so that a pair of doubles travels in registers.
    type Input;
    type Output;

    fn run<const FMA: bool>(self, input: Self::Input) -> Self::Output;
}

#[cfg(all(target_arch = "x86_64", not(target_feature = "fma")))]
#[expect(unsafe_code)]
#[inline(always)]
pub(super) fn run<C: Fusible>(computation: C, input: C::Input) -> C::Output {
    #[target_feature(enable = "fma")]
    fn fused<C: Fusible>(computation: C, input: C::Input) -> C::Output {
        computation.run::<true>(input)
    }

    #[cold]
    #[inline(never)]
    fn unfused<C: Fusible>(computation: C, input: C::Input) -> C::Output {
        computation.run::<false>(input)
    }

    if std::arch::is_x86_feature_detected!("fma") {
        // SAFETY: the processor has the one feature that `fused` is compiled for.
        unsafe { fused(computation, input) }
    } else {
        unfused(computation, input)
    }
}

#[cfg(not(all(target_arch = "x86_64", not(target_feature = "fma"))))]
#[inline(never)]
pub(super) fn run<C: Fusible>(computation: C, input: C::Input) -> C::Output {
    const FMA: bool = cfg!(any(target_feature = "fma", target_arch = "aarch64"));
    computation.run::<FMA>(input)
}
