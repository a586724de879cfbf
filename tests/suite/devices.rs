//! Choosing a device, and keeping within what every device can do.

use crate::support::device::with_shading;
use crate::support::sandbox::{Sandbox, TINY};
use ltcbake::baked::Baked;
use ltcbake::verify::{Probe, Probed};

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
