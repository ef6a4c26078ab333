//! The inner loops of schoolbook multiplication and division, for x86-64 processors with ADX.
//!
//! Each keeps two carry chains going at once, which the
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

    /// `product = words * factor` on as many groups of words, which are not none. Returns the word carried out.
    #[inline(always)]
    pub(super) fn scaled(self, product: &mut [[u64; 8]], words: &[[u64; 8]], factor: u64) -> u64 {
        assert!(product.len() == words.len() && !words.is_empty());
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
                    concat!("adc {low}, {", $carry_in, "}\n"),
                    concat!("mov qword ptr [{product} + ", $offset, "], {low}"),
                )
            };
        }
        let carry: u64;
        // SAFETY: `self` shows that `mulx` exists, and the loop takes each group of both slices once.
        unsafe {
            asm!(
                // Clears the carry flag, which `lea` and `dec` then leave alone.
                "xor {carry:e}, {carry:e}",
                "2:",
                step!(0, "carry", "high"),
                step!(8, "high", "carry"),
                step!(16, "carry", "high"),
                step!(24, "high", "carry"),
                step!(32, "carry", "high"),
                step!(40, "high", "carry"),
                step!(48, "carry", "high"),
                step!(56, "high", "carry"),
                "lea {words}, [{words} + 64]",
                "lea {product}, [{product} + 64]",
                "dec {groups}",
                "jnz 2b",
                "adc {carry}, 0",
                carry = out(reg) carry,
                high = out(reg) _,
                low = out(reg) _,
                words = inout(reg) words.as_ptr() => _,
                product = inout(reg) product.as_mut_ptr() => _,
                groups = inout(reg) words.len() => _,
                in("rdx") factor,
                options(nostack),
            );
        }
        carry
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

    /// `sum += words * factors` on slices of one length, which is not zero. Returns the words carried out.
    ///
    /// Those words stay in registers all along, so six products share one load and one store of the sum.
    #[inline(always)]
    pub(super) fn add_rows(self, sum: &mut [u64], words: &[u64], factors: &[u64; 6]) -> [u64; 6] {
        assert!(sum.len() == words.len() && !words.is_empty());
        macro_rules! step {
            ($offset:literal, $below:literal, $this:literal) => {
                concat!(
                    concat!("adox {", $below, "}, {", $this, "}\n"),
                    concat!("mulx {", $this, "}, {low}, qword ptr [{factors} + ", $offset, "]\n"),
                    concat!("adcx {", $below, "}, {low}"),
                )
            };
        }
        let mut carried = [0; 6];
        // SAFETY: `self` shows that `mulx`, `adcx` and `adox` exist. The loop runs until `words` reaches its
        // end, so exactly `len` words of each slice are touched, and the six of `factors`.
        unsafe {
            asm!(
                "2:",
                "mov rdx, qword ptr [{words}]",
                // Clears both carry flags.
                "xor {low:e}, {low:e}",
                "mov {next}, qword ptr [{sum}]",
                step!(0, "next", "c0"),
                "mov qword ptr [{sum}], {next}",
                step!(8, "c0", "c1"),
                step!(16, "c1", "c2"),
                step!(24, "c2", "c3"),
                step!(32, "c3", "c4"),
                step!(40, "c4", "c5"),
                "mov {low:e}, 0",
                "adox {c5}, {low}",
                "adcx {c5}, {low}",
                "add {words}, 8",
                "add {sum}, 8",
                "cmp {words}, {end}",
                "jne 2b",
                c0 = inout(reg) carried[0],
                c1 = inout(reg) carried[1],
                c2 = inout(reg) carried[2],
                c3 = inout(reg) carried[3],
                c4 = inout(reg) carried[4],
                c5 = inout(reg) carried[5],
                next = out(reg) _,
                low = out(reg) _,
                words = inout(reg) words.as_ptr() => _,
                sum = inout(reg) sum.as_mut_ptr() => _,
                end = in(reg) words.as_ptr_range().end,
                factors = in(reg) factors.as_ptr(),
                out("rdx") _,
                options(nostack),
            );
        }
        carried
    }
}
