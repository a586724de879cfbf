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
    use crate::folders::mock;
    use crate::support::sandbox::Run;
    use crate::support::text_of;
    use ltcbake::{Config, MemoryBake, Verify};

    const VARIABLES: [(&str, &str); 2] = [("RADV_FORCE_FAMILY", "navi21"), ("LTCBAKE_DEVICE", "")];

    const COMMANDS: [&str; 3] =
        ["build ltc.toml --out out --force", "verify out --cases 100", "render out --size 64 --samples 16"];

    fn run(sandbox: &Sandbox, arguments: &str) -> Run {
        sandbox.run_with(&VARIABLES, &arguments.split(' ').collect::<Vec<_>>())
    }

    #[test]
    fn the_next_device_is_used_with_a_warning() {
        let sandbox = Sandbox::new(TINY);
        for command in COMMANDS {
            run(&sandbox, command).exits(0, &["warning: device", "NAVI21), is unusable: ", "; using "]);
        }
    }

    /// The environment makes the device and takes the locks away, so the test runs again in a process of its own.
    #[test]
    fn the_library_gives_the_warnings_of_the_command_line() {
        const CHILD: &str = "LTCBAKE_TEST_CHILD";
        let passes_over = |warning: &str| warning.contains("NAVI21), is unusable: ") && warning.contains("; using ");
        if std::env::var_os(CHILD).is_some() {
            let warnings = ltcbake::bake_in_build_script("ltc.toml").unwrap().warnings;
            assert!(matches!(&warnings[..], [lock, device] if lock.starts_with("cannot lock") && passes_over(device)));
            let table = MemoryBake::new(Config::from_toml(TINY).unwrap()).run().unwrap();
            assert_eq!(table.warnings(), &warnings[1..]);
            return assert_eq!(Verify::new(&table).cases(100).run().unwrap().warnings, &warnings[1..]);
        }
        let sandbox = Sandbox::new(TINY);
        let no_locks =
            mock(&sandbox, "#include <errno.h>\nint flock(int file, int how) { errno = ENOLCK; return -1; }\n");
        let name = "devices::without_hardware::the_library_gives_the_warnings_of_the_command_line";
        let mut again = sandbox.tool(std::env::current_exe().unwrap());
        again.args(["--exact", name, "--nocapture"]).envs(VARIABLES).env(CHILD, "1");
        let printed = text_of(again.env("LD_PRELOAD", no_locks).env("OUT_DIR", "two\nlines"));
        let shown = Vec::from_iter(printed.lines().filter_map(|line| line.strip_prefix("cargo::warning=")));
        assert!(
            matches!(shown[..], [lock, device] if lock.contains("lock two lines") && passes_over(device)),
            "{printed}"
        );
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
