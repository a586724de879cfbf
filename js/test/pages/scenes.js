// What the engines' pages for `ltcbake scenes` share.
import { base64 } from "./tools.js";

/**
 * Calls `draw(url, entry, size)` for each scene of the folder at the URL `folder`. It gives linear RGBA floats, with
 * the bottom row first. Returns each scene's name, and its RGB in base64.
 */
export async function eachScene(folder, draw) {
  const { size, scenes } = await (await fetch(`${folder}scenes.json`)).json();
  const pictures = [];
  for (const entry of scenes) {
    const rgb = (await draw(folder + entry.gltf, entry, size)).filter((_, at) => at % 4 < 3);
    pictures.push([entry.name, base64(rgb)]);
  }
  return pictures;
}
