//! What strings, vectors and bytevectors have in common.

use std::ops::{DerefMut, Range};

use super::arguments::{destination, range};
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::heap::{Handle, Heap, Object, Slots};
use crate::runtime::value::{Pair, Value};
use crate::syntax::meter;

/// The item of one kind of sequence.
pub(super) trait Item: Copy + Into<Value> {
    type Sequence: Object + DerefMut<Target = [Self]>;

    /// What a new sequence holds if no fill is given.
    const BLANK: Self;

    fn from_value(value: &Value) -> Outcome<Self>;
    fn sequence(value: &Value) -> Outcome<Handle<Self::Sequence>>;
    fn allocate(items: Vec<Self>, heap: &mut Heap) -> Value;

    fn filled(item: Self, count: usize, heap: &mut Heap) -> Value {
        Self::allocate(vec![item; count], heap)
    }

    fn store(self, sequence: Handle<Self::Sequence>, index: usize, heap: &mut Heap) {
        heap[sequence][index] = self;
    }
}

impl Item for char {
    type Sequence = Vec<char>;

    const BLANK: char = ' ';

    fn from_value(value: &Value) -> Outcome<char> {
        value.character()
    }

    fn sequence(value: &Value) -> Outcome<Handle<Vec<char>>> {
        value.string()
    }

    fn allocate(items: Vec<char>, heap: &mut Heap) -> Value {
        heap.string(items)
    }
}

impl Item for u8 {
    type Sequence = Vec<u8>;

    const BLANK: u8 = 0;

    fn from_value(value: &Value) -> Outcome<u8> {
        value.byte()
    }

    fn sequence(value: &Value) -> Outcome<Handle<Vec<u8>>> {
        value.bytevector()
    }

    fn allocate(items: Vec<u8>, heap: &mut Heap) -> Value {
        Value::Bytevector(heap.allocate(items))
    }
}

impl Item for Value {
    type Sequence = Slots;

    const BLANK: Value = Value::Fixnum(0);

    fn from_value(value: &Value) -> Outcome {
        Ok(*value)
    }

    fn sequence(value: &Value) -> Outcome<Handle<Slots>> {
        value.vector()
    }

    fn allocate(items: Vec<Value>, heap: &mut Heap) -> Value {
        heap.vector(items)
    }

    fn filled(item: Value, count: usize, heap: &mut Heap) -> Value {
        Value::Vector(heap.slots_from(count, |_| item))
    }

    fn store(self, vector: Handle<Slots>, index: usize, heap: &mut Heap) {
        heap.set_item(vector, index, self);
    }
}

/// The procedures on sequences of `T`, each with the arguments that R7RS gives it.
pub(super) struct Sequences<T>(std::marker::PhantomData<T>);

impl<T: Item> Sequences<T> {
    pub(super) fn make(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        let count = args[0].count()?;
        let fill = args.get(1).map_or(Ok(T::BLANK), T::from_value)?;
        heap.ensure_room::<T>(count)?;
        Ok(T::filled(fill, count, heap))
    }

    pub(super) fn of_arguments(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        heap.ensure_room::<T>(args.len())?;
        let mut items = Vec::with_capacity(args.len());
        for argument in args {
            items.push(T::from_value(argument)?);
        }
        Ok(T::allocate(items, heap))
    }

    pub(super) fn of_list(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        let (mut rest, count) = (args[0], heap.length(&args[0])?);
        heap.ensure_room::<T>(count)?;
        let result = T::filled(T::BLANK, count, heap);
        let sequence = T::sequence(&result)?;
        for index in 0..count {
            let Pair { car, cdr } = heap[rest.pair()?];
            T::from_value(&car)?.store(sequence, index, heap);
            rest = cdr;
        }
        Ok(result)
    }

    pub(super) fn length(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        Ok(heap[T::sequence(&args[0])?].len().into())
    }

    pub(super) fn get(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        let items = &heap[T::sequence(&args[0])?];
        Ok(items[args[1].index(items.len())?].into())
    }

    pub(super) fn set(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        let sequence = T::sequence(&args[0])?;
        let index = args[1].index(heap[sequence].len())?;
        T::from_value(&args[2])?.store(sequence, index, heap);
        Ok(Value::Unspecified)
    }

    pub(super) fn fill(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        let items = &mut heap[T::sequence(&args[0])?];
        let part = range(&args[2..], items.len())?;
        meter::afford(meter::steps_for::<T>(part.len()))?;
        items[part].fill(T::from_value(&args[1])?);
        Ok(Value::Unspecified)
    }

    pub(super) fn append(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        let lengths = args.iter().map(|part| Ok(heap[T::sequence(part)?].len()));
        let total = lengths.sum::<Outcome<usize>>()?;
        heap.ensure_room::<T>(total)?;
        let mut items = Vec::with_capacity(total);
        for part in args {
            items.extend_from_slice(&heap[T::sequence(part)?]);
        }
        Ok(T::allocate(items, heap))
    }

    pub(super) fn copy(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        let (source, part) = Self::part(args, heap)?;
        heap.ensure_room::<T>(part.len())?;
        Ok(T::allocate(heap[source][part].to_vec(), heap))
    }

    pub(super) fn copy_into(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        let target = T::sequence(&args[0])?;
        let (source, from) = Self::part(&args[2..], heap)?;
        let to = destination(&args[1], from.len(), heap[target].len())?;
        meter::afford(from.len())?;
        // The direction matters when the two parts overlap.
        let is_backward = to.start > from.start;
        let moves = to.zip(from);
        let copy = |(to, from): (usize, usize)| heap[source][from].store(target, to, heap);
        if is_backward {
            moves.rev().for_each(copy);
        } else {
            moves.for_each(copy);
        }
        Ok(Value::Unspecified)
    }

    pub(super) fn to_list(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        let (source, part) = Self::part(args, heap)?;
        heap.ensure_room::<Pair>(part.len())?;
        Ok(part.rfold(Value::Null, |rest, index| heap.cons(heap[source][index].into(), rest)))
    }

    /// Copies to the other kind of sequence.
    pub(super) fn convert<U: Item>(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
        let (source, part) = Self::part(args, heap)?;
        heap.ensure_room::<U>(part.len())?;
        let mut items = Vec::with_capacity(part.len());
        for item in &heap[source][part] {
            items.push(U::from_value(&(*item).into())?);
        }
        Ok(U::allocate(items, heap))
    }

    /// What the arguments `sequence [start [end]]` select.
    pub(super) fn part(
        args: &[Value],
        heap: &Heap,
    ) -> Outcome<(Handle<T::Sequence>, Range<usize>)> {
        let sequence = T::sequence(&args[0])?;
        Ok((sequence, range(&args[1..], heap[sequence].len())?))
    }
}
