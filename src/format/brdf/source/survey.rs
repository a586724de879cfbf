//! Checks the module before it is optimised: the signature of `brdf`, and how large inlining would make it.

use std::collections::HashMap;

use rspirv::dr::{Function, Instruction, Module};
use rspirv::spirv::{Op, Word};

use super::Fault;
use super::graph::Kind;
use super::types::{Types, word};

/// The optimiser's time grows faster than either count.
const MAX_INSTRUCTIONS: usize = 40_000;
const MAX_BLOCKS: usize = 2_000;

type Functions<'a> = HashMap<Word, &'a Function>;

pub(super) fn check(module: &Module, definition: Option<usize>) -> Result<(), Fault> {
    let types = Types::of(module)?;
    let functions: Functions = module.functions.iter().filter_map(|each| Some((each.def_id()?, each))).collect();
    let main = word(module.entry_points.first().ok_or_else(Fault::malformed)?, 1)?;
    // The initialisers of globals run first, so the last call is the wrapper's.
    let brdf = functions.get(&main).and_then(|main| functions.get(&calls(main).last()?));
    let brdf = brdf.ok_or_else(|| Fault::signature(definition))?;
    let found = brdf.def.iter().chain(&brdf.parameters).filter_map(|each| each.result_type);
    if !found.map(|id| types.get(id).scalars.clone()).eq([1, 3, 3, 2].map(|count| vec![Kind::Float; count])) {
        return Err(Fault::signature(definition));
    }
    inlined_size(main, &functions, &mut HashMap::new()).map(drop)
}

fn instructions(function: &Function) -> impl Iterator<Item = &Instruction> {
    function.blocks.iter().flat_map(|block| &block.instructions).filter(|each| each.class.opcode != Op::Line)
}

fn calls(function: &Function) -> impl Iterator<Item = Word> {
    instructions(function).filter(|each| each.class.opcode == Op::FunctionCall).filter_map(|call| word(call, 0).ok())
}

/// Instructions and blocks. A function that is still being measured is known as `None`.
fn inlined_size(
    id: Word,
    functions: &Functions,
    known: &mut HashMap<Word, Option<(usize, usize)>>,
) -> Result<(usize, usize), Fault> {
    if let Some(size) = known.get(&id) {
        return size.ok_or_else(|| Fault::unsupported("recursion, which GLSL forbids"));
    }
    known.insert(id, None);
    let function = functions.get(&id).ok_or_else(Fault::malformed)?;
    let mut size = (instructions(function).count(), function.blocks.len());
    for callee in calls(function) {
        let (instructions, blocks) = inlined_size(callee, functions, known)?;
        size = (size.0 + instructions, size.1 + blocks);
    }
    if size.0 > MAX_INSTRUCTIONS || size.1 > MAX_BLOCKS {
        let limits = format!("{MAX_INSTRUCTIONS} instructions or {MAX_BLOCKS} blocks");
        return Err(Fault::new(format!("the BRDF is too large: with its helpers inlined it has over {limits}")));
    }
    known.insert(id, Some(size));
    Ok(size)
}
