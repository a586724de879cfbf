// Area lights through three.js's GLTFExporter and GLTFLoader.
import assert from "node:assert/strict";
import { test } from "node:test";
import validator from "gltf-validator";
import { Color, Group, PointLight, RectAreaLight, Scene } from "three";
import { GLTFExporter } from "three/addons/exporters/GLTFExporter.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { DiskAreaLight, TubeAreaLight, exportAreaLights, loadAreaLights } from "../src/three.js";

const save = (scene, options) => new GLTFExporter().register(exportAreaLights).parseAsync(scene, options);
const load = async (json) => (await new GLTFLoader().register(loadAreaLights).parseAsync(JSON.stringify(json), "")).scene;
const warnings = (context) => {
  const { mock } = context.mock.method(console, "warn", () => {});
  return () => mock.calls.map((call) => call.arguments[0]).join("\n");
};

/** All that a renderer reads of each area light. */
function lightsOf(scene) {
  scene.updateMatrixWorld();
  return scene.getObjectsByProperty("isRectAreaLight", true).map(({ name, shape, color, intensity, width, height, matrixWorld }) => {
    const numbers = [...color.clone().multiplyScalar(intensity), width, height, ...matrixWorld.elements];
    return [name, shape, ...numbers.map((value) => Math.round(1e4 * value) + 0)];
  });
}

const fileWith = (light, node = {}) => ({
  asset: { version: "2.0" },
  extensionsUsed: ["EXT_lights_area"],
  extensions: { EXT_lights_area: { lights: [light] } },
  scenes: [{ nodes: [0] }],
  nodes: [{ scale: [1, -3, 2], children: [1, 2] }, ...[node, {}].map((it) => ({ ...it, extensions: { EXT_lights_area: { light: 0 } } }))],
});

for (const trs of [false, true]) {
  test(`a round trip keeps the lights, and Khronos's validator passes the file, with trs ${trs}`, async (context) => {
    const said = warnings(context);
    const box = Object.assign(new RectAreaLight(new Color(2, 1, 0.5), 7, 3, 0.5), { name: "box" });
    const dish = Object.assign(new DiskAreaLight("teal", 40, 0.3), { name: "dish" });
    box.position.set(1, 2, 3);
    box.lookAt(0, 0, 0);
    const rig = new Group().add(box.add(dish));
    rig.scale.set(-4, 4, 4);
    const scene = new Scene().add(rig, new PointLight());
    const json = await save(scene, { trs });
    assert.deepEqual(lightsOf(await load(json)), lightsOf(scene));
    assert.deepEqual(json.extensions.EXT_lights_area.lights.map(({ size }) => size.toFixed(3)).sort(), ["0.125", "0.150"]);
    const { issues, info } = await validator.validateString(JSON.stringify(json));
    assert.deepEqual([issues.numErrors, issues.numWarnings, info.extensionsUsed.sort()], [0, 0, ["EXT_lights_area", "KHR_lights_punctual"]]);
    assert.equal(said(), "");
  });
}

test("a light has the draft's defaults, and grows with the largest scale of each node that has it", async () => {
  const lights = (await load(fileWith({ type: "rect" }, { scale: [5, 1, 1] }))).getObjectsByProperty("isRectAreaLight", true);
  assert.deepEqual(lights.map(({ width, height, intensity, color }) => [width, height, intensity, color.getHex()]), [[5, 5, 1000, 0xffffff], [3, 3, 1000, 0xffffff]]);
});

test("a light that cannot be read is left out with a warning", async (context) => {
  const said = warnings(context);
  for (const light of [{ type: "cone" }, { type: "disk", size: -1 }, { type: "rect", color: "red" }]) assert.deepEqual(lightsOf(await load(fileWith(light))), []);
  assert.match(said(), /node 1 is left out, because its type is "cone"[^]*is no amount/);
});

test("the exporter says what glTF cannot hold", async (context) => {
  const said = warnings(context);
  const doors = Object.assign(new RectAreaLight(), { barnDoors: { angle: 0, length: 1 } });
  const json = await save(new Scene().add(new TubeAreaLight(), new RectAreaLight("red", 1, 1, 0), doors));
  assert.equal(json.extensions.EXT_lights_area.lights.length, 1);
  assert.match(said(), /no tube lights[^]*no area[^]*barn doors/);
});
