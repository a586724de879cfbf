//! The four axes of a table, and the GGX lobe at each node.
//!
//! GGX is singular at alpha = 0, at ratio = 0 and at theta = 90 degrees, so each axis stops just short. The lookup's
//! constants come from these same axes.

use crate::format::keys::Resolution;
use glam::{DVec2, DVec3};
use std::f64::consts::FRAC_PI_2;

/// Sharper lobes are not fitted: in single precision their width would drown in rounding.
const MIN_FITTED_ALPHA: f64 = 0.005;
const MIN_RATIO: f64 = 0.01;
const MAX_THETA: f64 = 89_f64.to_radians();

/// One GGX lobe, in the tangent frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lobe {
    /// The unit vector towards the eye.
    pub view: DVec3,
    /// Alpha along x and y.
    pub alpha: DVec2,
}

impl Lobe {
    /// The lobe seen from polar angle `theta` and azimuth `phi`, in radians.
    pub fn new(theta: f64, phi: f64, alpha: DVec2) -> Self {
        Self { view: (DVec2::from_angle(phi) * theta.sin()).extend(theta.cos()), alpha }
    }
}

/// The function of an axis's value in which its nodes are evenly spaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Warp {
    /// The value itself.
    Linear,
    /// Its square root: denser near 0.
    Root,
    /// For an angle: denser towards 90 degrees.
    Grazing,
    /// For an angle: as isotropic LTC shaders have it.
    Versine,
    /// For an azimuth: denser towards both ends.
    Diamond,
}

impl Warp {
    /// The function, for the manifest.
    pub fn formula(self) -> &'static str {
        match self {
            Self::Linear => "x",
            Self::Root => "sqrt(x)",
            Self::Grazing => "-pow(pi / 2 - x, 2 / 3)",
            Self::Versine => "sqrt(1 - cos(x))",
            Self::Diamond => "sin(x) / (sin(x) + cos(x))",
        }
    }

    fn apply(self, x: f64) -> f64 {
        match self {
            Self::Linear => x,
            Self::Root => x.sqrt(),
            Self::Grazing => -(FRAC_PI_2 - x).powf(2.0 / 3.0),
            Self::Versine => (1.0 - x.cos()).sqrt(),
            Self::Diamond => x.sin() / (x.sin() + x.cos()),
        }
    }

    fn undo(self, y: f64) -> f64 {
        match self {
            Self::Linear => y,
            Self::Root => y * y,
            Self::Grazing => FRAC_PI_2 - (-y).powf(1.5),
            Self::Versine => (1.0 - y * y).acos(),
            Self::Diamond => y.atan2(1.0 - y),
        }
    }
}

/// Nodes from `first` to `last`, evenly spaced in `warp`.
#[derive(Clone, Copy, Debug)]
pub struct Axis {
    /// Its name in the config.
    pub name: &'static str,
    /// The number of nodes.
    pub count: u32,
    /// Their spacing.
    pub warp: Warp,
    /// The value at the first node.
    pub first: f64,
    /// The value at the last.
    pub last: f64,
}

impl Axis {
    /// Theta, phi, alpha and ratio of a table that covers every lobe. `roughness` is the warp of the last two.
    pub fn all_four(size: Resolution, alpha_max: f64, [theta, phi, roughness]: [Warp; 3]) -> [Self; 4] {
        [
            Self { name: "theta", count: size.theta, warp: theta, first: 0.0, last: MAX_THETA },
            Self { name: "phi", count: size.phi, warp: phi, first: 0.0, last: FRAC_PI_2 },
            Self { name: "alpha", count: size.alpha, warp: roughness, first: MIN_FITTED_ALPHA, last: alpha_max },
            Self { name: "ratio", count: size.ratio, warp: roughness, first: MIN_RATIO, last: 1.0 },
        ]
    }

    /// `scale` and `bias` such that `warp(value) * scale + bias` is the fractional node number.
    pub fn scale_and_bias(&self) -> (f64, f64) {
        let (first, last) = (self.warp.apply(self.first), self.warp.apply(self.last));
        let scale = if self.count > 1 { f64::from(self.count - 1) / (last - first) } else { 0.0 };
        (scale, 0.0 - first * scale)
    }

    /// The value at a node.
    pub fn value(&self, node: u32) -> f64 {
        let (scale, bias) = self.scale_and_bias();
        match node {
            _ if node + 1 == self.count => self.last,
            0 => self.first,
            _ => self.warp.undo((f64::from(node) - bias) / scale),
        }
    }
}

/// A node's number on each axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub theta: u32,
    pub ratio: u32,
    pub phi: u32,
    pub alpha: u32,
}

/// The nodes of a table, numbered so that theta runs fastest, then ratio, phi and alpha.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    /// Theta, phi, alpha and ratio.
    pub axes: [Axis; 4],
}

impl Grid {
    /// The grid of these axes.
    pub fn new(axes: [Axis; 4]) -> Self {
        Self { axes }
    }

    pub(crate) fn resolution(&self) -> Resolution {
        let [theta, phi, alpha, ratio] = self.axes.map(|axis| axis.count);
        Resolution { theta, phi, alpha, ratio }
    }

    pub(crate) fn len(&self) -> usize {
        self.resolution().entries() as usize
    }

    pub(crate) fn node(&self, index: usize) -> Node {
        let (Resolution { theta, phi, ratio, .. }, index) = (self.resolution(), index as u32);
        let row = index / (theta * ratio);
        Node { theta: index % theta, ratio: index / theta % ratio, phi: row % phi, alpha: row / phi }
    }

    pub(crate) fn index(&self, node: Node) -> usize {
        let Resolution { theta, phi, ratio, .. } = self.resolution();
        (node.theta + theta * (node.ratio + ratio * (node.phi + phi * node.alpha))) as usize
    }

    /// The corners of the cell whose lowest corner is `index`, if there is one. Each bit of a corner's number is an axis.
    pub(super) fn cell(&self, index: usize) -> Option<[usize; 16]> {
        let (Node { theta, ratio, phi, alpha }, size) = (self.node(index), self.resolution());
        let corner = |number: usize| {
            let bit = |axis: usize| (number >> axis & 1) as u32;
            self.index(Node { theta: theta + bit(0), ratio: ratio + bit(1), phi: phi + bit(2), alpha: alpha + bit(3) })
        };
        let inside = theta + 1 < size.theta && ratio + 1 < size.ratio && phi + 1 < size.phi && alpha + 1 < size.alpha;
        inside.then(|| std::array::from_fn(corner))
    }

    /// Theta, phi, alpha and ratio at a node.
    pub(crate) fn values(&self, index: usize) -> [f64; 4] {
        let Node { theta, ratio, phi, alpha } = self.node(index);
        std::array::from_fn(|axis| self.axes[axis].value([theta, phi, alpha, ratio][axis]))
    }

    /// The lobe that is fitted for a node.
    pub(crate) fn lobe(&self, index: usize) -> Lobe {
        let [theta, phi, alpha, ratio] = self.values(index);
        let mut lobe = Lobe::new(theta.min(MAX_THETA), phi, DVec2::new(1.0, ratio) * alpha.max(MIN_FITTED_ALPHA));
        if phi == FRAC_PI_2 {
            // The cosine rounds to 6e-17, and the table's zeros must be exact.
            lobe.view.x = 0.0;
        }
        lobe
    }

    pub(crate) fn describe(&self, index: usize) -> String {
        let [theta, phi, alpha, ratio] = self.values(index);
        let (theta, phi) = (theta.to_degrees(), phi.to_degrees());
        format!("entry {index} (theta {theta:.1}, phi {phi:.1}, alpha {alpha:.4}, ratio {ratio:.4})")
    }
}
