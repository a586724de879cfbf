//! `ltcbake scenes`.

use crate::{Error, Result};
use clap::Args;

#[derive(Args)]
#[command(hide = true)]
pub(super) struct ScenesArgs {}

pub(super) fn run(_: &ScenesArgs) -> Result<()> {
    Err(Error::Usage("this build cannot write scenes".into()))
}
