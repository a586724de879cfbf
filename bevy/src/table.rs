//! Loads a baked table through the asset server, and fits it to the 2D array that Bevy binds for its own.

use crate::hook::sha256;
use bevy::asset::io::Reader;
use bevy::asset::{AssetLoader, LoadContext, RenderAssetUsages};
use bevy::image::{CompressedImageFormats, ImageSampler, ImageType};
use bevy::prelude::*;
use bevy::render::render_resource::{TextureDimension, TextureFormat, TextureViewDescriptor, TextureViewDimension};
use bevy::render::settings::WgpuLimits;
use serde::Deserialize;
use serde_json::Value;
use std::collections::HashMap;
use std::io;

const FORMAT_VERSION: u64 = 1;

/// A table that has passed every check.
#[derive(Asset, TypePath)]
pub struct Table {
    /// The slices of the 3D texture, as layers.
    pub image: Image,
    /// Tells one texture from another.
    pub hash: String,
    /// The tier's shader, followed by the table's include.
    pub shader: String,
}

/// Reads a manifest, and the texture and the WGSL include beside it. It claims no extension, and is found by its type.
#[derive(TypePath)]
pub struct TableLoader {
    /// The device's.
    pub limits: WgpuLimits,
}

#[derive(Deserialize)]
struct Manifest {
    textures: Vec<String>,
    includes: HashMap<String, String>,
    table: TableKeys,
    #[serde(default)]
    brdf: Value,
    sha256: HashMap<String, String>,
}

#[derive(Deserialize)]
struct TableKeys {
    layout: String,
}

impl AssetLoader for TableLoader {
    type Asset = Table;
    type Settings = ();
    type Error = io::Error;

    async fn load(&self, reader: &mut dyn Reader, _: &(), context: &mut LoadContext<'_>) -> io::Result<Table> {
        let mut manifest = Vec::new();
        reader.read_to_end(&mut manifest).await?;
        self.read(&manifest, context).await.map_err(io::Error::other)
    }
}

impl TableLoader {
    async fn read(&self, manifest: &[u8], context: &mut LoadContext<'_>) -> Result<Table, String> {
        let manifest = Manifest::parse(manifest)?;
        let (texture, include) = manifest.files()?;
        let texels = read_beside(context, texture).await?;
        let hash = manifest.check(texture, &texels)?;
        // A checkout on Windows may have changed the line ends.
        let text = String::from_utf8_lossy(&read_beside(context, include).await?).replace("\r\n", "\n");
        manifest.check(include, text.as_bytes())?;
        Ok(Table { image: self.as_layers(&texels)?, hash, shader: shader_for_layers(&text)? })
    }

    fn as_layers(&self, ktx2: &[u8]) -> Result<Image, String> {
        let (kind, usage) = (ImageType::Extension("ktx2"), RenderAssetUsages::RENDER_WORLD);
        let mut image =
            Image::from_buffer(ktx2, kind, CompressedImageFormats::NONE, false, ImageSampler::linear(), usage)
                .map_err(|error| format!("its texture cannot be read: {error}"))?;
        // Not every device can filter 32-bit floats.
        if image.texture_descriptor.format != TextureFormat::Rgba16Float {
            return Err("its texels are not half floats; bake it with output.precision = \"half\"".into());
        }
        let size = image.texture_descriptor.size;
        let (width, height, layers) = (size.width, size.height, size.depth_or_array_layers);
        let (most_texels, most_layers) = (self.limits.max_texture_dimension_2d, self.limits.max_texture_array_layers);
        if width.max(height) > most_texels || layers > most_layers {
            return Err(format!(
                "it has {layers} layers of {width}x{height} texels, and this device allows {most_layers} layers of \
                 {most_texels} texels a side; bake it with a lower table.resolution"
            ));
        }
        image.texture_descriptor.dimension = TextureDimension::D2;
        image.texture_view_descriptor =
            Some(TextureViewDescriptor { dimension: Some(TextureViewDimension::D2Array), ..default() });
        Ok(image)
    }
}

impl Manifest {
    fn parse(bytes: &[u8]) -> Result<Self, String> {
        let invalid = |error| format!("it is not the JSON manifest of a baked table: {error}");
        let value: Value = serde_json::from_slice(bytes).map_err(invalid)?;
        if let Some(newer) = value["format_version"].as_u64().filter(|&version| version > FORMAT_VERSION) {
            return Err(format!("its format version is {newer}, and this bevy_ltcbake reads {FORMAT_VERSION}"));
        }
        serde_json::from_value(value).map_err(invalid)
    }

    /// The names of the texture and of the include, if the table is of a kind that can be used.
    fn files(&self) -> Result<(&str, &str), String> {
        if !self.brdf["source"].is_null() || self.brdf["model"].as_str().is_some_and(|model| model != "ggx") {
            return Err("it was baked for another BRDF than GGX, which Bevy's materials use".into());
        }
        let layout = self.table.layout.as_str();
        let ("dual" | "compact", [texture]) = (layout, self.textures.as_slice()) else {
            return Err(format!("its layout is {layout:?}; bake it with table.layout = \"dual\" or \"compact\""));
        };
        let include = self.includes.get("wgsl").ok_or("it has no WGSL include; add \"wgsl\" to output.languages")?;
        Ok((texture, include))
    }

    /// Returns the file's hash if it is the one that was baked. So a damaged include never reaches a pipeline.
    fn check(&self, name: &str, bytes: &[u8]) -> Result<String, String> {
        let hash = sha256(bytes);
        if self.sha256.get(name) != Some(&hash) {
            return Err(format!("{name} is damaged, edited or from another bake; bake the table again"));
        }
        Ok(hash)
    }
}

async fn read_beside(context: &mut LoadContext<'_>, name: &str) -> Result<Vec<u8>, String> {
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_.-".contains(&byte));
    let path = context.path().resolve_embed_str(name).ok().filter(|_| is_plain);
    let path = path.ok_or_else(|| format!("{name:?} is not the name of a file beside it"))?;
    context.read_asset_bytes(path).await.map_err(|error| format!("{name} cannot be read: {error}"))
}

/// Turns the include's fetches from a 3D texture into those of `shaders/table.wesl`.
fn shader_for_layers(include: &str) -> Result<String, String> {
    const FETCH: &str = "textureSampleLevel(table, ";
    let lacks = |name: &str| !include.contains(&format!("fn {name}("));
    if include.contains("shader.functions") && (lacks("ltcQuadIntegrals") || lacks("ltcWorldToTangent")) {
        return Err("bake it with ltcQuadIntegrals and ltcWorldToTangent in shader.functions, and no prefix".into());
    }
    if !include.contains("fn ltcLookup(table: texture_3d<f32>, tableSampler: sampler, ") || !include.contains(FETCH) {
        return Err("its include has no ltcLookup that this bevy_ltcbake knows; was it baked with a prefix?".into());
    }
    let shares = if lacks("ltcQuadIntegrals") { include_str!("shaders/shares.wesl") } else { "" };
    let include = include.replace("texture_3d<f32>", "texture_2d_array<f32>").replace(FETCH, "ltcbakeSample(table, ");
    Ok([include_str!("shaders/table.wesl"), shares, &include].concat())
}
