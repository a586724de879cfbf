//! Bakes `ltc.toml` into `OUT_DIR`.

fn main() {
    if let Err(error) = ltcbake::bake_in_build_script("ltc.toml") {
        eprintln!("{error}");
        std::process::exit(1);
    }
}
