// An app of react-three-fiber and drei that draws on demand. The test bundles it, and "recipe" is the README's.
import { Text } from "@react-three/drei";
import { Canvas, addAfterEffect, extend } from "@react-three/fiber";
import { SphereAreaLight } from "ltcbake/three";
import { StrictMode, createElement as element } from "react";
import { createRoot } from "react-dom/client";
import { AreaLights } from "recipe";
import { Text as TroikaText } from "troika-three-text";
import { MeshStandardMaterial } from "three";
import font from "../node_modules/three-oldest/examples/fonts/ttf/kenpixel.ttf?url";

// drei brings a version of troika-three-text of its own, so the newest stands beside it.
const material = new MeshStandardMaterial({ color: "blue", metalness: 1, roughness: 0.7 });
const troikaText = Object.assign(new TroikaText(), { font, text: "troika", fontSize: 0.7, anchorX: "center", material });
troikaText.position.y = -1.3;
await new Promise((resolve) => troikaText.sync(resolve));

const root = createRoot(document.body.appendChild(Object.assign(document.createElement("div"), { style: "width: 128px; height: 128px" })));

extend({ SphereAreaLight });

/** As a rectangle, the sphere would face away from the scene. */
const LAMPS = {
  rectangle: element("rectAreaLight", { args: ["white", 15, 2, 2], position: [0, 0, 5] }),
  sphere: element("sphereAreaLight", { intensity: 15, radius: 1.2, position: [0, 0, 5], rotation: [0, Math.PI, 0] }),
};

/** The app sets up no stock tables, so its metals are black without `lights`. */
window.show = (lights, lamp = "rectangle") =>
  root.render(
    element(
      StrictMode,
      null,
      element(
        Canvas,
        { frameloop: "demand", flat: true, gl: { preserveDrawingBuffer: true }, camera: { fov: 50 } },
        lights && element(AreaLights),
        LAMPS[lamp],
        element("mesh", null, element("sphereGeometry"), element("meshPhysicalMaterial", { color: "red", metalness: 1, roughness: 0.3, anisotropy: 0.7 })),
        element(Text, { font, fontSize: 0.7, position: [0, 1.7, 0] }, "drei", element("meshStandardMaterial", { color: "lime", metalness: 1, roughness: 0.7 })),
        element("primitive", { object: troikaText }),
      ),
    ),
  );

// After each frame, `lit` counts the bright pixels of each object, which has a colour channel to itself.
addAfterEffect(() => {
  const copy = new OffscreenCanvas(128, 128).getContext("2d", { willReadFrequently: true });
  copy.drawImage(document.querySelector("canvas"), 0, 0, 128, 128);
  const { data } = copy.getImageData(0, 0, 128, 128);
  const [sphere, drei, troika] = [0, 1, 2].map((channel) => data.filter((level, at) => at % 4 === channel && level > 128).length);
  window.lit = { sphere, drei, troika };
});
window.show(true);
