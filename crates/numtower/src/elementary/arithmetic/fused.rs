//! Runs a computation with the fused multiply-add if the processor has one, and without it if not.

/// A computation that is compiled both ways. Its result must not depend on which is run.
pub(super) trait Fusible {
    type Output;

    fn run<const FMA: bool>(self) -> Self::Output;
}

#[cfg(all(target_arch = "x86_64", not(target_feature = "fma")))]
#[expect(unsafe_code)]
#[inline(always)]
pub(super) fn run<C: Fusible>(computation: C) -> C::Output {
    #[target_feature(enable = "fma")]
    fn fused<C: Fusible>(computation: C) -> C::Output {
        computation.run::<true>()
    }

    #[cold]
    #[inline(never)]
    fn unfused<C: Fusible>(computation: C) -> C::Output {
        computation.run::<false>()
    }

    if std::arch::is_x86_feature_detected!("fma") {
        // SAFETY: the processor has the one feature that `fused` is compiled for.
        unsafe { fused(computation) }
    } else {
        unfused(computation)
    }
}

#[cfg(not(all(target_arch = "x86_64", not(target_feature = "fma"))))]
#[inline(never)]
pub(super) fn run<C: Fusible>(computation: C) -> C::Output {
    const FMA: bool = cfg!(any(target_feature = "fma", target_arch = "aarch64"));
    computation.run::<FMA>()
}
