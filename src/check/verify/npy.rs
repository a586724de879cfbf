//! A table in the NumPy layout of KT, Heitz, Dupuy and Narayanan, shaded as their paper describes.

use crate::truth::{Case, form_factor, lattice};
use crate::{Error, Result, input};
use glam::{DMat3, DVec2, DVec3, Vec3Swizzles};
use npyz::{NpyFile, Order};
use rayon::prelude::*;
use std::f64::consts::FRAC_PI_2;
use std::path::Path;

const MAX_FILE_BYTES: u64 = 128 << 20;

/// NumPy's own headers for such an array are 128 bytes.
const MAX_HEADER_BYTES: usize = 256;

const ALBEDO_SAMPLES: u32 = 512;

/// Matrices M over uniform axes of alpha, ratio, theta and phi.
#[derive(Debug)]
pub struct NpyTable {
    sizes: [usize; 4],
    matrices: Vec<DMat3>,
}

impl NpyTable {
    /// Reads a file.
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&input::read_file(path, MAX_FILE_BYTES)?).map_err(|reason| Error::bad_file(path, reason))
    }

    /// Parses an array of float32 or float64 with the shape `[alpha, ratio, theta, phi, 3, 3]`.
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        check_header(bytes)?;
        let file = NpyFile::new(bytes).map_err(|error| format!("a damaged NumPy header: {error}"))?;
        if file.order() != Order::C {
            return Err("found Fortran order, expected C order; save it with numpy.ascontiguousarray".into());
        }
        let sizes = match *file.shape() {
            [a, b, c, d, 3, 3] if [a, b, c, d].iter().all(|size| (2..=64).contains(size)) => {
                [a, b, c, d].map(|size| size as usize)
            }
            ref shape => {
                return Err(format!("found shape {shape:?}, expected [alpha, ratio, theta, phi, 3, 3], 2 to 64 each"));
            }
        };
        let kind = file.dtype().descr();
        let values: std::io::Result<Vec<f64>> = match file.try_data::<f32>() {
            Ok(floats) => floats.map(|value| value.map(f64::from)).collect(),
            Err(file) => {
                file.data::<f64>().map_err(|_| format!("found dtype {kind}, expected float32 or float64"))?.collect()
            }
        };
        let values = values.map_err(|error| format!("a truncated NumPy file: {error}"))?;
        if let Some(position) = values.iter().position(|value| !value.is_finite()) {
            return Err(format!("matrix {} is not finite", position / 9));
        }
        Ok(Self {
            sizes,
            matrices: values.as_chunks().0.iter().map(|rows| DMat3::from_cols_array(rows).transpose()).collect(),
        })
    }

    fn interpolate(&self, coordinates: [f64; 4]) -> DMat3 {
        let corner = |number: usize| {
            let (mut index, mut weight) = (0, 1.0);
            for (axis, (&size, coordinate)) in self.sizes.iter().zip(coordinates).enumerate() {
                let position = coordinate.clamp(0.0, 1.0) * (size - 1) as f64;
                let node = (position as usize).min(size - 2) + (number >> axis & 1);
                index = index * size + node;
                weight *= 1.0 - (position - node as f64).abs();
            }
            self.matrices[index] * weight
        };
        (0..16).map(corner).sum()
    }

    /// The integral for each case. The layout has no albedo, so the exact one is used.
    pub fn shade(&self, cases: &[Case]) -> Vec<f64> {
        let points = lattice(ALBEDO_SAMPLES, DVec2::splat(0.5));
        let shade = |Case { lobe, corners }: &Case| {
            let mirror = lobe.view.signum();
            let fold =
                |vector: DVec3| if lobe.alpha.y > lobe.alpha.x { (vector * mirror).yxz() } else { vector * mirror };
            let (view, alpha) = (fold(lobe.view), lobe.alpha.max_element());
            let angles = [view.z.acos(), view.y.atan2(view.x)].map(|angle| angle / FRAC_PI_2);
            let inverse = self.interpolate([alpha, lobe.alpha.min_element() / alpha, angles[0], angles[1]]).inverse();
            form_factor(&corners.map(|corner| inverse * fold(corner))) * lobe.albedo(&points).x
        };
        cases.par_iter().map(shade).collect()
    }
}

/// Refuses what the npyz crate would allocate for, recurse on or overflow on before it finds fault.
fn check_header(bytes: &[u8]) -> Result<(), String> {
    let (length, rest) = match bytes.strip_prefix(b"\x93NUMPY").ok_or("not a NumPy file")? {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        [version @ 4..=255, ..] => {
            return Err(format!("NumPy format version {version} is newer than this ltcbake reads (3)"));
        }
        _ => return Err("a damaged or truncated NumPy header".into()),
    };
    let header = rest.get(..length as usize).filter(|header| header.len() <= MAX_HEADER_BYTES);
    let header = String::from_utf8_lossy(header.ok_or("a truncated or oversized NumPy header")?);
    let numbers = header.split(|letter: char| !letter.is_ascii_digit()).filter_map(|digits| digits.parse::<f64>().ok());
    if numbers.map(|number| number.max(1.0)).product::<f64>() > 1e12 || header.matches(['(', '[', '{']).count() > 2 {
        return Err("the NumPy header describes an array that is too large, or not one of plain numbers".into());
    }
    Ok(())
}
