//! A scene as a binary glTF file.

use super::design::Design;
use super::mesh::{Mesh, Vertex};
use crate::check::scenes::manifest::Material;
use glam::Vec3;
use serde_json::{Value, json};

const UNSIGNED_SHORT: u32 = 5123;
const FLOAT: u32 = 5126;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// No extension is required, so an engine without area lights in glTF still loads the rest.
pub(super) fn encode(design: &Design, generator: &str) -> Vec<u8> {
    let Design { name, camera, light, .. } = design;
    let mut mesh = Mesh::of(design.surface);
    design.casters.solids.iter().for_each(|&solid| mesh.add_solid(solid));
    let (binary, views, accessors) = buffers(&mesh);
    let (material, mut extensions) = material(name, &design.material);
    extensions.push("EXT_lights_area");
    let attributes = json!({ "POSITION": 0, "NORMAL": 1, "TANGENT": 2, "TEXCOORD_0": 3 });
    let yfov = camera.vertical_fov_degrees.to_radians();
    let document = json!({
        "asset": { "version": "2.0", "generator": generator },
        "extensionsUsed": extensions,
        "extensions": { "EXT_lights_area": { "lights": [{
            "name": "light",
            "type": "rect",
            "color": [1.0, 1.0, 1.0],
            "intensity": light.radiance,
            "size": light.height,
            "rect": { "aspect": light.width / light.height },
        }] } },
        "scene": 0,
        "scenes": [{ "name": name, "nodes": [0, 1, 2] }],
        "nodes": [
            { "name": "surface", "mesh": 0 },
            { "name": "camera", "camera": 0, "translation": camera.position, "rotation": camera.rotation },
            {
                "name": "light",
                "translation": light.centre,
                "rotation": light.rotation,
                "extensions": { "EXT_lights_area": { "light": 0 } },
            },
        ],
        "cameras": [{
            "type": "perspective",
            "perspective": { "aspectRatio": 1.0, "yfov": yfov, "znear": camera.near, "zfar": camera.far },
        }],
        "meshes": [{ "primitives": [{ "attributes": attributes, "indices": 4, "material": 0 }] }],
        "materials": [material],
        "buffers": [{ "byteLength": binary.len() }],
        "bufferViews": views,
        "accessors": accessors,
    });
    let chunks = [chunk(b"JSON", document.to_string().into_bytes(), b' '), chunk(b"BIN\0", binary, 0)].concat();
    [b"glTF".as_slice(), &2u32.to_le_bytes(), &(12 + chunks.len() as u32).to_le_bytes(), &chunks].concat()
}

fn chunk(kind: &[u8; 4], mut bytes: Vec<u8>, padding: u8) -> Vec<u8> {
    bytes.resize(bytes.len().next_multiple_of(4), padding);
    [(bytes.len() as u32).to_le_bytes().as_slice(), kind, &bytes].concat()
}

/// The material, and the extensions that it uses.
fn material(name: &str, material: &Material) -> (Value, Vec<&'static str>) {
    let [red, green, blue] = material.base_color;
    let mut value = json!({
        "name": name,
        "pbrMetallicRoughness": {
            "baseColorFactor": [red, green, blue, 1.0],
            "metallicFactor": material.metallic,
            "roughnessFactor": material.roughness,
        },
    });
    let (strength, rotation) = (material.anisotropy_strength, material.anisotropy_rotation);
    let anisotropy = json!({ "anisotropyStrength": strength, "anisotropyRotation": rotation });
    let extensions = [
        (strength > 0.0, "KHR_materials_anisotropy", anisotropy),
        (material.specular < 1.0, "KHR_materials_specular", json!({ "specularFactor": material.specular })),
    ];
    let mut used = Vec::new();
    for (_, name, factors) in extensions.into_iter().filter(|(is_needed, ..)| *is_needed) {
        value["extensions"][name] = factors;
        used.push(name);
    }
    (value, used)
}

/// The binary chunk, and a view and an accessor for each attribute and for the indices.
fn buffers(mesh: &Mesh) -> (Vec<u8>, Vec<Value>, Vec<Value>) {
    let floats = |kind: &'static str, of: fn(&Vertex) -> &[f32]| {
        let bytes: Vec<u8> = mesh.vertices.iter().flat_map(of).flat_map(|value| value.to_le_bytes()).collect();
        (bytes, ARRAY_BUFFER, kind, FLOAT, mesh.vertices.len())
    };
    let indices = mesh.indices.iter().flat_map(|index| index.to_le_bytes()).collect();
    let arrays = [
        floats("VEC3", |vertex| &vertex.position),
        floats("VEC3", |vertex| &vertex.normal),
        floats("VEC4", |vertex| &vertex.tangent),
        floats("VEC2", |vertex| &vertex.uv),
        (indices, ELEMENT_ARRAY_BUFFER, "SCALAR", UNSIGNED_SHORT, mesh.indices.len()),
    ];
    let (mut binary, mut views, mut accessors) = (Vec::new(), Vec::new(), Vec::new());
    for (bytes, target, kind, component, count) in arrays {
        accessors.push(json!({ "bufferView": views.len(), "type": kind, "componentType": component, "count": count }));
        views.push(json!({ "buffer": 0, "byteOffset": binary.len(), "byteLength": bytes.len(), "target": target }));
        binary.extend(bytes);
    }
    let positions = || mesh.vertices.iter().map(|vertex| Vec3::from(vertex.position));
    accessors[0]["min"] = json!(positions().fold(Vec3::INFINITY, Vec3::min).to_array());
    accessors[0]["max"] = json!(positions().fold(Vec3::NEG_INFINITY, Vec3::max).to_array());
    (binary, views, accessors)
}
