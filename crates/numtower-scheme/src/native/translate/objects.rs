//! Making, reading and writing objects.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{BlockArg, InstBuilder};
use cranelift_codegen::isa::CallConv;

use super::Translator;
use super::state::{Subject, Val, Virtual};
use crate::machine::bytecode::{Place, Recipe, Register};
use crate::native::builder::Ssa;
use crate::native::exits::Shape;
use crate::native::{helpers, stubs};
use crate::runtime::heap::Class;
use crate::runtime::heap::layout::{self, Cursor, GRANULE, HEADER_BYTES, LONGEST_INLINE};
use crate::runtime::value::{Tag, Value};

const VALUE: usize = size_of::<Value>();

impl Translator<'_> {
    /// Puts off making the object, unless an earlier pass has found that it must be made here.
    pub(super) fn new_object(&mut self, shape: Shape, fields: Vec<Val>) -> Val {
        let object = self.add_virtual(shape, fields);
        self.make_if_hinted(object);
        Val::Virtual(object)
    }

    pub(super) fn add_virtual(&mut self, shape: Shape, fields: Vec<Val>) -> usize {
        self.virtuals.push(Virtual { shape, fields, origin: self.place(), returns: None });
        self.virtuals.len() - 1
    }

    fn make_if_hinted(&mut self, object: usize) {
        if self.hints.is_eager(self.virtuals[object].origin) {
            self.make(object);
        }
    }

    pub(super) fn make_closures(&mut self, recipes: &[Recipe]) {
        if recipes.iter().any(|recipe| recipe.captured.len() > LONGEST_INLINE) {
            let never = self.b.word(0);
            self.demand(never);
        }
        if self.hints.is_eager(self.place()) {
            self.checkpoint();
        }
        let first = self.virtuals.len();
        for recipe in recipes {
            let closure = self.add_virtual(Shape::Closure(recipe.code), Vec::new());
            self.set(recipe.to, Val::Virtual(closure));
        }
        for (closure, recipe) in (first..).zip(recipes) {
            let fields = recipe.captured.iter().map(|place| match *place {
                Place::Register(register) => self.get(register),
                Place::Captured(index) => {
                    self.captured(self.get(Register::CLOSURE), index as usize)
                }
            });
            self.virtuals[closure].fields = fields.collect();
        }
        (first..self.virtuals.len()).for_each(|closure| self.make_if_hinted(closure));
    }

    /// The virtual objects that these values lead to. With `unmade`, it stops at those that are made.
    pub(super) fn reachable(&self, roots: &[Val], unmade: bool) -> Vec<usize> {
        let (mut found, mut pending) = (Vec::new(), roots.to_vec());
        while let Some(val) = pending.pop() {
            if let Val::Virtual(object) = val
                && !found.contains(&object)
                && !(unmade && self.state.address_of(object).is_some())
            {
                found.push(object);
                pending.extend(&self.virtuals[object].fields);
            }
        }
        found
    }

    /// The address of a virtual object, which is made now if it has not been, with all that it holds.
    pub(super) fn make(&mut self, object: usize) -> Ssa {
        let group = self.reachable(&[Val::Virtual(object)], true);
        // Closures may hold each other, so all are allocated before any is filled.
        let mut addresses = Vec::new();
        for &member in &group {
            let Virtual { shape, ref fields, origin, .. } = self.virtuals[member];
            let bytes = match shape {
                Shape::Pair(_) => 2 * VALUE,
                Shape::Slots(_) | Shape::Closure(_) => {
                    HEADER_BYTES + fields.len().min(LONGEST_INLINE) * VALUE
                }
                Shape::Continuation(_) => {
                    self.hints.make_eager(origin);
                    2 * VALUE
                }
            };
            addresses.push(self.allocate(bytes));
        }
        self.state.made.extend(group.iter().copied().zip(addresses.iter().copied()));
        for (member, address) in group.into_iter().zip(addresses) {
            self.fill(member, address);
        }
        self.state.address_of(object).expect("it is made now")
    }

    fn fill(&mut self, object: usize, address: Ssa) {
        let Virtual { shape, ref fields, .. } = self.virtuals[object];
        let fields = fields.clone();
        let header = match shape {
            Shape::Slots(_) => Some((layout::SLOTS_LENGTH, fields.len(), layout::SLOTS_ITEMS)),
            Shape::Closure(code) => {
                Some((layout::CLOSURE_CODE, code.address(), layout::CLOSURE_CAPTURED))
            }
            Shape::Pair(_) | Shape::Continuation(_) => None,
        };
        if let Some((first_offset, first, run_offset)) = header {
            let (first, run) =
                (self.b.word(first as i64), self.b.ins().iadd_imm_s(address, HEADER_BYTES as i64));
            self.b.store(first, address, first_offset);
            self.b.store(run, address, run_offset);
        }
        for (index, field) in fields.into_iter().enumerate() {
            self.store_value(field, address, header.map_or(0, |_| HEADER_BYTES) + index * VALUE);
        }
    }

    /// Exits if a collection is due. Nothing can reach an object that an exit leaves unfilled.
    pub(super) fn allocate(&mut self, bytes: usize) -> Ssa {
        let cursor = self.machine.runtime.heap.cursor(Class::of(bytes));
        let (collect, search, found) =
            (self.path_to_exit(None), self.b.cold_block(), self.b.block());
        for otherwise in [search, collect] {
            let cursor = self.b.address(cursor);
            let vacant = self.b.load(I64, cursor, offset_of!(Cursor, vacant));
            self.b.ins().brif(vacant, found, &[BlockArg::Value(vacant)], otherwise, &[]);
            if otherwise == search {
                self.b.switch_to(search);
                let arguments = [
                    self.b.address(helpers::find_vacancies as *const ()),
                    self.b.word(bytes as i64),
                ];
                self.call_stub(self.request.stubs.preserving, &arguments);
            }
        }
        self.b.switch_to(found);
        let (cursor, vacant) = (self.b.address(cursor), self.b.parameter(found, I64));
        let less = self.b.ins().iadd_imm_s(vacant, -1);
        let rest = self.b.ins().band(vacant, less);
        self.b.store(rest, cursor, offset_of!(Cursor, vacant));
        let granule = self.b.ins().ctz(vacant);
        let offset = self.b.ins().ishl_imm_u(granule, GRANULE.ilog2() as i64);
        let strip = self.b.load(I64, cursor, offset_of!(Cursor, strip));
        self.b.ins().iadd(strip, offset)
    }

    fn call_stub(&mut self, stub: usize, arguments: &[Ssa]) {
        let stub = self.b.word(stub as i64);
        self.b.call(CallConv::PreserveAll, stub, arguments, &[]);
    }

    /// What a virtual object holds, while nothing can have changed that.
    pub(super) fn untouched(&self, val: Val, tag: Tag) -> Option<&[Val]> {
        let Val::Virtual(object) = val else { return None };
        let Virtual { shape, fields, .. } = &self.virtuals[object];
        let is_fixed = matches!(tag, Tag::CLOSURE | Tag::VALUES);
        (shape.tag() == tag && (is_fixed || self.state.address_of(object).is_none()))
            .then_some(fields)
    }

    /// The car or the cdr of an object that is a pair underneath.
    pub(super) fn field(&mut self, pair: Val, tag: Tag, index: usize) -> Val {
        if let Some(fields) = self.untouched(pair, tag) {
            return fields[index];
        }
        let address = self.expect(pair, tag);
        self.load_value(address, index * VALUE)
    }

    pub(super) fn set_field(&mut self, pair: Val, tag: Tag, index: usize, val: Val) {
        let address = self.expect(pair, tag);
        self.store_in(address, address, index * VALUE, val);
    }

    /// Stores a value in a field of `object`, and tells the collector if need be.
    pub(super) fn store_in(&mut self, object: Ssa, base: Ssa, offset: usize, val: Val) {
        let val = self.settle(val);
        self.store_value(val, base, offset);
        self.had_effect();
        // There has been no collection since this unit made an object, so that is still young.
        let is_young = self.state.made.iter().any(|&(_, address)| address == object);
        if is_young
            || matches!(val, Val::Truth(_))
            || self.known_tag(val).is_some_and(|tag| tag < Tag::COMPLEX)
        {
            return;
        }
        let (done, [tag, payload]) = (self.b.block(), self.words(val));
        if self.known_tag(val).is_none() {
            let is_object =
                self.b.compare(IntCC::UnsignedGreaterThanOrEqual, tag, Tag::COMPLEX.0.into());
            self.b.unless(is_object, done);
        }
        stubs::require_age(&mut self.b, object, IntCC::NotEqual, done);
        let field = self.b.ins().iadd_imm_s(base, offset as i64);
        self.call_stub(self.request.stubs.barrier, &[field, payload]);
        self.b.jump(done, &[]);
        self.b.switch_to(done);
    }

    /// A word of an object's header, which never changes.
    pub(super) fn header_word(&mut self, object: Ssa, offset: usize) -> Ssa {
        if let Some(Val::Known(_, word)) = self.state.fact(Subject::Field(object, offset)) {
            return word;
        }
        let word = self.b.load(I64, object, offset);
        self.state.learn(Subject::Field(object, offset), Val::fixnum(word));
        word
    }

    pub(super) fn captured(&mut self, closure: Val, index: usize) -> Val {
        if let Some(fields) = self.untouched(closure, Tag::CLOSURE) {
            return fields[index];
        }
        if let Val::Constant(Value::Closure(closure)) = closure {
            return Val::Constant(closure.get().captured()[index]);
        }
        let (address, offset) = (self.payload(closure), HEADER_BYTES + index * VALUE);
        if let Some(known) = self.state.fact(Subject::Field(address, offset)) {
            return known;
        }
        let val = if self.walker().plan.code.get().captured_count <= LONGEST_INLINE {
            self.load_value(address, offset)
        } else {
            let run = self.header_word(address, layout::CLOSURE_CAPTURED);
            self.load_value(run, index * VALUE)
        };
        self.state.learn(Subject::Field(address, offset), val);
        val
    }

    /// The address, the length and the items of an object made of slots.
    pub(super) fn slots(&mut self, val: Val, tag: Tag) -> [Ssa; 3] {
        let address = self.expect(val, tag);
        if let Val::Constant(value @ (Value::Vector(slots) | Value::Record(slots))) = val
            && value.tag() == tag
        {
            let items = &self.machine.runtime.heap[slots];
            return [address, self.b.word(items.len() as i64), self.b.address(items.as_ptr())];
        }
        [
            address,
            self.header_word(address, layout::SLOTS_LENGTH),
            self.header_word(address, layout::SLOTS_ITEMS),
        ]
    }

    /// The address of an item of this many bytes, once its index has been checked.
    pub(super) fn item(&mut self, items: Ssa, length: Ssa, index: Val, bytes: usize) -> Ssa {
        let index = self.expect(index, Tag::FIXNUM);
        let is_inside = self.b.ins().icmp(IntCC::UnsignedLessThan, index, length);
        self.demand(is_inside);
        let offset = self.b.ins().ishl_imm_u(index, bytes.ilog2() as i64);
        self.b.ins().iadd(items, offset)
    }

    pub(super) fn vector_length(&mut self, vector: Val) -> Val {
        match self.untouched(vector, Tag::VECTOR) {
            Some(items) => Val::Constant(items.len().into()),
            None => Val::fixnum(self.slots(vector, Tag::VECTOR)[1]),
        }
    }

    pub(super) fn vector_ref(&mut self, vector: Val, index: Val) -> Val {
        if let (Some(items), Val::Constant(Value::Fixnum(index))) =
            (self.untouched(vector, Tag::VECTOR), index)
            && let Some(&item) = items.get(index as usize)
        {
            return item;
        }
        let [_, length, items] = self.slots(vector, Tag::VECTOR);
        let item = self.item(items, length, index, VALUE);
        self.load_value(item, 0)
    }

    pub(super) fn vector_set(&mut self, vector: Val, index: Val, val: Val) {
        let [vector, length, items] = self.slots(vector, Tag::VECTOR);
        let item = self.item(items, length, index, VALUE);
        self.store_in(vector, item, 0, val);
    }
}
