//! The canvas that pictures are drawn on.

use super::device::Gpu;
use super::handle::Owned;
use super::image::Image;
use super::raw_buffer::RawBuffer;
use crate::format::table::Shape;
use crate::{Error, Result};
use ash::vk;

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
            return Err(Error::device_failed(format!("{} has no graphics queue, so it cannot render", gpu.name())));
        }
        let (format, layout) = (vk::Format::R32G32B32A32_SFLOAT, vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL);
        let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::TRANSFER_SRC;
        let image = Image::new(gpu, Shape::Flat([side, side]), 1, format, usage)?;
        gpu.run(|recorder| recorder.transition(&image, vk::ImageLayout::UNDEFINED, layout))?;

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
        let (drawing, copying) = (vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL, vk::ImageLayout::TRANSFER_SRC_OPTIMAL);
        let (image, region) = (self.image.handle.raw, self.image.whole(0));
        RawBuffer::download(gpu, size, |staging| {
            gpu.run(|to| {
                to.transition(&self.image, drawing, copying);
                // SAFETY: the image is in that layout, and the buffer was sized for it.
                unsafe { to.device.cmd_copy_image_to_buffer(to.buffer, image, copying, staging.handle.raw, &region) };
                to.transition(&self.image, copying, drawing);
            })
        })
    }
}
