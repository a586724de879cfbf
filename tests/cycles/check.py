"""Draws the scenes of `ltcbake scenes` with Cycles, and prints how far their ground truth is from that.

The mesh and the camera come through Blender's glTF importer. The tangents are Blender's own, from the UVs.
"""

import argparse
import json
import math
import sys
import tempfile
from pathlib import Path
from typing import Any

import bpy  # type: ignore
import numpy as np
from numpy.typing import NDArray

# In percent. The first includes the noise of both renderers.
LARGEST_ERROR = 2.0
LARGEST_ENERGY_ERROR = 0.5

Json = dict[str, Any]


def add_node(tree: Any, kind: str, inputs: Json, **properties: Any) -> Any:
    """Adds a shader node and gives its first output. Each input is a value or another node's output."""
    node = tree.nodes.new(f"ShaderNode{kind}")
    for name, value in properties.items():
        setattr(node, name, value)
    for name, value in inputs.items():
        socket = node.inputs[int(name) if name.isdigit() else name]
        if isinstance(value, bpy.types.NodeSocket):
            tree.links.new(value, socket)
        else:
            socket.default_value = value
    return node.outputs[0] if node.outputs else None


def make_material(numbers: Json) -> Any:
    """Single-scattering GGX with Schlick's term, plus Lambert. Principled BSDF would layer them and add energy."""
    material = bpy.data.materials.new("surface")
    tree = material.node_tree
    tree.nodes.clear()
    shader = add_node(tree, "BsdfDiffuse", {"Color": [*numbers["diffuse"], 1]})
    if numbers["f90"] > 0:
        along, across = numbers["alpha"]
        inputs = {
            "Base Color": [*numbers["f0"], 1],
            # With a white tint, the F82 model is Schlick's.
            "Edge Tint": [1, 1, 1, 1],
            # Disney's parameters, which Cycles takes.
            "Roughness": (along * across) ** 0.25,
            "Anisotropy": (1 - across / along) / 0.9,
            "Tangent": brushing(tree, numbers["anisotropy_rotation"]),
        }
        specular = add_node(tree, "BsdfMetallic", inputs, distribution="GGX", fresnel_type="F82")
        shader = add_node(tree, "AddShader", {"0": shader, "1": specular})
    add_node(tree, "OutputMaterial", {"Surface": shader})
    return material


def brushing(tree: Any, rotation: float) -> Any:
    """glTF turns the tangent in tangent space. A normal map node does that, with the sign of mirrored UVs."""
    colour = [0.5 + 0.5 * math.cos(rotation), 0.5 + 0.5 * math.sin(rotation), 0.5001, 1]
    return add_node(tree, "NormalMap", {"Color": colour}, space="TANGENT")


def add_light(numbers: Json) -> None:
    """Hangs the rectangle on its node, where the importer has turned glTF's -z into +y."""
    light = bpy.data.lights.new("rectangle", "AREA")
    light.shape, light.size, light.size_y = "RECTANGLE", numbers["width"], numbers["height"]
    light.energy = math.pi * numbers["radiance"] * numbers["width"] * numbers["height"]
    holder = bpy.data.objects.new("rectangle", light)
    holder.parent = bpy.data.objects["light"]
    holder.rotation_euler = (math.pi / 2, 0, 0)
    holder.visible_camera = False
    bpy.context.scene.collection.objects.link(holder)


def render(folder: Path, entry: Json, size: int, samples: int, out: Path) -> None:
    """Direct light alone, at the pixels' centres, with no clamping and no denoising."""
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=str(folder / entry["gltf"]), loglevel=40)
    surface = bpy.data.objects["surface"]
    surface.data.materials[0] = make_material(entry["material"])
    surface.visible_shadow = entry["name"].startswith("shadow_")
    add_light(entry["light"])
    scene = bpy.context.scene
    scene.camera = bpy.data.objects["camera"]
    scene.render.engine = "CYCLES"
    scene.render.resolution_x = scene.render.resolution_y = size
    scene.render.image_settings.file_format = "OPEN_EXR"
    scene.render.filepath = str(out)
    cycles = scene.cycles
    cycles.samples, cycles.max_bounces, cycles.filter_width = samples, 0, 0.01
    cycles.use_denoising = cycles.use_adaptive_sampling = False
    cycles.sample_clamp_indirect = cycles.blur_glossy = cycles.light_sampling_threshold = 0
    bpy.ops.render.render(write_still=True)


def read(path: Path) -> NDArray[np.float64]:
    """The RGB of each pixel."""
    return np.array(bpy.data.images.load(str(path)).pixels[:]).reshape(-1, 4)[:, :3]


def main() -> int:
    """Gives the exit code."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenes", type=Path, help="a folder that `ltcbake scenes` wrote")
    parser.add_argument("samples", type=int, nargs="?", default=512, help="for each pixel")
    arguments = parser.parse_args()
    folder = arguments.scenes.resolve()
    manifest = json.loads((folder / "scenes.json").read_text(encoding="utf-8"))
    passed = True
    for entry in manifest["scenes"]:
        with tempfile.TemporaryDirectory() as temporary:
            out = Path(temporary) / "cycles.exr"
            render(folder, entry, manifest["size"], arguments.samples, out)
            judged = read(folder / entry["mask"])[:, 0] > 0.5
            ours, theirs = read(folder / entry["picture"])[judged], read(out)[judged]
        error = 100 * np.abs(ours - theirs).sum() / theirs.sum()
        energy = 100 * (ours.sum() / theirs.sum() - 1)
        print(f"{entry['name']:16} error {error:5.2f} %   energy {energy:+5.2f} %", flush=True)
        passed = passed and error <= LARGEST_ERROR and abs(energy) <= LARGEST_ENERGY_ERROR
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
