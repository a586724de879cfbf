//! Choosing a device, and keeping within what every device can do.

use crate::support::device::with_shading;
use crate::support::sandbox::{Sandbox, TINY};
use ltcbake::internals::{Baked, Probe, Probed};

/// A case that carries only its number, as the light's radius.
struct Numbered(u32);

impl Probed for Numbered {
    fn packed(&self) -> [[f32; 4]; 10] {
        let mut packed = [[0.0, 0.0, 1.0, 0.0]; 10];
        packed[1] = [0.5, 0.5, 4.0, self.0 as f32];
        packed
    }
}

#[test]
fn a_probe_takes_more_cases_than_one_binding_is_sure_to_hold() {
    let count = (128 << 20) / size_of_val(&Numbered(0).packed()) + 1;
    let cases: Vec<Numbered> = (0..count as u32).map(Numbered).collect();
    let sandbox = Sandbox::baked(TINY);
    let baked = Baked::open(&sandbox.path("out")).unwrap();
    let values = with_shading(&baked, |shading| Probe::new(shading, "", "radius")?.run(&cases)).unwrap();
    assert!(values.iter().map(|value| value.x).eq((0..count as u32).map(f64::from)));
}

/// With `RADV_FORCE_FAMILY`, Mesa's AMD driver offers a discrete GPU that has no hardware behind it.
#[cfg(target_os = "linux")]
mod without_hardware {
    use super::*;
    use crate::support::sandbox::Run;

    const COMMANDS: [&str; 3] =
        ["build ltc.toml --out out --force", "verify out --cases 100", "render out --size 64 --samples 16"];

    fn run(sandbox: &Sandbox, arguments: &str) -> Run {
        let variables = [("RADV_FORCE_FAMILY", "navi21"), ("LTCBAKE_DEVICE", "")];
        sandbox.run_with(&variables, &arguments.split(' ').collect::<Vec<_>>())
    }

    #[test]
    fn the_next_device_is_used_with_a_warning() {
        let sandbox = Sandbox::new(TINY);
        for command in COMMANDS {
            run(&sandbox, command).exits(0, &["warning: device", "NAVI21), is unusable: ", "; using "]);
        }
    }

    #[test]
    fn a_named_device_is_refused_with_the_reason() {
        let sandbox = Sandbox::baked(TINY);
        for command in COMMANDS {
            run(&sandbox, &format!("{command} --device navi21")).exits(4, &["NAVI21", "unusable: cannot allocate"]);
        }
    }

    #[test]
    fn the_list_gives_the_reason_and_another_default() {
        let list = run(&Sandbox::new(TINY), "devices").ok().stdout;
        assert!(list.lines().any(|line| line.contains("NAVI21") && line.contains("unusable: ")), "{list}");
        assert!(list.lines().any(|line| !line.contains("NAVI21") && line.ends_with(" default")), "{list}");
    }
}
