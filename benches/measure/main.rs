//! The bake's time and memory, the cost and error of shading, and what AMD's compiler makes of each shader.
//! `cargo bench -- NAME` runs one of the parts `bake`, `brdfs`, `functions`, `pixels`, `registers` and `shadows`.

mod bake;
mod brdfs;
mod calls;
mod functions;
mod pixels;
mod registers;
mod shadows;
mod tables;
mod timing;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    if let Some(done) = registers::serve_parent() {
        return done;
    }
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let tables = tables::Tables::new();
    type Part = fn(&tables::Tables) -> Result<()>;
    let parts: [(&str, Part); 6] = [
        ("bake", |_| bake::run()),
        ("brdfs", brdfs::run),
        ("functions", functions::run),
        ("pixels", pixels::run),
        ("registers", registers::run),
        ("shadows", shadows::run),
    ];
    // `shade` stands for both timings of shaders.
    let wanted = |name: &str| name.contains(&filter) || (filter == "shade" && ["functions", "pixels"].contains(&name));
    parts.into_iter().filter(|(name, _)| wanted(name)).try_for_each(|(_, part)| part(&tables))
}
