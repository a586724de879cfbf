//! Just enough Vulkan to build an acceleration structure, and to run one compute shader against it.
//!
//! It makes one picture and ends, so it destroys nothing. No handle can then be used after it is freed.
#![allow(unsafe_code)]

use crate::Result;
use ash::{khr, vk};
use gpu_allocator::MemoryLocation;
use gpu_allocator::vulkan::{Allocation, AllocationCreateDesc, AllocationScheme, Allocator, AllocatorCreateDesc};
use std::mem::ManuallyDrop;

/// No device aligns a scratch buffer more strictly.
const SCRATCH_ALIGNMENT: u64 = 256;

pub struct Device {
    raw: ash::Device,
    structures: khr::acceleration_structure::Device,
    family: u32,
    allocator: ManuallyDrop<Allocator>,
}

struct Buffer {
    raw: vk::Buffer,
    address: u64,
    memory: Allocation,
}

impl Device {
    /// The first device that has ray queries.
    pub fn open() -> Result<Self> {
        let wanted = [khr::ray_query::NAME, khr::acceleration_structure::NAME, khr::deferred_host_operations::NAME];
        // SAFETY: the loader stays mapped, each handle comes from the call before, and a device with these extensions has
        // Vulkan 1.2 and the three features.
        unsafe {
            let entry = ManuallyDrop::new(ash::Entry::load()?);
            let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_2);
            let instance =
                entry.create_instance(&vk::InstanceCreateInfo::default().application_info(&application), None)?;
            let is_able = |&physical: &vk::PhysicalDevice| {
                let offered = instance.enumerate_device_extension_properties(physical).unwrap_or_default();
                wanted.iter().all(|name| offered.iter().any(|it| it.extension_name_as_c_str() == Ok(name)))
            };
            let physical = instance.enumerate_physical_devices()?.into_iter().find(is_able);
            let physical =
                physical.ok_or("no Vulkan device has VK_KHR_ray_query; lavapipe has it in a current Mesa")?;
            let families = instance.get_physical_device_queue_family_properties(physical);
            let family = families.iter().position(|it| it.queue_flags.contains(vk::QueueFlags::COMPUTE));
            let family = family.ok_or("the device has no compute queue")? as u32;

            let (names, queues) = (
                wanted.map(|it| it.as_ptr()),
                [vk::DeviceQueueCreateInfo::default().queue_family_index(family).queue_priorities(&[1.0])],
            );
            let mut queries = vk::PhysicalDeviceRayQueryFeaturesKHR::default().ray_query(true);
            let mut structures =
                vk::PhysicalDeviceAccelerationStructureFeaturesKHR::default().acceleration_structure(true);
            let mut addresses = vk::PhysicalDeviceBufferDeviceAddressFeatures::default().buffer_device_address(true);
            let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues).enabled_extension_names(&names);
            let info = info.push_next(&mut queries).push_next(&mut structures).push_next(&mut addresses);
            let raw = instance.create_device(physical, &info, None)?;
            let allocator = Allocator::new(&AllocatorCreateDesc {
                instance: instance.clone(),
                device: raw.clone(),
                physical_device: physical,
                debug_settings: Default::default(),
                buffer_device_address: true,
                allocation_sizes: Default::default(),
            })?;
            let structures = khr::acceleration_structure::Device::new(&instance, &raw);
            Ok(Self { raw, structures, family, allocator: ManuallyDrop::new(allocator) })
        }
    }

    /// A buffer that the host can reach, which starts with `bytes`.
    fn buffer(&mut self, size: u64, bytes: &[u8]) -> Result<Buffer> {
        use vk::BufferUsageFlags as Usage;
        let structures =
            Usage::ACCELERATION_STRUCTURE_STORAGE_KHR | Usage::ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_KHR;
        let info = vk::BufferCreateInfo::default()
            .size(size)
            .usage(structures | Usage::STORAGE_BUFFER | Usage::SHADER_DEVICE_ADDRESS);
        // SAFETY: the buffer is new, and the allocation meets its requirements.
        unsafe {
            let raw = self.raw.create_buffer(&info, None)?;
            let mut requirements = self.raw.get_buffer_memory_requirements(raw);
            requirements.alignment = requirements.alignment.max(SCRATCH_ALIGNMENT);
            let (location, allocation_scheme) = (MemoryLocation::GpuToCpu, AllocationScheme::GpuAllocatorManaged);
            let request = AllocationCreateDesc { name: "", requirements, location, linear: true, allocation_scheme };
            let mut memory = self.allocator.allocate(&request)?;
            self.raw.bind_buffer_memory(raw, memory.memory(), memory.offset())?;
            memory.mapped_slice_mut().ok_or("the memory is not mapped")?[..bytes.len()].copy_from_slice(bytes);
            let address = self.raw.get_buffer_device_address(&vk::BufferDeviceAddressInfo::default().buffer(raw));
            Ok(Buffer { raw, address, memory })
        }
    }

    /// Runs what `record` records and waits for it. Whatever comes next, the host too, sees what it wrote.
    fn run(&self, record: impl FnOnce(vk::CommandBuffer)) -> Result<()> {
        use vk::{AccessFlags as Access, PipelineStageFlags as Stage};
        let (device, pool) = (&self.raw, vk::CommandPoolCreateInfo::default().queue_family_index(self.family));
        let barrier = vk::MemoryBarrier::default()
            .src_access_mask(Access::MEMORY_WRITE)
            .dst_access_mask(Access::MEMORY_READ | Access::HOST_READ);
        // SAFETY: the command buffer is new, and only this thread uses the queue.
        unsafe {
            let info = vk::CommandBufferAllocateInfo::default().command_pool(device.create_command_pool(&pool, None)?);
            let commands = device.allocate_command_buffers(&info.command_buffer_count(1))?;
            device.begin_command_buffer(commands[0], &Default::default())?;
            record(commands[0]);
            device.cmd_pipeline_barrier(
                commands[0],
                Stage::ALL_COMMANDS,
                Stage::ALL_COMMANDS | Stage::HOST,
                Default::default(),
                &[barrier],
                &[],
                &[],
            );
            device.end_command_buffer(commands[0])?;
            let queue = device.get_device_queue(self.family, 0);
            device.queue_submit(queue, &[vk::SubmitInfo::default().command_buffers(&commands)], vk::Fence::null())?;
            Ok(device.queue_wait_idle(queue)?)
        }
    }

    /// Builds a structure of one geometry with `count` primitives.
    fn build(
        &mut self,
        level: vk::AccelerationStructureTypeKHR,
        geometry: vk::AccelerationStructureGeometryKHR,
        count: u32,
    ) -> Result<vk::AccelerationStructureKHR> {
        let geometries = [geometry.flags(vk::GeometryFlagsKHR::OPAQUE)];
        let info = vk::AccelerationStructureBuildGeometryInfoKHR::default().ty(level).geometries(&geometries);
        let (mut sizes, on_device) = (Default::default(), vk::AccelerationStructureBuildTypeKHR::DEVICE);
        // SAFETY: the geometry's buffers hold `count` primitives, and the two others have the sizes that the driver asks for.
        unsafe {
            self.structures.get_acceleration_structure_build_sizes(on_device, &info, &[count], &mut sizes);
            let (size, scratch) =
                (sizes.acceleration_structure_size, self.buffer(sizes.build_scratch_size.max(1), &[])?);
            let create = vk::AccelerationStructureCreateInfoKHR::default()
                .ty(level)
                .size(size)
                .buffer(self.buffer(size, &[])?.raw);
            let structure = self.structures.create_acceleration_structure(&create, None)?;
            let info = info
                .dst_acceleration_structure(structure)
                .scratch_data(vk::DeviceOrHostAddressKHR { device_address: scratch.address });
            let range = [vk::AccelerationStructureBuildRangeInfoKHR::default().primitive_count(count)];
            self.run(|commands| self.structures.cmd_build_acceleration_structures(commands, &[info], &[&range]))?;
            Ok(structure)
        }
    }

    /// One instance of some triangles.
    fn scene(&mut self, corners: &Buffer, count: u32) -> Result<vk::AccelerationStructureKHR> {
        use vk::{AccelerationStructureGeometryDataKHR as Data, AccelerationStructureTypeKHR as Level};
        let (at, geometry) = (
            |it: &Buffer| vk::DeviceOrHostAddressConstKHR { device_address: it.address },
            vk::AccelerationStructureGeometryKHR::default(),
        );
        let triangles =
            vk::AccelerationStructureGeometryTrianglesDataKHR::default().vertex_data(at(corners)).max_vertex(count - 1);
        let triangles =
            triangles.vertex_format(vk::Format::R32G32B32_SFLOAT).vertex_stride(16).index_type(vk::IndexType::NONE_KHR);
        let mesh = self.build(
            Level::BOTTOM_LEVEL,
            geometry.geometry_type(vk::GeometryTypeKHR::TRIANGLES).geometry(Data { triangles }),
            count / 3,
        )?;
        let info = vk::AccelerationStructureDeviceAddressInfoKHR::default().acceleration_structure(mesh);
        // SAFETY: the structure is this device's.
        let address = unsafe { self.structures.get_acceleration_structure_device_address(&info) };
        // An instance is three rows of a transform, a mask in the top byte of a word, flags, and its mesh's address.
        let rows: [f32; 12] = std::array::from_fn(|at| f32::from(at % 5 == 0));
        let instance =
            [bytemuck::bytes_of(&rows), bytemuck::bytes_of(&[0xff00_0000_u32, 0]), &address.to_ne_bytes()].concat();
        let instances =
            vk::AccelerationStructureGeometryInstancesDataKHR::default().data(at(&self.buffer(64, &instance)?));
        self.build(
            Level::TOP_LEVEL,
            geometry.geometry_type(vk::GeometryTypeKHR::INSTANCES).geometry(Data { instances }),
            1,
        )
    }

    /// Runs `shader` once for each pixel of a square, and gives their RGBA bytes.
    pub fn trace(mut self, shader: &[u32], corners: &[[f32; 4]], side: u32) -> Result<Vec<u8>> {
        use vk::DescriptorType as Kind;
        let (bytes, size) = (bytemuck::cast_slice(corners), 4 * (side * side) as usize);
        let buffers = [self.buffer(bytes.len() as u64, bytes)?, self.buffer(size as u64, &[])?];
        let (scene, device) = ([self.scene(&buffers[0], corners.len() as u32)?], &self.raw);
        let (kinds, stage) = (
            [Kind::ACCELERATION_STRUCTURE_KHR, Kind::STORAGE_BUFFER, Kind::STORAGE_BUFFER],
            vk::ShaderStageFlags::COMPUTE,
        );
        let binding = |at: u32| {
            vk::DescriptorSetLayoutBinding::default()
                .binding(at)
                .descriptor_type(kinds[at as usize])
                .descriptor_count(1)
                .stage_flags(stage)
        };
        let sizes = kinds.map(|ty| vk::DescriptorPoolSize { ty, descriptor_count: 1 });
        // SAFETY: the three bindings are the shader's, each is written before the dispatch, and the dispatch covers just the
        // pixels that the buffer has room for.
        unsafe {
            let sets = [device.create_descriptor_set_layout(
                &vk::DescriptorSetLayoutCreateInfo::default().bindings(&[0, 1, 2].map(binding)),
                None,
            )?];
            let pool = device.create_descriptor_pool(
                &vk::DescriptorPoolCreateInfo::default().max_sets(1).pool_sizes(&sizes),
                None,
            )?;
            let set = device.allocate_descriptor_sets(
                &vk::DescriptorSetAllocateInfo::default().descriptor_pool(pool).set_layouts(&sets),
            )?;
            let write = |at: u32| {
                vk::WriteDescriptorSet::default()
                    .dst_set(set[0])
                    .dst_binding(at)
                    .descriptor_type(kinds[at as usize])
                    .descriptor_count(1)
            };
            let mut structure =
                vk::WriteDescriptorSetAccelerationStructureKHR::default().acceleration_structures(&scene);
            let [first, second] =
                buffers.each_ref().map(|it| [vk::DescriptorBufferInfo::default().buffer(it.raw).range(vk::WHOLE_SIZE)]);
            device.update_descriptor_sets(
                &[write(0).push_next(&mut structure), write(1).buffer_info(&first), write(2).buffer_info(&second)],
                &[],
            );

            let layout =
                device.create_pipeline_layout(&vk::PipelineLayoutCreateInfo::default().set_layouts(&sets), None)?;
            let module = device.create_shader_module(&vk::ShaderModuleCreateInfo::default().code(shader), None)?;
            let entry = vk::PipelineShaderStageCreateInfo::default().stage(stage).module(module).name(c"main");
            let info = [vk::ComputePipelineCreateInfo::default().stage(entry).layout(layout)];
            let pipelines =
                device.create_compute_pipelines(Default::default(), &info, None).map_err(|(_, code)| code)?;
            self.run(|commands| {
                device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::COMPUTE, pipelines[0]);
                device.cmd_bind_descriptor_sets(commands, vk::PipelineBindPoint::COMPUTE, layout, 0, &set, &[]);
                device.cmd_dispatch(commands, side / 8, side / 8, 1);
            })?;
        }
        Ok(buffers[1].memory.mapped_slice().ok_or("the memory is not mapped")?[..size].to_vec())
    }
}
