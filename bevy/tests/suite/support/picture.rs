use super::{ASSETS, ltcbake};
use serde_json::Value;

/// Linear RGB of one scene, from the top row down.
#[derive(Clone)]
pub struct Picture {
    pub scene: &'static str,
    pub values: Vec<f32>,
}

impl Picture {
    /// `ltcbake compare`'s report on it, by the limits of a tier. The picture stays in the folder `label`.
    pub fn judge(&self, label: &str, tier: &str) -> Value {
        let size = (self.values.len() / 3).isqrt();
        let mut pfm = format!("PF\n{size} {size}\n-1.0\n").into_bytes();
        pfm.extend(self.values.chunks(3 * size).rev().flatten().flat_map(|value| value.to_le_bytes()));
        let folder = ASSETS.join("pictures").join(label);
        std::fs::create_dir_all(&folder).unwrap();
        let actual = folder.join(format!("{}.pfm", self.scene));
        std::fs::write(&actual, pfm).unwrap();

        let expected = ASSETS.join(format!("scenes/{}.exr", self.scene));
        let output = ltcbake().args(["compare", "--json", "--tier", tier]).args([expected, actual]).output().unwrap();
        assert!(matches!(output.status.code(), Some(0 | 5)), "{}", String::from_utf8_lossy(&output.stderr));
        let report = serde_json::from_slice::<Value>(&output.stdout).unwrap()["images"][0].take();
        println!("{label}: {report}");
        report
    }

    #[track_caller]
    pub fn assert_passes(&self, label: &str, tier: &str) {
        let report = self.judge(label, tier);
        assert_eq!(report["passed"], true, "{label}: {report:#}");
    }

    /// The sum of differences over the sum of `expected`.
    pub fn error(&self, expected: &Picture) -> f32 {
        assert_eq!(self.values.len(), expected.values.len());
        let differences: f32 = self.values.iter().zip(&expected.values).map(|(a, b)| (a - b).abs()).sum();
        differences / expected.sum()
    }

    pub fn sum(&self) -> f32 {
        self.values.iter().sum()
    }
}
