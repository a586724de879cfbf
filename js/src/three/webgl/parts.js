// What the code that both renderers share needs of three.js. An app has only one of its two builds, so each entry hands
// that code its own. Handing over the whole module would keep bundlers from dropping what the app does not use.
export {
  Data3DTexture, DataTexture, DoubleSide, HalfFloatType, LinearFilter, LinearMipmapLinearFilter, Mesh, MeshBasicMaterial,
  OrthographicCamera, PlaneGeometry, Scene,
} from "three";
