//! Joins paths that meet.

use cranelift_codegen::ir::Block;
use cranelift_codegen::ir::types::{F64, I64};

use super::Translator;
use super::state::{Edge, State, Val};
use crate::native::builder::Ssa;
use crate::runtime::value::Tag;

/// How a register's value is passed to a block.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Tagged,
    Known(Tag),
    Complex,
}

impl Translator<'_> {
    /// Goes on from a block that all the edges jump to. They are at the current instruction.
    pub(super) fn merge(&mut self, mut edges: Vec<Edge>) {
        if edges.len() == 1 {
            return self.resume(edges.remove(0));
        }
        let mut registers = edges[0].state.registers.clone();
        let mut differing = Vec::new();
        for (index, register) in registers.iter_mut().enumerate() {
            if edges.iter().all(|edge| edge.state.registers[index] == *register) {
                continue;
            }
            let vals =
                Vec::from_iter(edges.iter().map(|it| it.state.resolve(it.state.registers[index])));
            *register = vals[0];
            if vals.iter().any(|val| *val != vals[0]) {
                let mut forms = vals.iter().map(|&val| self.form_of(val));
                let form = self.form_of(vals[0]);
                differing
                    .push((index, if forms.all(|it| it == form) { form } else { Form::Tagged }));
                *register = Val::NOTHING;
            }
        }
        let mut arguments = vec![Vec::new(); edges.len()];
        self.on_each(&mut edges, |it, position| {
            for &(index, form) in &differing {
                it.pass(it.state.registers[index], form, &mut arguments[position]);
            }
        });
        let shared = self.make_alike(&mut edges, &registers);

        let block = self.b.block();
        for &(index, form) in &differing {
            registers[index] = self.receive(block, form);
        }
        let mut made = Vec::new();
        for object in shared {
            let addresses =
                Vec::from_iter(edges.iter().flat_map(|edge| edge.state.address_of(object)));
            if addresses.iter().all(|&it| it == addresses[0]) {
                made.extend(addresses.first().map(|&address| (object, address)));
            } else {
                arguments.iter_mut().zip(addresses).for_each(|(list, address)| list.push(address));
                made.push((object, self.b.parameter(block, I64)));
            }
        }
        for (edge, arguments) in edges.iter().zip(&arguments) {
            self.b.switch_to(edge.block);
            self.b.jump(block, arguments);
        }
        let Edge { state: State { mut facts, checkpoint, .. }, .. } = edges.remove(0);
        facts.retain(|fact| edges.iter().all(|edge| edge.state.facts.contains(fact)));
        let checkpoint =
            checkpoint.filter(|_| edges.iter().all(|it| it.state.checkpoint == checkpoint));
        self.resume(Edge { block, state: State { registers, facts, made, checkpoint } });
    }

    /// Makes on every edge each object that is made on one and is still in use. Gives all those in use.
    fn make_alike(&mut self, edges: &mut Vec<Edge>, registers: &[Val]) -> Vec<usize> {
        let shared = self.reachable(registers, false);
        let is_made = |edge: &Edge, object| edge.state.address_of(object).is_some();
        while let Some(&object) = shared.iter().find(|&&object| {
            edges.iter().any(|edge| is_made(edge, object) != is_made(&edges[0], object))
        }) {
            self.on_each(edges, |it, _| {
                it.make(object);
            });
        }
        shared
    }

    fn on_each(&mut self, edges: &mut Vec<Edge>, mut work: impl FnMut(&mut Self, usize)) {
        for (position, edge) in std::mem::take(edges).into_iter().enumerate() {
            self.resume(edge);
            work(self, position);
            edges.push(self.edge());
        }
    }

    /// The narrowest form for a value that is already resolved.
    pub(super) fn form_of(&self, val: Val) -> Form {
        match val {
            Val::Complex(..) => Form::Complex,
            Val::Unknown(..) | Val::Truth(_) => Form::Tagged,
            _ => self
                .known_tag(val)
                .filter(|tag| tag.has_payload())
                .map_or(Form::Tagged, Form::Known),
        }
    }

    /// Adds the arguments that carry a value which suits the form.
    pub(super) fn pass(&mut self, val: Val, form: Form, arguments: &mut Vec<Ssa>) {
        match form {
            Form::Tagged => arguments.extend(self.words(val)),
            Form::Known(Tag::DOUBLE) => arguments.push(self.float(val)),
            Form::Known(_) => arguments.push(self.payload(val)),
            Form::Complex => arguments.extend(self.parts(val)),
        }
    }

    /// Adds the parameters that take what [`pass`](Self::pass) gives.
    pub(super) fn receive(&mut self, block: Block, form: Form) -> Val {
        let mut parameter = |of| self.b.parameter(block, of);
        match form {
            Form::Tagged => Val::Unknown(parameter(I64), parameter(I64)),
            Form::Known(Tag::DOUBLE) => Val::double(parameter(F64)),
            Form::Known(tag) => Val::Known(tag, parameter(I64)),
            Form::Complex => Val::Complex(parameter(F64), parameter(F64)),
        }
    }
}
