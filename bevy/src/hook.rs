//! Edits to Bevy's own shaders. Each can be undone on the text alone, so other plug-ins' edits to a file survive.

use bevy::prelude::*;
use bevy::shader::Source;
use sha2::{Digest, Sha256};

/// The releases whose shaders the hooks were written for.
const KNOWN_RELEASES: &str = "Bevy 0.20.0 and 0.20.1";

/// A change to one of Bevy's shaders.
pub struct Hook {
    /// The shader's asset path.
    pub path: &'static str,
    /// Text that must stand once in the shader, and what takes its place.
    edits: &'static [(&'static str, &'static str)],
    /// How each declaration that the hook relies on starts, and the start of its `fingerprint`.
    relies_on: &'static [(&'static str, &'static str)],
    /// What the user is left with if the shader is another.
    otherwise: &'static str,
}

/// Sends `rect_light` to `shaders/light.wesl`.
pub const LIGHT: Hook = Hook {
    path: "embedded://bevy_pbr/render/pbr_lighting.wesl",
    edits: &[
        ("import package::{", "@if(AREA_LIGHT_LUTS) import bevy_ltcbake::light::ltcbakeRectLight;\nimport package::{"),
        ("fn rect_light(", include_str!("shaders/hook.wesl")),
    ],
    relies_on: &[
        ("struct LayerLightingInput ", "d67bb07929425b35"),
        ("struct LightingInput ", "c5337395e426f1f6"),
        ("fn getRangeFalloff(", "3d2cdf6bc6d67961"),
        ("fn rect_light(", "1a94fa5ffbe8a83f"),
    ],
    otherwise: "RectLight keeps its stock shading",
};

/// Bevy skips one block when it has a normal from the prepass, and that block also finds the anisotropy and the clear
/// coat's normal. It does not compile for an anisotropic mesh with tangents and no UVs, so that still skips it.
pub const PREPASS: Hook = Hook {
    path: "embedded://bevy_pbr/render/pbr_fragment.wesl",
    edits: &[(
        "@if(!LOAD_PREPASS_NORMALS)",
        "@if(!LOAD_PREPASS_NORMALS || \
         ((STANDARD_MATERIAL_ANISOTROPY || STANDARD_MATERIAL_CLEARCOAT) && (VERTEX_UVS || !VERTEX_TANGENTS)))",
    )],
    relies_on: &[],
    otherwise: "materials are shaded isotropically under NormalPrepass",
};

impl Hook {
    /// The message for a shader that is missing or is not the expected one.
    pub fn unknown(&self) -> String {
        let (version, path, otherwise) = (env!("CARGO_PKG_VERSION"), self.path, self.otherwise);
        format!(
            "bevy_ltcbake {version} knows the shaders of {KNOWN_RELEASES}, and {path} is not one of them, so \
             {otherwise}. Is this another version of Bevy, or does another plug-in replace that shader?"
        )
    }

    /// Makes or undoes the edits, and touches the asset only if its text changes. It returns whether they are in
    /// place, which they never are in an unknown shader.
    pub fn set(&self, shaders: &mut Assets<Shader>, id: AssetId<Shader>, wanted: bool) -> bool {
        let Some(shader @ Shader { source: Source::Wesl(current), .. }) = shaders.get(id) else {
            return false;
        };
        let mut text = self.edits.iter().fold(current.to_string(), |text, (old, new)| text.replace(new, old));
        let is_hooked = wanted && self.knows(&text);
        if is_hooked {
            text = self.edits.iter().fold(text, |text, (old, new)| text.replace(old, new));
        }
        if text != *current {
            let Shader { source, imports, .. } = Shader::from_wesl(text, shader.path.clone());
            if let Some(mut shader) = shaders.get_mut(id) {
                (shader.source, shader.imports) = (source, imports);
            }
        }
        is_hooked
    }

    fn knows(&self, text: &str) -> bool {
        self.edits.iter().all(|(old, _)| text.matches(old).count() == 1)
            && self
                .relies_on
                .iter()
                .all(|(start, hash)| fingerprint(text, start).is_some_and(|is| is.starts_with(hash)))
    }
}

/// The hash of the declaration that opens with `start`, without its comments and white space.
fn fingerprint(text: &str, start: &str) -> Option<String> {
    let lines = text[text.find(start)?..].lines();
    let code = lines.flat_map(|line| line.split_once("//").map_or(line, |(code, _)| code).bytes());
    let mut declaration = Vec::new();
    let mut depth = 0;
    for byte in code.filter(|byte| !byte.is_ascii_whitespace()) {
        declaration.push(byte);
        match byte {
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(sha256(&declaration)),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// In lower-case hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
