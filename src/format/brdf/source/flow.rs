//! Runs the optimised entry point symbolically.
//!
//! A BRDF has no side effects, so every block is run, under the condition on which it would be reached. Branches,
//! switches and early returns then become selects. Only loops remain, and each tests at its end whether to repeat.

use std::collections::{BTreeSet, HashMap, HashSet};

use rspirv::dr::{Block, Function, Instruction, Module, Operand};
use rspirv::spirv::{GlslStd450Op, Op, StorageClass, Word};

use super::graph::{FALSE, Graph, Kind, Operation, TRUE, Value, float};
use super::spirv::HEADER_LINES;
use super::types::{Types, word, words};
use super::{Fault, STUCK, extended, instructions};

const MAX_NODES: usize = 200_000;
/// The columns of the wrapper's matrix.
const INPUTS: [&str; 9] =
    ["view.x", "view.y", "view.z", "light.x", "light.y", "light.z", "alpha.x", "alpha.y", "alpha.y"];

#[derive(Clone)]
struct Pointer {
    variable: Word,
    /// Each offset that it may point at, with the condition on which it does.
    places: Vec<(usize, Value)>,
}

struct OpenLoop<'a> {
    header: &'a Block,
    merge: Word,
    /// The variables that it writes, each with its `Carried` scalars.
    memory: Vec<(Word, Vec<Value>)>,
}

#[derive(Default)]
struct Machine {
    graph: Graph,
    types: Types,
    type_of: HashMap<Word, Word>,
    values: HashMap<Word, Vec<Value>>,
    pointers: HashMap<Word, Pointer>,
    memory: HashMap<Word, Vec<Value>>,
    /// The blocks that lead to each block, with the condition on which they do.
    edges: HashMap<Word, Vec<(Word, Value)>>,
    output: Option<Word>,
    line: Option<usize>,
}

/// The module's operations, and its result.
pub(super) fn run(module: &Module) -> Result<(Graph, Value), Fault> {
    let mut machine = Machine {
        types: Types::of(module)?,
        type_of: module.all_inst_iter().filter_map(|each| each.result_id.zip(each.result_type)).collect(),
        ..Machine::default()
    };
    for instruction in &module.types_global_values {
        // What cannot be expressed is refused where it is used, which has a line.
        if instruction.result_type.is_some_and(|id| !machine.types.get(id).scalars.is_empty()) {
            machine.step(instruction, 0, TRUE)?;
        }
    }
    let main = word(module.entry_points.first().ok_or_else(Fault::malformed)?, 1)?;
    let main = module.functions.iter().find(|each| each.def_id() == Some(main)).ok_or_else(Fault::malformed)?;
    machine.function(main).map_err(|fault| Fault { line: machine.line, ..fault })?;
    let result = machine.output.and_then(|output| machine.memory.get(&output)?.first().copied());
    Ok((machine.graph, result.unwrap_or(float(STUCK))))
}

fn label(block: &Block) -> Word {
    block.label_id().unwrap_or_default()
}

fn find(block: &Block, op: Op) -> impl Iterator<Item = &Instruction> {
    block.instructions.iter().filter(move |each| each.class.opcode == op)
}

/// Puts each block after all that lead to it, and a loop's blocks together, just before its merge block.
fn structured_order(function: &Function) -> Vec<&Block> {
    fn visit<'a>(id: Word, unseen: &mut HashMap<Word, &'a Block>, order: &mut Vec<&'a Block>) {
        let Some(block) = unseen.remove(&id) else { return };
        // A merge instruction stands before the branch, and names its merge block first.
        let kinds = [Op::LoopMerge, Op::SelectionMerge, Op::Branch, Op::BranchConditional, Op::Switch];
        let exits = block.instructions.iter().filter(|each| kinds.contains(&each.class.opcode));
        for next in exits.flat_map(|exit| &exit.operands).filter_map(Operand::id_ref_any) {
            visit(next, unseen, order);
        }
        order.push(block);
    }
    let mut unseen = function.blocks.iter().map(|block| (label(block), block)).collect();
    let mut order = Vec::new();
    visit(function.blocks.first().map_or(0, label), &mut unseen, &mut order);
    order.reverse();
    order
}

impl Machine {
    fn function(&mut self, function: &Function) -> Result<(), Fault> {
        let order = structured_order(function);
        let mut loops: Vec<OpenLoop> = Vec::new();
        for (index, &block) in order.iter().enumerate() {
            if let Some(ended) = loops.pop_if(|open| open.merge == label(block)) {
                self.close_loop(&ended)?;
            }
            let edges = self.edges.remove(&label(block)).unwrap_or_default();
            let reached = if index == 0 { TRUE } else { self.any(&edges) };
            if reached == FALSE {
                continue;
            }
            for phi in find(block, Op::Phi) {
                let value = self.phi(phi, &edges)?;
                self.values.insert(phi.result_id.unwrap_or_default(), value);
            }
            if let Some(merge) = find(block, Op::LoopMerge).next() {
                loops.push(self.open_loop(&order[index..], word(merge, 0)?));
            }
            for instruction in &block.instructions {
                self.step(instruction, label(block), reached)?;
                if self.graph.nodes.len() > MAX_NODES {
                    return Err(Fault::too_large());
                }
            }
        }
        if loops.is_empty() { Ok(()) } else { Err(Fault::malformed()) }
    }

    fn any(&mut self, edges: &[(Word, Value)]) -> Value {
        edges.iter().rev().fold(FALSE, |any, &(_, taken)| self.graph.or(any, taken))
    }

    fn value(&self, id: Word) -> Result<Vec<Value>, Fault> {
        self.values.get(&id).cloned().ok_or_else(not_32_bits)
    }

    fn scalar(&self, id: Word) -> Result<Value, Fault> {
        self.value(id)?.first().copied().ok_or_else(Fault::malformed)
    }

    fn pointer(&self, id: Word) -> Result<Pointer, Fault> {
        self.pointers.get(&id).cloned().ok_or_else(not_32_bits)
    }

    fn type_of(&self, id: Word) -> Word {
        self.type_of.get(&id).copied().unwrap_or_default()
    }

    /// The first of the options whose condition holds, or else the last.
    fn first_of(&mut self, mut options: Vec<(Value, Vec<Value>)>) -> Result<Vec<Value>, Fault> {
        let (_, mut chosen) = options.pop().ok_or_else(Fault::malformed)?;
        for (condition, option) in options.into_iter().rev() {
            chosen = option.iter().zip(chosen).map(|(&yes, no)| self.graph.select(condition, yes, no)).collect();
        }
        Ok(chosen)
    }

    fn phi(&mut self, phi: &Instruction, edges: &[(Word, Value)]) -> Result<Vec<Value>, Fault> {
        let sources = words(phi, 0)?;
        let option = |&(from, taken): &(Word, Value)| {
            let source = sources.chunks_exact(2).find(|pair| pair[1] == from).ok_or_else(Fault::malformed)?;
            Ok((taken, self.value(source[0])?))
        };
        self.first_of(edges.iter().map(option).collect::<Result<_, Fault>>()?)
    }

    /// `blocks` starts with the header.
    fn open_loop<'a>(&mut self, blocks: &[&'a Block], merge: Word) -> OpenLoop<'a> {
        let mut roots: HashMap<Word, Word> = self.pointers.iter().map(|(&id, to)| (id, to.variable)).collect();
        let mut written = BTreeSet::new();
        for each in blocks.iter().take_while(|block| label(block) != merge).flat_map(|block| &block.instructions) {
            let ids = each.operands.iter().filter_map(Operand::id_ref_any);
            let Some(root) = ids.filter_map(|id| roots.get(&id).copied()).next() else { continue };
            match each.class.opcode {
                Op::AccessChain | Op::InBoundsAccessChain => roots.extend(each.result_id.map(|id| (id, root))),
                Op::Store | Op::ExtInst => written.extend([root]),
                _ => {}
            }
        }
        let mut carry = |scalars: &mut Vec<Value>| {
            for scalar in scalars.iter_mut() {
                *scalar = self.graph.push(self.graph.kind(*scalar), Operation::Carried, &[*scalar]);
            }
            scalars.clone()
        };
        for phi in find(blocks[0], Op::Phi) {
            carry(self.values.entry(phi.result_id.unwrap_or_default()).or_default());
        }
        let memory = written.into_iter().map(|id| (id, carry(self.memory.entry(id).or_default()))).collect();
        self.graph.push(Kind::Bool, Operation::Loop, &[]);
        OpenLoop { header: blocks[0], merge, memory }
    }

    fn close_loop(&mut self, ended: &OpenLoop) -> Result<(), Fault> {
        let edges = self.edges.remove(&label(ended.header)).unwrap_or_default();
        let again = self.any(&edges);
        let mut updates = Vec::new();
        if again != FALSE {
            for phi in find(ended.header, Op::Phi) {
                updates.extend(self.value(phi.result_id.unwrap_or_default())?.into_iter().zip(self.phi(phi, &edges)?));
            }
            for (id, carried) in &ended.memory {
                updates.extend(carried.iter().copied().zip(self.memory.get(id).into_iter().flatten().copied()));
            }
        }
        let carried: HashSet<Value> = updates.iter().map(|&(carried, _)| carried).collect();
        let mut arguments = vec![again];
        for (target, mut next) in updates.into_iter().filter(|(target, next)| target != next) {
            // The updates are made one after another, so a swap needs copies.
            if carried.contains(&next) {
                next = self.graph.push(self.graph.kind(next), Operation::Keep, &[next]);
            }
            arguments.extend([target, next]);
        }
        self.graph.push(Kind::Bool, Operation::Repeat, &arguments);
        Ok(())
    }

    fn branch(&mut self, from: Word, to: Word, reached: Value, condition: Value) {
        let taken = self.graph.and(reached, condition);
        if taken != FALSE {
            self.edges.entry(to).or_default().push((from, taken));
        }
    }

    fn step(&mut self, instruction: &Instruction, block: Word, reached: Value) -> Result<(), Fault> {
        let operand = |index| word(instruction, index);
        let id = instruction.result_id.unwrap_or_default();
        match instruction.class.opcode {
            Op::Line => self.line = (operand(1)? as usize).checked_sub(HEADER_LINES).filter(|&line| line > 0),
            Op::NoLine | Op::Nop | Op::Phi | Op::SelectionMerge | Op::LoopMerge | Op::Return | Op::Unreachable => {}
            Op::Branch => self.branch(block, operand(0)?, reached, TRUE),
            Op::BranchConditional => {
                let condition = self.scalar(operand(0)?)?;
                let otherwise = self.graph.not(condition);
                self.branch(block, operand(1)?, reached, condition);
                self.branch(block, operand(2)?, reached, otherwise);
            }
            Op::Switch => {
                let (selector, mut matched) = (self.scalar(operand(0)?)?, FALSE);
                for case in words(instruction, 2)?.chunks_exact(2) {
                    let matches = self.graph.infix(selector, "==", Value::Int(case[0] as i32));
                    self.branch(block, case[1], reached, matches);
                    matched = self.graph.or(matched, matches);
                }
                let otherwise = self.graph.not(matched);
                self.branch(block, operand(1)?, reached, otherwise);
            }
            Op::Variable => self.declare(instruction, id)?,
            Op::AccessChain | Op::InBoundsAccessChain => {
                let pointer = self.index(operand(0)?, &words(instruction, 1)?)?;
                self.pointers.insert(id, pointer);
            }
            Op::Store => self.store(operand(0)?, &self.value(operand(1)?)?, reached)?,
            op if instruction.result_type.is_none() => return Err(instructions::unsupported(op)),
            _ => {
                let value = self.evaluate(instruction, reached)?;
                self.values.insert(id, value);
            }
        }
        Ok(())
    }

    fn declare(&mut self, instruction: &Instruction, id: Word) -> Result<(), Fault> {
        let contents = match instruction.operands.as_slice() {
            [Operand::StorageClass(StorageClass::Input)] => {
                INPUTS.map(|name| self.graph.push(Kind::Float, Operation::Input(name), &[])).into()
            }
            // The output that `loops::pin` writes.
            [Operand::StorageClass(StorageClass::Output)]
                if self.types.get(self.type_of(id)).scalars == [Kind::Int] =>
            {
                vec![Value::Int(0)]
            }
            [Operand::StorageClass(StorageClass::Output)] => {
                self.output = Some(id);
                vec![float(STUCK)]
            }
            [Operand::StorageClass(StorageClass::Function | StorageClass::Private), first @ ..] => match first {
                [Operand::IdRef(first)] => self.value(*first)?,
                _ => self.types.get(self.type_of(id)).scalars.iter().map(|kind| kind.zero()).collect(),
            },
            _ => return Err(Fault::new("a BRDF cannot have bindings")),
        };
        if !contents.is_empty() {
            self.memory.insert(id, contents);
            self.pointers.insert(id, Pointer { variable: id, places: vec![(0, TRUE)] });
        }
        Ok(())
    }

    fn index(&mut self, base: Word, indices: &[Word]) -> Result<Pointer, Fault> {
        let (mut pointer, mut of) = (self.pointer(base)?, self.type_of(base));
        for &index in indices {
            let (index, mut places) = (self.scalar(index)?, Vec::new());
            for ((member, offset), at) in self.types.members(of).zip(0..) {
                let matches = self.graph.infix(index, "==", Value::Int(at));
                if matches != FALSE {
                    of = member;
                    let moved = pointer.places.iter().map(|&(start, is)| (start + offset, self.graph.and(is, matches)));
                    places.extend(moved);
                }
            }
            if places.is_empty() {
                return Err(Fault::new("an index is out of range"));
            }
            pointer.places = places;
        }
        Ok(pointer)
    }

    fn load(&mut self, pointer: Word, count: usize) -> Result<Vec<Value>, Fault> {
        let Pointer { variable, places } = self.pointer(pointer)?;
        let option =
            |(start, is): (usize, Value)| Some((is, self.memory.get(&variable)?.get(start..start + count)?.to_vec()));
        self.first_of(places.into_iter().map(option).collect::<Option<_>>().ok_or_else(Fault::malformed)?)
    }

    fn store(&mut self, pointer: Word, value: &[Value], reached: Value) -> Result<(), Fault> {
        let Pointer { variable, places } = self.pointer(pointer)?;
        let contents = self.memory.get_mut(&variable).ok_or_else(Fault::malformed)?;
        for (start, is) in places {
            let written = self.graph.and(reached, is);
            for (old, &new) in contents.iter_mut().skip(start).zip(value) {
                *old = self.graph.select(written, new, *old);
            }
        }
        Ok(())
    }

    fn evaluate(&mut self, instruction: &Instruction, reached: Value) -> Result<Vec<Value>, Fault> {
        let operand = |index| word(instruction, index);
        let result = self.types.get(instruction.result_type.unwrap_or_default());
        let (kinds, members) = (result.scalars.clone(), result.members.len());
        Ok(match instruction.class.opcode {
            Op::FunctionCall => return Err(Fault::unsupported("a helper that cannot be inlined, as with `discard`")),
            _ if kinds.is_empty() => return Err(not_32_bits()),
            Op::Constant if kinds == [Kind::Float] => vec![Value::Float(operand(0)?)],
            Op::Constant => vec![Value::Int(operand(0)? as i32)],
            Op::Load => self.load(operand(0)?, kinds.len())?,
            Op::CompositeExtract => {
                let span = self.types.span(self.type_of(operand(0)?), &words(instruction, 1)?)?;
                self.value(operand(0)?)?.get(span).ok_or_else(Fault::malformed)?.to_vec()
            }
            Op::CompositeInsert => {
                let mut whole = self.value(operand(1)?)?;
                let span = self.types.span(self.type_of(operand(1)?), &words(instruction, 2)?)?;
                whole.splice(span, self.value(operand(0)?)?);
                whole
            }
            Op::VectorShuffle => {
                let both = [self.value(operand(0)?)?, self.value(operand(1)?)?].concat();
                words(instruction, 2)?.iter().map(|&at| both.get(at as usize).copied().unwrap_or(both[0])).collect()
            }
            Op::ExtInst => self.built_in(instruction, reached)?,
            op => {
                let arguments = self.arguments(&words(instruction, 0).map_err(|_| instructions::unsupported(op))?)?;
                let arguments: Vec<&[Value]> = arguments.iter().map(Vec::as_slice).collect();
                instructions::evaluate(&mut self.graph, op, &arguments, &kinds, members)?
            }
        })
    }

    fn arguments(&self, ids: &[Word]) -> Result<Vec<Vec<Value>>, Fault> {
        ids.iter().map(|&id| self.value(id)).collect()
    }

    fn built_in(&mut self, instruction: &Instruction, reached: Value) -> Result<Vec<Value>, Fault> {
        let mut ids = words(instruction, 2)?;
        let (function, out) = match GlslStd450Op::from_u32(word(instruction, 1)?).ok_or_else(Fault::malformed)? {
            GlslStd450Op::Modf => (GlslStd450Op::ModfStruct, ids.pop()),
            GlslStd450Op::Frexp => (GlslStd450Op::FrexpStruct, ids.pop()),
            other => (other, None),
        };
        let arguments = self.arguments(&ids)?;
        let arguments: Vec<&[Value]> = arguments.iter().map(Vec::as_slice).collect();
        let mut value = extended::evaluate(&mut self.graph, function, &arguments)?;
        if let Some(out) = out {
            self.store(out, &value.split_off(value.len() / 2), reached)?;
        }
        Ok(value)
    }
}

fn not_32_bits() -> Fault {
    Fault::unsupported("doubles, or other numbers that are not 32 bits wide")
}
