//! RGBA texels in half or float, with the shape of their texture.

use crate::format::keys::Precision;
use half::f16;
use std::fmt;

/// The kind and the size of a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Width and height.
    Flat([u32; 2]),
    /// Width, height and array layers.
    Layered([u32; 3]),
    /// Width, height and depth.
    Volume([u32; 3]),
}

impl Shape {
    /// The sizes, fastest-running first.
    pub fn sides(&self) -> &[u32] {
        match self {
            Self::Flat(sides) => sides,
            Self::Layered(sides) | Self::Volume(sides) => sides,
        }
    }

    /// "2D", "2D array" or "3D".
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Flat(_) => "2D",
            Self::Layered(_) => "2D array",
            Self::Volume(_) => "3D",
        }
    }

    /// The number of texels.
    pub fn texels(&self) -> u64 {
        self.sides().iter().fold(1, |count, &side| count.saturating_mul(side.into()))
    }

    /// The number of bytes in them.
    pub fn bytes(&self, precision: Precision) -> u64 {
        self.texels().saturating_mul(4 * precision.channel_bytes() as u64)
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.sides().iter().map(u32::to_string).collect::<Vec<_>>().join("x"), self.kind())
    }
}

impl Precision {
    /// The size of one channel.
    pub fn channel_bytes(self) -> usize {
        match self {
            Self::Half => 2,
            Self::Float => 4,
        }
    }

    /// The usual name of the texel format.
    pub fn format_name(self) -> &'static str {
        match self {
            Self::Half => "RGBA16F",
            Self::Float => "RGBA32F",
        }
    }

    /// What `value` becomes when stored.
    pub(crate) fn round(self, value: f32) -> f32 {
        match self {
            Self::Half => f16::from_f32(value).to_f32(),
            Self::Float => value,
        }
    }
}

/// The contents of one texture: little-endian, x fastest, never empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Texels {
    shape: Shape,
    precision: Precision,
    bytes: Vec<u8>,
}

impl Texels {
    /// Wraps `bytes`, if they are exactly those of a texture of this shape.
    pub fn from_bytes(shape: Shape, precision: Precision, bytes: Vec<u8>) -> Option<Self> {
        (!bytes.is_empty() && bytes.len() as u64 == shape.bytes(precision)).then_some(Self { shape, precision, bytes })
    }

    /// Takes as many texels from `source` as the shape holds.
    ///
    /// # Panics
    ///
    /// If the shape is empty, or `source` has too few.
    pub fn encode(shape: Shape, precision: Precision, source: impl Iterator<Item = [f32; 4]>) -> Self {
        let channels = source.take(shape.texels() as usize).flatten();
        let bytes = match precision {
            Precision::Half => channels.flat_map(|value| f16::from_f32(value).to_le_bytes()).collect(),
            Precision::Float => channels.flat_map(f32::to_le_bytes).collect(),
        };
        Self::from_bytes(shape, precision, bytes).expect("the source has enough texels")
    }

    /// The texels as numbers.
    pub fn decode(&self) -> Vec<[f32; 4]> {
        let channels: Vec<f32> = match self.precision {
            Precision::Half => {
                self.bytes.as_chunks().0.iter().map(|&bytes| f16::from_le_bytes(bytes).to_f32()).collect()
            }
            Precision::Float => self.bytes.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect(),
        };
        channels.as_chunks().0.to_vec()
    }

    /// The texture's shape.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The channels' type.
    pub fn precision(&self) -> Precision {
        self.precision
    }

    /// The raw texels.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}
