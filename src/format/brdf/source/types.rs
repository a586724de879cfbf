//! SPIR-V's types as runs of scalars, and access to operands.

use std::collections::HashMap;

use rspirv::dr::{Instruction, Module, Operand};
use rspirv::spirv::{Op, Word};

use super::Fault;
use super::graph::Kind;

const MAX_SCALARS: usize = 4096;

#[derive(Clone, Default)]
pub(super) struct Type {
    /// Empty for a type that cannot be expressed, such as a double.
    pub scalars: Vec<Kind>,
    pub members: Vec<Word>,
}

/// A pointer's type is listed as what it points to.
#[derive(Default)]
pub(super) struct Types(HashMap<Word, Type>);

/// An operand that is an id or a literal of one word.
pub(super) fn word(instruction: &Instruction, index: usize) -> Result<Word, Fault> {
    match instruction.operands.get(index) {
        Some(&(Operand::IdRef(word) | Operand::LiteralBit32(word) | Operand::LiteralExtInstInteger(word))) => Ok(word),
        _ => Err(Fault::malformed()),
    }
}

pub(super) fn words(instruction: &Instruction, from: usize) -> Result<Vec<Word>, Fault> {
    (from..instruction.operands.len()).map(|index| word(instruction, index)).collect()
}

impl Types {
    pub(super) fn of(module: &Module) -> Result<Self, Fault> {
        let (mut types, mut constants) = (Self::default(), HashMap::new());
        let too_large = || Fault::unsupported(format!("an array or struct of over {MAX_SCALARS} numbers"));
        for instruction in &module.types_global_values {
            let Some(id) = instruction.result_id else { continue };
            let scalar = |kind| Type { scalars: vec![kind], members: Vec::new() };
            let repeated = |count: Word| match count as usize {
                count @ ..=MAX_SCALARS => types.composite(vec![word(instruction, 0)?; count]).ok_or_else(too_large),
                _ => Err(too_large()),
            };
            let found = match instruction.class.opcode {
                Op::TypeBool => scalar(Kind::Bool),
                Op::TypeInt if word(instruction, 0)? == 32 => scalar(Kind::Int),
                Op::TypeFloat if word(instruction, 0)? == 32 => scalar(Kind::Float),
                Op::TypeVector | Op::TypeMatrix => repeated(word(instruction, 1)?)?,
                Op::TypeArray => repeated(*constants.get(&word(instruction, 1)?).ok_or_else(Fault::malformed)?)?,
                Op::TypeStruct => types.composite(words(instruction, 0)?).ok_or_else(too_large)?,
                Op::TypePointer => types.get(word(instruction, 1)?).clone(),
                Op::Constant => {
                    constants.extend(word(instruction, 0).ok().map(|value| (id, value)));
                    continue;
                }
                _ => continue,
            };
            types.0.insert(id, found);
        }
        Ok(types)
    }

    fn composite(&self, members: Vec<Word>) -> Option<Type> {
        let parts = members.iter().map(|&member| &self.get(member).scalars);
        if parts.clone().any(Vec::is_empty) {
            return Some(Type::default());
        }
        let scalars: Vec<Kind> = parts.flatten().copied().take(MAX_SCALARS + 1).collect();
        (scalars.len() <= MAX_SCALARS).then_some(Type { scalars, members })
    }

    pub(super) fn get(&self, id: Word) -> &Type {
        static NONE: Type = Type { scalars: Vec::new(), members: Vec::new() };
        self.0.get(&id).unwrap_or(&NONE)
    }

    /// The type of each member, and where its scalars start.
    pub(super) fn members(&self, id: Word) -> impl Iterator<Item = (Word, usize)> {
        self.get(id).members.iter().scan(0, |offset, &member| {
            Some((member, std::mem::replace(offset, *offset + self.get(member).scalars.len())))
        })
    }

    /// The scalars that a path of constant indices leads to.
    pub(super) fn span(&self, mut id: Word, path: &[Word]) -> Result<std::ops::Range<usize>, Fault> {
        let mut start = 0;
        for &index in path {
            let (member, offset) = self.members(id).nth(index as usize).ok_or_else(Fault::malformed)?;
            (id, start) = (member, start + offset);
        }
        Ok(start..start + self.get(id).scalars.len())
    }
}
