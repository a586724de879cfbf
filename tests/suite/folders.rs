//! Output folders as other systems keep them, and as several bakes share them.

use crate::support::sandbox::{NO_DRIVER, Sandbox, TINY};
use std::fs;

#[test]
fn a_checkout_with_crlf_opens_and_is_up_to_date() {
    let sandbox =
        Sandbox::baked(&format!("{TINY}output = {{ languages = ['hlsl', 'wgsl'], containers = ['c', 'npy'] }}"));
    let report = sandbox.run("inspect out").ok().stdout;
    assert_eq!(sandbox.convert_to_crlf("out"), 6);
    let checked_out = sandbox.contents();
    assert_eq!(sandbox.run("inspect out").ok().stdout, report);
    sandbox.bake_with(&NO_DRIVER).exits(0, &["up to date"]);
    assert_eq!(sandbox.contents(), checked_out);

    // Any other change is still damage.
    let include = sandbox.text("out/ltc_aniso.glsl");
    sandbox.write("out/ltc_aniso.glsl", include.replacen("\r\n", "\r", 1));
    sandbox.run("inspect out").exits(3, &["does not match"]);

    // The ledger alone is enough to tell which files are stale.
    fs::remove_file(sandbox.path("out/ltc_aniso.json")).unwrap();
    sandbox.write("ltc.toml", TINY);
    sandbox.bake().ok();
    assert_eq!(sandbox.contents(), Sandbox::baked(TINY).contents());
}
