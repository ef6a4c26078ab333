//! A terser way to write Cranelift's instructions.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{
    AbiParam, Block, BlockArg, Function, InsertBuilder, InstBuilder, InstructionData, MemFlagsData,
    Opcode, SigRef, Signature, TrapCode, Type, UserFuncName,
};
use cranelift_codegen::isa::CallConv;

/// A value in a Cranelift function.
pub(super) type Ssa = cranelift_codegen::ir::Value;

pub(super) struct Builder<'f> {
    cursor: FuncCursor<'f>,
}

pub(super) fn new_function(convention: CallConv, parameters: usize, results: usize) -> Function {
    let signature = signature(convention, vec![I64; parameters], &vec![I64; results]);
    Function::with_name_signature(UserFuncName::default(), signature)
}

fn signature(convention: CallConv, parameters: Vec<Type>, results: &[Type]) -> Signature {
    Signature {
        params: parameters.into_iter().map(AbiParam::new).collect(),
        returns: results.iter().copied().map(AbiParam::new).collect(),
        call_conv: convention,
    }
}

impl<'f> Builder<'f> {
    /// Begins the function, and gives its parameters.
    pub(super) fn new(function: &'f mut Function) -> (Builder<'f>, Vec<Ssa>) {
        let count = function.signature.params.len();
        let mut builder = Builder { cursor: FuncCursor::new(function) };
        let entry = builder.block();
        builder.switch_to(entry);
        let parameters = (0..count).map(|_| builder.parameter(entry, I64)).collect();
        (builder, parameters)
    }

    pub(super) fn ins(&mut self) -> InsertBuilder<'_, &mut FuncCursor<'f>> {
        self.cursor.ins()
    }

    pub(super) fn block(&mut self) -> Block {
        let block = self.cursor.func.dfg.make_block();
        self.cursor.func.layout.append_block(block);
        block
    }

    pub(super) fn cold_block(&mut self) -> Block {
        let block = self.block();
        self.cursor.func.layout.set_cold(block);
        block
    }

    /// Marks the current block as rare, if nothing is in it yet.
    pub(super) fn cool_if_empty(&mut self) {
        let (block, layout) = (self.current(), &mut self.cursor.func.layout);
        if layout.first_inst(block).is_none() && layout.entry_block() != Some(block) {
            layout.set_cold(block);
        }
    }

    pub(super) fn parameter(&mut self, block: Block, of: Type) -> Ssa {
        self.cursor.func.dfg.append_block_param(block, of)
    }

    pub(super) fn current(&self) -> Block {
        self.cursor.current_block().expect("there is always one")
    }

    pub(super) fn switch_to(&mut self, block: Block) {
        self.cursor.goto_bottom(block);
    }

    pub(super) fn type_of(&self, value: Ssa) -> Type {
        self.cursor.func.dfg.value_type(value)
    }

    pub(super) fn jump(&mut self, to: Block, arguments: &[Ssa]) {
        let arguments = Vec::from_iter(arguments.iter().map(|&it| BlockArg::Value(it)));
        self.ins().jump(to, &arguments);
    }

    pub(super) fn branch(&mut self, condition: Ssa, then: Block, otherwise: Block) {
        self.ins().brif(condition, then, &[], otherwise, &[]);
    }

    /// Goes on in a new block if the condition holds.
    pub(super) fn unless(&mut self, condition: Ssa, otherwise: Block) {
        let next = self.block();
        self.branch(condition, next, otherwise);
        self.switch_to(next);
    }

    /// Ends a block that nothing jumps to.
    pub(super) fn unreachable(&mut self) {
        self.ins().trap(TrapCode::unwrap_user(1));
    }

    pub(super) fn word(&mut self, word: i64) -> Ssa {
        self.ins().iconst(I64, word)
    }

    pub(super) fn address<T>(&mut self, pointer: *const T) -> Ssa {
        self.word(pointer.expose_provenance() as i64)
    }

    pub(super) fn compare(&mut self, condition: IntCC, value: Ssa, word: i64) -> Ssa {
        self.ins().icmp_imm_s(condition, value, word)
    }

    pub(super) fn load(&mut self, of: Type, base: Ssa, offset: usize) -> Ssa {
        self.ins().load(of, MemFlagsData::trusted(), base, offset as i32)
    }

    pub(super) fn load_byte(&mut self, base: Ssa, offset: usize) -> Ssa {
        self.ins().uload8(I64, MemFlagsData::trusted(), base, offset as i32)
    }

    pub(super) fn store(&mut self, value: Ssa, base: Ssa, offset: usize) {
        self.ins().store(MemFlagsData::trusted(), value, base, offset as i32);
    }

    pub(super) fn bits_of(&mut self, double: Ssa) -> Ssa {
        self.ins().bitcast(I64, MemFlagsData::new(), double)
    }

    /// A word that was loaded is loaded again as a double, which spares a move between registers.
    pub(super) fn double_of(&mut self, bits: Ssa) -> Ssa {
        let function = &mut *self.cursor.func;
        if let Some(load) = function.dfg.value_def(bits).inst()
            && let InstructionData::Load { opcode: Opcode::Load, arg, offset, .. } =
                function.dfg.insts[load]
        {
            let mut beside = FuncCursor::new(function).at_inst(load);
            return beside.ins().load(F64, MemFlagsData::trusted(), arg, offset);
        }
        self.ins().bitcast(F64, MemFlagsData::new(), bits)
    }

    pub(super) fn call(
        &mut self,
        convention: CallConv,
        address: Ssa,
        arguments: &[Ssa],
        results: &[Type],
    ) -> Vec<Ssa> {
        let signature = self.import(convention, arguments, results);
        let call = self.ins().call_indirect(signature, address, arguments);
        self.cursor.func.dfg.inst_results(call).to_vec()
    }

    /// Calls a unit in place of this one.
    pub(super) fn tail_call(&mut self, address: Ssa, arguments: &[Ssa]) {
        let signature = self.import(CallConv::Tail, arguments, &[I64, I64]);
        self.ins().return_call_indirect(signature, address, arguments);
    }

    fn import(&mut self, convention: CallConv, arguments: &[Ssa], results: &[Type]) -> SigRef {
        let parameters = arguments.iter().map(|&it| self.type_of(it)).collect();
        let wanted = signature(convention, parameters, results);
        let known = self.cursor.func.dfg.signatures.iter().find(|(_, it)| **it == wanted);
        let known = known.map(|(reference, _)| reference);
        known.unwrap_or_else(|| self.cursor.func.import_signature(wanted))
    }

    /// Cranelift keeps every load, even one that cannot fail and whose result nothing uses.
    pub(super) fn remove_unused_loads(&mut self) {
        let Function { stencil, .. } = &mut *self.cursor.func;
        let (layout, graph) = (&mut stencil.layout, &stencil.dfg);
        let all = Vec::from_iter(layout.blocks().flat_map(|block| layout.block_insts(block)));
        let mut is_used = vec![false; graph.num_values()];
        let used = all.iter().flat_map(|&instruction| graph.inst_values(instruction));
        used.for_each(|value| is_used[value.as_u32() as usize] = true);
        for instruction in all {
            if matches!(graph.insts[instruction].opcode(), Opcode::Load | Opcode::Uload8)
                && !is_used[graph.first_result(instruction).as_u32() as usize]
            {
                layout.remove_inst(instruction);
            }
        }
    }
}
