//! What a driver's compiler makes of a shader. Mesa's RADV tells that without any hardware.

use super::device::Gpu;
use super::failure::failed;
use super::pipeline::Layout;
use crate::gpu::shader::Shader;
use crate::{Error, Result};
use ash::{khr, vk};
use std::collections::BTreeMap;

impl Gpu {
    /// The driver's figures for a compute shader, by the driver's own names. The device must come from
    /// [`Self::open_to_compile`].
    pub fn statistics(&self, shader: &Shader) -> Result<BTreeMap<String, u64>> {
        if !self.tells_statistics {
            return Err(Error::device_failed(format!("{} gives no statistics of its pipelines", self.name())));
        }
        let layout = Layout::new(self, vk::ShaderStageFlags::COMPUTE, shader)?;
        let pipeline = layout.compute(shader, vk::PipelineCreateFlags::CAPTURE_STATISTICS_KHR)?;
        let extension = khr::pipeline_executable_properties::Device::new(&self.instance.raw, &self.device);
        let info = vk::PipelineExecutableInfoKHR::default().pipeline(pipeline.raw);
        // SAFETY: the extension and its feature are on, and a compute pipeline has one executable, which was captured.
        let figures =
            unsafe { extension.get_pipeline_executable_statistics(&info) }.map_err(failed("read statistics"))?;
        let whole = figures.iter().filter(|figure| figure.format == vk::PipelineExecutableStatisticFormatKHR::UINT64);
        let named = |figure: &vk::PipelineExecutableStatisticKHR| {
            // SAFETY: the format says that this member of the union is the one in use.
            let value = unsafe { figure.value.u64 };
            (figure.name_as_c_str().unwrap_or_default().to_string_lossy().into_owned(), value)
        };
        Ok(whole.map(named).collect())
    }
}
