//! Characters, strings and bytevectors.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I32, I64};

use super::Translator;
use super::state::Val;
use crate::native::builder::Ssa;
use crate::runtime::builtin::Builtin;
use crate::runtime::heap::layout;
use crate::runtime::value::Tag;

/// The first code point that is not a character, and the first that is not ASCII.
const SURROGATES: i64 = 0xd800;
const BEYOND_ASCII: i64 = 0x80;

/// What tells a lower-case ASCII letter from its capital.
const CASE_BIT: i64 = 0x20;

impl Translator<'_> {
    /// Ends the instruction without calling the built-in, and tells whether it could.
    pub(super) fn text_intrinsic(&mut self, builtin: &'static Builtin, arguments: &[Val]) -> bool {
        let slow = |it: &mut Self| it.call_through_helper(builtin, arguments);
        let mut characters = |comparison, a, b| self.compare_characters(comparison, a, b);
        let result = match (builtin.name, arguments) {
            ("char=?", &[a, b]) => characters(IntCC::Equal, a, b),
            ("char<?", &[a, b]) => characters(IntCC::SignedLessThan, a, b),
            ("char>?", &[a, b]) => characters(IntCC::SignedGreaterThan, a, b),
            ("char<=?", &[a, b]) => characters(IntCC::SignedLessThanOrEqual, a, b),
            ("char>=?", &[a, b]) => characters(IntCC::SignedGreaterThanOrEqual, a, b),
            ("char->integer", &[character]) => Val::fixnum(self.expect(character, Tag::CHARACTER)),
            ("integer->char", &[code]) => {
                let quick = |it: &mut Self| {
                    let code = it.code_below(code, Tag::FIXNUM, SURROGATES);
                    it.deliver(Val::Known(Tag::CHARACTER, code));
                };
                self.attempt(quick, slow);
                return true;
            }
            (
                name @ ("char-alphabetic?" | "char-numeric?" | "char-upper-case?"
                | "char-lower-case?" | "char-upcase" | "char-downcase"),
                &[character],
            ) => {
                let quick = |it: &mut Self| {
                    let code = it.code_below(character, Tag::CHARACTER, BEYOND_ASCII);
                    let result = it.on_ascii(name, code);
                    it.deliver(result);
                };
                self.attempt(quick, slow);
                return true;
            }
            ("string-length", &[string]) => self.string_length(string),
            ("string-ref", &[string, index]) => self.string_ref(string, index),
            ("string-set!", &[string, index, character]) => {
                let item = self.item_of::<char>(string, Tag::STRING, index);
                let character = self.expect(character, Tag::CHARACTER);
                let character = self.b.ins().ireduce(I32, character);
                self.store_item(character, item)
            }
            ("bytevector-length", &[bytes]) => self.length_of::<u8>(bytes, Tag::BYTEVECTOR),
            ("bytevector-u8-ref", &[bytes, index]) => {
                let item = self.item_of::<u8>(bytes, Tag::BYTEVECTOR, index);
                Val::fixnum(self.b.load_byte(item, 0))
            }
            ("bytevector-u8-set!", &[bytes, index, byte]) => {
                let item = self.item_of::<u8>(bytes, Tag::BYTEVECTOR, index);
                let byte = self.expect(byte, Tag::FIXNUM);
                let fits = self.b.compare(IntCC::UnsignedLessThanOrEqual, byte, u8::MAX.into());
                self.demand(fits);
                let byte = self.b.ins().ireduce(I8, byte);
                self.store_item(byte, item)
            }
            _ => return false,
        };
        self.deliver(result);
        true
    }

    fn code_below(&mut self, val: Val, tag: Tag, bound: i64) -> Ssa {
        let code = self.narrow(val, tag, Self::require);
        self.require_word(code, IntCC::UnsignedLessThan, bound);
        self.payload(code)
    }

    fn on_ascii(&mut self, name: &str, code: Ssa) -> Val {
        let is_among = |it: &mut Self, code, first: u8, last: u8| {
            let offset = it.b.ins().iadd_imm_s(code, -i64::from(first));
            it.b.compare(IntCC::UnsignedLessThanOrEqual, offset, (last - first).into())
        };
        let holds = match name {
            "char-alphabetic?" => {
                let lowered = self.b.ins().bor_imm_s(code, CASE_BIT);
                is_among(self, lowered, b'a', b'z')
            }
            "char-numeric?" => is_among(self, code, b'0', b'9'),
            "char-upper-case?" | "char-downcase" => is_among(self, code, b'A', b'Z'),
            _ => is_among(self, code, b'a', b'z'),
        };
        if name.ends_with('?') {
            return Val::Truth(holds);
        }
        let other_case = self.b.ins().bxor_imm_s(code, CASE_BIT);
        Val::Known(Tag::CHARACTER, self.b.ins().select(holds, other_case, code))
    }

    pub(super) fn string_length(&mut self, string: Val) -> Val {
        self.length_of::<char>(string, Tag::STRING)
    }

    pub(super) fn string_ref(&mut self, string: Val, index: Val) -> Val {
        let item = self.item_of::<char>(string, Tag::STRING, index);
        let character = self.b.load(I32, item, 0);
        Val::Known(Tag::CHARACTER, self.b.ins().uextend(I64, character))
    }

    /// The length of an object that is a `Vec<T>`.
    fn length_of<T>(&mut self, val: Val, tag: Tag) -> Val {
        let address = self.expect(val, tag);
        Val::fixnum(self.b.load(I64, address, layout::vector_fields::<T>().1))
    }

    /// The address of one of its items.
    fn item_of<T>(&mut self, val: Val, tag: Tag, index: Val) -> Ssa {
        let (address, (items, length)) = (self.expect(val, tag), layout::vector_fields::<T>());
        let [items, length] = [items, length].map(|offset| self.b.load(I64, address, offset));
        self.item(items, length, index, size_of::<T>())
    }

    fn store_item(&mut self, item: Ssa, address: Ssa) -> Val {
        self.b.store(item, address, 0);
        self.had_effect();
        Val::NOTHING
    }
}
