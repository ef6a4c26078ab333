//! The inner loop of schoolbook multiplication and division, for x86-64 processors with ADX.
//!
//! This is the library's only `unsafe` code. The loop keeps two carry chains going at once, which the
//! compiler will not do, and takes about 0.6 of the time of the best safe loop that we found.
#![expect(unsafe_code)]

use std::arch::{asm, is_x86_feature_detected};

/// Proof that the processor has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Adx(());

impl Adx {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2")).then_some(Self(()))
    }

    /// `sum += words * factor` on slices of one length. Returns the word carried out.
    #[inline(always)]
    pub(super) fn add_scaled(self, sum: &mut [u64], words: &[u64], factor: u64) -> u64 {
        assert_eq!(sum.len(), words.len());
        macro_rules! step {
            ($offset:literal, $carry_in:literal, $carry_out:literal) => {
                concat!(
                    concat!(
                        "mulx {",
                        $carry_out,
                        "}, {low}, qword ptr [{words} + ",
                        $offset,
                        "]\n"
                    ),
                    concat!("adcx {low}, {", $carry_in, "}\n"),
                    concat!("adox {low}, qword ptr [{sum} + ", $offset, "]\n"),
                    concat!("mov qword ptr [{sum} + ", $offset, "], {low}"),
                )
            };
        }
        let carry: u64;
        // SAFETY: `self` shows that `mulx`, `adcx` and `adox` exist. The first loop takes `len % 4` single
        // words and the second `len / 4` groups of four, so exactly `len` words of each slice are touched.
        unsafe {
            asm!(
                // Clears both carry flags. `lea` and `jrcxz` then count without disturbing them.
                "xor {carry:e}, {carry:e}",
                "jrcxz 3f",
                "2:",
                step!(0, "carry", "high"),
                "mov {carry}, {high}",
                "lea {words}, [{words} + 8]",
                "lea {sum}, [{sum} + 8]",
                "lea rcx, [rcx - 1]",
                "jrcxz 3f",
                "jmp 2b",
                "3:",
                "mov rcx, {groups}",
                "jmp 5f",
                "4:",
                step!(0, "carry", "high"),
                step!(8, "high", "carry"),
                step!(16, "carry", "high"),
                step!(24, "high", "carry"),
                "lea {words}, [{words} + 32]",
                "lea {sum}, [{sum} + 32]",
                "lea rcx, [rcx - 1]",
                "5:",
                "jrcxz 6f",
                "jmp 4b",
                "6:",
                "adcx {carry}, rcx",
                "adox {carry}, rcx",
                carry = out(reg) carry,
                high = out(reg) _,
                low = out(reg) _,
                words = inout(reg) words.as_ptr() => _,
                sum = inout(reg) sum.as_mut_ptr() => _,
                groups = in(reg) words.len() / 4,
                inout("rcx") words.len() % 4 => _,
                in("rdx") factor,
                options(nostack),
            );
        }
        carry
    }
}
