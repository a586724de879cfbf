//! Descriptor sets, laid out from a shader's reflected interface and filled by name.

use super::device::Gpu;
use super::failure::failed;
use super::handle::Owned;
use super::raw_buffer::RawBuffer;
use super::texture::Texture;
use crate::gpu::shader::{Binding, BindingKind};
use crate::{Error, Result};
use ash::vk;

/// Something that a shader can be given.
#[derive(Clone, Copy)]
pub enum Resource<'a> {
    /// From [`super::Buffer::resource`].
    Buffer {
        /// The buffer.
        buffer: &'a RawBuffer<'a>,
        /// The size of an element on the host.
        stride: u32,
    },
    /// Serves as a texture, a sampler or both, whichever the shader declares.
    Texture(&'a Texture<'a>),
}

pub(super) struct Descriptors<'a> {
    pub set: vk::DescriptorSet,
    _pool: Owned<'a, vk::DescriptorPool>,
}

pub(super) fn descriptor_type(binding: &Binding) -> vk::DescriptorType {
    match binding.kind {
        BindingKind::Buffer { .. } => vk::DescriptorType::STORAGE_BUFFER,
        BindingKind::SampledTexture => vk::DescriptorType::COMBINED_IMAGE_SAMPLER,
        BindingKind::Texture => vk::DescriptorType::SAMPLED_IMAGE,
        BindingKind::Sampler => vk::DescriptorType::SAMPLER,
    }
}

impl<'a> Descriptors<'a> {
    /// Gives each binding the resource of its name. Resources that the shader does not use are ignored.
    pub fn new(
        layout: &Owned<'a, vk::DescriptorSetLayout>,
        bindings: &[Binding],
        resources: &[(&str, Resource<'a>)],
    ) -> Result<Self> {
        let gpu = layout.gpu;
        // A pool may not be empty, so it always has room for one sampler more.
        let types = bindings.iter().map(descriptor_type).chain([vk::DescriptorType::SAMPLER]);
        let sizes: Vec<_> = types.map(|ty| vk::DescriptorPoolSize { ty, descriptor_count: 1 }).collect();
        let info = vk::DescriptorPoolCreateInfo::default().max_sets(1).pool_sizes(&sizes);
        // SAFETY: every count is positive.
        let pool = gpu.own("create a descriptor pool", unsafe { gpu.device.create_descriptor_pool(&info, None) })?;
        let layouts = [layout.raw];
        let info = vk::DescriptorSetAllocateInfo::default().descriptor_pool(pool.raw).set_layouts(&layouts);
        // SAFETY: the pool was sized for this layout.
        let set = unsafe { gpu.device.allocate_descriptor_sets(&info) }.map_err(failed("allocate descriptors"))?[0];

        for binding in bindings {
            let resource = resources.iter().find(|(name, _)| *name == binding.name).map(|(_, resource)| *resource);
            write(gpu, set, binding, resource)?;
        }
        Ok(Self { set, _pool: pool })
    }
}

fn write(gpu: &Gpu, set: vk::DescriptorSet, binding: &Binding, resource: Option<Resource>) -> Result<()> {
    let write = vk::WriteDescriptorSet::default().dst_set(set).dst_binding(binding.slot);
    let write = write.descriptor_type(descriptor_type(binding));
    let (buffers, images);
    let write = match resource {
        Some(Resource::Buffer { buffer, stride }) if binding.kind == (BindingKind::Buffer { stride }) => {
            if buffer.size > gpu.physical.limits.max_storage_buffer_range as usize {
                return Err(Error::device_failed(format!("`{}` is larger than {} can bind", binding.name, gpu.name())));
            }
            buffers = [vk::DescriptorBufferInfo { buffer: buffer.handle.raw, offset: 0, range: vk::WHOLE_SIZE }];
            write.buffer_info(&buffers)
        }
        Some(Resource::Texture(texture)) if !matches!(binding.kind, BindingKind::Buffer { .. }) => {
            images = [vk::DescriptorImageInfo {
                sampler: texture.sampler.raw,
                image_view: texture.image.view.raw,
                image_layout: vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL,
            }];
            write.image_info(&images)
        }
        _ => {
            let Binding { name, kind, .. } = binding;
            return Err(Error::device_failed(format!(
                "the shader binds `{name}` as {kind:?}, and the host has no such thing"
            )));
        }
    };
    // SAFETY: the set is not in use yet, and the resource has the binding's type and outlives the set.
    unsafe { gpu.device.update_descriptor_sets(&[write], &[]) };
    Ok(())
}
