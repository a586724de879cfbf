//! Sampled textures, and the canvas that pictures are drawn on.

use super::buffer::RawBuffer;
use super::command::Step;
use super::handle::Owned;
use super::memory::Memory;
use super::{Gpu, failed};
use crate::config::Precision;
use crate::table::{Shape, Texels};
use crate::{Error, Result};
use ash::vk;
use gpu_allocator::MemoryLocation;

pub(super) struct Image<'g> {
    pub view: Owned<'g, vk::ImageView>,
    pub handle: Owned<'g, vk::Image>,
    pub extent: vk::Extent3D,
    pub layers: u32,
    _memory: Memory<'g>,
}

impl<'g> Image<'g> {
    fn new(gpu: &'g Gpu, shape: Shape, format: vk::Format, usage: vk::ImageUsageFlags) -> Result<Self> {
        let (kind, view_kind, width, height, depth, layers) = match shape {
            Shape::Flat([x, y]) => (vk::ImageType::TYPE_2D, vk::ImageViewType::TYPE_2D, x, y, 1, 1),
            Shape::Layered([x, y, n]) => (vk::ImageType::TYPE_2D, vk::ImageViewType::TYPE_2D_ARRAY, x, y, 1, n),
            Shape::Volume([x, y, z]) => (vk::ImageType::TYPE_3D, vk::ImageViewType::TYPE_3D, x, y, z, 1),
        };
        let (tiling, flags) = (vk::ImageTiling::OPTIMAL, vk::ImageCreateFlags::empty());
        let (instance, physical) = (&gpu.instance.raw, gpu.physical.handle);
        // SAFETY: a query on this instance's own device.
        let most = unsafe {
            instance.get_physical_device_image_format_properties(physical, format, kind, tiling, usage, flags)
        }
        .map_err(failed("use the image format"))?;
        let vk::Extent3D { width: x, height: y, depth: z } = most.max_extent;
        if width > x || height > y || depth > z || layers > most.max_array_layers {
            return Err(Error::Device(format!("{} supports images up to {x}x{y}x{z}, not {shape}", gpu.name())));
        }

        let extent = vk::Extent3D { width, height, depth };
        let info = vk::ImageCreateInfo::default().image_type(kind).format(format).extent(extent).usage(usage);
        let info = info.mip_levels(1).array_layers(layers).samples(vk::SampleCountFlags::TYPE_1).tiling(tiling);
        // SAFETY: the device has just confirmed this format, usage and size, and no `Shape` is empty.
        let handle = gpu.own("create an image", unsafe { gpu.device.create_image(&info, None) })?;
        // SAFETY: the image belongs to this device.
        let requirements = unsafe { gpu.device.get_image_memory_requirements(handle.raw) };
        let memory = Memory::new(gpu, requirements, MemoryLocation::GpuOnly, false)?;
        let (block, offset) = memory.place();
        // SAFETY: the image is unbound, and the allocation meets its requirements.
        unsafe { gpu.device.bind_image_memory(handle.raw, block, offset) }.map_err(failed("bind an image"))?;
        let info = vk::ImageViewCreateInfo::default().image(handle.raw).view_type(view_kind).format(format);
        let info = info.subresource_range(all_of(layers));
        // SAFETY: the image is bound, and the view has its format, type and layers.
        let view = gpu.own("create an image view", unsafe { gpu.device.create_image_view(&info, None) })?;
        Ok(Self { view, handle, extent, layers, _memory: memory })
    }
}

pub(super) fn all_of(layers: u32) -> vk::ImageSubresourceRange {
    vk::ImageSubresourceRange::default().aspect_mask(vk::ImageAspectFlags::COLOR).level_count(1).layer_count(layers)
}

/// A texture with the tables' sampler: linear, clamped to the edge, no mips.
pub struct Texture<'g> {
    pub(super) image: Image<'g>,
    pub(super) sampler: Owned<'g, vk::Sampler>,
}

impl<'g> Texture<'g> {
    /// Uploads `texels`.
    pub fn new(gpu: &'g Gpu, texels: &Texels) -> Result<Self> {
        let format = match texels.precision() {
            Precision::Half => vk::Format::R16G16B16A16_SFLOAT,
            Precision::Float => vk::Format::R32G32B32A32_SFLOAT,
        };
        // SAFETY: a query on this instance's own device.
        let support = unsafe { gpu.instance.raw.get_physical_device_format_properties(gpu.physical.handle, format) };
        if !support.optimal_tiling_features.contains(vk::FormatFeatureFlags::SAMPLED_IMAGE_FILTER_LINEAR) {
            let name = gpu.name();
            return Err(Error::Device(format!(
                "{name} cannot filter {format:?} linearly; bake with precision = \"half\""
            )));
        }
        let usage = vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::TRANSFER_DST;
        let image = Image::new(gpu, texels.shape(), format, usage)?;
        gpu.run(&[Step::Upload { from: &RawBuffer::upload(gpu, texels.bytes())?, to: &image }])?;

        let clamp = vk::SamplerAddressMode::CLAMP_TO_EDGE;
        let info = vk::SamplerCreateInfo::default().mag_filter(vk::Filter::LINEAR).min_filter(vk::Filter::LINEAR);
        let info = info.address_mode_u(clamp).address_mode_v(clamp).address_mode_w(clamp);
        // SAFETY: the sampler uses no optional feature.
        let sampler = gpu.own("create a sampler", unsafe { gpu.device.create_sampler(&info, None) })?;
        Ok(Self { image, sampler })
    }
}

/// An RGBA32F colour target. Draws keep what is already on it.
pub struct Canvas<'g> {
    pub(super) framebuffer: Owned<'g, vk::Framebuffer>,
    pub(super) pass: Owned<'g, vk::RenderPass>,
    pub(super) image: Image<'g>,
}

impl<'g> Canvas<'g> {
    /// The largest side that every device can draw on.
    pub const MAX_SIDE: u32 = 4096;

    /// A square canvas.
    pub fn new(gpu: &'g Gpu, side: u32) -> Result<Self> {
        assert!((1..=Self::MAX_SIDE).contains(&side), "a canvas of {side} pixels a side");
        if !gpu.physical.can_draw {
            return Err(Error::Device(format!("{} has no graphics queue, so it cannot render", gpu.name())));
        }
        let (format, layout) = (vk::Format::R32G32B32A32_SFLOAT, vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL);
        let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::TRANSFER_SRC;
        let image = Image::new(gpu, Shape::Flat([side, side]), format, usage)?;
        gpu.run(&[Step::PrepareCanvas(&image)])?;

        let attachments = [vk::AttachmentDescription::default()
            .format(format)
            .samples(vk::SampleCountFlags::TYPE_1)
            .load_op(vk::AttachmentLoadOp::LOAD)
            .store_op(vk::AttachmentStoreOp::STORE)
            .initial_layout(layout)
            .final_layout(layout)];
        let colours = [vk::AttachmentReference { attachment: 0, layout }];
        let subpasses = [vk::SubpassDescription::default().color_attachments(&colours)];
        let info = vk::RenderPassCreateInfo::default().attachments(&attachments).subpasses(&subpasses);
        // SAFETY: the subpass refers to the one attachment, whose format every device can draw to.
        let pass = gpu.own("create a render pass", unsafe { gpu.device.create_render_pass(&info, None) })?;
        let views = [image.view.raw];
        let info = vk::FramebufferCreateInfo::default().render_pass(pass.raw).attachments(&views);
        let info = info.width(side).height(side).layers(1);
        // SAFETY: the view has the pass's format and this size, which is within Vulkan's guaranteed limit.
        let framebuffer = gpu.own("create a framebuffer", unsafe { gpu.device.create_framebuffer(&info, None) })?;
        Ok(Self { framebuffer, pass, image })
    }

    /// Pixels a side.
    pub fn side(&self) -> u32 {
        self.image.extent.width
    }

    /// Reads the pixels, top row first.
    pub fn read(&self) -> Result<Vec<[f32; 4]>> {
        let (gpu, size) = (self.pass.gpu, (self.side() as usize).pow(2) * size_of::<[f32; 4]>());
        RawBuffer::download(gpu, size, |staging| gpu.run(&[Step::ReadCanvas { from: &self.image, to: staging }]))
    }
}
