//! The canvas that pictures are drawn on.

use super::descriptors::Resource;
use super::device::Gpu;
use super::handle::Owned;
use super::image::Image;
use super::raw_buffer::RawBuffer;
use super::texture::Texture;
use crate::format::table::Shape;
use crate::{Error, Result};
use ash::vk;

/// A colour target of 32-bit floats.
pub struct Canvas<'g> {
    pub(super) framebuffer: Owned<'g, vk::Framebuffer>,
    pub(super) pass: Owned<'g, vk::RenderPass>,
    pub(super) texture: Texture<'g>,
}

impl<'g> Canvas<'g> {
    /// The largest side that every device can draw on.
    pub const MAX_SIDE: u32 = 4096;

    /// A square of four channels. Draws keep what is already on it.
    pub fn new(gpu: &'g Gpu, side: u32) -> Result<Self> {
        let (format, layout) = (vk::Format::R32G32B32A32_SFLOAT, vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL);
        Self::with(gpu, side, format, vk::AttachmentLoadOp::LOAD, layout)
    }

    /// A square of two channels for [`Pipeline::casters`](super::Pipeline::casters), which shaders then sample.
    pub fn for_maps(gpu: &'g Gpu, side: u32) -> Result<Self> {
        let format = vk::Format::R32G32_SFLOAT;
        // SAFETY: a query on this instance's own device.
        let support = unsafe { gpu.instance.raw.get_physical_device_format_properties(gpu.physical.handle, format) };
        if !support.optimal_tiling_features.contains(vk::FormatFeatureFlags::COLOR_ATTACHMENT_BLEND) {
            return Err(Error::device_failed(format!("{} cannot blend {format:?}, as depth maps need", gpu.name())));
        }
        Self::with(gpu, side, format, vk::AttachmentLoadOp::CLEAR, vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL)
    }

    /// Between draws the image is in `layout`.
    fn with(
        gpu: &'g Gpu,
        side: u32,
        format: vk::Format,
        load: vk::AttachmentLoadOp,
        layout: vk::ImageLayout,
    ) -> Result<Self> {
        assert!((1..=Self::MAX_SIDE).contains(&side), "a canvas of {side} pixels a side");
        if !gpu.physical.can_draw {
            return Err(Error::device_failed(format!("{} has no graphics queue, so it cannot render", gpu.name())));
        }
        use vk::ImageUsageFlags as Usage;
        let usage = Usage::COLOR_ATTACHMENT | Usage::TRANSFER_SRC | Usage::SAMPLED;
        let image = Image::new(gpu, Shape::Flat([side, side]), 1, format, usage)?;
        gpu.run(|recorder| recorder.transition(&image, vk::ImageLayout::UNDEFINED, layout))?;

        let attachments = [vk::AttachmentDescription::default()
            .format(format)
            .samples(vk::SampleCountFlags::TYPE_1)
            .load_op(load)
            .store_op(vk::AttachmentStoreOp::STORE)
            .initial_layout(layout)
            .final_layout(layout)];
        let colours = [vk::AttachmentReference { attachment: 0, layout: vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL }];
        let subpasses = [vk::SubpassDescription::default().color_attachments(&colours)];
        // These order the pass's changes of layout with the barriers around it.
        let (any, all) =
            (vk::AccessFlags::MEMORY_READ | vk::AccessFlags::MEMORY_WRITE, vk::PipelineStageFlags::ALL_GRAPHICS);
        let dependencies = [(vk::SUBPASS_EXTERNAL, 0), (0, vk::SUBPASS_EXTERNAL)].map(|(from, to)| {
            let between = vk::SubpassDependency::default().src_subpass(from).dst_subpass(to);
            between.src_stage_mask(all).dst_stage_mask(all).src_access_mask(any).dst_access_mask(any)
        });
        let info = vk::RenderPassCreateInfo::default().attachments(&attachments).subpasses(&subpasses);
        let info = info.dependencies(&dependencies);
        // SAFETY: the subpass refers to the one attachment, whose format every device can draw to.
        let pass = gpu.own("create a render pass", unsafe { gpu.device.create_render_pass(&info, None) })?;
        let views = [image.view.raw];
        let info = vk::FramebufferCreateInfo::default().render_pass(pass.raw).attachments(&views);
        let info = info.width(side).height(side).layers(1);
        // SAFETY: the view has the pass's format and this size, which is within Vulkan's guaranteed limit.
        let framebuffer = gpu.own("create a framebuffer", unsafe { gpu.device.create_framebuffer(&info, None) })?;
        // SAFETY: the default sampler takes the nearest texel, and uses no optional feature.
        let sampler = gpu.own("create a sampler", unsafe { gpu.device.create_sampler(&Default::default(), None) })?;
        Ok(Self { framebuffer, pass, texture: Texture { image, sampler } })
    }

    /// One from [`Self::for_maps`], as something to bind.
    pub fn resource(&self) -> Resource<'_> {
        Resource::Texture(&self.texture)
    }

    /// Pixels a side.
    pub fn side(&self) -> u32 {
        self.texture.image.extent.width
    }

    /// Reads the pixels of one from [`Self::new`], top row first.
    pub fn read(&self) -> Result<Vec<[f32; 4]>> {
        let (gpu, size) = (self.pass.gpu, (self.side() as usize).pow(2) * size_of::<[f32; 4]>());
        let (drawing, copying) = (vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL, vk::ImageLayout::TRANSFER_SRC_OPTIMAL);
        let (image, region) = (self.texture.image.handle.raw, self.texture.image.whole(0));
        RawBuffer::download(gpu, size, |staging| {
            gpu.run(|to| {
                to.transition(&self.texture.image, drawing, copying);
                // SAFETY: the image is in that layout, and the buffer was sized for it.
                unsafe { to.device.cmd_copy_image_to_buffer(to.buffer, image, copying, staging.handle.raw, &region) };
                to.transition(&self.texture.image, copying, drawing);
            })
        })
    }
}
