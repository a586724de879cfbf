// Enters a WebGLRenderer where it makes a material's program, and nowhere else.
//
// No hook is put on a material: its hooks may be accessors that cannot be replaced, other renderers may share it, and
// deleting a property would slow every later draw of it. The way in is the record that `renderer.properties` keeps of
// each material, whose map `programs` is asked for a program just before one is made, and given it just after.
import { Camera, Material, Mesh, RawShaderMaterial, Scene } from "three";
import { LtcbakeError } from "../../shared/error.js";

/** @typedef {import("three").WebGLRenderer} Renderer */
/** @typedef {import("three").WebGLProgram & { isReady?: () => boolean }} Program */

/**
 * @typedef {object} MaterialRecord
 * @property {Map<string, Program>} [programs]
 * @property {Map<string, Program>} [programVariants]
 * @property {Program} [currentProgram]
 * @property {Record<string, import("three").IUniform>} [uniforms]
 * @property {number} [__version] The version of the material that its program was chosen for.
 * @property {number} [ltcbakeVariant] The variant that its program was chosen for, unless that is 0.
 */

/**
 * @typedef {object} Editor
 * @property {(material: Material, shader: WebGLShader, text: string) => string} edit Gives the text to compile. It gets
 *   each shader of a new program, after every hook and with its includes resolved.
 * @property {(material: Material, record: MaterialRecord) => void} prepare Runs before a material is first drawn under
 *   this editor, and whenever it has got another program.
 */

/** The macro that holds a shader's variant. The renderer keeps a program apart for each value. */
export const VARIANT = "LTCBAKE_VARIANT";

/**
 * The renderer's listener for a material's "dispose", which alone can take programs out of its cache.
 * @param {Renderer} renderer @returns {(event: { target: Material }) => void}
 */
function findRelease(renderer) {
  /** @type {any} */
  let release;
  // The renderer may be from another copy of three.js, and older ones call `onBuild`.
  const decoy = Object.assign(new RawShaderMaterial(), { onBuild() {} });
  decoy.addEventListener = (_, listener) => (release = listener);
  renderer.compile(new Scene().add(new Mesh(undefined, decoy)), new Camera());
  if (!release) throw new LtcbakeError("this renderer does not keep its programs as three.js does, so its lights cannot be replaced");
  release({ target: decoy });
  return release;
}

/** One for each renderer, for life: a material may come back with an evicted program at any time. */
export class Programs {
  #renderer;
  /** @type {Editor | undefined} */
  #editor;
  /** @type {ReturnType<typeof findRelease> | undefined} */
  #release;
  /** The records that need nothing of us. @type {WeakMap<object, MaterialRecord>} */
  #settled = new WeakMap();
  /** Those that need at most their variant. @type {WeakSet<MaterialRecord>} */
  #prepared = new WeakSet();
  #variant = 0;
  /** The `defines` that hold the variant. @type {object[]} */
  #marked = [];
  /** @type {WeakMap<MaterialRecord, Material>} */
  #owners = new WeakMap();
  /** @type {WeakSet<Program>} */
  #evicted = new WeakSet();
  /** The materials whose programs are being made. A hook may itself render. @type {Material[]} */
  #making = [];
  /** The prototype of a record that has no programs yet. It catches the map that the renderer gives it. */
  #unused;

  /** @param {Renderer} renderer */
  constructor(renderer) {
    this.#renderer = renderer;
    const gl = renderer.getContext();
    // Found now, because `undo()` may come in the middle of a frame, where nothing can be compiled.
    if (!gl.isContextLost()) this.#release = findRelease(renderer);

    const self = this;
    this.#unused = {
      set programs(/** @type {Map<string, Program>} */ value) {
        Object.defineProperty(this, "programs", { value, writable: true, enumerable: true, configurable: true });
        self.#watchMap(value, /** @type {Material} */ (self.#owners.get(this)), this);
      },
    };

    // The renderer starts its records afresh when it gets a lost context back.
    let properties = this.#watchRecords(renderer.properties);
    Object.defineProperty(renderer, "properties", {
      get: () => properties,
      set: (fresh) => {
        properties = this.#watchRecords(fresh);
      },
    });

    const { shaderSource } = gl;
    gl.shaderSource = (shader, text) => {
      // The list is empty meanwhile, so that the editor's own trials are not brought back to it.
      const making = this.#making.splice(0);
      const material = making.at(-1);
      shaderSource.call(gl, shader, material && this.#editor ? this.#editor.edit(material, shader, text) : text);
      this.#making.push(...making);
    };
  }

  /**
   * Changes the editor, and frees the programs that this outdates. Their materials get new ones when next drawn.
   * @param {Editor | undefined} editor @param {(program: Program) => boolean} isOutdated @returns {void}
   */
  setEditor(editor, isOutdated) {
    const { info, properties } = this.#renderer;
    /** @type {Program[]} */
    const outdated = this.#renderer.getContext().isContextLost() ? [] : (info.programs ?? []).filter(isOutdated);
    if (outdated.length > 0) {
      for (const program of outdated) {
        this.#evicted.add(program);
        // A `compileAsync` may still be waiting for it.
        Object.assign(program, { usedTimes: 1, isReady: () => true });
      }
      const lastUser = new Material();
      /** @type {MaterialRecord} */ (properties.get(lastUser)).programs = new Map(outdated.map((it) => [it.cacheKey, it]));
      (this.#release ??= findRelease(this.#renderer))({ target: lastUser });
    }
    this.#editor = editor;
    this.#settled = new WeakMap();
    this.#prepared = new WeakSet();
  }

  /**
   * Standard materials that are drawn from now on get the program of this variant. It must be back at 0, which is the
   * plain one, before the app can copy or save a material.
   * @param {number} variant @returns {void}
   */
  setVariant(variant) {
    if (variant === this.#variant) return;
    for (const defines of this.#marked.splice(0)) Reflect.deleteProperty(defines, VARIANT);
    this.#variant = variant;
    this.#settled = new WeakMap();
  }

  /** @param {Renderer["properties"]} properties @returns {Renderer["properties"]} */
  #watchRecords(properties) {
    const { get, remove, dispose } = properties;
    this.#settled = new WeakMap();
    return Object.assign(properties, {
      // A draw looks up our weak map in place of the renderer's, and so does the same work as without us.
      get: (/** @type {any} */ object) => this.#settled.get(object) ?? this.#settle(object, /** @type {MaterialRecord} */ (get(object))),
      remove: (/** @type {any} */ object) => {
        this.#settled.delete(object);
        remove(object);
      },
      dispose: () => {
        this.#settled = new WeakMap();
        dispose();
      },
    });
  }

  /** @param {Material} material Or any other object that has a record. @param {MaterialRecord} record @returns {MaterialRecord} */
  #settle(material, record) {
    this.#settled.set(material, record);
    if (!material.isMaterial) return record;
    this.#mark(material, record);
    if (this.#prepared.has(record)) return record;
    this.#prepared.add(record);
    if (!this.#owners.has(record)) {
      this.#owners.set(record, material);
      if (record.programs) this.#watchMap(record.programs, material, record);
      else Object.setPrototypeOf(record, this.#unused);
    }
    for (const [key, program] of record.programs ?? []) {
      if (!this.#evicted.has(program)) continue;
      record.programs?.delete(key);
      record.programVariants?.clear();
      record.__version = -1;
    }
    this.#editor?.prepare(material, record);
    return record;
  }

  /** @param {Material} material @param {MaterialRecord} record @returns {void} */
  #mark(material, record) {
    const { defines } = material;
    if (!defines || !("isMeshStandardMaterial" in material) || "isNodeMaterial" in material) return;
    if (this.#variant && Reflect.set(defines, VARIANT, this.#variant)) this.#marked.push(defines);
    if ((record.ltcbakeVariant ?? 0) !== this.#variant) Object.assign(record, { ltcbakeVariant: this.#variant, __version: -1 });
  }

  /** @param {Map<string, Program>} programs @param {Material} material @param {MaterialRecord} record @returns {void} */
  #watchMap(programs, material, record) {
    const { get, set } = programs;
    programs.get = (key) => {
      const program = get.call(programs, key);
      if (program) return program;
      this.#making.push(material);
      // A hook that throws leaves its program unmade.
      queueMicrotask(() => (this.#making.length = 0));
      return undefined;
    };
    programs.set = (key, program) => {
      this.#making.pop();
      // The renderer next stores the program's uniforms, and then asks for the record again.
      this.#settled.delete(material);
      this.#prepared.delete(record);
      return set.call(programs, key, program);
    };
  }
}
