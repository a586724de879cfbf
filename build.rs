//! Compiles the fit kernels to SPIR-V, lists the shaders to embed, and fingerprints the sources that decide a bake's bytes.
//! It needs no GPU.

use sha2::{Digest, Sha256};
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

#[path = "src/gpu/shader/compile.rs"]
mod compile;
#[path = "src/format/table/constants.rs"]
mod constants;

const KERNELS: [(&str, [&str; 4]); 2] = [
    ("kernels/fit", ["integrate", "start", "gradient", "update"]),
    ("kernels/dual", ["draw", "learn", "gather", "step"]),
];

/// A change in any of these makes earlier bakes out of date, even within one version number.
const DECIDING_FOLDERS: [&str; 8] =
    ["src/bake", "src/format", "src/gpu", "src/truth", "glsl/kernels", "glsl/models", "glsl/runtime", "glsl/truth"];

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let read = |name: &str| match name {
        "constants.glsl" => Some(constants::general_constants() + &constants::basis_constants()),
        _ => fs::read_to_string(Path::new("glsl").join(name)).ok(),
    };
    for (folder, kernel) in KERNELS.iter().flat_map(|(folder, kernels)| kernels.map(|kernel| (folder, kernel))) {
        let words =
            compile::compile(&format!("{folder}/{kernel}.comp"), &read).inspect_err(|log| eprintln!("{log}"))?;
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        fs::write(out.join(format!("{kernel}.spv")), bytes)?;
    }

    let embed = |path: &PathBuf| {
        let name = path.to_string_lossy().replace('\\', "/");
        format!("({:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{name}\"))),", &name["glsl/".len()..])
    };
    fs::write(
        out.join("glsl.rs"),
        format!("[{}]", files_in(Path::new("glsl"))?.iter().map(embed).collect::<String>()),
    )?;
    println!("cargo::rerun-if-changed=glsl");

    let mut hasher = Sha256::new();
    for folder in DECIDING_FOLDERS {
        println!("cargo::rerun-if-changed={folder}");
        for file in files_in(Path::new(folder))? {
            hasher.update(Vec::from_iter(fs::read(file)?.into_iter().filter(|&byte| byte != b'\r')));
        }
    }
    let fingerprint: String = hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect();
    println!("cargo::rustc-env=LTCBAKE_SOURCE_FINGERPRINT={fingerprint}");
    Ok(())
}

/// Every file at or under `path`, in a fixed order.
fn files_in(path: &Path) -> io::Result<Vec<PathBuf>> {
    if path.is_file() {
        return Ok(vec![path.to_owned()]);
    }
    let mut children = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    children.sort();
    Ok(children.iter().map(|child| files_in(child)).collect::<io::Result<Vec<_>>>()?.concat())
}
