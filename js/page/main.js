// Connects the page's controls to the studio.
import { MathUtils } from "three";
import { makeKettle } from "./kettle.js";
import { dispose, droppedFiles, loadModel } from "./models.js";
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

  const update = () => {
    const { split, roughness, anisotropy, rotation, ...light } = readSliders();
    view.style.setProperty("--split", `${split}%`);
    kettle.metals.forEach((metal) => metal.setValues({ roughness, anisotropy, anisotropyRotation: MathUtils.degToRad(rotation) }));
    studio.placeLight(light);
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
  const open = async (/** @type {File[] | Promise<File[]>} */ files) => {
    status.textContent = "Loading";
    show(await loadModel(await files, studio.renderers[1]));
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
