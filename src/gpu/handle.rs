//! Ownership of Vulkan handles.

use super::device::Gpu;
use super::failure::failed;
use crate::Result;
use ash::prelude::VkResult;
use ash::vk;

pub(super) trait Destroy: Copy {
    /// # Safety
    /// The handle must belong to `device`, be unused by pending work, and not be used again.
    unsafe fn destroy(self, device: &ash::Device);
}

macro_rules! destroyed_by {
    ($($handle:ident: $function:ident,)*) => {$(
        impl Destroy for vk::$handle {
            unsafe fn destroy(self, device: &ash::Device) {
                // SAFETY: the caller's contract is the function's.
                unsafe { device.$function(self, None) }
            }
        }
    )*};
}

destroyed_by! {
    Buffer: destroy_buffer,
    CommandPool: destroy_command_pool,
    DescriptorPool: destroy_descriptor_pool,
    DescriptorSetLayout: destroy_descriptor_set_layout,
    Framebuffer: destroy_framebuffer,
    Image: destroy_image,
    ImageView: destroy_image_view,
    Pipeline: destroy_pipeline,
    PipelineLayout: destroy_pipeline_layout,
    RenderPass: destroy_render_pass,
    Sampler: destroy_sampler,
    ShaderModule: destroy_shader_module,
}

/// A handle that is destroyed when dropped.
pub(super) struct Owned<'g, H: Destroy> {
    pub gpu: &'g Gpu,
    pub raw: H,
}

impl Gpu {
    /// Takes over a handle that this device has just created. `action` completes "cannot ...".
    pub(super) fn own<H: Destroy>(&self, action: &'static str, created: VkResult<H>) -> Result<Owned<'_, H>> {
        Ok(Owned { gpu: self, raw: created.map_err(failed(action))? })
    }
}

impl<H: Destroy> Drop for Owned<'_, H> {
    fn drop(&mut self) {
        // SAFETY: this is the handle's only owner, and no work is pending outside `Gpu::submit`, which borrows it.
        unsafe { self.raw.destroy(&self.gpu.device) };
    }
}
