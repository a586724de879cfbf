// The lights in a running app, on either renderer. Each function gives differences in percent, which should be none.
import { BROAD_LIGHTS, errorPercent } from "./stage.js";
import { LIGHTS, colourAt, draw, paint, picture, placed } from "./three-lights.js";
import { rectangle } from "./three-scene.js";
import { THREE, camera, installed, isWebgl, ltcbake, renderer } from "./three-stage.js";
import { once } from "./tools.js";

export { measure } from "./three-lights.js";

const ball = new THREE.Mesh(new THREE.SphereGeometry(3, 32, 16), new THREE.MeshStandardMaterial({ metalness: 0.5, roughness: 0.4 }));
const stage = (...lights) => new THREE.Scene().add(ball.clone(), ...lights);
const sum = (pictures) => pictures[0].map((_, at) => pictures.reduce((total, pixels) => total + pixels[at], 0));
const otherColours = (u, v) => colourAt(1 - u, v).toReversed();
const pictured = (map) => Object.assign(rectangle(THREE), { map });
/** A function that does `work` with the plug-in installed. */
const served = (work) => () => installed({}, work);

/** The ball under one light of `LIGHTS`, or under a plain rectangle. */
const single = (kind) => once(`ball under ${kind}`, () => draw(stage(LIGHTS[kind]?.() ?? rectangle(THREE))));

/** The renderer sorts lights that have a map or cast shadows to the front. */
export const together = served(async () => {
  const second = () => Object.assign(rectangle(THREE, BROAD_LIGHTS.rim), { map: picture(otherColours) });
  const kinds = ["disk", "plain", "picture", "tube", "doors", "sphere"];
  const apart = [await draw(stage(second()))];
  for (const kind of kinds) apart.push(await single(kind));
  const lights = kinds.map((kind) => LIGHTS[kind]?.() ?? rectangle(THREE));
  lights[3].castShadow = isWebgl;
  return { together: errorPercent(await draw(stage(...lights, second())), sum(apart)) };
});

export const changes = served(async () => {
  const [plain, disk, sphere] = [rectangle(THREE), LIGHTS.disk(), LIGHTS.sphere()];
  const [scene, differences] = [stage(plain), {}];
  const expect = async (name, kind, change) => {
    const expected = await single(kind);
    await draw(scene);
    change();
    differences[name] = errorPercent(await draw(scene), expected);
  };
  await expect("gainedDoors", "doors", () => (plain.barnDoors = LIGHTS.doors().barnDoors));
  await expect("gainedMap", "picture", () => Object.assign(plain, { barnDoors: null, map: picture() }));
  await expect("lostMap", "plain", () => (plain.map = null));
  await expect("replaced", "disk", () => scene.remove(plain).add(disk));
  await expect("hidden", "sphere", () => (scene.add(sphere), (disk.visible = false)));
  await expect("onAnotherLayer", "disk", () => (sphere.layers.set(1), (disk.visible = true)));
  const parent = placed(new THREE.Group());
  parent.scale.setScalar(3);
  await expect("parented", "disk", () => scene.add(parent.add(disk.copy(new ltcbake.DiskAreaLight(0xffffff, 5, 2.5)))));
  disk.position.x = disk.radius = 1;
  await expect("movedAndResized", "disk", () => Object.assign(disk, { radius: 2.5 }).position.setScalar(0));
  await expect("allGone", "plain", () => scene.remove(parent, sphere).add(plain));
  return differences;
});

/** Each light in a mirror, against the same light put at its image's place. */
export const mirrored = served(async () => {
  const differences = {};
  const screen = (colour) => Object.assign(LIGHTS.doors(), { map: picture(colour) });
  const twins = { plain: [rectangle(THREE), rectangle(THREE)], disk: [LIGHTS.disk(), LIGHTS.disk()], screen: [screen(), screen((u, v) => colourAt(1 - u, v))] };
  for (const [name, [light, image]] of Object.entries(twins)) {
    const mirror = new THREE.Group().add(light);
    const scene = stage(mirror);
    await draw(scene);
    mirror.scale.x = -1;
    image.position.x *= -1;
    image.quaternion.y *= -1;
    image.quaternion.z *= -1;
    differences[name] = errorPercent(await draw(scene), await draw(stage(image)));
  }
  return differences;
});

/** Waits for a video's next frame, which the canvas that feeds it has to be painted for. */
async function showFrame(video, canvas, colour) {
  const painting = setInterval(() => paint(colour, canvas), 20);
  await video.play();
  for (let frame = 0; frame < 4; frame++) await new Promise((resolve) => video.requestVideoFrameCallback(resolve));
  clearInterval(painting);
}

export const pictures = served(async () => {
  const [first, second] = [await single("picture"), await draw(stage(pictured(picture(otherColours))))];
  const light = pictured(picture());
  const [scene, differences] = [stage(light), {}];
  // SwiftShader lacks the extension that `compileAsync` wants on WebGL, and the engine warns of that.
  await (isWebgl ? renderer.compile(scene, camera) : renderer.compileAsync(scene, camera));
  differences.compiledFirst = errorPercent(await draw(scene), first);
  paint(otherColours, light.map.image);
  light.map.needsUpdate = true;
  differences.repainted = errorPercent(await draw(scene), second);
  light.map.dispose();
  light.map = picture((u, v) => colourAt(1 - u, v));
  await draw(scene);
  light.map.offset.x = 1;
  light.map.repeat.x = -1;
  differences.mirrored = errorPercent(await draw(scene), first);
  return differences;
});

export const video = served(async () => {
  const [first, second] = [await single("picture"), await draw(stage(pictured(picture(otherColours))))];
  const canvas = paint();
  const video = Object.assign(document.createElement("video"), { muted: true, srcObject: canvas.captureStream() });
  const light = pictured(Object.assign(new THREE.VideoTexture(video), { colorSpace: THREE.SRGBColorSpace }));
  const [scene, differences] = [stage(light), {}];
  // Until it plays, it has no picture.
  await draw(scene);
  await showFrame(video, canvas, colourAt);
  differences.video = errorPercent(await draw(scene), first);
  await showFrame(video, canvas, otherColours);
  differences.laterInTheVideo = errorPercent(await draw(scene), second);
  light.map.dispose();
  return differences;
});

/** A mirror, say, that draws another scene in the middle of a frame. */
export const nested = served(async () => {
  const [inner, scene] = [stage(LIGHTS.tube()), stage(LIGHTS.picture())];
  const aside = renderer.getRenderTarget().clone();
  scene.children[0].onBeforeRender = () => {
    const target = renderer.getRenderTarget();
    renderer.setRenderTarget(aside);
    renderer.render(inner, camera);
    renderer.setRenderTarget(target);
  };
  return { nested: errorPercent(await draw(scene), await single("picture")) };
});

/** The renderer's own plane cuts the ball in two. It would cut all of the atlas away. */
export const clipped = served(async () => {
  const whole = await single("picture");
  const halves = [];
  for (const side of [-1, 1]) {
    renderer.clippingPlanes = [new THREE.Plane(new THREE.Vector3(side, 0, 0))];
    halves.push(await draw(stage(LIGHTS.picture())));
  }
  renderer.clippingPlanes = [];
  return { clipped: errorPercent(sum(halves), whole) };
});

/** The app's own state at the moment when a new picture is copied: a mask and a viewport, or ambient occlusion. */
export const amidState = served(async () => {
  const [expected, differences] = [await single("picture"), {}];
  const scene = stage(LIGHTS.picture());
  if (!isWebgl) {
    const { contextNode } = renderer;
    renderer.contextNode = THREE.TSL.builtinAOContext(THREE.TSL.float(0.2));
    const pixels = await draw(scene).finally(() => (renderer.contextNode = contextNode));
    return { occluded: errorPercent(pixels, expected) };
  }
  const { color } = renderer.state.buffers;
  color.setMask(false);
  color.setLocked(true);
  await draw(scene);
  color.setLocked(false);
  color.setMask(true);
  differences.masked = errorPercent(await draw(scene), expected);

  renderer.setViewport(10, 20, 50, 60);
  const inViewport = await draw(scene);
  scene.children[1].map.needsUpdate = true;
  differences.inViewport = errorPercent(await draw(scene), inViewport);
  renderer.setRenderTarget(renderer.getRenderTarget());
  return differences;
});

/** A sun in a float picture is too bright for the atlas. */
export const dazzling = served(async () => {
  const uniform = (value) => Object.assign(new THREE.DataTexture(new Float32Array(4).fill(value), 1, 1, THREE.RGBAFormat, THREE.FloatType), { needsUpdate: true });
  return { dazzling: errorPercent(await draw(stage(pictured(uniform(2e5)))), await draw(stage(pictured(uniform(6e4))))) };
});

/** A library that wrapped `render` earlier takes our wrapper off with its own. */
export function unwrapped() {
  const { render } = renderer;
  return installed({}, async () => {
    const expected = await single("picture");
    renderer.render = render;
    return { unwrapped: errorPercent(await draw(stage(LIGHTS.picture())), expected) };
  });
}

/** The draws of a frame in which nothing has changed, after a pause, and the programs that the frame after `compile` adds. */
export const waste = served(async () => {
  const scene = stage(LIGHTS.picture(), pictured(picture(otherColours)));
  if (isWebgl) scene.environment = Object.assign(picture(), { mapping: THREE.EquirectangularReflectionMapping });
  const programs = () => renderer.info.programs?.filter(({ cacheKey }) => cacheKey.startsWith("physical")).length ?? 0;
  if (isWebgl) renderer.compile(scene, camera);
  const compiled = programs();
  await draw(scene);
  for (let frame = 0; frame < 40; frame++) await new Promise(requestAnimationFrame);
  renderer.info.reset();
  renderer.render(scene, camera);
  const { drawCalls, calls } = renderer.info.render;
  return { draws: drawCalls ?? calls, programs: programs() - compiled };
});

export const copies = served(async () => {
  const differences = {};
  for (const kind of Object.keys(LIGHTS)) {
    const light = LIGHTS[kind]();
    light.updateMatrix();
    const load = (object) => new ltcbake.AreaLightLoader().parseAsync(JSON.parse(JSON.stringify(object)));
    for (const [way, copy] of Object.entries({ cloned: light.clone(), loaded: await load(light), inGroup: await load(new THREE.Group().add(light)) })) {
      differences[`${kind}, ${way}`] = errorPercent(await draw(stage(copy)), await single(kind));
    }
  }
  return differences;
});

/** After `undo()`, a disk is the square of its area. */
export async function undone() {
  await ltcbake.useIsotropicTables();
  const scene = stage(LIGHTS.disk());
  await installed({}, () => draw(scene));
  const side = 2.5 * Math.sqrt(Math.PI);
  return { undone: errorPercent(await draw(scene), await draw(stage(placed(new THREE.RectAreaLight(0xffffff, 5, side, side))))) };
}

/** What of ours is in the fragment shaders of the ball, under a plain rectangle and otherwise. */
export const shaderText = served(async () => {
  const mesh = ball.clone();
  async function parts(light, material = ball.material) {
    const scene = new THREE.Scene().add(Object.assign(mesh, { material }), light);
    await draw(scene);
    const text = isWebgl
      ? renderer.getContext().getShaderSource(renderer.properties.get(material).currentProgram.fragmentShader)
      : (await renderer.debug.getShaderAsync(scene, camera, mesh)).fragmentShader;
    return ["ltcbakeRectangle", "ltcbakeSpread", "ltcbakeDiskLight"].filter((name) => text.includes(name)).length;
  }
  const counts = [await parts(LIGHTS.disk()), await parts(rectangle(THREE)), await parts(rectangle(THREE), new THREE.MeshPhysicalMaterial({ sheen: 1 }))];
  return { counts, defines: Object.keys(ball.material.defines) };
});

/** The area that each helper covers on the screen over the area that its light should. */
export async function helpers() {
  const from = new THREE.OrthographicCamera(-4, 4, 4, -4, 0, 100);
  const { DiskAreaLightHelper, RectAreaLightHelper, SphereAreaLightHelper, TubeAreaLightHelper } = ltcbake;
  const cases = { disk: [DiskAreaLightHelper, Math.PI * 2.5 ** 2], sphere: [SphereAreaLightHelper, 4 * Math.PI], tube: [TubeAreaLightHelper, 5.6], picture: [RectAreaLightHelper, 28] };
  const result = {};
  for (const [kind, [Helper, area]] of Object.entries(cases)) {
    const light = LIGHTS[kind]();
    const helper = new Helper(light);
    from.position.set(0, 0, 0);
    from.quaternion.copy(light.quaternion);
    from.rotateY(Math.PI);
    const pixels = await draw(new THREE.Scene().add(helper, light), from);
    const covered = pixels.filter((value, at) => at % 4 === 0 && value > 0).length;
    result[kind] = ((4 * covered) / pixels.length) * (64 / area);
    helper.dispose();
  }
  return result;
}

/** The brightest red of a helper's picture: from the front, on another layer, from behind, and there without its outline. */
export async function helperShows() {
  const light = new ltcbake.DiskAreaLight(new THREE.Color(0.5, 1, 1), 20, 2);
  const helper = new ltcbake.DiskAreaLightHelper(light);
  const scene = new THREE.Scene().add(helper, light);
  const brightest = async () => Math.max(...(await draw(scene)).filter((_, at) => at % 4 === 0));
  light.lookAt(camera.position);
  const shown = [await brightest()];
  helper.layers.set(1);
  shown.push(await brightest());
  helper.layers.set(0);
  light.rotateY(Math.PI);
  shown.push(await brightest());
  helper.outline = false;
  return [...shown, await brightest()].map((value) => Number(value.toFixed(3)));
}
