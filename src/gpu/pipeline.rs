//! Compute and graphics pipelines, each bound to its resources for life.

use super::canvas::Canvas;
use super::descriptors::{Descriptors, Resource, descriptor_type};
use super::device::Gpu;
use super::handle::Owned;
use crate::gpu::shader::{Binding, Constant, ConstantKind, Interface, Shader};
use crate::{Error, Result};
use ash::vk;

/// The push constant space that every device has.
const MAX_CONSTANT_BYTES: usize = 128;

/// The value of a push constant.
#[derive(Clone, Copy, Debug)]
pub enum Value {
    /// `uint`.
    Uint(u32),
    /// `float`.
    Float(f32),
    /// `vec4`.
    Vec4([f32; 4]),
}

impl Value {
    fn encode(&self) -> (ConstantKind, &[u8]) {
        match self {
            Self::Uint(value) => (ConstantKind::Uint, bytemuck::bytes_of(value)),
            Self::Float(value) => (ConstantKind::Floats(1), bytemuck::bytes_of(value)),
            Self::Vec4(value) => (ConstantKind::Floats(4), bytemuck::bytes_of(value)),
        }
    }
}

pub(super) enum Target<'a> {
    Compute { workgroup_size: u32 },
    Canvas(&'a Canvas<'a>),
    Maps(&'a Canvas<'a>),
}

/// A pipeline with its descriptor set. The lifetime keeps the bound resources alive.
pub struct Pipeline<'a> {
    pub(super) handle: Owned<'a, vk::Pipeline>,
    pub(super) layout: Layout<'a>,
    pub(super) descriptors: Descriptors<'a>,
    pub(super) target: Target<'a>,
}

pub(super) struct Layout<'a> {
    pub handle: Owned<'a, vk::PipelineLayout>,
    set: Owned<'a, vk::DescriptorSetLayout>,
    pub stage: vk::ShaderStageFlags,
    interface: Interface,
}

impl<'a> Layout<'a> {
    /// It takes no device memory, so a driver without its hardware can make one.
    pub fn new(gpu: &'a Gpu, stage: vk::ShaderStageFlags, Shader { interface, .. }: &Shader) -> Result<Self> {
        let slot = |binding: &Binding| {
            let slot = vk::DescriptorSetLayoutBinding::default().binding(binding.slot).stage_flags(stage);
            slot.descriptor_type(descriptor_type(binding)).descriptor_count(1)
        };
        let slots: Vec<_> = interface.bindings.iter().map(slot).collect();
        let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&slots);
        // SAFETY: the slots are those of one valid shader.
        let set = gpu.own("lay out descriptors", unsafe { gpu.device.create_descriptor_set_layout(&info, None) })?;

        let constants_size = interface.constants_size();
        if constants_size > MAX_CONSTANT_BYTES {
            return Err(Error::device_failed(format!("a shader has {constants_size} bytes of push constants")));
        }
        let range = vk::PushConstantRange { stage_flags: stage, offset: 0, size: constants_size as u32 };
        let (sets, ranges) = ([set.raw], Vec::from_iter((constants_size > 0).then_some(range)));
        let info = vk::PipelineLayoutCreateInfo::default().set_layouts(&sets).push_constant_ranges(&ranges);
        // SAFETY: one set and at most 128 bytes of constants are within every device's limits.
        let handle = gpu.own("lay out a pipeline", unsafe { gpu.device.create_pipeline_layout(&info, None) })?;
        Ok(Self { handle, set, stage, interface: interface.clone() })
    }

    /// A compute pipeline of the shader that this was made for.
    pub fn compute(&self, shader: &Shader, flags: vk::PipelineCreateFlags) -> Result<Owned<'a, vk::Pipeline>> {
        let gpu = self.handle.gpu;
        let module = module(gpu, shader)?;
        let info = vk::ComputePipelineCreateInfo::default().stage(stage_info(self.stage, &module));
        let infos = [info.layout(self.handle.raw).flags(flags)];
        // SAFETY: the layout was reflected from this module.
        let created = unsafe { gpu.device.create_compute_pipelines(vk::PipelineCache::null(), &infos, None) };
        gpu.own("create a compute pipeline", created.map(|all| all[0]).map_err(|(_, code)| code))
    }

    /// Packs the push constant block. Each member needs a value of its name and type.
    pub fn pack(&self, values: &[(&str, Value)]) -> Result<Vec<u8>> {
        let mut block = vec![0; self.interface.constants_size()];
        for Constant { name, offset, kind } in &self.interface.constants {
            let value = values.iter().find(|(given, _)| given == name).map(|(_, value)| value.encode());
            let missing = || Error::device_failed(format!("the shader needs the push constant `{name}` as {kind:?}"));
            let (_, bytes) = value.filter(|(given, _)| given == kind).ok_or_else(missing)?;
            block[*offset..][..bytes.len()].copy_from_slice(bytes);
        }
        Ok(block)
    }
}

fn module<'g>(gpu: &'g Gpu, shader: &Shader) -> Result<Owned<'g, vk::ShaderModule>> {
    let info = vk::ShaderModuleCreateInfo::default().code(&shader.words);
    // SAFETY: the words are a compiler's output, never read from a file.
    gpu.own("load a shader", unsafe { gpu.device.create_shader_module(&info, None) })
}

fn stage_info(
    stage: vk::ShaderStageFlags,
    module: &Owned<vk::ShaderModule>,
) -> vk::PipelineShaderStageCreateInfo<'static> {
    vk::PipelineShaderStageCreateInfo::default().stage(stage).module(module.raw).name(c"main")
}

impl<'a> Pipeline<'a> {
    /// A compute pipeline.
    pub fn compute(gpu: &'a Gpu, shader: &Shader, resources: &[(&str, Resource<'a>)]) -> Result<Self> {
        let workgroup_size =
            shader.interface.workgroup_size.ok_or_else(|| Error::device_failed("not a compute shader"))?;
        let layout = Layout::new(gpu, vk::ShaderStageFlags::COMPUTE, shader)?;
        let descriptors = Descriptors::new(&layout.set, &shader.interface.bindings, resources)?;
        let handle = layout.compute(shader, vk::PipelineCreateFlags::empty())?;
        Ok(Self { handle, layout, descriptors, target: Target::Compute { workgroup_size } })
    }

    /// A graphics pipeline that draws one triangle, made by `vertex` without inputs, on `canvas`.
    pub fn graphics(
        canvas: &'a Canvas<'a>,
        vertex: &Shader,
        fragment: &Shader,
        resources: &[(&str, Resource<'a>)],
    ) -> Result<Self> {
        Self::drawing(canvas, [vertex, fragment], resources, Target::Canvas(canvas))
    }

    /// A graphics pipeline that clears `maps`, and draws triangles into each of its four by four views, with MAX
    /// blending. Its items are vertices, the view is the instance, and only `vertex` may bind anything.
    pub fn casters(
        maps: &'a Canvas<'a>,
        vertex: &Shader,
        fragment: &Shader,
        resources: &[(&str, Resource<'a>)],
    ) -> Result<Self> {
        Self::drawing(maps, [vertex, fragment], resources, Target::Maps(maps))
    }

    fn drawing(
        canvas: &'a Canvas<'a>,
        [vertex, fragment]: [&Shader; 2],
        resources: &[(&str, Resource<'a>)],
        target: Target<'a>,
    ) -> Result<Self> {
        use vk::ShaderStageFlags as Stage;
        let (gpu, is_maps) = (canvas.pass.gpu, matches!(target, Target::Maps(_)));
        let (stage, binder) = if is_maps { (Stage::VERTEX, vertex) } else { (Stage::FRAGMENT, fragment) };
        let layout = Layout::new(gpu, stage, binder)?;
        let descriptors = Descriptors::new(&layout.set, &binder.interface.bindings, resources)?;
        let modules = [module(gpu, vertex)?, module(gpu, fragment)?];
        let stages = [stage_info(Stage::VERTEX, &modules[0]), stage_info(Stage::FRAGMENT, &modules[1])];
        let input = vk::PipelineVertexInputStateCreateInfo::default();
        let assembly =
            vk::PipelineInputAssemblyStateCreateInfo::default().topology(vk::PrimitiveTopology::TRIANGLE_LIST);
        let viewport = vk::PipelineViewportStateCreateInfo::default().viewport_count(1).scissor_count(1);
        let raster = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
        let samples =
            vk::PipelineMultisampleStateCreateInfo::default().rasterization_samples(vk::SampleCountFlags::TYPE_1);
        let write = vk::PipelineColorBlendAttachmentState::default().color_write_mask(vk::ColorComponentFlags::RGBA);
        let writes = [write.blend_enable(is_maps).color_blend_op(vk::BlendOp::MAX).alpha_blend_op(vk::BlendOp::MAX)];
        let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&writes);
        let dynamic = vk::PipelineDynamicStateCreateInfo::default()
            .dynamic_states(&[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]);
        let infos = [vk::GraphicsPipelineCreateInfo::default()
            .stages(&stages)
            .vertex_input_state(&input)
            .input_assembly_state(&assembly)
            .viewport_state(&viewport)
            .rasterization_state(&raster)
            .multisample_state(&samples)
            .color_blend_state(&blend)
            .dynamic_state(&dynamic)
            .layout(layout.handle.raw)
            .render_pass(canvas.pass.raw)];
        // SAFETY: the layout was reflected from one module, the other binds nothing, and the state
        // matches the canvas's one colour attachment.
        let created = unsafe { gpu.device.create_graphics_pipelines(vk::PipelineCache::null(), &infos, None) };
        let handle = gpu.own("create a graphics pipeline", created.map(|all| all[0]).map_err(|(_, code)| code))?;
        Ok(Self { handle, layout, descriptors, target })
    }
}
