//! BRDFs other than GGX: their bakes, and what their shading costs beside GGX's.

use crate::pixels::{self, Subject};
use crate::tables::{CHARLIE_AS_LTC, Tables};
use crate::{Result, bake, registers};

pub const SUBJECTS: [Subject; 8] = [
    pixels::SUBJECTS[0],
    ("dual", "TABLE", "GGX, dual"),
    ("compact", "QUICK", "GGX, quick"),
    ("beckmann", "TABLE", "beckmann"),
    ("charlie", "TABLE", "charlie"),
    ("disney-diffuse", "TABLE", "disney-diffuse"),
    ("eon", "TABLE", "eon"),
    ("charlie-isotropic", "TABLE", "charlie, isotropic"),
];

pub fn run(tables: &Tables) -> Result<()> {
    println!("Bakes of other BRDFs: wall time, peak memory, and seconds by stage");
    bake::measure("beckmann", "brdf.model = 'beckmann'")?;
    bake::measure("charlie", "brdf.model = 'charlie'")?;
    bake::measure("charlie, isotropic 64x64", CHARLIE_AS_LTC)?;
    println!();
    pixels::time(tables, &SUBJECTS)?;
    println!();
    registers::print(tables, registers::OTHER_BRDFS)
}
