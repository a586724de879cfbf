//! Instructions, registers and spills from Mesa's RADV, which compiles for AMD's GPUs without one.

use crate::tables::Tables;
use crate::{Result, calls, pixels};
use ltcbake::internals::{Baked, DeviceOptions, Gpu, Shader, all_kernels};
use std::process::Command;

const FAMILIES: [&str; 2] = ["navi21", "gfx1100"];

/// RADV reads this as it loads, so each family needs a process of its own.
const FORCE_FAMILY: &str = "RADV_FORCE_FAMILY";
const CHILD_FLAG: &str = "--registers-of-one-family";

/// The groups of shaders, as a child is told them.
const GGX: &str = "ggx";
pub const OTHER_BRDFS: &str = "other-brdfs";

fn subjects(group: &str) -> &'static [pixels::Subject] {
    if group == GGX { &pixels::SUBJECTS } else { &pixels::OTHER_BRDFS }
}

fn whole_pixels(tables: &Tables, group: &str) -> Result<Vec<(String, Shader)>> {
    let compile = |&(table, method, label): &pixels::Subject| {
        Ok((format!("pixel: {label}"), pixels::shader(&tables.open(table)?, method)?))
    };
    subjects(group).iter().map(compile).collect()
}

fn shaders(tables: &Tables, group: &str) -> Result<Vec<(String, Shader)>> {
    if group != GGX {
        return whole_pixels(tables, group);
    }
    let (compact, dual) = (tables.open("compact")?, tables.open("dual")?);
    let mut shaders = Vec::new();
    let mut add = |baked: &Baked, prefix: &str, calls: Vec<calls::Call>| -> Result<()> {
        for (label, expression) in calls {
            shaders.push((format!("{prefix}{label}"), calls::compile(baked, calls::PRELUDE, &expression)?));
        }
        Ok(())
    };
    add(&compact, "", vec![("loading and storing a case".into(), calls::NOTHING.into())])?;
    add(&compact, "compact: ", calls::with_table(false))?;
    add(&dual, "dual: ", calls::with_table(true))?;
    add(&compact, "", [calls::quick(), calls::precise(), calls::helpers()].concat())?;
    shaders.extend(whole_pixels(tables, group)?);
    shaders.extend(all_kernels()?.into_iter().map(|(name, shader)| (format!("kernel: {name}"), shader)));
    Ok(shaders)
}

/// In a child process, prints a line for each shader: its label, a tab and its figures.
pub fn serve_parent() -> Option<Result<()>> {
    let print = || {
        let options = DeviceOptions { device: Some(std::env::var(FORCE_FAMILY)?), validate: false };
        let gpu = Gpu::open_to_compile(&options)?;
        for (label, shader) in shaders(&Tables::new(), &std::env::args().next_back().unwrap_or_default())? {
            let figures = gpu.statistics(&shader)?;
            let figure = |name: &str| figures.get(name).copied().ok_or(format!("RADV gives no figure called {name}"));
            let spills = figure("Spilled VGPRs")? + figure("Spilled SGPRs")?;
            println!(
                "{label}\t{:>14}{:>10}{spills:>7}{:>8}",
                figure("Instructions")?,
                figure("VGPRs")?,
                figure("Scratch size")?
            );
        }
        Ok(())
    };
    std::env::args().any(|argument| argument == CHILD_FLAG).then(print)
}

pub fn run(tables: &Tables) -> Result<()> {
    print(tables, GGX)
}

pub fn print(tables: &Tables, group: &str) -> Result<()> {
    // The children find the tables up to date, and so never try to bake on a device that is not there.
    subjects(group).iter().try_for_each(|(table, ..)| tables.open(table).map(drop))?;
    let mut columns = Vec::new();
    for family in FAMILIES {
        let output =
            Command::new(std::env::current_exe()?).args([CHILD_FLAG, group]).env(FORCE_FAMILY, family).output()?;
        if !output.status.success() {
            return Err(
                format!("this part needs Mesa's RADV driver: {}", String::from_utf8_lossy(&output.stderr)).into()
            );
        }
        columns.push(String::from_utf8(output.stdout)?);
    }
    println!("{:<36}{:>39}{:>39}", "Compute shaders from RADV", FAMILIES[0], FAMILIES[1]);
    println!("{:<36}{}", "", "  instructions registers spills scratch".repeat(2));
    for (first, second) in columns[0].lines().zip(columns[1].lines()) {
        let ((label, first), (_, second)) =
            first.split_once('\t').zip(second.split_once('\t')).ok_or("a child's line has no tab")?;
        println!("{label:<36}{first}{second}");
    }
    Ok(())
}
