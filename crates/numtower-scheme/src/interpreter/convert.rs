//! The Rust types that cross to Scheme and back.

use std::fmt::{self, Display};

use numtower::Number;

use self::sealed::{Crossing, Export, ExportAll, Import, Raw, RawFault};
use super::Object;
use crate::runtime::fault::Fault;
use crate::runtime::value::Value;
use crate::syntax::{meter, symbol};

/// A Rust value that can be given to Scheme. It is copied, unless it is an [`Object`].
///
/// | Rust | Scheme |
/// |---|---|
/// | [`Number`], the primitive integers, `f64`, `f32` | a number |
/// | `bool`, `char` | a boolean, a character |
/// | `String`, `&str` | a string |
/// | [`Symbol`] | a symbol |
/// | `Vec`, an array, a slice, a tuple | a list |
/// | [`Vector`] | a vector |
/// | `Option` | its content, or `#f` |
/// | `Result` | its content, or an error raised with the `Err`'s text |
/// | `()` | the unspecified value |
/// | [`Object`] | itself |
///
/// This trait is sealed. Pass a type of your own as a tuple.
pub trait IntoScheme: Export {}

impl<T: Export> IntoScheme for T {}

/// A Rust type that a Scheme value can be copied to. A value of the wrong kind is an error.
///
/// | Rust | Takes |
/// |---|---|
/// | [`Number`] | any number |
/// | the primitive integers | an exact integer in range |
/// | `f64` | a real number, rounded |
/// | `bool`, `char`, `String`, [`Symbol`] | just that |
/// | `Vec`, [`Vector`] | a list, a vector or several values |
/// | a tuple | any of those of its length, or a dotted pair for two |
/// | `Option` | `#f` as `None`, or what its content takes |
/// | `()`, [`Object`] | anything |
///
/// This trait is sealed. Take a type of your own as a tuple.
pub trait FromScheme: Import {}

impl<T: Import> FromScheme for T {}

/// The arguments of a call: a tuple of up to eight, such as `()` or `(1,)`, or a `Vec` or an array.
pub trait Arguments: ExportAll {}

impl<T: ExportAll> Arguments for T {}

/// A Scheme symbol, by its name.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub String);

/// Items that Scheme sees as a vector, where a `Vec` would be a list.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vector<T>(pub Vec<T>);

impl From<&str> for Symbol {
    fn from(name: &str) -> Symbol {
        Symbol(name.to_owned())
    }
}

impl From<String> for Symbol {
    fn from(name: String) -> Symbol {
        Symbol(name)
    }
}

impl<T> From<Vec<T>> for Vector<T> {
    fn from(items: Vec<T>) -> Vector<T> {
        Vector(items)
    }
}

impl<T> FromIterator<T> for Vector<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Vector<T> {
        Vector(items.into_iter().collect())
    }
}

impl Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

pub(super) mod sealed {
    use crate::runtime::Runtime;
    use crate::runtime::fault::Fault;
    use crate::runtime::value::Value;

    /// One conversion. Nothing is collected while it lasts.
    pub struct Crossing<'a> {
        pub(crate) runtime: &'a mut Runtime,
        /// Shared structure could make a copy far larger than the heap.
        pub(super) bytes_left: usize,
    }

    pub struct Raw(pub(crate) Value);

    pub struct RawFault(pub(crate) Fault);

    pub trait Export {
        fn export(self, crossing: &mut Crossing) -> Result<Raw, RawFault>;
    }

    pub trait ExportAll {
        fn export_all(self, crossing: &mut Crossing) -> Result<Vec<Raw>, RawFault>;
    }

    pub trait Import: Sized {
        fn import(value: Raw, crossing: &mut Crossing) -> Result<Self, RawFault>;
    }
}

pub(super) type Crossed<T = Raw> = Result<T, RawFault>;

impl<T: Into<Fault>> From<T> for RawFault {
    fn from(fault: T) -> RawFault {
        RawFault(fault.into())
    }
}

impl<'a> Crossing<'a> {
    pub(super) fn new(runtime: &'a mut crate::runtime::Runtime) -> Crossing<'a> {
        Crossing { bytes_left: runtime.heap.limit(), runtime }
    }

    /// Comes before copying `count` items of type `T` out of the heap.
    fn make_room<T>(&mut self, count: usize) -> Crossed<()> {
        let left = self.bytes_left.checked_sub(count.saturating_mul(size_of::<T>()));
        self.bytes_left = left.ok_or_else(|| Fault::out_of_memory(self.runtime.heap.limit()))?;
        Ok(meter::afford(meter::steps_for::<T>(count))?)
    }

    fn items(&self, sequence: Value) -> Crossed<Vec<Value>> {
        let heap = &self.runtime.heap;
        match sequence {
            Value::Vector(items) | Value::Values(items) => Ok(heap[items].to_vec()),
            Value::Null | Value::Pair(_) => Ok(heap.items(&sequence)?),
            _ => Err(Fault::expected("a list or a vector", &sequence).into()),
        }
    }

    fn fields<const COUNT: usize>(&self, tuple: Value) -> Crossed<[Value; COUNT]> {
        let items = self.items(tuple).ok().or_else(|| {
            let pair = self.runtime.heap[tuple.pair().ok()?];
            Some(vec![pair.car, pair.cdr])
        });
        let fields = items.and_then(|items| items.try_into().ok());
        fields.ok_or_else(|| Fault::expected(&format!("a list of {COUNT}"), &tuple).into())
    }

    fn list(&mut self, items: impl ExportAll) -> Crossed {
        let items = items.export_all(self)?;
        Ok(Raw(self.runtime.heap.list(items.into_iter().map(|item| item.0))))
    }

    fn each(&mut self, items: impl IntoIterator<Item: Export>) -> Crossed<Vec<Raw>> {
        let all: Vec<Raw> = items.into_iter().map(|it| it.export(self)).collect::<Crossed<_>>()?;
        meter::spend_on::<Value>(all.len());
        Ok(all)
    }
}

macro_rules! exports {
    ($($(<$($generic:ident: $bound:path),*>)? for $type:ty: |$it:pat_param, $crossing:pat_param| $body:expr;)*) => {$(
        impl$(<$($generic: $bound),*>)? Export for $type {
            fn export(self, $crossing: &mut Crossing) -> Crossed {
                let $it = self;
                $body
            }
        }
    )*};
}

exports! {
    for bool: |truth, _| Ok(Raw(truth.into()));
    for char: |character, _| Ok(Raw(character.into()));
    for Number: |number, crossing| Ok(Raw(crossing.runtime.heap.number(number)));
    for &Number: |number, crossing| number.clone().export(crossing);
    for f64: |x, _| Ok(Raw(x.into()));
    for f32: |x, crossing| Number::from(x).export(crossing);
    for String: |text, crossing| text.as_str().export(crossing);
    for &String: |text, crossing| text.as_str().export(crossing);
    for &str: |text, crossing| {
        meter::spend_on::<char>(text.len());
        Ok(Raw(crossing.runtime.heap.string_from(text)))
    };
    for Symbol: |Symbol(name), _| Ok(Raw(symbol::Symbol::try_new(&name)?.into()));
    for Object: |object, crossing| (&object).export(crossing);
    for &Object: |object, crossing| Ok(Raw(object.value_in(crossing.runtime)?));
    <T: IntoScheme> for Vec<T>: |items, crossing| crossing.list(items);
    <T: IntoScheme> for Vector<T>: |Vector(items), crossing| {
        let items = crossing.each(items)?.into_iter().map(|item| item.0).collect();
        Ok(Raw(crossing.runtime.heap.vector(items)))
    };
    <T: IntoScheme> for Option<T>: |content, crossing| {
        content.map_or(Ok(Raw(Value::False)), |it| it.export(crossing))
    };
    <T: IntoScheme, E: Display> for Result<T, E>: |result, crossing| {
        result.map_err(|error| Fault::new(error.to_string()))?.export(crossing)
    };
}

impl Export for () {
    fn export(self, _: &mut Crossing) -> Crossed {
        Ok(Raw(Value::Unspecified))
    }
}

impl<T: IntoScheme + Clone> Export for &[T] {
    fn export(self, crossing: &mut Crossing) -> Crossed {
        crossing.list(self.to_vec())
    }
}

impl<T: IntoScheme, const COUNT: usize> Export for [T; COUNT] {
    fn export(self, crossing: &mut Crossing) -> Crossed {
        crossing.list(self)
    }
}

impl<T: IntoScheme> ExportAll for Vec<T> {
    fn export_all(self, crossing: &mut Crossing) -> Crossed<Vec<Raw>> {
        crossing.each(self)
    }
}

impl<T: IntoScheme, const COUNT: usize> ExportAll for [T; COUNT] {
    fn export_all(self, crossing: &mut Crossing) -> Crossed<Vec<Raw>> {
        crossing.each(self)
    }
}

impl ExportAll for () {
    fn export_all(self, _: &mut Crossing) -> Crossed<Vec<Raw>> {
        Ok(Vec::new())
    }
}

macro_rules! imports {
    ($($(<$generic:ident>)? for $type:ty: |$value:pat_param, $crossing:pat_param| $body:expr;)*) => {$(
        impl$(<$generic: FromScheme>)? Import for $type {
            fn import(Raw($value): Raw, $crossing: &mut Crossing) -> Crossed<Self> {
                $body
            }
        }
    )*};
}

imports! {
    for (): |_, _| Ok(());
    for bool: |value, _| match value {
        Value::True | Value::False => Ok(value.is_true()),
        _ => Err(Fault::expected("a boolean", &value).into()),
    };
    for char: |value, _| Ok(value.character()?);
    for Number: |value, _| Ok(value.number()?.into_owned());
    for f64: |value, _| {
        let real = value.as_number().and_then(|number| number.to_f64());
        Ok(real.ok_or_else(|| Fault::expected("a real number", &value))?)
    };
    for String: |value, crossing| {
        crossing.make_room::<u8>(crossing.runtime.heap[value.string()?].len())?;
        Ok(crossing.runtime.heap.text_of(&value)?)
    };
    for Symbol: |value, crossing| {
        let name = value.symbol()?.name();
        crossing.make_room::<u8>(name.len())?;
        Ok(name.into())
    };
    for Object: |value, crossing| Ok(Object::new(value, crossing.runtime));
    <T> for Vec<T>: |value, crossing| {
        let items = crossing.items(value)?;
        crossing.make_room::<(T, u8)>(items.len())?;
        items.into_iter().map(|item| T::import(Raw(item), crossing)).collect()
    };
    <T> for Vector<T>: |value, crossing| Vec::import(Raw(value), crossing).map(Vector);
    <T> for Option<T>: |value, crossing| {
        value.is_true().then(|| T::import(Raw(value), crossing)).transpose()
    };
}

macro_rules! integers {
    ($($type:ident)*) => {$(
        exports! {
            for $type: |integer, crossing| Number::from(integer).export(crossing);
        }
        imports! {
            for $type: |value, _| {
                let exact = value.as_number().filter(|number| number.is_exact());
                let wanted = concat!("an exact integer that fits in ", stringify!($type));
                let integer = exact.and_then(|number| $type::try_from(&*number).ok());
                Ok(integer.ok_or_else(|| Fault::expected(wanted, &value))?)
            };
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! tuples {
    () => {};
    ($First:ident $first:ident $($Type:ident $field:ident)*) => {
        tuples!(@one $First $first $($Type $field)*);
        tuples!($($Type $field)*);
    };
    (@one $($Type:ident $field:ident)*) => {
        impl<$($Type: IntoScheme),*> ExportAll for ($($Type,)*) {
            fn export_all(self, crossing: &mut Crossing) -> Crossed<Vec<Raw>> {
                let ($($field,)*) = self;
                Ok(vec![$($field.export(crossing)?),*])
            }
        }

        impl<$($Type: IntoScheme),*> Export for ($($Type,)*) {
            fn export(self, crossing: &mut Crossing) -> Crossed {
                crossing.list(self)
            }
        }

        impl<$($Type: FromScheme),*> Import for ($($Type,)*) {
            fn import(Raw(value): Raw, crossing: &mut Crossing) -> Crossed<Self> {
                let [$($field),*] = crossing.fields(value)?;
                Ok(($($Type::import(Raw($field), crossing)?,)*))
            }
        }
    };
}

tuples!(A a B b C c D d E e F f G g H h);
