//! Finds and loads the Vulkan loader's library.

use std::ffi::OsString;
use std::path::PathBuf;

/// Loads the first library that works, or says why each did not.
pub(super) fn load() -> Result<ash::Entry, String> {
    // SAFETY: loading runs the Vulkan loader's initialisers, which have no preconditions.
    let mut causes = match unsafe { ash::Entry::load() } {
        Ok(entry) => return Ok(entry),
        Err(error) => error.to_string(),
    };
    for path in fallbacks(std::env::consts::OS, |name| std::env::var_os(name)) {
        // SAFETY: as above.
        match unsafe { ash::Entry::load_from(&path) } {
            Ok(entry) => return Ok(entry),
            Err(error) if path.exists() => causes += &format!("; {error}"),
            Err(_) => causes += &format!("; no {}", path.display()),
        }
    }
    Err(causes)
}

/// Where to look, in order, when the system does not find the loader by its bare name. Only macOS needs this: it has
/// no loader of its own, and does not search the folders in which one gets installed.
fn fallbacks(os: &str, variable: impl Fn(&str) -> Option<OsString>) -> Vec<PathBuf> {
    if os != "macos" {
        return Vec::new();
    }
    // An empty or relative prefix would load code from the working directory.
    let named = |name: &str| variable(name).map(PathBuf::from).filter(|prefix| prefix.has_root());
    let prefixes =
        [named("VULKAN_SDK"), Some("/usr/local".into()), named("HOMEBREW_PREFIX"), Some("/opt/homebrew".into())];
    let mut paths = Vec::new();
    for path in prefixes.into_iter().flatten().map(|prefix| prefix.join("lib/libvulkan.1.dylib")) {
        if !paths.contains(&path) {
            paths.push(path);
        }
    }
    paths
}

#[cfg(test)]
mod tests {
    use super::*;

    fn search(os: &str, sdk: &str, homebrew: &str) -> Vec<PathBuf> {
        fallbacks(os, |name| Some(if name == "VULKAN_SDK" { sdk } else { homebrew }.into()))
    }

    fn under(prefixes: &[&str]) -> Vec<PathBuf> {
        prefixes.iter().map(|prefix| format!("{prefix}/lib/libvulkan.1.dylib").into()).collect()
    }

    #[test]
    fn macos_looks_in_the_sdk_then_the_system_then_homebrew() {
        assert_eq!(search("macos", "/sdk", "/brew"), under(&["/sdk", "/usr/local", "/brew", "/opt/homebrew"]));
    }

    #[test]
    fn unset_empty_relative_and_repeated_prefixes_add_nothing() {
        let usual = under(&["/usr/local", "/opt/homebrew"]);
        assert_eq!(fallbacks("macos", |_| None), usual);
        assert_eq!(search("macos", "", "brew"), usual);
        assert_eq!(search("macos", "/usr/local", "/opt/homebrew"), usual);
    }

    #[test]
    fn other_systems_keep_their_own_search() {
        assert!(search("linux", "/sdk", "/brew").is_empty() && search("windows", "/sdk", "/brew").is_empty());
    }
}
