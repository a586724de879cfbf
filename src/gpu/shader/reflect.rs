//! Reads descriptor bindings, push constants and the workgroup size out of SPIR-V.

use rspirv::dr::{self, Instruction, Module, Operand};
use rspirv::spirv::{Decoration, ExecutionMode, Op, StorageClass, Word};

/// What a descriptor holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BindingKind {
    /// A storage buffer that holds one runtime array.
    Buffer {
        /// Bytes from one element to the next.
        stride: u32,
    },
    /// A texture combined with its sampler.
    SampledTexture,
    /// A texture alone.
    Texture,
    /// A sampler alone.
    Sampler,
}

/// A descriptor in set 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    /// The variable's name, or for a block without one, its member's.
    pub name: String,
    /// The binding number.
    pub slot: u32,
    /// What it holds.
    pub kind: BindingKind,
}

/// The type of a push constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstantKind {
    /// `uint`.
    Uint,
    /// `float` or a vector of this many.
    Floats(usize),
}

/// A member of the push constant block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constant {
    /// The member's name.
    pub name: String,
    /// Its offset in bytes.
    pub offset: usize,
    /// Its type.
    pub kind: ConstantKind,
}

/// Everything that a shader expects from the host.
#[derive(Clone, Debug, Default)]
pub struct Interface {
    /// Its descriptors.
    pub bindings: Vec<Binding>,
    /// Its push constants.
    pub constants: Vec<Constant>,
    /// The workgroup's size along x, if it is a compute shader.
    pub workgroup_size: Option<u32>,
}

impl Interface {
    pub(super) fn of(words: &[u32]) -> Result<Self, String> {
        let module = dr::load_words(words).map_err(|error| error.to_string())?;
        let index = Index(&module);
        let mut interface = Self { workgroup_size: index.workgroup_size(), ..Self::default() };
        for variable in module.types_global_values.iter().filter(|it| it.class.opcode == Op::Variable) {
            match variable.operands.first() {
                Some(Operand::StorageClass(StorageClass::PushConstant)) => {
                    interface.constants = index.constants(variable).ok_or("a push constant of an unsupported type")?;
                }
                Some(Operand::StorageClass(
                    StorageClass::Uniform | StorageClass::UniformConstant | StorageClass::StorageBuffer,
                )) => interface.bindings.push(index.binding(variable).ok_or("an unsupported descriptor")?),
                _ => {}
            }
        }
        Ok(interface)
    }

    /// The size of the push constant block in bytes.
    pub fn constants_size(&self) -> usize {
        let end = |constant: &Constant| match constant.kind {
            ConstantKind::Uint => constant.offset + 4,
            ConstantKind::Floats(count) => constant.offset + 4 * count,
        };
        self.constants.iter().map(end).max().unwrap_or(0)
    }
}

struct Index<'m>(&'m Module);

/// The operand that follows `prefix` in the first instruction that starts with it.
fn operand_after<'m>(instructions: &'m [Instruction], prefix: &[Operand]) -> Option<&'m Operand> {
    instructions.iter().find_map(|instruction| instruction.operands.strip_prefix(prefix)?.first())
}

fn number(operand: &Operand) -> Option<u32> {
    match operand {
        Operand::LiteralBit32(value) => Some(*value),
        _ => None,
    }
}

impl Index<'_> {
    fn definition(&self, id: Word) -> Option<&Instruction> {
        self.0.types_global_values.iter().find(|instruction| instruction.result_id == Some(id))
    }

    fn pointee(&self, variable: &Instruction) -> Option<&Instruction> {
        self.definition(self.definition(variable.result_type?)?.operands.get(1)?.id_ref_any()?)
    }

    fn name(&self, of: &[Operand]) -> Option<String> {
        self.0.debug_names.iter().find_map(|instruction| match instruction.operands.strip_prefix(of)? {
            [Operand::LiteralString(name)] if !name.is_empty() => Some(name.clone()),
            _ => None,
        })
    }

    fn decoration(&self, of: &[Operand], decoration: Decoration) -> Option<u32> {
        number(operand_after(&self.0.annotations, &[of, &[Operand::Decoration(decoration)]].concat())?)
    }

    fn workgroup_size(&self) -> Option<u32> {
        let entry = self.0.entry_points.first()?.operands.get(1)?.clone();
        number(operand_after(&self.0.execution_modes, &[entry, Operand::ExecutionMode(ExecutionMode::LocalSize)])?)
    }

    fn binding(&self, variable: &Instruction) -> Option<Binding> {
        let (id, pointee) = ([Operand::IdRef(variable.result_id?)], self.pointee(variable)?);
        let kind = match (pointee.class.opcode, pointee.operands.as_slice()) {
            (Op::TypeSampledImage, _) => BindingKind::SampledTexture,
            (Op::TypeImage, _) => BindingKind::Texture,
            (Op::TypeSampler, _) => BindingKind::Sampler,
            (Op::TypeStruct, array @ [_]) => {
                BindingKind::Buffer { stride: self.decoration(array, Decoration::ArrayStride)? }
            }
            _ => return None,
        };
        let first_member = [Operand::IdRef(pointee.result_id?), Operand::LiteralBit32(0)];
        let name = self.name(&id).or_else(|| self.name(&first_member))?;
        let in_first_set = self.decoration(&id, Decoration::DescriptorSet).unwrap_or(0) == 0;
        in_first_set.then_some(Binding { name, slot: self.decoration(&id, Decoration::Binding)?, kind })
    }

    fn constants(&self, variable: &Instruction) -> Option<Vec<Constant>> {
        let block = self.pointee(variable)?;
        let constant = |(position, member_type): (u32, &Operand)| {
            let member = [Operand::IdRef(block.result_id?), Operand::LiteralBit32(position)];
            let offset = self.decoration(&member, Decoration::Offset)? as usize;
            Some(Constant { name: self.name(&member)?, offset, kind: self.constant_kind(member_type)? })
        };
        (0..).zip(&block.operands).map(constant).collect()
    }

    fn constant_kind(&self, of: &Operand) -> Option<ConstantKind> {
        let definition = self.definition(of.id_ref_any()?)?;
        match (definition.class.opcode, definition.operands.as_slice()) {
            (Op::TypeInt, [Operand::LiteralBit32(32), Operand::LiteralBit32(0)]) => Some(ConstantKind::Uint),
            (Op::TypeFloat, [Operand::LiteralBit32(32)]) => Some(ConstantKind::Floats(1)),
            (Op::TypeVector, [element, count]) if self.constant_kind(element)? == ConstantKind::Floats(1) => {
                Some(ConstantKind::Floats(number(count)? as usize))
            }
            _ => None,
        }
    }
}
