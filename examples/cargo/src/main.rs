//! Embeds the baked table and its include, as an engine would.

const TABLE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/brushed.ktx2"));
const INCLUDE: &str = include_str!(concat!(env!("OUT_DIR"), "/brushed.glsl"));

fn main() -> Result<(), ktx2::ParseError> {
    let header = ktx2::Reader::new(TABLE)?.header();
    println!("a {}x{}x{} texture", header.pixel_width, header.pixel_height, header.pixel_depth);
    println!("{} lines of GLSL", INCLUDE.lines().count());
    Ok(())
}
