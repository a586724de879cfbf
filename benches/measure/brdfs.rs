//! BRDFs other than GGX: their bakes, and what their shading costs beside GGX's.

use crate::tables::{CHARLIE_AS_LTC, Tables};
use crate::{Result, bake, pixels, registers};

pub fn run(tables: &Tables) -> Result<()> {
    println!("Bakes of other BRDFs: wall time, peak memory, and seconds by stage");
    bake::measure("beckmann", "brdf.model = 'beckmann'")?;
    bake::measure("charlie", "brdf.model = 'charlie'")?;
    bake::measure("charlie, isotropic 64x64", CHARLIE_AS_LTC)?;
    println!();
    pixels::time(tables, &pixels::OTHER_BRDFS)?;
    println!();
    registers::print(tables, registers::OTHER_BRDFS)
}
