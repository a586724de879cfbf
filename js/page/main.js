// Connects the page's controls to the studio.
import { MathUtils } from "three";
import { makeKettle } from "./kettle.js";
import { dispose, droppedFiles, loadModel } from "./models.js";
import { loadPicture, stainedGlass } from "./pictures.js";
import { Studio } from "./studio.js";

const view = /** @type {HTMLElement} */ (document.querySelector("main"));
const form = /** @type {HTMLFormElement} */ (document.querySelector("form"));
const status = /** @type {HTMLElement} */ (document.querySelector("[role=status]"));

/** @param {string} name @returns {HTMLInputElement} */
const control = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

/** @param {string} what @returns {(error: unknown) => void} */
const report = (what) => (error) => {
  status.textContent = `Cannot ${what}: ${error instanceof Error ? error.message : error}.`;
};

/** Shows each slider's value beside it. @returns {Record<string, number>} The values, by name. */
function readSliders() {
  const values = Array.from(form.querySelectorAll("span"), (output) => {
    const { name, step, valueAsNumber } = control(output.dataset.for ?? "");
    output.textContent = valueAsNumber.toFixed(step.split(".")[1]?.length ?? 0) + output.dataset.unit;
    return [name, valueAsNumber];
  });
  return Object.fromEntries(values);
}

/** @returns {Promise<void>} */
async function start() {
  const [studio, kettle] = [new Studio(view), makeKettle()];
  const shade = () => studio.shadeWith(/** @type {import("../src/index.js").Shading} */ (control("shading").value));
  let shown = kettle.model;
  /** @type {Record<string, import("three").Texture | null>} */
  const pictures = { none: null, window: stainedGlass(), own: null };

  const update = () => {
    const { split, roughness, anisotropy, rotation, ...light } = readSliders();
    view.style.setProperty("--split", `${split}%`);
    const shape = /** @type {import("./studio.js").Shape} */ (control("shape").value);
    const finish = /** @type {import("./kettle.js").Look["finish"]} */ (control("finish").value);
    control("picture").disabled = shape !== "rectangle";
    control("anisotropy").disabled = control("rotation").disabled = finish !== "metal";
    kettle.dress({ finish, roughness, anisotropy, anisotropyRotation: MathUtils.degToRad(rotation) });
    studio.placeLight(shape, pictures[control("picture").value], light);
  };
  const show = (/** @type {{ name: string, model: typeof shown }} */ { name, model }) => {
    if (shown !== kettle.model) dispose(shown);
    studio.scene.remove(shown).add((shown = model));
    control("material").disabled = model !== kettle.model;
    control("back").hidden = model === kettle.model;
    status.textContent = `Showing ${name}. Drag to orbit.`;
    studio.redraw();
  };
  const showKettle = () => show({ name: "a kettle", model: kettle.model });
  const showPicture = async (/** @type {File} */ file) => {
    const picture = await loadPicture(file);
    pictures.own?.dispose();
    pictures.own = picture;
    form.querySelector("[value=own]")?.removeAttribute("disabled");
    [control("shape").value, control("picture").value] = ["rectangle", "own"];
    status.textContent = `The light shows ${file.name}.`;
    update();
  };
  const open = async (/** @type {File[] | Promise<File[]>} */ chosen) => {
    status.textContent = "Loading";
    const files = await chosen;
    if (files.length === 1 && files[0].type.startsWith("image/")) await showPicture(files[0]);
    else show(await loadModel(files, studio.renderers[1]));
  };

  update();
  await shade();
  showKettle();
  form.addEventListener("input", update);
  control("shading").addEventListener("change", () => shade().catch(report("change the shading")));
  control("back").addEventListener("click", showKettle);
  control("files").addEventListener("change", () => {
    open([...(control("files").files ?? [])]).catch(report("open it"));
    control("files").value = "";
  });
  for (const kind of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(kind, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", kind === "dragover");
    });
  }
  document.addEventListener("drop", ({ dataTransfer }) => dataTransfer && open(droppedFiles(dataTransfer)).catch(report("open it")));
}

start().catch(report("start"));
