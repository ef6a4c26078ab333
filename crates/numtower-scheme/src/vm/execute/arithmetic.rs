//! Arithmetic and comparison: inline for fixnums and doubles, and through the library otherwise.

use std::cmp::Ordering;
use std::mem::{self, ManuallyDrop};

use numtower::{Context, Error, Number};

use super::cursor::rarely;
use super::unchecked::Registers;
use super::{Cursor, Flow};
use crate::bytecode::{Dying, Offset, Register};
use crate::fault::{Fault, Outcome};
use crate::value::Value;

/// The inline cases give `None` wherever the answer could depend on the context.
pub(super) trait Operator {
    const NAME: &str;
    const COMMUTES: bool = false;

    fn on_fixnums(a: i64, b: i64) -> Option<i64>;

    #[inline(always)]
    fn on_doubles(_: f64, _: f64) -> Option<f64> {
        None
    }

    fn apply(context: &Context, a: &Number, b: &Number) -> Result<Number, Error>;

    #[inline(always)]
    fn assign(context: &Context, a: &mut Number, b: &Number) -> Result<(), Error> {
        *a = Self::apply(context, a, b)?;
        Ok(())
    }
}

macro_rules! operation {
    ($type:ident $name:literal, $apply:ident $(/ $assign:ident)?, $on_fixnums:expr $(, $on_doubles:expr, commutes: $commutes:literal)?) => {
        pub(super) struct $type;

        impl Operator for $type {
            const NAME: &str = $name;
            $(const COMMUTES: bool = $commutes;)?

            #[inline(always)]
            fn on_fixnums(a: i64, b: i64) -> Option<i64> {
                $on_fixnums(a, b)
            }

            $(#[inline(always)]
            fn on_doubles(a: f64, b: f64) -> Option<f64> {
                $on_doubles(a, b)
            })?

            #[inline(always)]
            fn apply(context: &Context, a: &Number, b: &Number) -> Result<Number, Error> {
                context.$apply(a, b)
            }

            $(#[inline(always)]
            fn assign(context: &Context, a: &mut Number, b: &Number) -> Result<(), Error> {
                context.$assign(a, b)
            })?
        }
    };
}

// A sum or difference is -0.0 only if an operand is, so the dialect has it.
operation!(Add "+", add / add_assign, i64::checked_add, |a, b| Some(a + b), commutes: true);
operation!(Subtract "-", sub / sub_assign, i64::checked_sub, |a, b| Some(a - b), commutes: false);
operation!(Multiply "*", mul / mul_assign, i64::checked_mul, multiply_doubles, commutes: true);
operation!(Divide "/", div / div_assign, |_, _| None, divide_doubles, commutes: false);
operation!(Quotient "quotient", quotient, quotient);
operation!(Remainder "remainder", remainder, i64::checked_rem);
operation!(Modulo "modulo", modulo, modulo);

#[inline(always)]
fn unless_negative_zero(x: f64) -> Option<f64> {
    (x.to_bits() != (-0.0f64).to_bits()).then_some(x)
}

#[inline(always)]
fn multiply_doubles(a: f64, b: f64) -> Option<f64> {
    unless_negative_zero(a * b)
}

#[inline(always)]
fn divide_doubles(a: f64, b: f64) -> Option<f64> {
    if b.is_normal() { unless_negative_zero(a / b) } else { None }
}

#[inline(always)]
fn is_power_of_two(n: i64) -> bool {
    n > 0 && n & (n - 1) == 0
}

#[inline(always)]
fn quotient(a: i64, b: i64) -> Option<i64> {
    if is_power_of_two(b) && a >= 0 { Some(a >> b.trailing_zeros()) } else { a.checked_div(b) }
}

#[inline(always)]
fn modulo(a: i64, b: i64) -> Option<i64> {
    if is_power_of_two(b) {
        return Some(a & (b - 1));
    }
    let remainder = a.checked_rem(b)?;
    Some(if remainder != 0 && (remainder < 0) != (b < 0) { remainder + b } else { remainder })
}

/// A value, or an integer held in the instruction.
pub(super) trait Operand: Copy {
    fn fixnum(self) -> Option<i64>;
    /// A double, or a fixnum that one holds exactly.
    fn double(self) -> Option<f64>;
    fn with_number<T>(self, apply: impl FnOnce(&Number) -> T) -> Outcome<T>;
}

impl Operand for &Value {
    #[inline(always)]
    fn fixnum(self) -> Option<i64> {
        self.as_fixnum()
    }

    #[inline(always)]
    fn double(self) -> Option<f64> {
        const EXACT: i64 = 1 << f64::MANTISSA_DIGITS;
        match *self {
            Value::Double(x) => Some(x.get()),
            Value::Fixnum(n) if (-EXACT..EXACT).contains(&n) => Some(n as f64),
            _ => None,
        }
    }

    #[inline(always)]
    fn with_number<T>(self, apply: impl FnOnce(&Number) -> T) -> Outcome<T> {
        Value::with_number(self, apply)
    }
}

impl Operand for i32 {
    #[inline(always)]
    fn fixnum(self) -> Option<i64> {
        Some(self.into())
    }

    #[inline(always)]
    fn double(self) -> Option<f64> {
        Some(self.into())
    }

    #[inline(always)]
    fn with_number<T>(self, apply: impl FnOnce(&Number) -> T) -> Outcome<T> {
        Ok(apply(&ManuallyDrop::new(Number::from_i64(self.into()))))
    }
}

/// Where an instruction finds its right operand.
pub(super) trait Source: Copy {
    type Operand<'a>: Operand;

    fn read(self, registers: &Registers) -> Self::Operand<'_>;
    fn register(self) -> Option<Register>;
}

impl Source for Register {
    type Operand<'a> = &'a Value;

    #[inline(always)]
    fn read(self, registers: &Registers) -> &Value {
        registers.get(self)
    }

    #[inline(always)]
    fn register(self) -> Option<Register> {
        Some(self)
    }
}

impl Source for i32 {
    type Operand<'a> = i32;

    #[inline(always)]
    fn read(self, _: &Registers) -> i32 {
        self
    }

    #[inline(always)]
    fn register(self) -> Option<Register> {
        None
    }
}

impl Cursor<'_> {
    #[inline(always)]
    pub(super) fn unboxed<O: Operator>(
        self,
        to: Register,
        left: Register,
        right: impl Source,
    ) -> Flow {
        let (a, b) = (self.get(left), right.read(&self.registers));
        if let (Some(a), Some(b)) = (a.fixnum(), b.fixnum()) {
            if let Some(n) = O::on_fixnums(a, b) {
                return self.store(to, Value::Fixnum(n));
            }
        } else if let Some(x) = doubles(a, b).and_then(|(a, b)| O::on_doubles(a, b)) {
            return self.store(to, Value::from(x));
        }
        self.fall_back()
    }

    #[inline(always)]
    pub(super) fn boxed<O: Operator>(
        self,
        dying: Dying,
        to: Register,
        left: Register,
        right: impl Source,
    ) -> Flow {
        match general::<O>(
            self.registers.clone(),
            &self.machine.runtime.context,
            dying,
            to,
            left,
            right,
        ) {
            Ok(()) => self.poll_and_go_on(),
            Err(fault) => self.fail(|_| fault),
        }
    }

    #[inline(always)]
    pub(super) fn compare(
        self,
        when: bool,
        left: Register,
        wanted: Ordering,
        right: impl Source,
        offset: Offset,
    ) -> Flow {
        let (a, b) = (self.get(left), right.read(&self.registers));
        if let (Some(a), Some(b)) = (a.fixnum(), b.fixnum()) {
            self.jump_if(relates(a, wanted, b) == when, offset)
        } else if let Some((a, b)) = doubles(a, b)
            && a.partial_cmp(&b).is_some()
        {
            self.jump_if(relates(a, wanted, b) == when, offset)
        } else {
            self.fall_back()
        }
    }

    /// A NaN or an error is left to the full call.
    #[inline(always)]
    pub(super) fn compare_generally(
        self,
        when: bool,
        left: Register,
        wanted: Ordering,
        right: impl Source,
        offset: Offset,
    ) -> Flow {
        let context = &self.machine.runtime.context;
        match relates_generally(self.get(left), wanted, right.read(&self.registers), context) {
            Some(holds) => self.jump_if(holds == when, offset),
            None => self.fall_back(),
        }
    }

    #[inline(always)]
    pub(super) fn test_even(self, when: bool, register: Register, offset: Offset) -> Flow {
        match *self.get(register) {
            Value::Fixnum(n) => self.jump_if((n % 2 == 0) == when, offset),
            _ => self.fall_back(),
        }
    }

    #[inline(always)]
    pub(super) fn test_even_generally(
        self,
        when: bool,
        register: Register,
        offset: Offset,
    ) -> Flow {
        match is_even(self.get(register), &self.machine.runtime.context) {
            Some(is_even) => self.jump_if(is_even == when, offset),
            None => self.fall_back(),
        }
    }
}

/// It is for operands that are not both fixnums. Marking it rare keeps that case a straight line.
#[inline(always)]
fn doubles(a: &Value, b: impl Operand) -> Option<(f64, f64)> {
    rarely();
    Some((a.double()?, b.double()?))
}

#[inline(always)]
fn relates<T: PartialOrd>(a: T, wanted: Ordering, b: T) -> bool {
    match wanted {
        Ordering::Less => a < b,
        Ordering::Equal => a == b,
        Ordering::Greater => a > b,
    }
}

/// Does the operation through the library: in place if a dying operand has no other owner.
#[inline(never)]
fn general<O: Operator>(
    mut registers: Registers,
    context: &Context,
    dying: Dying,
    to: Register,
    left: Register,
    right: impl Source,
) -> Outcome<()> {
    let dying_left = dying.left.then_some(left);
    let dying_right = right.register().filter(|_| dying.right);
    let is_spare = |register: &Register| registers.get(*register).is_unshared_box();
    let (spare_left, spare_right) = (dying_left.filter(is_spare), dying_right.filter(is_spare));

    let result = if spare_left.is_some() {
        let target = mem::take(registers.get_mut(left));
        in_place::<O>(context, target, right.read(&registers))
    } else if let Some(right) = spare_right.filter(|_| O::COMMUTES) {
        let target = mem::take(registers.get_mut(right));
        in_place::<O>(context, target, registers.get(left))
    } else {
        registers
            .get(left)
            .with_number(|a| {
                right.read(&registers).with_number(|b| match O::apply(context, a, b) {
                    Ok(number) => Ok(Value::from(number)),
                    Err(error) => Err(refusal::<O>(error, a, b)),
                })
            })
            .and_then(|inner| inner)
            .map_err(named::<O>)?
    };
    for register in [dying_left, dying_right].into_iter().flatten() {
        registers.get_mut(register).overwrite(Value::Unspecified);
    }
    registers.get_mut(to).overwrite(result?);
    Ok(())
}

#[inline(always)]
fn in_place<O: Operator>(context: &Context, mut target: Value, operand: impl Operand) -> Outcome {
    let assigned = operand.with_number(|b| {
        target
            .update_number(|a| O::assign(context, a, b).map_err(|error| refusal::<O>(error, a, b)))
    });
    assigned.map_err(named::<O>)?.expect("the box is unshared")?;
    Ok(target)
}

#[cold]
fn named<O: Operator>(fault: Fault) -> Fault {
    fault.within(O::NAME, &[])
}

#[cold]
fn refusal<O: Operator>(error: Error, a: &Number, b: &Number) -> Fault {
    Fault::from(error).within(O::NAME, &[a.clone().into(), b.clone().into()])
}

#[inline(never)]
fn relates_generally(
    left: &Value,
    wanted: Ordering,
    right: impl Operand,
    context: &Context,
) -> Option<bool> {
    let relates = |a: &Number, b: &Number| match wanted {
        Ordering::Equal => Some(a == b),
        _ => Some(context.compare(a, b).ok()?? == wanted),
    };
    left.with_number(|a| right.with_number(|b| relates(a, b))).ok()?.ok()?
}

#[inline(never)]
fn is_even(value: &Value, context: &Context) -> Option<bool> {
    value.with_number(|n| context.is_even(n)).ok()?.ok()
}
