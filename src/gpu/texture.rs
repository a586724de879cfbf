//! Sampled textures.

use super::device::Gpu;
use super::handle::Owned;
use super::image::Image;
use super::raw_buffer::RawBuffer;
use crate::format::keys::Precision;
use crate::format::table::{Shape, Texels};
use crate::{Error, Result};
use ash::vk;

/// A texture with its sampler: linear, also between any mips, and clamped to the edge.
pub struct Texture<'g> {
    pub(super) image: Image<'g>,
    pub(super) sampler: Owned<'g, vk::Sampler>,
}

impl<'g> Texture<'g> {
    /// Uploads `texels`.
    pub fn new(gpu: &'g Gpu, texels: &Texels) -> Result<Self> {
        Self::with_mips(gpu, std::slice::from_ref(texels))
    }

    /// Uploads a 2D texture's levels, each half as large as the one before, rounded down.
    pub fn with_mips(gpu: &'g Gpu, levels: &[Texels]) -> Result<Self> {
        let texels = &levels[0];
        for (level, mip) in levels.iter().enumerate().skip(1) {
            let [width, height] = [0, 1].map(|axis| texels.shape().sides()[axis] >> level);
            let halved =
                matches!(texels.shape(), Shape::Flat(_)) && mip.shape() == Shape::Flat([width.max(1), height.max(1)]);
            assert!(
                halved && width.max(height) > 0 && mip.precision() == texels.precision(),
                "mip level {level} does not fit"
            );
        }
        let format = match texels.precision() {
            Precision::Half => vk::Format::R16G16B16A16_SFLOAT,
            Precision::Float => vk::Format::R32G32B32A32_SFLOAT,
        };
        // SAFETY: a query on this instance's own device.
        let support = unsafe { gpu.instance.raw.get_physical_device_format_properties(gpu.physical.handle, format) };
        if !support.optimal_tiling_features.contains(vk::FormatFeatureFlags::SAMPLED_IMAGE_FILTER_LINEAR) {
            let name = gpu.name();
            return Err(Error::device_failed(format!(
                "{name} cannot filter {format:?} linearly; bake with precision = \"half\""
            )));
        }
        let usage = vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::TRANSFER_DST;
        let image = Image::new(gpu, texels.shape(), levels.len() as u32, format, usage)?;
        let staged = levels.iter().map(|level| RawBuffer::upload(gpu, level.bytes())).collect::<Result<Vec<_>>>()?;
        gpu.run(|to| {
            let (target, layout) = (image.handle.raw, vk::ImageLayout::TRANSFER_DST_OPTIMAL);
            to.transition(&image, vk::ImageLayout::UNDEFINED, layout);
            for (level, from) in (0..).zip(&staged) {
                let region = image.whole(level);
                // SAFETY: the image is in `layout`, and each level was checked to have exactly its shape.
                unsafe { to.device.cmd_copy_buffer_to_image(to.buffer, from.handle.raw, target, layout, &region) };
            }
            to.transition(&image, layout, vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL);
        })?;

        let clamp = vk::SamplerAddressMode::CLAMP_TO_EDGE;
        let info = vk::SamplerCreateInfo::default().mag_filter(vk::Filter::LINEAR).min_filter(vk::Filter::LINEAR);
        let info = info.mipmap_mode(vk::SamplerMipmapMode::LINEAR).max_lod(vk::LOD_CLAMP_NONE);
        let info = info.address_mode_u(clamp).address_mode_v(clamp).address_mode_w(clamp);
        // SAFETY: the sampler uses no optional feature.
        let sampler = gpu.own("create a sampler", unsafe { gpu.device.create_sampler(&info, None) })?;
        Ok(Self { image, sampler })
    }
}
