//! `ltcbake scenes`.

use super::args::DeviceArg;
use super::console::{note, open_device};
use crate::Result;
use crate::check::scenes::writer::{self, Folder, Set};
use clap::{Args, ValueHint, value_parser};
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct ScenesArgs {
    /// The folder to write to
    #[arg(long, short, value_name = "DIR", default_value = "scenes", value_hint = ValueHint::DirPath)]
    out: PathBuf,
    /// Pixels a side of each picture
    #[arg(long, value_name = "N", default_value_t = 128, value_parser = value_parser!(u32).range(16..=1024))]
    size: u32,
    /// Which scenes to write
    #[arg(long = "set", value_name = "SET", value_enum, value_delimiter = ',', default_value = "basic")]
    sets: Vec<Set>,
    #[command(flatten)]
    device: DeviceArg,
}

pub(super) fn run(args: &ScenesArgs) -> Result<()> {
    let folder = Folder::open(&args.out)?;
    let gpu = open_device(&args.device)?;
    let manifest = writer::write(&gpu, folder, &args.sets, args.size, &|name| note(&format!("drew {name}")))?;
    let (count, size, out) = (manifest.scenes.len(), args.size, args.out.display());
    note(&format!("wrote {count} scenes to {out}; draw each at {size} x {size}, and run: ltcbake compare {out} YOURS"));
    Ok(())
}
