//! Bake time and memory, and the cost and error of shading. `cargo bench -- bake` or `-- shade` runs one half.

mod bake;
mod shade;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    if "bake".contains(&filter) {
        bake::run()?;
    }
    if "shade".contains(&filter) {
        shade::run()?;
    }
    Ok(())
}
