//! An image with its memory and view.

use super::device::Gpu;
use super::failure::failed;
use super::handle::Owned;
use super::memory::Memory;
use crate::format::table::Shape;
use crate::{Error, Result};
use ash::vk;
use gpu_allocator::MemoryLocation;

pub(super) struct Image<'g> {
    pub view: Owned<'g, vk::ImageView>,
    pub handle: Owned<'g, vk::Image>,
    pub extent: vk::Extent3D,
    pub layers: u32,
    pub levels: u32,
    _memory: Memory<'g>,
}

impl<'g> Image<'g> {
    pub fn new(
        gpu: &'g Gpu,
        shape: Shape,
        levels: u32,
        format: vk::Format,
        usage: vk::ImageUsageFlags,
    ) -> Result<Self> {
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
        if width > x || height > y || depth > z || layers > most.max_array_layers || levels > most.max_mip_levels {
            return Err(Error::device_failed(format!("{} supports images up to {x}x{y}x{z}, not {shape}", gpu.name())));
        }

        let extent = vk::Extent3D { width, height, depth };
        let info = vk::ImageCreateInfo::default().image_type(kind).format(format).extent(extent).usage(usage);
        let info = info.mip_levels(levels).array_layers(layers).samples(vk::SampleCountFlags::TYPE_1).tiling(tiling);
        // SAFETY: the device has just confirmed this format, usage and size, and no `Shape` is empty.
        let handle = gpu.own("create an image", unsafe { gpu.device.create_image(&info, None) })?;
        // SAFETY: the image belongs to this device.
        let requirements = unsafe { gpu.device.get_image_memory_requirements(handle.raw) };
        let memory = Memory::new(gpu, requirements, MemoryLocation::GpuOnly, false)?;
        let (block, offset) = memory.place();
        // SAFETY: the image is unbound, and the allocation meets its requirements.
        unsafe { gpu.device.bind_image_memory(handle.raw, block, offset) }.map_err(failed("bind an image"))?;
        let info = vk::ImageViewCreateInfo::default().image(handle.raw).view_type(view_kind).format(format);
        let info = info.subresource_range(all_of(layers, levels));
        // SAFETY: the image is bound, and the view has its format, type and layers.
        let view = gpu.own("create an image view", unsafe { gpu.device.create_image_view(&info, None) })?;
        Ok(Self { view, handle, extent, layers, levels, _memory: memory })
    }

    /// The copy of one whole mip level, to or from a buffer of its size.
    pub fn whole(&self, level: u32) -> [vk::BufferImageCopy; 1] {
        let layers =
            vk::ImageSubresourceLayers::default().aspect_mask(vk::ImageAspectFlags::COLOR).layer_count(self.layers);
        let [width, height, depth] =
            [self.extent.width, self.extent.height, self.extent.depth].map(|side| (side >> level).max(1));
        let extent = vk::Extent3D { width, height, depth };
        [vk::BufferImageCopy::default().image_subresource(layers.mip_level(level)).image_extent(extent)]
    }
}

pub(super) fn all_of(layers: u32, levels: u32) -> vk::ImageSubresourceRange {
    vk::ImageSubresourceRange::default()
        .aspect_mask(vk::ImageAspectFlags::COLOR)
        .level_count(levels)
        .layer_count(layers)
}
