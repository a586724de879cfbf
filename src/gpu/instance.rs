//! The Vulkan instance and the validation layer.

use super::failure::failed;
use super::loader::load;
use crate::{DeviceProblem, Error, Result};
use ash::{ext, khr, vk};
use std::ffi::{CStr, c_void};
use std::sync::{Arc, Mutex, PoisonError};

const VALIDATION_LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

pub(super) fn no_driver(cause: &str) -> Error {
    Error::device(DeviceProblem::NoDriver, with_install_advice(cause))
}

pub(super) fn with_install_advice(problem: &str) -> String {
    format!(
        "{problem}\n\
         Install your GPU's driver, or a software one:\n  \
         Debian, Ubuntu  apt-get install libvulkan1 mesa-vulkan-drivers\n  \
         Fedora          dnf install vulkan-loader mesa-vulkan-drivers\n  \
         Arch            pacman -S vulkan-icd-loader vulkan-swrast\n  \
         macOS           the Vulkan SDK, which brings MoltenVK\n  \
         Windows         the GPU vendor's driver, or Mesa's lavapipe"
    )
}

type Messages = Mutex<Vec<String>>;

pub(super) struct Instance {
    pub raw: ash::Instance,
    messenger: Option<(ext::debug_utils::Instance, vk::DebugUtilsMessengerEXT)>,
    messages: Arc<Messages>,
    // Keeps the loader's library mapped until the instance is gone.
    _entry: ash::Entry,
}

impl Instance {
    pub fn new(validate: bool) -> Result<Self> {
        let entry = load().map_err(|causes| no_driver(&format!("no Vulkan loader ({causes})")))?;
        // SAFETY: a query without arguments.
        let offered = unsafe { entry.enumerate_instance_extension_properties(None) }.unwrap_or_default();

        // MoltenVK is listed only to those who ask for portability drivers; its subset extension needs the second.
        let mut extensions = vec![khr::portability_enumeration::NAME, khr::get_physical_device_properties2::NAME];
        extensions.retain(|name| has_extension(&offered, name));
        let mut info = vk::InstanceCreateInfo::default();
        if extensions.contains(&khr::portability_enumeration::NAME) {
            info = info.flags(vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR);
        }
        let layers = [VALIDATION_LAYER.as_ptr()];
        let mut features = vk::ValidationFeaturesEXT::default()
            .enabled_validation_features(&[vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION]);
        if validate {
            extensions.extend([ext::debug_utils::NAME, ext::validation_features::NAME]);
            info = info.enabled_layer_names(&layers).push_next(&mut features);
        }
        let extensions: Vec<_> = extensions.iter().map(|name| name.as_ptr()).collect();
        let application = vk::ApplicationInfo::default().application_name(c"ltcbake").api_version(vk::API_VERSION_1_0);
        let info = info.application_info(&application).enabled_extension_names(&extensions);
        // SAFETY: `info` points only at locals and static strings that outlive the call.
        let raw = unsafe { entry.create_instance(&info, None) }.map_err(|code| match code {
            vk::Result::ERROR_LAYER_NOT_PRESENT => {
                Error::device_failed("validation was asked for, but the Vulkan validation layers are not installed")
            }
            code => no_driver(&format!("the Vulkan loader found no driver ({code:?})")),
        })?;

        let mut instance = Self { raw, messenger: None, messages: Arc::default(), _entry: entry.clone() };
        if validate {
            instance.listen(&entry)?;
        }
        Ok(instance)
    }

    fn listen(&mut self, entry: &ash::Entry) -> Result<()> {
        use vk::{DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Kind};
        let info = vk::DebugUtilsMessengerCreateInfoEXT::default()
            .message_severity(Severity::WARNING | Severity::ERROR)
            .message_type(Kind::VALIDATION | Kind::PERFORMANCE)
            .pfn_user_callback(Some(record_message))
            .user_data(Arc::as_ptr(&self.messages).cast_mut().cast());
        let functions = ext::debug_utils::Instance::new(entry, &self.raw);
        // SAFETY: the extension is enabled, and `Drop` destroys the messenger before `messages` is freed.
        let messenger = unsafe { functions.create_debug_utils_messenger(&info, None) };
        self.messenger = Some((functions, messenger.map_err(failed("listen to the validation layer"))?));
        Ok(())
    }

    /// Fails if the validation layer has said anything since the last call.
    pub fn check_messages(&self) -> Result<()> {
        let messages = std::mem::take(&mut *self.messages.lock().unwrap_or_else(PoisonError::into_inner));
        if messages.is_empty() {
            return Ok(());
        }
        Err(Error::device_failed(format!("the Vulkan validation layer reported:\n{}", messages.join("\n"))))
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        if let Some((functions, messenger)) = &self.messenger {
            // SAFETY: the messenger came from this instance and is destroyed once.
            unsafe { functions.destroy_debug_utils_messenger(*messenger, None) };
        }
        // SAFETY: the `Gpu` that owns this instance has already destroyed its device.
        unsafe { self.raw.destroy_instance(None) };
        // Leaks are reported during teardown, where no caller is left to take an error. Only validation gets here.
        if let (Err(error), false) = (self.check_messages(), std::thread::panicking()) {
            panic!("{error}");
        }
    }
}

pub(super) fn has_extension(offered: &[vk::ExtensionProperties], name: &CStr) -> bool {
    offered.iter().any(|extension| extension.extension_name_as_c_str() == Ok(name))
}

unsafe extern "system" fn record_message(
    _: vk::DebugUtilsMessageSeverityFlagsEXT,
    _: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    messages: *mut c_void,
) -> vk::Bool32 {
    // SAFETY: Vulkan passes valid data, with a NUL-terminated message, for the length of the call.
    let text = unsafe { (*data).message_as_c_str() }.unwrap_or_default().to_string_lossy().into_owned();
    // SAFETY: this is the pointer that `listen` registered, and its target outlives the messenger.
    let messages = unsafe { &*messages.cast::<Messages>() };
    messages.lock().unwrap_or_else(PoisonError::into_inner).push(text);
    vk::FALSE
}

/// Without a display, Mesa's device-select layer prints "error: XDG_RUNTIME_DIR is invalid" and carries on. This
/// turns the layer off in that case, unless the user steers it. It does nothing once the process has a second thread.
pub fn quiet_headless_mesa() {
    let has_a_say =
        ["XDG_RUNTIME_DIR", "MESA_VK_DEVICE_SELECT", "DRI_PRIME"].iter().any(|name| std::env::var_os(name).is_some());
    if !has_a_say && std::fs::read_dir("/proc/self/task").is_ok_and(|threads| threads.count() == 1) {
        // SAFETY: this is the process's only thread, so nothing else is reading the environment.
        unsafe { std::env::set_var("NODEVICE_SELECT", "1") };
    }
}
